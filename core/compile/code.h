// The inside of a program, which the compiler writes and the interpreter reads.
#ifndef FORMULA_COMPILE_CODE_H
#define FORMULA_COMPILE_CODE_H

#include "core/compile/opcodes.h"
#include "core/compile/program.h"
#include "core/lib/builtin.h"
#include "core/match/criterion.h"
#include "core/ops/operator.h"
#include "core/syntax/tree.h"
#include "core/value/function.h"

// What a read gives where nothing is there.
typedef enum Access {
    ACCESS_REQUIRED, // an error
    ACCESS_OPTIONAL, // a missing value, for ??
    ACCESS_PROBE     // the same, and also for an index out of bounds or a skipped array member
} Access;

typedef struct Instruction {
    uint8_t opcode;
    uint8_t access;
    Operation operation;
    uint32_t operand;
    uint32_t position; // in the source
    union {
        Value constant; // owned
        struct {
            Criterion *criterion; // owned
            uint64_t key_tags;    // for SWITCH_WORDS
        };
        const Builtin *builtin;
        int32_t distance; // from the next instruction
        uint32_t routine;
        bool is_over_members;
        struct {
            uint32_t name;
            uint16_t members; // the keys of a path
            uint16_t indexes;
        } variable;
        struct {
            uint32_t name;
            uint32_t height;  // of the operands, the arguments included
            uint32_t skipped; // the instructions of the library's call
        } defined;
    } as;
} Instruction;

static inline bool holds_constant(const Instruction *instruction) {
    return instruction->opcode == OP_CONSTANT ||
           (instruction->opcode >= OP_CONSTANT_ADD && instruction->opcode < OP_INPUT_CONSTANT_ADD);
}

static inline bool holds_criterion(const Instruction *instruction) {
    return (instruction->opcode >= OP_TEST_NUMBER && instruction->opcode <= OP_SWITCH_WORDS) ||
           instruction->opcode == OP_TEST || instruction->opcode == OP_SWITCH;
}

// The truth on which a JUMP_IF_SETTLED or a JUMP_UNLESS jumps.
static inline bool jumps_on(const Instruction *jump) {
    return jump->opcode == OP_JUMP_IF_SETTLED && jump->operation.code == OPERATOR_OR_ELSE;
}

// The code of the program itself, or of one function in it.
typedef struct Routine {
    Signature signature; // its `names` go on past the parameters: there is one for each slot
    const Program *program;
    const Instruction *entry;
    uint32_t slot_count;   // parameters, then the variables that it captures
    uint32_t stack_height; // the most that it needs above them
} Routine;

// In place of the name of a definition's variable, in a twin.
#define NO_NAME UINT32_MAX

// An input, a variable or a bare word.
typedef struct Name {
    Value text;
    uint32_t word_position; // where it first stands as a bare word, or NO_POSITION
    uint32_t word;          // that word among the names: this one, or a path that begins with it
} Name;

typedef struct Names {
    Name *items;
    uint32_t count;
    HashIndex *index; // once there are more than a few
} Names;

static inline uint64_t name_sieve_bit(Slice name) {
    return UINT64_C(1) << (name.length == 0 ? 0 : ((uint8_t)name.bytes[0] + 7 * name.length) % 64);
}

// The position among the names, or -1.
int64_t names_find(const Host *host, const Names *names, Slice text);

// The error for an input whose name stands as a bare word. Returns false.
COLD bool refuse_bare_name(Context *context, const Names *names, const Name *name);

enum {
    FEW_NAMES = 8
};

typedef struct Include {
    Slice package;
    uint32_t position;
    const struct Include *earlier; // or NULL
} Include;

// One of a package's functions, ready to be called.
typedef struct Definition {
    OwnNames names; // of its package
    Slice title;    // tax.gross
    const Routine *entry;
    Value function;
    bool is_computed; // it is not written as a function, so the entry works out its value first

    // For a column of a decision table, and else NULL.
    Value (*look_up)(Context *context, const struct Definition *definition, size_t column,
                     const Value *inputs);
} Definition;

// What the name of a function means at some place in the code.
typedef struct Viewpoint {
    const Definition *home;  // that the code is part of, or NULL
    const Include *includes; // the latest, or NULL
} Viewpoint;

// One block of memory, with the arrays after it.
struct Program {
    size_t size;
    Slice source;
    Instruction *code;
    uint32_t code_count;
    uint32_t result_position;
    Routine *routines; // the first is the program's own
    Names names;
    uint64_t name_sieve; // most names of inputs that it does not read have a bit that is not here
    CellPlan cells;
    Viewpoint viewpoint; // at its start
    Include *includes;   // its own, in order
    uint32_t include_count;
    bool is_nested; // made by expression(), so its names are not bound to the call's inputs
};

Viewpoint viewpoint_at(Context *context, const Program *program, uint32_t position);

// These release what instructions and names own, but not their own memory.
void code_release(Context *context, const Instruction *code, size_t count);
void names_release(Context *context, Names *names);

// Runs a routine that has no variables, inputs or functions.
typedef Value (*ConstantRunner)(Context *context, const Routine *routine);

typedef struct CompileOptions {
    ConstantRunner run_constant; // the machine folds constants, and the compiler lies above it
    bool is_nested;              // for expression()
    uint32_t table_level;        // the table processes around that
    Viewpoint viewpoint;
} CompileOptions;

// The program borrows text from `source`. NULL on failure.
Program *compile_program(Context *context, Slice source, const CompileOptions *options);

// Of a definition's program: the function that it is written as, or else its own routine, which
// then collects the arguments in its one parameter.
static inline const Routine *definition_entry(const Program *program) {
    return &program->routines[program->routines->signature.count == 0];
}

#endif
