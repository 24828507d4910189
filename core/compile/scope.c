// Names, the slots of variables, and routines.
//
// Every variable that a function mentions, other than its parameters, is captured by value. One
// that is not set is captured as missing, and then reads as the input of that name.
#include "core/compile/compiler.h"
#include "core/value/text.h"

#define NO_ROUTINE UINT32_MAX

Value lasting_text(Compiler *compiler, Slice text) {
    const bool is_in_source =
        (uintptr_t)text.bytes - (uintptr_t)compiler->source.bytes < compiler->source.length;
    return is_in_source ? text_borrow(text) : text_copy(compiler->context, text);
}

static void index_new_names(Compiler *compiler) {
    Context *context = compiler->context;
    const Name *names = compiler->names.items;
    for (size_t i = compiler->name_index == NULL ? 0 : compiler->name_index->used;
         i < compiler->names.count && context_ok(context); i++) {
        hash_insert(context, &compiler->name_index,
                    hash_bytes(context->host, text_slice(names[i].text)), i);
    }
}

uint32_t intern_name(Compiler *compiler, Slice text) {
    Context *context = compiler->context;
    if (!context_ok(context)) {
        return 0;
    }
    const Names names = {compiler->names.items, compiler->names.count, compiler->name_index};
    const int64_t found = names_find(context->host, &names, text);
    if (found >= 0) {
        return (uint32_t)found;
    }
    Binding *binding = vector_push(context, &compiler->bindings);
    Name *name = binding == NULL ? NULL : vector_push(context, &compiler->names);
    if (name == NULL) {
        return 0;
    }
    *binding = (Binding){NO_ROUTINE, 0};
    *name = (Name){lasting_text(compiler, text), NO_POSITION, 0};
    if (compiler->names.count > FEW_NAMES) {
        index_new_names(compiler);
    }
    return compiler->names.count - 1;
}

static uint32_t slot_of(Compiler *compiler, uint32_t name) {
    if (!context_ok(compiler->context)) {
        return 0;
    }
    Binding *binding = vector_at(&compiler->bindings, name);
    Local *local = binding->routine == compiler->scope.routine
                       ? NULL
                       : vector_push(compiler->context, &compiler->locals);
    if (local != NULL) {
        *local = (Local){name, *binding};
        *binding = (Binding){compiler->scope.routine,
                             compiler->locals.count - 1 - compiler->scope.first_local};
    }
    return binding->slot;
}

Instruction *emit_on_variable(Compiler *compiler, Opcode opcode, const Node *node, uint32_t name) {
    const uint32_t slot = slot_of(compiler, name);
    Instruction *instruction = emit(compiler, opcode, node);
    instruction->operand = slot;
    instruction->as.variable.name = name;
    return instruction;
}

void declare_parameter(Compiler *compiler, Slice name) {
    slot_of(compiler, intern_name(compiler, name));
}

Scope routine_begin(Compiler *compiler) {
    const Scope outer = compiler->scope;
    compiler->scope = (Scope){compiler->drafts.count, compiler->locals.count, 0, 0};
    Draft *draft = vector_push(compiler->context, &compiler->drafts);
    if (draft != NULL) {
        draft->entry = compiler->code.count;
    }
    return outer;
}

void routine_end(Compiler *compiler, Scope outer, Signature signature) {
    const Scope scope = compiler->scope;
    const uint32_t slot_count = compiler->locals.count - scope.first_local;
    Vector *slot_names = &compiler->slot_names;
    compiler->scope = outer;
    if (!charge(compiler->context, slot_count) ||
        !vector_reserve(compiler->context, slot_names, (size_t)slot_names->count + slot_count)) {
        return;
    }
    Draft *draft = vector_at(&compiler->drafts, scope.routine);
    draft->routine = (Routine){.signature = signature,
                               .slot_count = slot_count,
                               .stack_height = (uint32_t)scope.greatest_height};
    draft->first_slot_name = slot_names->count;
    for (size_t i = scope.first_local; i < compiler->locals.count; i++) {
        const Local *local = vector_at(&compiler->locals, i);
        *(Binding *)vector_at(&compiler->bindings, local->name) = local->hidden;
        *(Slice *)vector_at(slot_names, slot_names->count++) =
            text_slice(((const Name *)vector_at(&compiler->names, local->name))->text);
    }
}

// Gives the parameters their slots, and emits the code for their defaults.
static Signature compile_parameters(Compiler *compiler, const Node *function) {
    Signature signature = {.count = function->count - 1};
    for (const Node *parameter = function->first; parameter != function->last;
         parameter = parameter->next) {
        declare_parameter(compiler, parameter->as.text);
        signature.has_rest = parameter->flags & IS_REST;
        signature.required += parameter->count == 0 && !signature.has_rest;
    }
    uint32_t slot = 0;
    for (const Node *parameter = function->first; parameter != function->last;
         parameter = parameter->next, slot++) {
        if (parameter->count == 0) {
            continue;
        }
        JumpList given = 0;
        emit_jump(compiler, OP_JUMP_IF_GIVEN, parameter, &given)->operand = slot;
        compile_expression(compiler, parameter->first);
        emit_on_variable(compiler, OP_STORE, parameter, intern_name(compiler, parameter->as.text));
        land_jumps(compiler, given);
    }
    return signature;
}

void compile_function(Compiler *compiler, const Node *function) {
    JumpList past_body = 0;
    emit_jump(compiler, OP_JUMP, function, &past_body);
    const Scope outer = routine_begin(compiler);
    const Scope inner = compiler->scope;
    const Signature signature = compile_parameters(compiler, function);
    compile_expression(compiler, function->last);
    emit(compiler, OP_RETURN, function->last);
    routine_end(compiler, outer, signature);
    land_jumps(compiler, past_body);

    // Capturing may give the outer routine new locals. Those take the places of the inner ones,
    // but never of one that has yet to be read.
    const size_t first_captured = (size_t)inner.first_local + signature.count;
    const size_t end = compiler->locals.count;
    compiler->locals.count = inner.first_local;
    for (size_t i = first_captured; i < end; i++) {
        emit_on_variable(compiler, OP_CAPTURE, function,
                         ((const Local *)vector_at(&compiler->locals, i))->name);
    }
    emit_taking(compiler, OP_FUNCTION, function, end - first_captured)->as.routine = inner.routine;
}
