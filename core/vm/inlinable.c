#include "core/vm/inlinable.h"

Inlinability inlinability_of(const Instruction *instruction) {
    switch (instruction->opcode) {
    case OP_JUMP:
    case OP_JUMP_UNLESS:
    case OP_JUMP_IF_SETTLED:
    case OP_JUMP_IF_PRESENT:
    case OP_JUMP_UNLESS_CASE:
    case OP_TRY:
    case OP_END_TRY:
        return instruction->as.distance < 0 ? INLINES_NEVER : INLINES_AS_JUMP;
    case OP_LOAD:
    case OP_LOAD_WHOLE:
    case OP_MEMBER:
    case OP_STORE:
    case OP_UPDATE:
        return INLINES_AS_VARIABLE;
    case OP_NAMED_INPUT:
        return INLINES_IN_FORMULA;
    case OP_BUILTIN:
        return (instruction->as.builtin->flags & (HAS_STATE | ONLY_TELLS_TIME)) == HAS_STATE
                   ? INLINES_NEVER
                   : INLINES_AS_IT_IS;
    case OP_COPY:
    case OP_PUT:
    case OP_DROP:
    case OP_VALUE_OF:
    case OP_SWITCH:
    case OP_CHOOSE:
        return INLINES_AS_IT_IS;
    default:
        // Nothing that is inlined can change epsilon, so all sessions have the same.
        return instruction->opcode < OP_RETURN ||
                       (instruction->opcode >= OP_BINARY && instruction->opcode <= OP_SLICE)
                   ? INLINES_AS_IT_IS
                   : INLINES_NEVER;
    }
}

size_t inlinable_length(const Routine *routine, size_t most) {
    const Program *program = routine->program;
    const Instruction *last = &program->code[program->code_count - 1];
    const Instruction *end = routine->entry;
    while (end->opcode != OP_RETURN && (size_t)(end - routine->entry) < most) {
        end++;
    }
    if (end->opcode != OP_RETURN) {
        return 0;
    }
    // After a definition's function comes only the code that would make a value of it.
    const Instruction *maker = end + 1;
    while (end != last && maker->opcode == OP_CAPTURE) {
        maker++;
    }
    const bool is_whole =
        routine == program->routines
            ? end == last
            : maker->opcode == OP_FUNCTION && &program->routines[maker->as.routine] == routine;
    return is_whole ? (size_t)(end - routine->entry) : 0;
}

uint32_t slots_read_unconverted(const Routine *routine, size_t length) {
    uint32_t slots = 0;
    for (const Instruction *at = routine->entry; at < routine->entry + length; at++) {
        if (at->opcode == OP_LOAD_WHOLE || (at->opcode == OP_LOAD && at[1].opcode != OP_TO_EXACT)) {
            slots |= UINT32_C(1) << at->operand;
        }
    }
    return slots;
}
