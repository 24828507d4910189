// The geometry of boxes and their sides.
#include "core/decision/space.h"

bool box_copy(Space *space, BoxId original, BoxId *copy) {
    *copy = space->sides.count;
    if (!vector_reserve(space->context, &space->sides, (size_t)*copy + space->dimension_count)) {
        return false;
    }
    for (size_t i = 0; i < space->dimension_count; i++) {
        *box_side(space, *copy, i) = *box_side(space, original, i);
    }
    space->sides.count += space->dimension_count;
    return true;
}

BoxSide side_of_last_spans(const Space *space, const Dimension *dimension, uint32_t first_span) {
    BoxSide side = {{NO_SPOT, 0}, first_span, space->spans.count - first_span, 0};
    const uint64_t spots = dimension->ticks.count;
    for (size_t i = 0; i < side.span_count; i++) {
        const TickSpan *spans = side_spans(space, &side);
        side.hull = (TickSpan){spans[0].low, spans[i].high};
        side.sieve |= UINT64_MAX << UINT64_C(64) * spans[i].low / spots &
                      UINT64_MAX >> (63 - UINT64_C(64) * spans[i].high / spots);
    }
    return side;
}

void side_add_spans(const Space *space, const BoxSide *side, Vector *spans) {
    for (size_t i = 0; i < side->span_count; i++) {
        const TickSpan span = side_spans(space, side)[i];
        tick_span_add(space->context, spans, span.low, span.high);
    }
}

bool runs_join_at_midnight(const Dimension *dimension, TickSpan early, TickSpan late) {
    const uint32_t midnight = spot_from_tick(dimension, FIRST_TICK);
    return dimension->ruler.type == COLUMN_TIME && early.low <= midnight &&
           midnight <= early.high && late.low > early.low &&
           late.high == dimension->ticks.count - 1;
}

const TickSpan *side_span_from(const Space *space, const BoxSide *side, uint32_t spot) {
    if (side->span_count == 0 || side->hull.high < spot) {
        return NULL;
    }
    const TickSpan *first = side_spans(space, side);
    for (size_t count = side->span_count; count > 1;) {
        const size_t half = count / 2;
        first = first[half - 1].high < spot ? first + half : first;
        count -= half;
    }
    return first;
}

uint32_t sides_shared_spot(const Space *space, const BoxSide *a, const BoxSide *b, uint32_t spot) {
    do {
        const TickSpan *of_a = side_span_from(space, a, spot);
        spot = of_a != NULL && of_a->low > spot ? of_a->low : spot;
        const TickSpan *of_b = of_a == NULL ? NULL : side_span_from(space, b, spot);
        if (of_b == NULL) {
            break;
        }
        spot = of_b->low > spot ? of_b->low : spot;
        if (spot <= of_a->high) {
            return spot;
        }
    } while (charge(space->context, 1));
    return NO_SPOT;
}

bool side_contains(const Space *space, const BoxSide *outer, const BoxSide *inner) {
    if (outer->span_count == 1) {
        return outer->hull.low <= inner->hull.low && inner->hull.high <= outer->hull.high;
    }
    for (size_t i = 0; i < inner->span_count && charge(space->context, 1); i++) {
        const TickSpan span = side_spans(space, inner)[i];
        const TickSpan *around = side_span_from(space, outer, span.high);
        if (around == NULL || around->low > span.low) {
            return false;
        }
    }
    return true;
}

size_t box_empty_dimension(const Space *space, BoxId box) {
    size_t dimension = 0;
    while (dimension < space->dimension_count && box_side(space, box, dimension)->span_count > 0) {
        dimension++;
    }
    return dimension;
}
