// The instruction set, listed once: X(NAME, handler, change in the height of the stack).
// An instruction that takes `operand` values takes them besides. The top of the stack is last.
#ifndef FORMULA_COMPILE_OPCODES_H
#define FORMULA_COMPILE_OPCODES_H

// clang-format off
#define QUICK_OPERATORS(X, prefix, handler, effect) \
    X(prefix##ADD, handler, effect) \
    X(prefix##SUBTRACT, handler, effect) \
    X(prefix##MULTIPLY, handler, effect) \
    X(prefix##DIVIDE, handler, effect) \
    X(prefix##COMPARE, handler, effect) \
    X(prefix##EXACT_ADD, handler, effect) \
    X(prefix##EXACT_SUBTRACT, handler, effect) \
    X(prefix##EXACT_MULTIPLY, handler, effect) \
    X(prefix##EXACT_COMPARE, handler, effect)

#define OPCODES(X) \
    X(CONSTANT,      do_constant,      +1) \
    X(INPUT,         do_input,         +1) /* as a cell; `operand` is its place in Cells */ \
    X(TO_EXACT,      do_to_exact,       0) /* reads a double by its digits */ \
    QUICK_OPERATORS(X, , do_binary,    -1) /* BINARY, with a quick path */ \
    /* A CONSTANT or INPUT whose quick path does the operator after it as well. */ \
    QUICK_OPERATORS(X, INPUT_, do_input, +1) \
    QUICK_OPERATORS(X, CONSTANT_, do_constant, +1) \
    /* One whose quick path takes in such a right side too. */ \
    QUICK_OPERATORS(X, CONSTANT_INPUT_, do_constant, +1) \
    QUICK_OPERATORS(X, INPUT_CONSTANT_, do_input, +1) \
    QUICK_OPERATORS(X, INPUT_INPUT_, do_input, +1) \
    X(LOGIC,         do_binary,        -1) \
    X(JOIN_TRUTH,    do_join_truth,    -1) /* the end of && or || */ \
    X(NEGATE,        do_unary,          0) /* UNARY, with a quick path */ \
    X(TEST_NUMBER,   do_test,           0) /* TEST, likewise */ \
    X(TEST_WORDS,    do_test,           0) /* TEST, likewise */ \
    X(SWITCH_WORDS,  do_switch,        -1) /* SWITCH, likewise */ \
    X(LEAST,         do_builtin,       +1) /* these four are BUILTIN, likewise */ \
    X(GREATEST,      do_builtin,       +1) \
    X(ROUND,         do_builtin,       +1) \
    X(MAGNITUDE,     do_builtin,       +1) \
    X(JUMP,          do_jump,           0) /* by `distance`, as all jumps do */ \
    X(JUMP_UNLESS,   do_jump_unless,   -1) \
    X(JUMP_IF_SETTLED, do_jump_if_settled, 0) /* the left side of && or || decides */ \
    X(ARGUMENT,      do_argument,      +1) /* LOAD and TO_EXACT; these two are only in twins */ \
    X(LEAVE,         do_leave,          0) /* `operand` slots, result -> result */ \
    X(RETURN,        do_return,        -1) \
    \
    /* Those from here on cannot run without a machine. */ \
    X(COPY,          do_copy,          +1) /* of the value `operand` places down */ \
    X(PUT,           do_put,           -1) /* moves the top `operand` places down */ \
    X(DROP,          do_drop,           0) /* `operand` values */ \
    \
    X(NAMED_INPUT,   do_named_input,    0) /* name -> cell */ \
    X(LOAD,          do_load,          +1) /* the value of the variable in slot `operand` */ \
    X(LOAD_WHOLE,    do_load_whole,    +1) /* the variable with its members */ \
    X(CAPTURE,       do_capture,       +1) /* the slot as it is, missing or not */ \
    X(MEMBER,        do_member,        -1) /* variable, key -> variable */ \
    X(VALUE_OF,      do_value_of,       0) /* variable -> value */ \
    X(STORE,         do_store,         -1) /* path, value -> path */ \
    X(UPDATE,        do_update,        -1) /* a compound assignment to a plain variable */ \
    X(CELL,          do_cell,          -2) /* table, column, row -> cell */ \
    X(STORE_CELL,    do_store_cell,    -1) /* table, column, row, value -> the first three */ \
    X(EPSILON,       do_epsilon,       +1) \
    X(STORE_EPSILON, do_store_epsilon, -1) \
    \
    /* Those up to SLICE only make a value from their operands. */ \
    X(BINARY,        do_binary,        -1) \
    X(COMBINE,       do_combine,       -1) /* BINARY, where the left side may be missing */ \
    X(UNARY,         do_unary,          0) \
    X(ADJUST,        do_adjust,        -1) /* value, amount -> value */ \
    X(TEST,          do_test,           0) /* against a prepared criterion */ \
    X(TEST_LIST,     do_test_list,      0) /* against `operand` values, two for an item */ \
    X(EXISTS,        do_exists,         0) \
    \
    X(NEW_SET,       do_new_set,       +1) \
    X(ELEMENT,       do_element,       -1) /* set, element -> set */ \
    X(ELEMENTS,      do_elements,      -1) /* set, set -> set */ \
    X(RANGE,         do_range,          0) /* set, `operand` ends -> set */ \
    X(REPEAT,        do_repeat,        -2) /* set, count, element -> set */ \
    X(NAME_ARGUMENT, do_name_argument, -2) /* structure, name, value -> structure */ \
    X(SIZE,          do_size,           0) \
    X(INDEX,         do_index,         -1) \
    X(NAMED_MEMBER,  do_named_member,  -1) /* structure, name -> member */ \
    X(SLICE,         do_slice,          0) /* container, `operand` values -> part */ \
    \
    X(JUMP_IF_PRESENT, do_jump_if_present, -1) /* and keeps the value; else drops it */ \
    X(JUMP_IF_GIVEN, do_jump_if_given,  0) /* the parameter in slot `operand` needs no default */ \
    X(JUMP_UNLESS_CASE, do_jump_unless_case, -1) /* x, key -> x */ \
    X(SWITCH,        do_switch,        -1) /* takes the jump of its first item that accepts */ \
    X(CHOOSE,        do_choose,        -1) /* skips to one of the `operand` jumps that follow */ \
    X(BEGIN_LOOP,    do_begin_loop,    +1) /* set or variable -> set, position */ \
    X(NEXT,          do_next,          +1) /* the next element; after the last, it jumps */ \
    X(TRY,           do_try,           +1) /* the jump is to the fallback */ \
    X(END_TRY,       do_end_try,       -1) \
    \
    X(BUILTIN,       do_builtin,       +1) /* `operand` arguments -> result */ \
    X(BEGIN_TURNS,   do_begin_turns,   +4) /* an Iteration */ \
    X(TURN,          do_turn,          -3) /* `operand` arguments, Iteration -> result */ \
    X(FUNCTION,      do_function,      +1) /* `operand` captured values -> function */ \
    X(SELF,          do_self,          +1) \
    X(CALL,          do_call,           0) /* function, `operand` arguments -> result */ \
    X(CALL_BY_NAME,  do_call_by_name,  -2) /* function, set, structure -> result */ \
    X(CALL_DEFINED,  do_call_defined,  +1) /* `operand` arguments -> result */ \
    X(OVERRIDE,      do_call_defined,   0) /* the same, or else the library's code that follows */ \
    X(INCLUDE,       do_include,        0) /* only checks: the program lists its includes */ \
    X(APPLY,         do_apply,          0) /* a definition's value -> the result of its call */ \
    X(LOOK_UP,       do_look_up,       +1) /* the parameters, in column `operand` of a table */ \
    X(EXPRESSION,    do_expression,     0) /* text -> its value */ \
    X(OUTPUT,        do_output,        +1)
// clang-format on

typedef enum Opcode {
#define AS_OPCODE(name, handler, effect) OP_##name,
    OPCODES(AS_OPCODE)
#undef AS_OPCODE
} Opcode;

#endif
