#include "core/decision/gap_text.h"

#include "core/decision/witness.h"
#include "core/value/date.h"
#include "core/value/print.h"
#include "core/value/text.h"

typedef struct SideWriter {
    Context *context;
    const Dimension *dimension;
    const Ruler *ruler;
    Value text;
    size_t start;      // of the side's criterion
    size_t term_start; // of the alternative that is being written
    TickSpan values;   // all spots but that of NULL
} SideWriter;

static ALWAYS_INLINE void put_slice(SideWriter *writer, Slice slice) {
    char *added =
        slice.length == 0 ? NULL : text_extend(writer->context, &writer->text, slice.length);
    if (added != NULL) {
        memcpy(added, slice.bytes, slice.length);
    }
}

static ALWAYS_INLINE void put_words(SideWriter *writer, const char *words) {
    put_slice(writer, slice_of(words));
}

// Takes over `text`.
static void put_text(SideWriter *writer, Value text) {
    if (text.type == TYPE_TEXT) {
        put_slice(writer, text_slice(text));
    }
    value_release(writer->context, text);
}

static void begin_alternative(SideWriter *writer) {
    put_words(writer, writer->text.length > writer->start ? " or " : "");
    writer->term_start = writer->text.length;
}

static void begin_further_test(SideWriter *writer, const char *symbol) {
    put_words(writer, writer->text.length > writer->term_start ? " and " : "");
    put_words(writer, symbol);
}

static void put_number_run(SideWriter *writer, TickSpan run) {
    const uint32_t low = tick_of_spot(writer->dimension, run.low);
    const uint32_t high = tick_of_spot(writer->dimension, run.high);
    const Value from = mark_at_or_before(writer->ruler, low);
    const Value to = mark_at_or_after(writer->ruler, high);
    if (from.type == TYPE_MISSING) {
        put_words(writer, tick_is_mark(high) ? "<=" : "<");
        put_text(writer, numeral_in_full(writer->context, to));
        return;
    }
    if (to.type == TYPE_MISSING) {
        put_words(writer, tick_is_mark(low) ? ">=" : ">");
    } else if (low != high || !tick_is_mark(low)) {
        put_words(writer, tick_is_mark(low) ? "[" : "(");
        put_text(writer, numeral_in_full(writer->context, from));
        put_words(writer, "..");
        put_text(writer, numeral_in_full(writer->context, to));
        put_words(writer, tick_is_mark(high) ? "]" : ")");
        return;
    }
    put_text(writer, numeral_in_full(writer->context, from));
}

static void put_scalar(SideWriter *writer, Value scalar) {
    TextRoom room;
    put_slice(writer, scalar_text(writer->context, scalar, &room));
}

// In a criterion a day stands for all its seconds, so it can end a run only at its last.
static Value last_of_discrete_run(ColumnType type, int64_t last) {
    if (type != COLUMN_DATE) {
        return discrete_value(type, last);
    }
    return (last + 1) % SECONDS_PER_DAY == 0 ? value_date(DATE_DAY, last + 1 - SECONDS_PER_DAY)
                                             : value_date(DATE_DAY_AND_TIME, last);
}

static void put_discrete_run(SideWriter *writer, TickSpan run) {
    const ColumnType type = writer->ruler->type;
    const Value first = discrete_value(
        type, discrete_tick_range(writer->ruler, tick_of_spot(writer->dimension, run.low)).low);
    const Value last = last_of_discrete_run(
        type, discrete_tick_range(writer->ruler, tick_of_spot(writer->dimension, run.high)).high);
    if (first.as.integer == last.as.integer) {
        put_scalar(writer, last);
    } else if (run.low == writer->values.low) {
        put_words(writer, "<=");
        put_scalar(writer, last);
    } else if (run.high == writer->values.high) {
        put_words(writer, ">=");
        put_scalar(writer, first);
    } else {
        put_scalar(writer, first);
        put_words(writer, "..");
        put_scalar(writer, last);
    }
}

static bool can_stand_bare(Slice text) {
    for (size_t i = 0; i < text.length; i++) {
        if (!ascii_is_letter(text.bytes[i]) && !ascii_is_digit(text.bytes[i])) {
            return false;
        }
    }
    return text.length > 0 && !slice_is_in_any_case(text, "null");
}

static void put_operand(SideWriter *writer, Slice text, bool is_prefix) {
    if (can_stand_bare(text)) {
        put_slice(writer, text);
        put_words(writer, is_prefix ? "*" : "");
        return;
    }
    const char *doubled = is_prefix ? "''" : "\"\"";
    put_words(writer, doubled + 1);
    put_text(writer, text_replace(writer->context, text, slice_of(doubled + 1), slice_of(doubled),
                                  SIZE_MAX));
    put_words(writer, is_prefix ? "*'" : "\"");
}

// Whether a run is a list of texts, prefixes and ranges. It is put only if `is_put`.
static bool list_text_run(SideWriter *writer, TickSpan run, bool is_put) {
    const uint32_t last_tick = tick_of_spot(writer->dimension, run.high);
    for (uint32_t spot = run.low; spot <= run.high && charge(writer->context, 1); spot++) {
        const uint32_t tick = tick_of_spot(writer->dimension, spot);
        if (!tick_is_mark(tick)) {
            return false;
        }
        const uint32_t prefix_end = ((const uint32_t *)writer->dimension->prefix_ends.items)[spot];
        const bool is_prefix = prefix_end <= run.high;
        const bool is_range = !is_prefix && spot < run.high;
        if (is_range && !tick_is_mark(last_tick)) {
            return false;
        }
        if (is_put) {
            put_words(writer, spot > run.low ? "," : "");
            put_operand(writer, text_slice(mark_at_or_before(writer->ruler, tick)), is_prefix);
            if (is_range) {
                put_words(writer, "..");
                put_operand(writer, text_slice(mark_at_or_before(writer->ruler, last_tick)), false);
            }
        }
        spot = is_prefix ? prefix_end : run.high;
    }
    return true;
}

static void put_text_bound(SideWriter *writer, uint32_t spot, bool is_upper) {
    static const char *const symbols[2][2] = {{">", ">="}, {"<", "<="}};
    const uint32_t tick = tick_of_spot(writer->dimension, spot);
    const Value mark =
        is_upper ? mark_at_or_after(writer->ruler, tick) : mark_at_or_before(writer->ruler, tick);
    const bool is_past = mark.variant == MARK_PAST_PREFIX;
    const Value bound = is_past ? text_past_prefix(writer->context, text_slice(mark)) : mark;
    if (bound.type == TYPE_TEXT) {
        begin_further_test(writer, symbols[is_upper][is_past ? !is_upper : tick_is_mark(tick)]);
        put_operand(writer, text_slice(bound), false);
    }
    value_release(writer->context, bound);
}

// The spots before the run at `position`, or after the last. Its low is above its high if there
// are none.
static TickSpan hole_before(const SideWriter *writer, const Vector *runs, size_t position) {
    const TickSpan *all = runs->items;
    const uint32_t low = position == 0 ? writer->values.low : all[position - 1].high + 1;
    const uint32_t end = position == runs->count ? writer->values.high + 1 : all[position].low;
    return low == end ? (TickSpan){1, 0} : (TickSpan){low, end - 1};
}

// The runs from `first` on as bounds and what they leave out, up to a hole that no list can name.
// Returns the run after them.
static size_t put_text_by_holes(SideWriter *writer, const Vector *runs, size_t first) {
    const TickSpan *all = runs->items;
    const bool has_lower = !list_text_run(writer, hole_before(writer, runs, first), false);
    size_t end = first + 1;
    while (end <= runs->count && list_text_run(writer, hole_before(writer, runs, end), false)) {
        end++;
    }
    begin_alternative(writer);
    if (has_lower) {
        put_text_bound(writer, all[first].low, false);
    }
    if (end <= runs->count) {
        put_text_bound(writer, all[end - 1].high, true);
    }
    bool is_begun = false;
    for (size_t i = first + has_lower; i < end; i++) {
        const TickSpan hole = hole_before(writer, runs, i);
        if (hole.low <= hole.high) {
            if (is_begun) {
                put_words(writer, ",");
            } else {
                begin_further_test(writer, "<>");
            }
            is_begun = list_text_run(writer, hole, true);
        }
    }
    return end;
}

static void put_text_runs(SideWriter *writer, const Vector *runs) {
    const TickSpan *all = runs->items;
    size_t listed = 0;
    while (listed < runs->count && list_text_run(writer, all[listed], false)) {
        listed++;
    }
    for (size_t i = 0; i < runs->count && context_ok(writer->context);) {
        if (listed == runs->count) {
            put_words(writer, i > 0 ? "," : "");
            list_text_run(writer, all[i++], true);
        } else {
            i = put_text_by_holes(writer, runs, i);
        }
    }
}

static void put_runs(SideWriter *writer, const Vector *runs) {
    const TickSpan *all = runs->items;
    if (runs->count == 1 && all->low == writer->values.low && all->high == writer->values.high) {
        put_words(writer, "<>NULL");
    } else if (writer->ruler->type == COLUMN_TEXT) {
        put_text_runs(writer, runs);
    } else {
        for (size_t i = 0; i < runs->count; i++) {
            put_words(writer, i > 0 ? ", " : "");
            (writer->ruler->type == COLUMN_NUMBER ? put_number_run : put_discrete_run)(writer,
                                                                                       all[i]);
        }
    }
}

static void put_side(SideWriter *writer, const Space *space, const BoxSide *side) {
    TickSpan room[64];
    Vector runs = VECTOR_IN(room);
    for (size_t i = 0; i < side->span_count; i++) {
        const TickSpan span = side_spans(space, side)[i];
        tick_span_add(writer->context, &runs,
                      span.low < writer->values.low ? writer->values.low : span.low, span.high);
    }
    if (context_ok(writer->context)) {
        put_runs(writer, &runs);
    }
    if (side->hull.low < writer->values.low) {
        put_words(writer, runs.count > 0 ? " or =NULL" : "NULL");
    }
    vector_free(writer->context, &runs);
}

Value gap_text(const Space *space, BoxId gap) {
    SideWriter writer = {.context = space->context,
                         .text = storage_new(space->context, TYPE_TEXT, 400)};
    put_words(&writer, "no rule fits ");
    for (size_t input = 0; input < space->dimension_count; input++) {
        size_t place = 0;
        while (space->dimensions[place].input != input) {
            place++;
        }
        const BoxSide *side = box_side(space, gap, place);
        if (side_contains(space, side, box_side(space, space->whole, place))) {
            continue;
        }
        put_words(&writer, writer.dimension == NULL ? "" : "; ");
        put_text(&writer, text_borrow(column_of_cell(space->set, input)->name));
        put_words(&writer, ": ");
        writer.dimension = &space->dimensions[place];
        writer.ruler = &writer.dimension->ruler;
        writer.start = writer.text.length;
        writer.values = (TickSpan){spot_from_tick(writer.dimension, FIRST_TICK),
                                   writer.dimension->ticks.count - 1};
        put_side(&writer, space, side);
    }
    put_words(&writer, writer.dimension == NULL ? "any input" : "");
    return value_checked(space->context, writer.text);
}
