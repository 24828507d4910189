// What the parts of the interpreter share.
//
// One stack holds everything, and owns every value on it, so that an error only has to empty it.
// A function's frame is: the function, its slots, a Link back to the caller, its operands. No
// call recurses in C.
#ifndef FORMULA_VM_MACHINE_H
#define FORMULA_VM_MACHINE_H

#include "core/compile/code.h"
#include "core/value/text.h"
#include "core/vm/reach.h"
#include "core/vm/run.h"

enum {
    LINK_RETURN,  // pointer: the instruction to go on with; length: the caller's first slot
    LINK_ROUTINE, // pointer: the caller's; length: the position that errors are reported at
    LINK_MEMO,    // the key to remember the result under, the number of a SealedSession, or void
    LINK_SIZE
};

// How many values a run without a machine has room for.
enum {
    PLAIN_STACK = 32
};

// What it costs to word an error that is then caught.
enum {
    ERROR_STEPS = 64
};

// A call of a definition has a session of its own, from when it first needs one.
typedef struct SealedSession {
    const Definition *home; // NULL once the call is over
    Session session;
    bool is_kept;   // for the rest of the run, since a function that was made there lives on
    Value function; // the definition's value, if it has worked out to be one; else missing
} SealedSession;

// What few formulas need, made when it is first asked for.
typedef struct Stash {
    Value inputs_read; // a set by name: those that were costly to read, else missing
    Value input_list;  // see Inputs.list; missing until it is needed
    Vector memos;      // Value: key, result, key ...
    HashIndex *memo_index;
    Value sources;   // a structure: for each text given to expression(), its place in `programs`
    Vector programs; // Program *
    Vector sealed;   // SealedSession
    int64_t sealed_count; // of all that there have been
} Stash;

typedef struct Machine {
    Context *context;
    const Inputs *inputs;
    const Routine *routine;
    const Instruction *next;
    Value *slots;
    Value *top; // the first free place
    Value *stack;
    Value *stack_end;
    uint32_t calls;
    uint32_t innermost_try; // the height of the stack with its record on top, or 0
    Session session;
    Stash *stash;
    Value first_stack[32];
} Machine;

// A handler does all that an instruction does. It need not report failure, and may leave failed
// values on the stack: the interpreter looks at the context after each.
#define AS_HANDLER(name, handler, effect)                                                          \
    void handler(Machine *machine, const Instruction *instruction);
OPCODES(AS_HANDLER)
#undef AS_HANDLER

static inline Slice name_text(const Machine *machine, uint32_t name) {
    return name == NO_NAME ? SLICE("")
                           : text_slice(machine->routine->program->names.items[name].text);
}

// The definition that the running code is part of, or NULL. Code that is being folded has no
// program.
static inline const Definition *machine_home(const Machine *machine) {
    return machine->calls == 0 ? NULL : machine->routine->program->viewpoint.home;
}

// The session of the definition that is running. After a failure it is the machine's own.
Session *sealed_session(Machine *machine);

// For a frame whose LINK_MEMO has this number.
void sealed_session_end(Machine *machine, int64_t number);

// Makes `function` the value of the running definition, for the rest of the run.
void sealed_keep_function(Machine *machine, Value function);

// Borrowed, or missing.
Value sealed_kept_function(Machine *machine, const Definition *definition);

// Valid until the next instruction.
static inline Session *machine_session(Machine *machine) {
    return machine_home(machine) == NULL ? &machine->session : sealed_session(machine);
}

static inline double machine_epsilon(Machine *machine, Operation operation) {
    return operation.options & OPTION_TOLERANT ? machine_session(machine)->epsilon : 0;
}

static inline void push(Machine *machine, Value value) {
    *machine->top++ = value;
}
static inline Value pop(Machine *machine) {
    return *--machine->top;
}

static inline void drop(Machine *machine, size_t count) {
    for (; count > 0; count--) {
        value_release(machine->context, pop(machine));
    }
}

// Takes `count` values off and pushes `result`.
static inline void replace_top(Machine *machine, size_t count, Value result) {
    drop(machine, count);
    push(machine, result);
}

// A ConstantRunner.
Value run_constant(Context *context, const Routine *routine);

// Makes room for `count` more values. Pointers into the stack go stale.
bool machine_reserve(Machine *machine, size_t count);

// NULL on failure.
Stash *machine_stash(Machine *machine);
void machine_free_stash(Machine *machine);

// The result, borrowed, that is remembered for a key. Else missing.
Value machine_recall(Machine *machine, Value key);

// After machine_recall has found none.
void machine_remember(Machine *machine, Value key, Value result);

// Calls what stands below `count` arguments. A function goes on at `machine->next` when it returns.
void machine_call(Machine *machine, size_t count, const Instruction *call);

// The function of a package that `name` stands for at this instruction. Borrowed, or missing if
// the name is the library's to judge.
Value machine_find_defined(Machine *machine, Slice name, const Instruction *instruction);

// Calls what is on top with the elements of a set.
void machine_call_with(Machine *machine, Value arguments, const Instruction *call);

// Goes back to the caller's frame, and leaves the stack as it is.
const Value *machine_leave(Machine *machine);

// After the instruction has failed: true if a try catches the error and the run goes on.
COLD bool machine_recover(Machine *machine, const Instruction *failed);

// Frees all that the machine holds. Takes over `result`, and returns it.
Value machine_clean_up(Machine *machine, Value result);

// The input with one of the program's names, or a missing value.
Value machine_input(Machine *machine, uint32_t name);

// A structure of the positions of all inputs. Borrowed, or failed.
Value machine_input_list(Machine *machine);

// The error for a name that is neither set nor supplied.
COLD Value refuse_unknown_name(Machine *machine, Slice name, bool is_variable);

#endif
