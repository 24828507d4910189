// From source to program: parse, walk the tree, and gather the pieces in one block.
#include "core/compile/compiler.h"

#include "core/base/memory.h"
#include "core/value/text.h"

// Folding is worth about as much as parsing, and a little more for short formulas.
enum {
    FOLDING_STEPS = 100000,
    FOLDING_STEPS_PER_BYTE = 8
};

// Copies a vector to `*next`, and moves that on.
static void *place_items(char **next, const Vector *vector) {
    void *placed = *next;
    if (vector->count > 0) {
        memcpy(placed, vector->items, vector_bytes(vector));
    }
    *next += vector_bytes(vector);
    return placed;
}

static Program *gather_program(Compiler *compiler, const Tree *tree, Viewpoint viewpoint) {
    const size_t size = sizeof(Program) + vector_bytes(&compiler->code) +
                        vector_bytes(&compiler->names) + vector_bytes(&compiler->slot_names) +
                        vector_bytes(&compiler->includes) +
                        compiler->drafts.count * sizeof(Routine);
    Program *program =
        context_ok(compiler->context) ? memory_allocate(compiler->context, size) : NULL;
    if (program == NULL) {
        return NULL;
    }
    char *next = (char *)(program + 1);
    program->size = size;
    program->source = compiler->source;
    program->code_count = compiler->code.count;
    program->result_position = tree->result_position;
    program->cells = compiler->cells;
    program->viewpoint = viewpoint;
    program->include_count = compiler->includes.count;
    program->is_nested = compiler->is_nested;
    program->name_sieve = 0;
    program->code = place_items(&next, &compiler->code);
    program->names =
        (Names){place_items(&next, &compiler->names), compiler->names.count, compiler->name_index};
    for (size_t i = 0; i < program->names.count; i++) {
        program->name_sieve |= name_sieve_bit(text_slice(program->names.items[i].text));
    }
    const Slice *slot_names = place_items(&next, &compiler->slot_names);
    program->includes = place_items(&next, &compiler->includes);
    for (size_t i = 0; i < program->include_count; i++) {
        program->includes[i].earlier = i == 0 ? viewpoint.includes : &program->includes[i - 1];
    }
    program->routines = (Routine *)(void *)next;
    for (size_t i = 0; i < compiler->drafts.count; i++) {
        const Draft *draft = vector_at(&compiler->drafts, i);
        Routine *routine = &program->routines[i];
        *routine = draft->routine;
        routine->signature.names = slot_names + draft->first_slot_name;
        routine->program = program;
        routine->entry = program->code + draft->entry;
    }
    return program;
}

static void compile_root(Compiler *compiler, const Node *root) {
    const Scope outer = routine_begin(compiler);
    const bool is_computed =
        compiler->is_in_package && !compiler->is_nested && root->type != NODE_FUNCTION;
    if (is_computed) {
        declare_parameter(compiler, SLICE("\narguments")); // no variable can have this name
    }
    if (root->type != NODE_BLOCK) {
        compile_expression(compiler, root);
        emit_to_exact(compiler, root);
    } else if (compiler->is_nested) {
        compile_statement(compiler, root);
        emit_constant(compiler, root, value_void());
    } else {
        compile_statement(compiler, root);
        emit(compiler, OP_OUTPUT, root);
    }
    if (is_computed) {
        emit(compiler, OP_APPLY, root);
    }
    emit(compiler, OP_RETURN, root);
    static const Signature signatures[] = {{.count = 0}, {.count = 1, .has_rest = true}};
    routine_end(compiler, outer, signatures[is_computed]);
}

static Program *compile_tree(Context *context, Slice source, const Tree *tree,
                             const CompileOptions *options) {
    Instruction code[32];
    Name names[FEW_NAMES];
    Binding bindings[FEW_NAMES];
    Local locals[FEW_NAMES];
    Slice slot_names[FEW_NAMES];
    Draft drafts[2];
    // An initializer would clear it all first, which shows in the time of a short formula.
    Compiler compiler;
    compiler.context = context;
    compiler.source = source;
    compiler.code = VECTOR_IN(code);
    compiler.names = VECTOR_IN(names);
    compiler.bindings = VECTOR_IN(bindings);
    compiler.locals = VECTOR_IN(locals);
    compiler.drafts = VECTOR_IN(drafts);
    compiler.slot_names = VECTOR_IN(slot_names);
    compiler.includes = VECTOR_OF(Include);
    compiler.name_index = NULL;
    compiler.cells = (CellPlan){.is_exact = context->is_exact};
    compiler.scope = (Scope){.routine = 0};
    compiler.breaks = compiler.continues = 0;
    compiler.run_constant = options->run_constant;
    compiler.is_nested = options->is_nested;
    compiler.is_in_package = options->viewpoint.home != NULL;
    compiler.is_folding = compiler.is_unfoldable = false;
    compiler.folding_steps = FOLDING_STEPS + FOLDING_STEPS_PER_BYTE * (int64_t)source.length;
    compile_root(&compiler, tree->root);
    Program *program = gather_program(&compiler, tree, options->viewpoint);
    if (program == NULL) {
        code_release(context, compiler.code.items, compiler.code.count);
        names_release(context,
                      &(Names){compiler.names.items, compiler.names.count, compiler.name_index});
    }
    Vector *const vectors[] = {&compiler.code,    &compiler.names,  &compiler.bindings,
                               &compiler.locals,  &compiler.drafts, &compiler.slot_names,
                               &compiler.includes};
    for (size_t i = 0; i < COUNT_OF(vectors); i++) {
        if (UNLIKELY(vectors[i]->is_allocated)) {
            vector_free(context, vectors[i]);
        }
    }
    return program;
}

Program *compile_program(Context *context, Slice source, const CompileOptions *options) {
    const Definition *home = options->viewpoint.home;
    const Surroundings surroundings = {options->table_level, options->viewpoint.includes != NULL,
                                       home == NULL ? NULL : &home->names};
    Tree tree;
    Program *program = tree_parse(context, source, surroundings, &tree)
                           ? compile_tree(context, source, &tree, options)
                           : NULL;
    tree_free(context, &tree);
    return program;
}
