// Code for calls: of the library, of its forms, and of function values.
#include "core/compile/compiler.h"
#include "core/value/structure.h"
#include "core/value/text.h"

static bool has_only_plain_arguments(const Node *call) {
    const Node *argument = call->first;
    while (argument != NULL && argument->type != NODE_SPREAD &&
           argument->type != NODE_NAMED_ARGUMENT) {
        argument = argument->next;
    }
    return argument == NULL;
}

void compile_application(Compiler *compiler, const Node *application) {
    if (has_only_plain_arguments(application)) {
        emit_taking(compiler, OP_CALL, application, compile_children(compiler, application));
        return;
    }
    emit(compiler, OP_NEW_SET, application);
    const Node *argument = application->first;
    for (; argument != NULL && argument->type != NODE_NAMED_ARGUMENT; argument = argument->next) {
        compile_expression(compiler, argument->type == NODE_SPREAD ? argument->first : argument);
        emit(compiler, argument->type == NODE_SPREAD ? OP_ELEMENTS : OP_ELEMENT, argument);
    }
    emit_constant(compiler, application, structure_empty());
    for (; argument != NULL; argument = argument->next) {
        emit_constant(compiler, argument, lasting_text(compiler, argument->as.text));
        compile_children(compiler, argument);
        emit(compiler, OP_NAME_ARGUMENT, argument);
    }
    emit(compiler, OP_CALL_BY_NAME, application);
}

// A jump for each value follows the instruction, and then the code for a void index.
static void compile_choose(Compiler *compiler, const Node *call) {
    compile_expression(compiler, call->first);
    emit(compiler, OP_CHOOSE, call)->operand = call->count - 1;
    JumpList next_jump = compiler->code.count + 1;
    for (size_t i = 1; i < call->count; i++) {
        emit(compiler, OP_JUMP, call);
    }
    emit_constant(compiler, call, value_void());
    JumpList done = 0;
    for (const Node *value = call->first->next; value != NULL; value = value->next) {
        emit_jump(compiler, OP_JUMP, value, &done);
        compiler->scope.height--;
        land_jumps(compiler, next_jump++);
        compile_expression(compiler, value);
    }
    land_jumps(compiler, done);
}

static void compile_try(Compiler *compiler, const Node *call) {
    JumpList fallback = 0;
    JumpList done = 0;
    emit_jump(compiler, OP_TRY, call, &fallback);
    compile_expression(compiler, call->first);
    emit_jump(compiler, OP_END_TRY, call, &done);
    compiler->scope.height--;
    land_jumps(compiler, fallback);
    if (call->count > 1) {
        compile_expression(compiler, call->last);
    } else {
        emit_constant(compiler, call, value_void());
    }
    land_jumps(compiler, done);
}

// A comparison is true or false as it is. Anything else goes through the row's body.
static void compile_spreadsheet_if(Compiler *compiler, const Node *call) {
    const Node *condition = call->first;
    compile_expression(compiler, condition);
    if (condition->type != NODE_CHAIN || condition->last->operation.code != OPERATOR_COMPARE ||
        condition->last->operation.depth > 0) {
        emit_taking(compiler, OP_BUILTIN, call, 1)->as.builtin = call->as.call.builtin;
    }
    JumpList otherwise = 0;
    JumpList done = 0;
    emit_jump(compiler, OP_JUMP_UNLESS, condition, &otherwise);
    compile_expression(compiler, condition->next);
    emit_jump(compiler, OP_JUMP, call, &done);
    compiler->scope.height--;
    land_jumps(compiler, otherwise);
    if (call->count > 2) {
        compile_expression(compiler, call->last);
    } else {
        emit_constant(compiler, call, value_boolean(false));
    }
    land_jumps(compiler, done);
}

static void compile_exact(Compiler *compiler, const Node *call) {
    const bool was_exact = compiler->context->is_exact;
    compiler->context->is_exact = true;
    compile_expression(compiler, call->first);
    emit_to_exact(compiler, call);
    compiler->context->is_exact = was_exact;
}

// In each(s[], self) the word is the function that it stands in. Wrapped in another function it
// would be that one.
static void compile_arguments(Compiler *compiler, const Node *call) {
    size_t position = 0;
    for (const Node *argument = call->first; argument != NULL; argument = argument->next) {
        const bool is_function = builtin_kind(call->as.call.builtin, position++) == 'f';
        const Builtin *named =
            is_function && argument->type == NODE_WORD ? builtin_find(argument->as.text) : NULL;
        if (named != NULL && builtin_form(named) == FORM_SELF && compiler->scope.routine > 0) {
            emit(compiler, OP_SELF, argument);
            compiler->is_unfoldable = true;
        } else {
            compile_expression(compiler, argument);
        }
    }
}

static Opcode opcode_of_builtin(const Builtin *builtin) {
    static const struct {
        uint32_t flag;
        Opcode opcode;
    } opcodes[] = {{CALLS_BACK, OP_TURN},
                   {PICKS_LEAST, OP_LEAST},
                   {PICKS_GREATEST, OP_GREATEST},
                   {ROUNDS, OP_ROUND},
                   {DROPS_SIGN, OP_MAGNITUDE}};
    for (size_t i = 0; i < COUNT_OF(opcodes); i++) {
        if (builtin->flags & opcodes[i].flag) {
            return opcodes[i].opcode;
        }
    }
    return OP_BUILTIN;
}

static void emit_defined_call(Compiler *compiler, Opcode opcode, const Node *call, Slice name) {
    const uint32_t index = intern_name(compiler, name);
    const uint32_t height = (uint32_t)compiler->scope.height;
    const bool has_fallback = opcode == OP_OVERRIDE;
    Instruction *instruction = emit_taking(compiler, opcode, call, has_fallback ? 0 : call->count);
    instruction->operand = call->count;
    instruction->as.defined.name = index;
    instruction->as.defined.height = height;
    instruction->as.defined.skipped =
        has_fallback ? 1 + ((call->as.call.builtin->flags & CALLS_BACK) != 0) : 0;
}

void compile_defined_call(Compiler *compiler, const Node *call) {
    if (has_only_plain_arguments(call)) {
        compile_children(compiler, call);
        emit_defined_call(compiler, OP_CALL_DEFINED, call, call->as.text);
    } else {
        emit_constant(compiler, call, lasting_text(compiler, call->as.text));
        compile_application(compiler, call);
    }
}

void compile_include(Compiler *compiler, const Node *include) {
    const uint32_t name = intern_name(compiler, include->as.text);
    emit(compiler, OP_INCLUDE, include)->as.defined.name = name;
    Include *added =
        context_ok(compiler->context) ? vector_push(compiler->context, &compiler->includes) : NULL;
    if (added != NULL) {
        const Name *interned = vector_at(&compiler->names, name);
        *added = (Include){text_slice(interned->text), include->position, NULL};
    }
}

static void compile_builtin(Compiler *compiler, const Node *call) {
    const Builtin *builtin = call->as.call.builtin;
    if (!has_only_plain_arguments(call)) {
        emit_constant(compiler, call, text_borrow(slice_of(builtin->name)));
        compile_application(compiler, call);
        return;
    }
    compile_arguments(compiler, call);
    if (call->flags & MAY_BE_DEFINED) {
        emit_defined_call(compiler, OP_OVERRIDE, call, slice_of(builtin->name));
    }
    if (builtin->flags & CALLS_BACK) {
        emit(compiler, OP_BEGIN_TURNS, call);
    }
    emit_taking(compiler, opcode_of_builtin(builtin), call, call->count)->as.builtin = builtin;
}

void compile_call(Compiler *compiler, const Node *call) {
    switch (builtin_form(call->as.call.builtin)) {
    case FORM_CASE:
        compile_case(compiler, call);
        break;
    case FORM_CHOOSE:
        compile_choose(compiler, call);
        break;
    case FORM_TRY:
        compile_try(compiler, call);
        break;
    case FORM_IF:
        compile_spreadsheet_if(compiler, call);
        break;
    case FORM_EXACT:
        compile_exact(compiler, call);
        break;
    case FORM_EXISTING:
        compile_access(compiler, call->first, ACCESS_PROBE);
        emit(compiler, OP_EXISTS, call);
        break;
    case FORM_EXPRESSION:
        compile_children(compiler, call);
        emit(compiler, OP_EXPRESSION, call)->operand = call->as.call.table_level;
        break;
    case FORM_SEE:
        compile_variable(compiler, call->first, ACCESS_REQUIRED, true);
        emit_constant(compiler, call, lasting_text(compiler, call->first->as.text));
        emit_taking(compiler, OP_BUILTIN, call, 2)->as.builtin = call->as.call.builtin;
        break;
    case FORM_SELF:
        emit(compiler, OP_SELF, call);
        compile_application(compiler, call);
        break;
    default:
        compile_builtin(compiler, call);
        break;
    }
}
