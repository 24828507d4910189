// Puts the code of definitions in place of their calls, so that a formula which only calculates
// stays plain however it is spread over packages.
//
// The arguments stay where the caller has pushed them, ARGUMENT reads them by their place on the
// stack, and LEAVE takes them off. Whatever would need a machine becomes an instruction at which a
// plain run gives up, so errors and all else that is unusual are left to the program itself.
#include "core/base/memory.h"
#include "core/vm/machine.h"

enum {
    MOST_INLINED_CODE = 512,
    MOST_INLINED_DEPTH = 8,
    OP_GIVE_UP = OP_OUTPUT
};

typedef struct Inliner {
    Context *context;
    Vector code; // Instruction
    uint32_t depth;
    bool has_branched; // so what comes now may never be reached
    bool is_hopeless;
} Inliner;

// A routine on its way into the code.
typedef struct InlinedFrame {
    const Routine *routine;
    uint32_t base;       // where its arguments begin on the stack
    uint32_t filled;     // how many parameters have a value there
    uint32_t *new_place; // for each of its instructions
    bool has_jumps;
} InlinedFrame;

static void inline_routine(Inliner *inliner, InlinedFrame *frame);

static void add_inlined(Inliner *inliner, Instruction instruction) {
    inliner->is_hopeless |= inliner->code.count == MOST_INLINED_CODE;
    Instruction *added =
        inliner->is_hopeless ? NULL : vector_push(inliner->context, &inliner->code);
    if (added != NULL) {
        *added = instruction;
    }
}

static void give_up_here(Inliner *inliner) {
    inliner->is_hopeless |= !inliner->has_branched;
    add_inlined(inliner, (Instruction){.opcode = OP_GIVE_UP});
}

// Missing for a function of the library. A fault of the name is for a run to report.
static Value resolve_for_inlining(Inliner *inliner, const InlinedFrame *frame,
                                  const Instruction *instruction, Sought sought) {
    Context *context = inliner->context;
    const Program *program = frame->routine->program;
    const Value found = context->reach->resolve(
        context, viewpoint_at(context, program, instruction->position),
        text_slice(program->names.items[instruction->as.defined.name].text), sought);
    if (context->status == STATUS_ERROR) {
        error_clear(context);
    }
    return found;
}

static bool can_inline(const Inliner *inliner, const Definition *definition, uint32_t base,
                       uint32_t count) {
    const Routine *entry = definition->entry;
    const Signature *signature = &entry->signature;
    const bool fits = definition->is_computed ? count == 0
                                              : !signature->has_rest && count <= signature->count &&
                                                    count >= signature->required;
    return fits && definition->look_up == NULL && entry->slot_count == signature->count &&
           (uint64_t)base + entry->slot_count + entry->stack_height <= PLAIN_STACK &&
           inliner->depth < MOST_INLINED_DEPTH &&
           inliner->depth < inliner->context->host->limits[LIMIT_CALLS];
}

// Gives how many of the instructions after the call it has dealt with too.
static uint32_t inline_call(Inliner *inliner, const InlinedFrame *caller, const Instruction *call) {
    const Value function = resolve_for_inlining(inliner, caller, call, SEEK_FUNCTION);
    if (function.type == TYPE_MISSING && call->opcode == OP_OVERRIDE) {
        return 0;
    }
    const uint32_t base = caller->base + caller->filled + call->as.defined.height - call->operand;
    if (function.type != TYPE_FUNCTION ||
        !can_inline(inliner, definition_of(function), base, call->operand)) {
        give_up_here(inliner);
        return 0;
    }
    InlinedFrame frame = {.routine = routine_of(function), .base = base, .filled = call->operand};
    inliner->depth++;
    inline_routine(inliner, &frame);
    inliner->depth--;
    if (frame.filled > 0 || !call->operation.is_exact) {
        add_inlined(inliner, (Instruction){.opcode = OP_LEAVE,
                                           .operation.is_exact = call->operation.is_exact,
                                           .operand = frame.filled});
    }
    return call->as.defined.skipped;
}

// Plain code owns nothing, and has no use for a spelling.
static void inline_constant(Inliner *inliner, Instruction instruction) {
    instruction.as.constant = value_plain(instruction.as.constant);
    if (instruction.as.constant.type >= TYPE_TEXT ||
        (instruction.as.constant.flags & VALUE_COUNTED)) {
        give_up_here(inliner);
    } else {
        add_inlined(inliner, instruction);
    }
}

static bool is_plain_jump(const Instruction *instruction) {
    return instruction->opcode >= OP_JUMP && instruction->opcode <= OP_JUMP_IF_SETTLED;
}

// Whether the value on top is sure to need no TO_EXACT.
static bool ends_exactly(const Inliner *inliner, const InlinedFrame *frame) {
    if (inliner->code.count == 0 || frame->has_jumps) {
        return false;
    }
    const Instruction *last = vector_at(&inliner->code, inliner->code.count - 1);
    return frame->routine->program->viewpoint.home != NULL && last->opcode == OP_CONSTANT &&
           last->as.constant.type != TYPE_REAL;
}

// Gives how many of the instructions after it it has dealt with too.
static uint32_t inline_instruction(Inliner *inliner, InlinedFrame *frame, const Instruction *at) {
    switch (at->opcode) {
    case OP_CALL_DEFINED:
    case OP_OVERRIDE:
        return inline_call(inliner, frame, at);
    case OP_INCLUDE:
        inliner->is_hopeless |=
            value_failed(resolve_for_inlining(inliner, frame, at, SEEK_PACKAGE));
        return 0;
    case OP_APPLY:
        return 0;
    case OP_JUMP_IF_GIVEN:
        return at->operand < frame->filled ? (uint32_t)at->as.distance : 0;
    case OP_LOAD:
        if (at->operand >= frame->filled) {
            break;
        }
        add_inlined(inliner,
                    (Instruction){.opcode = OP_ARGUMENT, .operand = frame->base + at->operand});
        return at[1].opcode == OP_TO_EXACT;
    default:
        if (at->opcode > OP_RETURN || (is_plain_jump(at) && at->as.distance < 0)) {
            break;
        }
        if (holds_constant(at)) {
            inline_constant(inliner, *at);
        } else if (at->opcode != OP_TO_EXACT || !ends_exactly(inliner, frame)) {
            add_inlined(inliner, *at);
        }
        frame->has_jumps |= is_plain_jump(at);
        inliner->has_branched |= frame->has_jumps;
        return 0;
    }
    give_up_here(inliner);
    return 0;
}

// Up to its RETURN. 0 if it is too long, or has other functions within it.
static size_t inlinable_length(const Routine *routine) {
    const Program *program = routine->program;
    const Instruction *last = &program->code[program->code_count - 1];
    const Instruction *end = routine->entry;
    while (end->opcode != OP_RETURN && end - routine->entry < MOST_INLINED_CODE) {
        end++;
    }
    // After a definition's function comes only the code that would make a value of it.
    const bool is_whole =
        routine == program->routines
            ? end == last
            : end[1].opcode == OP_FUNCTION && &program->routines[end[1].as.routine] == routine;
    return end->opcode == OP_RETURN && is_whole ? (size_t)(end - routine->entry) : 0;
}

static void aim_inlined_jumps(const Inliner *inliner, const InlinedFrame *frame, size_t length) {
    for (size_t i = 0; i < length; i++) {
        const Instruction *old = &frame->routine->entry[i];
        const uint32_t place = frame->new_place[i];
        if (is_plain_jump(old) && old->as.distance >= 0 && frame->new_place[i + 1] > place) {
            Instruction *jump = vector_at(&inliner->code, place);
            jump->as.distance =
                (int32_t)(frame->new_place[i + 1 + (size_t)old->as.distance] - place - 1);
        }
    }
}

// The default of a parameter leaves its value in the right place, so its STORE is left out.
static void inline_routine(Inliner *inliner, InlinedFrame *frame) {
    Context *context = inliner->context;
    const size_t length = inlinable_length(frame->routine);
    const size_t size = (length + 1) * sizeof(uint32_t);
    frame->new_place = length == 0 ? NULL : memory_allocate(context, size);
    inliner->is_hopeless |= frame->new_place == NULL;
    const Instruction *store_of_default = NULL;
    uint32_t dealt_with = 0;
    for (size_t i = 0; i <= length && !inliner->is_hopeless && charge(context, 1); i++) {
        const Instruction *at = &frame->routine->entry[i];
        frame->new_place[i] = inliner->code.count;
        if (dealt_with > 0) {
            dealt_with--;
        } else if (at == store_of_default) {
            frame->filled++;
        } else if (i < length) {
            dealt_with = inline_instruction(inliner, frame, at);
            if (at->opcode == OP_JUMP_IF_GIVEN) {
                store_of_default = at + at->as.distance;
            }
        }
    }
    if (!inliner->is_hopeless && context_ok(context)) {
        aim_inlined_jumps(inliner, frame, length);
    }
    memory_free(context, frame->new_place, size);
}

// It has no code of its own to release.
static Program *gather_inlined(Context *context, const Vector *code) {
    const size_t size = sizeof(Program) + vector_bytes(code);
    const bool was_lasting = context->is_lasting;
    context->is_lasting = true;
    Program *program = memory_allocate(context, size);
    context->is_lasting = was_lasting;
    if (program != NULL) {
        *program =
            (Program){.size = size, .code = memcpy(program + 1, code->items, vector_bytes(code))};
    }
    return program;
}

Program *program_inline(Context *context, const Program *program) {
    Inliner inliner = {.context = context,
                       .code = VECTOR_OF(Instruction),
                       .is_hopeless = program->routines->stack_height > PLAIN_STACK ||
                                      program->cells.count == MOST_CELLS};
    inline_routine(&inliner, &(InlinedFrame){.routine = program->routines});
    add_inlined(&inliner, (Instruction){.opcode = OP_RETURN});
    Program *inlined =
        inliner.is_hopeless || !context_ok(context) ? NULL : gather_inlined(context, &inliner.code);
    vector_free(context, &inliner.code);
    return inlined;
}
