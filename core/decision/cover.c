#include "core/decision/cover.h"

void cover_start(Cover *cover, Space *space) {
    cover->space = space;
    cover->taken = VECTOR_OF(TickSpan);
    for (size_t i = 0; i < COUNT_OF(cover->boxes); i++) {
        cover->boxes[i] = VECTOR_OF(CoverBox);
    }
}

void cover_free(Cover *cover) {
    vector_free(cover->space->context, &cover->taken);
    for (size_t i = 0; i < COUNT_OF(cover->boxes); i++) {
        vector_free(cover->space->context, &cover->boxes[i]);
    }
}

static void enter_level(Cover *cover, uint32_t level) {
    cover->level = level;
    if (level < cover->space->dimension_count) {
        cover->spots[level] = box_side(cover->space, cover->target, level)->hull.low;
    }
}

void cover_aim(Cover *cover, BoxId target) {
    cover->target = target;
    cover->is_complete = false;
    cover->boxes[0].count = 0;
    enter_level(cover, 0);
}

void cover_add(Cover *cover, BoxId box) {
    const Space *space = cover->space;
    uint32_t depth = space->dimension_count;
    while (depth > 0 && side_contains(space, box_side(space, box, depth - 1),
                                      box_side(space, cover->target, depth - 1))) {
        depth--;
    }
    charge(space->context, 1);
    cover->is_complete |= depth == 0;
    // After a hole, the search goes back to the first level at which this box settles the matter.
    if (depth > 0 && cover->level >= depth) {
        cover->level = depth - 1;
    }
    for (size_t level = 0; level <= cover->level; level++) {
        CoverBox *added = vector_push(space->context, &cover->boxes[level]);
        if (added != NULL) {
            *added = (CoverBox){box, depth};
        }
    }
}

// The last spot of the run that holds `spot`, or NO_SPOT.
static ALWAYS_INLINE uint32_t reach_of_side(const Space *space, const BoxSide *side,
                                            uint32_t spot) {
    if (spot - side->hull.low > side->hull.high - side->hull.low) {
        return NO_SPOT;
    }
    if (side->span_count == 1) {
        return side->hull.high;
    }
    const TickSpan *span = side_span_from(space, side, spot);
    return span->low <= spot ? span->high : NO_SPOT;
}

// Passes the boxes that hold the level's spot on to the next level, and forgets those that lie
// behind it. Gives the one that covers all below it and reaches furthest, or NULL.
static const CoverBox *narrow_boxes(Cover *cover) {
    const Space *space = cover->space;
    const uint32_t level = cover->level;
    const uint32_t spot = cover->spots[level];
    CoverBox *boxes = cover->boxes[level].items;
    const size_t count = cover->boxes[level].count;
    Vector *holding = &cover->boxes[level + 1];
    holding->count = 0;
    if (!charge(space->context, 1 + count / SIDES_PER_STEP) ||
        !vector_reserve(space->context, holding, count)) {
        return NULL;
    }
    const CoverBox *best = NULL;
    uint32_t best_reach = 0;
    uint32_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const BoxSide *side = box_side(space, boxes[i].box, level);
        const uint32_t reach = reach_of_side(space, side, spot);
        if (reach != NO_SPOT) {
            CoverBox *held = (CoverBox *)holding->items + holding->count++;
            *held = boxes[i];
            if (held->depth <= level + 1 && (best == NULL || reach > best_reach)) {
                best = held;
                best_reach = reach;
            }
        }
        boxes[kept] = boxes[i];
        kept += side->hull.high >= spot;
    }
    cover->boxes[level].count = kept;
    return best;
}

// The box covers all below the spots that are fixed. Moves on to the next that are still open.
static void leap_past(Cover *cover, BoxId box) {
    const Space *space = cover->space;
    cover->reaches[cover->level] = NO_SPOT;
    for (size_t i = 0; i <= cover->level; i++) {
        const uint32_t reach = reach_of_side(space, box_side(space, box, i), cover->spots[i]);
        cover->reaches[i] = reach < cover->reaches[i] ? reach : cover->reaches[i];
    }
    for (;; cover->level--) {
        const uint32_t from = cover->reaches[cover->level] + 1;
        const TickSpan *open =
            side_span_from(space, box_side(space, cover->target, cover->level), from);
        if (open != NULL) {
            cover->spots[cover->level] = open->low > from ? open->low : from;
            return;
        }
        if (cover->level == 0) {
            cover->is_complete = true;
            return;
        }
    }
}

bool cover_find_hole(Cover *cover) {
    Context *context = cover->space->context;
    while (!cover->is_complete && cover->level < cover->space->dimension_count &&
           context_ok(context)) {
        const CoverBox *covering = narrow_boxes(cover);
        if (covering != NULL) {
            leap_past(cover, covering->box);
        } else {
            cover->reaches[cover->level] = NO_SPOT;
            enter_level(cover, cover->level + 1);
        }
    }
    return !cover->is_complete && context_ok(context);
}

static bool meets_after_level(const Space *space, BoxId a, BoxId b, size_t level) {
    for (size_t i = level + 1; i < space->dimension_count; i++) {
        if (!sides_meet(space, box_side(space, a, i), box_side(space, b, i))) {
            return false;
        }
    }
    return true;
}

// The spans, in one dimension, of the boxes that the gap would run into there. All before the hole
// is covered, so the gap can only grow forwards.
static void gather_taken(Cover *cover, BoxId gap, size_t level) {
    Space *space = cover->space;
    const CoverBox *boxes = cover->boxes[level].items;
    const size_t count = cover->boxes[level].count;
    cover->taken.count = 0;
    charge(space->context, count / SIDES_PER_STEP);
    for (size_t i = 0; i < count; i++) {
        const BoxSide *side = box_side(space, boxes[i].box, level);
        if (side->hull.high > cover->spots[level] &&
            meets_after_level(space, boxes[i].box, gap, level)) {
            side_add_spans(space, side, &cover->taken);
        }
    }
    tick_spans_tidy(space->context, &cover->taken, 0);
}

// Drops the free runs after the one at `first`, except for one that joins it at midnight.
static void keep_first_run(Space *space, const Dimension *dimension, uint32_t first) {
    TickSpan *kept = vector_at(&space->spans, first);
    const TickSpan late = *(const TickSpan *)vector_at(&space->spans, space->spans.count - 1);
    const bool spans_midnight = runs_join_at_midnight(dimension, *kept, late);
    if (spans_midnight) {
        kept[1] = late;
    }
    space->spans.count = first + 1 + spans_midnight;
}

// The dimensions are widened from the last to the first. A box that the gap could run into in one
// of them holds the spots of those before, so it is among the few that the search has kept there.
bool cover_widen_hole(Cover *cover, BoxId *gap) {
    Space *space = cover->space;
    Context *context = space->context;
    box_copy(space, space->whole, gap);
    for (size_t level = space->dimension_count; level-- > 0 && context_ok(context);) {
        const Dimension *dimension = &space->dimensions[level];
        const uint32_t first = space->spans.count;
        gather_taken(cover, *gap, level);
        tick_span_add_without(context, &space->spans,
                              (TickSpan){cover->spots[level], dimension->ticks.count - 1},
                              &cover->taken);
        if (context_ok(context) && dimension->ruler.type != COLUMN_TEXT) {
            keep_first_run(space, dimension, first);
        }
        *box_side(space, *gap, level) = side_of_last_spans(space, dimension, first);
    }
    return context_ok(context);
}
