// What the parts of the compiler share. They report nothing: after a failure the context refuses
// further instructions, and the walk over the tree runs out by itself.
#ifndef FORMULA_COMPILE_COMPILER_H
#define FORMULA_COMPILE_COMPILER_H

#include "core/compile/code.h"
#include "core/syntax/tree.h"

// Where a name has its slot, in the innermost routine that has used it.
typedef struct Binding {
    uint32_t routine;
    uint32_t slot;
} Binding;

// A variable of a routine that is being compiled, and the binding that it hides.
typedef struct Local {
    uint32_t name;
    Binding hidden;
} Local;

// A routine before the program has its place in memory.
typedef struct Draft {
    Routine routine;
    uint32_t entry;
    uint32_t first_slot_name;
} Draft;

// Jumps that wait for the same target, linked through their distances. 0 is the empty list.
typedef uint32_t JumpList;

typedef struct Scope {
    uint32_t routine;
    uint32_t first_local;
    int32_t height;
    int32_t greatest_height;
} Scope;

typedef struct Compiler {
    Context *context;
    Slice source;
    Vector code;       // Instruction
    Vector names;      // Name
    Vector bindings;   // Binding, one for each name
    Vector locals;     // Local
    Vector drafts;     // Draft
    Vector slot_names; // Slice
    Vector includes;   // Include
    HashIndex *name_index;
    CellPlan cells;
    Scope scope;
    JumpList breaks;
    JumpList continues;
    ConstantRunner run_constant;
    bool is_nested;
    bool is_in_package;
    bool is_folding;
    bool is_unfoldable;    // what is being folded has turned out to need a frame
    int64_t folding_steps; // what is left for all folding in this program
    Instruction discarded; // takes the place of an instruction that could not be added
} Compiler;

// emit.c

// The instruction can be filled in until the next is emitted.
Instruction *emit(Compiler *compiler, Opcode opcode, const Node *node);

// For an instruction that takes `count` values besides.
Instruction *emit_taking(Compiler *compiler, Opcode opcode, const Node *node, size_t count);

// Takes over `constant`.
void emit_constant(Compiler *compiler, const Node *node, Value constant);

// Takes over `criterion`, which may be NULL after a failure.
void emit_criterion(Compiler *compiler, Opcode opcode, const Node *node, Criterion *criterion);
// In exact code, reads a double on top of the stack by its digits. Operators do so themselves.
void emit_to_exact(Compiler *compiler, const Node *node);
// `name` is the variable's, for the error.
void emit_member(Compiler *compiler, const Node *key, uint32_t name, Access access);

// Adds the jump to `list`.
Instruction *emit_jump(Compiler *compiler, Opcode opcode, const Node *node, JumpList *list);
void land_jumps(Compiler *compiler, JumpList list);
void emit_jump_back(Compiler *compiler, const Node *node, uint32_t target);

// The instructions from `start` on, if they are just `count` constants. Else NULL.
Instruction *constants_since(const Compiler *compiler, uint32_t start, size_t count);
// Takes back the instructions from `start` on, which leave `pushed` values.
void take_back(Compiler *compiler, uint32_t start, size_t pushed);

// scope.c

// Text that lives as long as the program does.
Value lasting_text(Compiler *compiler, Slice text);

// The position among the program's names.
uint32_t intern_name(Compiler *compiler, Slice text);

// Emits an instruction on the variable with this name.
Instruction *emit_on_variable(Compiler *compiler, Opcode opcode, const Node *node, uint32_t name);

// Gives a parameter the next slot.
void declare_parameter(Compiler *compiler, Slice name);

// Gives the scope that routine_end has to go back to.
Scope routine_begin(Compiler *compiler);

// The locals of the routine stay in place, from its `first_local` on, for the caller to drop.
void routine_end(Compiler *compiler, Scope outer, Signature signature);

void compile_function(Compiler *compiler, const Node *function);

// compile_expression.c
void compile_expression(Compiler *compiler, const Node *node);
void compile_access(Compiler *compiler, const Node *node, Access access);

// The same without folding.
void compile_node(Compiler *compiler, const Node *node, Access access);

// With `is_whole`, it pushes the variable with its members rather than its value.
void compile_variable(Compiler *compiler, const Node *variable, Access access, bool is_whole);

// Pushes the node's children and gives their number.
size_t compile_children(Compiler *compiler, const Node *node);
// If `test` passes, the node after it gives the value, and the code goes on at `done`.
void compile_branch(Compiler *compiler, Opcode jump_unless, const Node *test, JumpList *done);

// compile_chain.c
void compile_chain(Compiler *compiler, const Node *chain, Access access);

// Pushes two values for each item of a list, and gives their number.
size_t compile_items(Compiler *compiler, const Node *list);

// fold.c
void compile_folded(Compiler *compiler, const Node *node, Access access);

// compile_call.c
void compile_call(Compiler *compiler, const Node *call);

void compile_defined_call(Compiler *compiler, const Node *call);
void compile_include(Compiler *compiler, const Node *include);

// The function is on the stack.
void compile_application(Compiler *compiler, const Node *application);

// compile_case.c

void compile_case(Compiler *compiler, const Node *call);

// compile_target.c
void compile_assignment(Compiler *compiler, const Node *assignment, bool gives_value);
void compile_adjustment(Compiler *compiler, const Node *adjustment, bool gives_value);

// Stores the top of the stack in the target `node`, and takes it off.
void compile_store(Compiler *compiler, const Node *node);

// compile_statement.c
void compile_statement(Compiler *compiler, const Node *node);

#endif
