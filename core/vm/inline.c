// Puts the code of definitions in place of their calls, so that a formula costs the same however
// it is spread over packages.
//
// The arguments stay where the caller has pushed them, with the definition's other variables above
// them, and LEAVE takes them off. Whatever cannot be inlined becomes an instruction at which a
// plain run gives up. Errors are left to the program itself, which knows where they arose.
#include "core/base/memory.h"
#include "core/vm/inlinable.h"
#include "core/vm/machine.h"

enum {
    MOST_INLINED_CODE = 512,
    MOST_INLINED_DEPTH = 8,
    OP_GIVE_UP = OP_OUTPUT
};

_Static_assert(PLAIN_STACK <= 32, "the slots of an inlined definition have a bit each in a word");

typedef struct Inliner {
    Context *context;
    Vector code; // Instruction
    uint32_t depth;
    bool has_branched; // so what comes now may never be reached
    bool may_run_plainly;
    bool is_whole;
} Inliner;

// A routine on its way into the code.
typedef struct InlinedFrame {
    const Routine *routine;
    uint32_t base;        // where its arguments begin on the stack
    uint32_t filled;      // how many of its slots are there so far
    uint32_t *new_place;  // for each of its instructions
    uint32_t unconverted; // a bit for each slot that ARGUMENT must not convert in its place
    bool has_jumps;
} InlinedFrame;

static void inline_routine(Inliner *inliner, InlinedFrame *frame);

static bool is_inlining_hopeless(const Inliner *inliner) {
    return !inliner->may_run_plainly && !inliner->is_whole;
}

static void abandon_inlining(Inliner *inliner) {
    inliner->may_run_plainly = inliner->is_whole = false;
}

static void add_inlined(Inliner *inliner, Instruction instruction) {
    if (inliner->code.count == MOST_INLINED_CODE) {
        abandon_inlining(inliner);
    }
    inliner->may_run_plainly &= instruction.opcode <= OP_RETURN || inliner->has_branched;
    Instruction *added =
        is_inlining_hopeless(inliner) ? NULL : vector_push(inliner->context, &inliner->code);
    if (added != NULL) {
        *added = instruction;
    }
}

static void give_up_here(Inliner *inliner) {
    inliner->is_whole = false;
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
    return fits && definition->look_up == NULL &&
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

// Whether the value on top is sure to need no TO_EXACT.
static bool ends_exactly(const Inliner *inliner, const InlinedFrame *frame) {
    if (inliner->code.count == 0 || frame->has_jumps) {
        return false;
    }
    const Instruction *last = vector_at(&inliner->code, inliner->code.count - 1);
    return frame->routine->program->viewpoint.home != NULL && last->opcode == OP_CONSTANT &&
           value_plain(last->as.constant).type != TYPE_REAL;
}

// For a definition. Gives how many of the instructions after it it has dealt with too.
static uint32_t inline_variable(Inliner *inliner, const InlinedFrame *frame,
                                const Instruction *at) {
    Instruction moved = *at;
    moved.as.variable.name = NO_NAME;
    if (at->opcode != OP_MEMBER && at->operand >= frame->filled) {
        give_up_here(inliner);
        return 0;
    }
    const bool is_read_exactly = at->opcode == OP_LOAD && !(frame->unconverted >> at->operand & 1);
    moved.opcode = is_read_exactly ? OP_ARGUMENT : at->opcode;
    moved.operand += frame->base;
    add_inlined(inliner, moved);
    return is_read_exactly;
}

// Likewise.
static uint32_t inline_instruction(Inliner *inliner, InlinedFrame *frame, const Instruction *at) {
    switch (at->opcode) {
    case OP_CALL_DEFINED:
    case OP_OVERRIDE:
        return inline_call(inliner, frame, at);
    case OP_INCLUDE:
        if (value_failed(resolve_for_inlining(inliner, frame, at, SEEK_PACKAGE))) {
            abandon_inlining(inliner);
        }
        return 0;
    case OP_APPLY:
        return 0; // inlined code makes no functions
    case OP_JUMP_IF_GIVEN:
        return at->operand < frame->filled ? (uint32_t)at->as.distance : 0;
    default:
        break;
    }
    const Inlinability how = inlinability_of(at);
    const bool is_in_definition = inliner->depth > 0;
    if (how == INLINES_AS_VARIABLE && is_in_definition) {
        return inline_variable(inliner, frame, at);
    }
    if (how == INLINES_NEVER || (how == INLINES_IN_FORMULA && is_in_definition)) {
        give_up_here(inliner);
    } else if (at->opcode != OP_TO_EXACT || !ends_exactly(inliner, frame)) {
        add_inlined(inliner, *at);
    }
    frame->has_jumps |= how == INLINES_AS_JUMP;
    inliner->has_branched |= frame->has_jumps;
    return 0;
}

// Once the parameters are there. One that is not written as a function has none in use.
static void add_local_slots(Inliner *inliner, InlinedFrame *frame) {
    const Routine *routine = frame->routine;
    const bool is_due = frame->filled == routine->signature.count || routine->signature.has_rest;
    while (is_due && routine->slot_count > routine->signature.count &&
           frame->filled < routine->slot_count) {
        add_inlined(inliner, (Instruction){.opcode = OP_CONSTANT, .as.constant = value_missing()});
        frame->filled++;
    }
}

static void aim_inlined_jumps(const Inliner *inliner, const InlinedFrame *frame, size_t length) {
    for (size_t i = 0; i < length; i++) {
        const Instruction *old = &frame->routine->entry[i];
        const uint32_t place = frame->new_place[i];
        if (inlinability_of(old) == INLINES_AS_JUMP && frame->new_place[i + 1] > place) {
            Instruction *jump = vector_at(&inliner->code, place);
            jump->as.distance =
                (int32_t)(frame->new_place[i + 1 + (size_t)old->as.distance] - place - 1);
        }
    }
}

// The default of a parameter leaves its value in the right place, so its STORE is left out.
static void inline_routine(Inliner *inliner, InlinedFrame *frame) {
    Context *context = inliner->context;
    const size_t length = inlinable_length(frame->routine, MOST_INLINED_CODE);
    const size_t size = (length + 1) * sizeof(uint32_t);
    frame->new_place = length == 0 ? NULL : memory_allocate(context, size);
    if (frame->new_place == NULL) {
        abandon_inlining(inliner);
        return;
    }
    frame->unconverted = inliner->depth == 0 ? 0 : slots_read_unconverted(frame->routine, length);
    add_local_slots(inliner, frame);
    const Instruction *store_of_default = NULL;
    uint32_t dealt_with = 0;
    for (size_t i = 0; i <= length && !is_inlining_hopeless(inliner) && charge(context, 1); i++) {
        const Instruction *at = &frame->routine->entry[i];
        frame->new_place[i] = inliner->code.count;
        if (dealt_with > 0) {
            dealt_with--;
        } else if (at == store_of_default) {
            frame->filled++;
            add_local_slots(inliner, frame);
        } else if (i < length) {
            dealt_with = inline_instruction(inliner, frame, at);
            if (at->opcode == OP_JUMP_IF_GIVEN) {
                store_of_default = at + at->as.distance;
            }
        }
    }
    if (!is_inlining_hopeless(inliner) && context_ok(context)) {
        aim_inlined_jumps(inliner, frame, length);
    }
    memory_free(context, frame->new_place, size);
}

// It has no code of its own to release, and its routine has the names of the original.
static Program *gather_inlined(Context *context, const Vector *code, const Routine *original) {
    const size_t size = sizeof(Program) + vector_bytes(code) + sizeof(Routine);
    const bool was_lasting = context->is_lasting;
    context->is_lasting = true;
    Program *program = memory_allocate(context, size);
    context->is_lasting = was_lasting;
    if (program == NULL) {
        return NULL;
    }
    Instruction *instructions = memcpy(program + 1, code->items, vector_bytes(code));
    Routine *routine = (Routine *)(void *)(instructions + code->count);
    *routine = *original;
    routine->entry = instructions;
    routine->stack_height = PLAIN_STACK - original->slot_count;
    *program = (Program){.size = size, .code = instructions, .routines = routine};
    return program;
}

Twin program_inline(Context *context, const Program *program) {
    const Routine *routine = program->routines;
    const bool fits = (uint64_t)routine->slot_count + routine->stack_height <= PLAIN_STACK;
    Inliner inliner = {.context = context,
                       .code = VECTOR_OF(Instruction),
                       .may_run_plainly =
                           fits && routine->slot_count == 0 && program->cells.count < MOST_CELLS,
                       .is_whole = fits};
    inline_routine(&inliner, &(InlinedFrame){.routine = routine, .filled = routine->slot_count});
    add_inlined(&inliner, (Instruction){.opcode = OP_RETURN});
    Program *inlined = is_inlining_hopeless(&inliner) || !context_ok(context)
                           ? NULL
                           : gather_inlined(context, &inliner.code, routine);
    vector_free(context, &inliner.code);
    return inlined == NULL ? (Twin){.program = NULL}
                           : (Twin){inlined, inliner.may_run_plainly, inliner.is_whole};
}
