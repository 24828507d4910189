#include "core/decision/sweep.h"

#include "core/base/hash.h"
#include "core/decision/sort_keys.h"

// A gap in the dimensions from some level on. Equal ones are kept once, so their numbers compare.
typedef struct GapPiece {
    BoxSide side;
    uint32_t rest; // the piece for the next level, or NO_PIECE after the last
} GapPiece;

#define NO_PIECE UINT32_MAX

enum {
    STEPS_PER_GAP_PIECE = 32 // enough that the steps run out before the memory does
};

typedef struct Sweep {
    Space *space;
    Vector pieces;
    HashIndex *piece_index;
    Vector found; // uint32_t: the pieces that the latest sweep of a level has given
    Vector free;  // TickSpan: a side in the making
} Sweep;

// Along a run of spots, the same boxes leave the same pieces of the next level.
typedef struct SweepStop {
    Vector boxes;
    uint32_t first_sighting;
    uint32_t sighting_count;
} SweepStop;

typedef struct SweepLevel {
    size_t level;
    Vector runs;        // TickSpan: that of each stop
    Vector sightings;   // Keyed: a piece of the next level, and the number of a run that leaves it
    Vector holding;     // CoverBox: those at the present stop
    SweepStop stops[2]; // the last two, since boxes often come and then go again
} SweepLevel;

static void push_number(Context *context, Vector *numbers, uint32_t number) {
    uint32_t *added = vector_push(context, numbers);
    if (added != NULL) {
        *added = number;
    }
}

static void note_piece(Sweep *sweep, size_t level, const TickSpan *spans, size_t count,
                       uint32_t rest) {
    Space *space = sweep->space;
    Context *context = space->context;
    const Slice bytes = {(const char *)spans, count * sizeof *spans};
    const uint64_t hash = hash_bytes(context->host, bytes) + rest * UINT64_C(0x9E3779B1);
    HashProbe probe = hash_probe(sweep->piece_index, hash);
    for (const HashSlot *slot = hash_next(&probe); slot != NULL; slot = hash_next(&probe)) {
        const GapPiece *known = vector_at(&sweep->pieces, slot->position);
        if (known->rest == rest && known->side.span_count == count &&
            memcmp(side_spans(space, &known->side), spans, bytes.length) == 0) {
            push_number(context, &sweep->found, slot->position);
            return;
        }
    }
    const uint32_t first = space->spans.count;
    const uint32_t number = sweep->pieces.count;
    if (charge(context, STEPS_PER_GAP_PIECE + 2 * count) &&
        vector_reserve(context, &space->spans, (uint64_t)first + count) &&
        vector_reserve(context, &sweep->pieces, (uint64_t)number + 1) &&
        hash_insert(context, &sweep->piece_index, hash, number)) {
        memcpy(vector_at(&space->spans, first), spans, bytes.length);
        space->spans.count += (uint32_t)count;
        ((GapPiece *)sweep->pieces.items)[sweep->pieces.count++] =
            (GapPiece){side_of_last_spans(space, &space->dimensions[level], first), rest};
        push_number(context, &sweep->found, number);
    }
}

// Makes pieces of the free spots, all of which leave `rest`.
static void note_free_spots(Sweep *sweep, size_t level, uint32_t rest) {
    const Dimension *dimension = &sweep->space->dimensions[level];
    const TickSpan *runs = sweep->free.items;
    size_t count = sweep->free.count;
    if (count > 0 && dimension->ruler.type == COLUMN_TEXT) {
        note_piece(sweep, level, runs, count, rest);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const TickSpan side[] = {runs[i], runs[count - 1]};
        const bool joins = runs_join_at_midnight(dimension, side[0], side[1]);
        note_piece(sweep, level, side, joins ? 2 : 1, rest);
        count -= joins;
    }
}

static void sweep_last_level(Sweep *sweep, size_t level, const Vector *boxes) {
    Space *space = sweep->space;
    TickSpan room[64];
    Vector taken = VECTOR_IN(room);
    for (size_t i = 0; i < boxes->count; i++) {
        side_add_spans(space, box_side(space, ((const CoverBox *)boxes->items)[i].box, level),
                       &taken);
    }
    tick_spans_tidy(space->context, &taken, 0);
    sweep->free.count = 0;
    tick_span_add_without(space->context, &sweep->free, box_side(space, space->whole, level)->hull,
                          &taken);
    vector_free(space->context, &taken);
    if (context_ok(space->context)) {
        note_free_spots(sweep, level, NO_PIECE);
    }
}

// Gathers the boxes that hold `run->low`, and ends the run where they change. False if one of them
// covers all below, and then the run is as long as that box.
static bool stop_at_run(const Space *space, SweepLevel *state, const Vector *boxes, TickSpan *run) {
    const CoverBox *all = boxes->items;
    bool is_open = true;
    state->holding.count = 0;
    run->high = space->dimensions[state->level].ticks.count - 1;
    for (size_t i = 0; i < boxes->count; i++) {
        const BoxSide *side = box_side(space, all[i].box, state->level);
        if (side->hull.high < run->low) {
            continue;
        }
        const TickSpan span =
            side->span_count == 1 ? side->hull : *side_span_from(space, side, run->low);
        const bool holds = span.low <= run->low;
        const uint32_t last = holds ? span.high : span.low - 1;
        if (holds && all[i].depth <= state->level + 1) {
            run->high = is_open || last > run->high ? last : run->high;
            is_open = false;
        } else if (is_open) {
            run->high = last < run->high ? last : run->high;
            ((CoverBox *)state->holding.items)[state->holding.count] = all[i];
            state->holding.count += holds;
        }
    }
    return is_open;
}

static void sweep_level(Sweep *sweep, size_t level, const Vector *boxes);

static void add_sighting(Context *context, SweepLevel *state, uint64_t piece) {
    Keyed *added = charge(context, 4) ? vector_push(context, &state->sightings) : NULL;
    if (added != NULL) {
        *added = (Keyed){piece, {.number = state->runs.count}};
    }
}

static void sweep_run(Sweep *sweep, SweepLevel *state, TickSpan run) {
    Context *context = sweep->space->context;
    SweepStop *stop = &state->stops[state->runs.count % 2];
    const uint32_t first = state->sightings.count;
    if (state->runs.count >= 2 && stop->boxes.count == state->holding.count &&
        memcmp(stop->boxes.items, state->holding.items, vector_bytes(&stop->boxes)) == 0) {
        for (size_t i = stop->first_sighting; i < stop->first_sighting + stop->sighting_count;
             i++) {
            add_sighting(context, state, ((const Keyed *)state->sightings.items)[i].key);
        }
    } else {
        sweep_level(sweep, state->level + 1, &state->holding);
        for (size_t i = 0; i < sweep->found.count; i++) {
            add_sighting(context, state, ((const uint32_t *)sweep->found.items)[i]);
        }
    }
    const Vector spare = stop->boxes;
    *stop = (SweepStop){state->holding, first, state->sightings.count - first};
    state->holding = spare;
    tick_span_add(context, &state->runs, run.low, run.high);
}

static void merge_sightings(Sweep *sweep, SweepLevel *state) {
    Context *context = sweep->space->context;
    Keyed *sightings = state->sightings.items;
    const size_t count = state->sightings.count;
    sweep->found.count = sweep->free.count = 0;
    keyed_sort(context, sightings, count, &(KeyOrder){0});
    for (size_t i = 0; i < count && context_ok(context); i++) {
        const TickSpan *run = vector_at(&state->runs, sightings[i].as.number);
        TickSpan *last =
            sweep->free.count == 0 ? NULL : vector_at(&sweep->free, sweep->free.count - 1);
        if (last != NULL && last->high + 1 == run->low) {
            last->high = run->high;
        } else {
            tick_span_add(context, &sweep->free, run->low, run->high);
        }
        if (i + 1 == count || sightings[i + 1].key != sightings[i].key) {
            note_free_spots(sweep, state->level, (uint32_t)sightings[i].key);
            sweep->free.count = 0;
        }
    }
}

static void sweep_level(Sweep *sweep, size_t level, const Vector *boxes) {
    Space *space = sweep->space;
    Context *context = space->context;
    sweep->found.count = 0;
    if (level + 1 == space->dimension_count) {
        sweep_last_level(sweep, level, boxes);
        return;
    }
    const Vector no_boxes = VECTOR_OF(CoverBox);
    SweepLevel state = {level,
                        VECTOR_OF(TickSpan),
                        VECTOR_OF(Keyed),
                        no_boxes,
                        {{no_boxes, 0, 0}, {no_boxes, 0, 0}}};
    for (TickSpan run = {0, 0}; run.low < space->dimensions[level].ticks.count &&
                                charge(context, 4 + boxes->count / SIDES_PER_STEP) &&
                                vector_reserve(context, &state.holding, (uint64_t)boxes->count + 1);
         run.low = run.high + 1) {
        if (stop_at_run(space, &state, boxes, &run)) {
            sweep_run(sweep, &state, run);
        }
    }
    merge_sightings(sweep, &state);
    vector_free(context, &state.stops[1].boxes);
    vector_free(context, &state.stops[0].boxes);
    vector_free(context, &state.holding);
    vector_free(context, &state.sightings);
    vector_free(context, &state.runs);
}

bool sweep_gaps(Space *space, const Vector *boxes, Vector *gaps) {
    Context *context = space->context;
    Sweep sweep = {space, VECTOR_OF(GapPiece), NULL, VECTOR_OF(uint32_t), VECTOR_OF(TickSpan)};
    sweep_level(&sweep, 0, boxes);
    BoxId gap = 0;
    for (size_t i = 0;
         i < sweep.found.count && charge(context, (size_t)8 * space->dimension_count) &&
         box_copy(space, space->whole, &gap);
         i++) {
        uint32_t number = ((const uint32_t *)sweep.found.items)[i];
        for (size_t level = 0; level < space->dimension_count; level++) {
            const GapPiece *piece = vector_at(&sweep.pieces, number);
            *box_side(space, gap, level) = piece->side;
            number = piece->rest;
        }
        push_number(context, gaps, gap);
    }
    vector_free(context, &sweep.free);
    vector_free(context, &sweep.found);
    hash_free(context, &sweep.piece_index);
    vector_free(context, &sweep.pieces);
    return context_ok(context);
}
