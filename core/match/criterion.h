// The right side of a comparison, prepared once for many left sides: "<>+ a*,b", "1..5,9".
#ifndef FORMULA_MATCH_CRITERION_H
#define FORMULA_MATCH_CRITERION_H

#include "core/base/vector.h"
#include "core/match/relation.h"
#include "core/value/cell.h"
#include "core/value/date.h"
#include "core/value/numeral.h"

enum {
    LONGEST_SHORT_LIST = 8 // up to so many items, trying each is as quick as finding the right one
};

typedef struct CriterionItem {
    Value low;        // the operand, if this is no range
    Value high;       // in a range, a missing end is open
    Pattern *pattern; // for an operand with wildcards, once prepared
    bool is_range;
    bool excludes_low;
    bool excludes_high;
} CriterionItem;

typedef struct Interval {
    double low;
    double high;
} Interval;

// One operator with its items. Or else, as for ">5 and <9", it has no items, but parts that do.
typedef struct Criterion {
    Relation relation;
    unsigned options;
    unsigned kinds; // CELL_NUMERALS and CELL_DATES, as found among the operands
    Vector items;
    struct ItemLookup *lookup; // for a long list, or NULL

    // The items as closed intervals, for as long as all operands are numerals that doubles hold, or
    // all are days, which count by their number.
    Vector intervals;
    bool is_numeric;
    bool is_of_days;
    bool is_sorted;   // there are many intervals, which are in order and apart
    bool is_of_texts; // a list of texts that are compared by their bytes

    Vector parts;
    bool is_inverted;     // the parts stand in not(...)
    bool narrows;         // as a part: it is tied to the one before by "and", not by "or"
    bool reads_spellings; // it reads text as a formula reads an input
} Criterion;

// CELL_NUMERALS, CELL_DATES or 0.
static inline unsigned quantity_kind(Value value) {
    const Value plain = value_plain(value);
    return is_numeral(plain) ? CELL_NUMERALS : plain.type == TYPE_DATE ? CELL_DATES : 0;
}

// NULL on failure.
Criterion *criterion_new(Context *context, Relation relation, unsigned options);

// Retains the item's values.
bool criterion_add(Context *context, Criterion *criterion, CriterionItem item);

// After the last item. From then on a long list costs no more than a short one.
bool criterion_finish(Context *context, Criterion *criterion);

// The spreadsheet-style form. The criterion borrows text from `source`. NULL on failure.
Criterion *criterion_parse(Context *context, Slice source);

// The same, with any finding of `compare_check` as an error.
Criterion *criterion_parse_strictly(Context *context, Slice source);

void criterion_free(Context *context, Criterion *criterion);

// The position of the first item of a list that takes the value, or the number of items.
size_t criterion_find(Context *context, const Criterion *criterion, Value value, double epsilon);

// Whether it is a short list of short texts that any text is compared with by its bytes.
bool criterion_is_of_words(const Criterion *criterion);

// criterion_find for such a list. Rows match any item at random, so it takes no branch on which.
static ALWAYS_INLINE size_t criterion_find_word(const Criterion *criterion, Slice text) {
    const CriterionItem *items = criterion->items.items;
    uint32_t hits = UINT32_C(1) << criterion->items.count;
    for (size_t i = 0; i < criterion->items.count; i++) {
        hits |= (uint32_t)slices_equal(text, (Slice){items[i].low.as.bytes, items[i].low.length})
                << i;
    }
    return (size_t)__builtin_ctz(hits);
}

// Whether an item of a list after `=` takes the value.
bool criterion_item_accepts(Context *context, const CriterionItem *item, Value value,
                            Leeway leeway);

// criterion_accepts without its short cut.
bool criterion_items_accept(Context *context, const Criterion *criterion, Value value,
                            double epsilon);

static inline bool is_exact_as_double(Value value) {
    const uint64_t bound = UINT64_C(1) << 53;
    return value.type == TYPE_REAL ||
           (value.type == TYPE_INTEGER && (uint64_t)value.as.integer + bound <= 2 * bound);
}

// Whether the plain value's double has its place among those of other such numerals. Exact code
// rounds a double first, but a decimal of up to 15 digits has one to itself.
static inline bool is_held_by_double(const Context *context, Value value) {
    const uint64_t bound = UINT64_C(999999999999999);
    if (value.type == TYPE_DECIMAL) {
        return (uint64_t)value.as.integer + bound <= 2 * bound;
    }
    return value.type == TYPE_REAL ? !context->is_exact : is_exact_as_double(value);
}

bool sorted_intervals_hold(const Criterion *criterion, double number);

// Rows pass or fail at random, so this takes no branch for each interval.
static inline bool intervals_accept(const Criterion *criterion, double number) {
    const Interval *intervals = criterion->intervals.items;
    unsigned hits = 0;
    if (criterion->is_sorted) {
        hits = sorted_intervals_hold(criterion, number);
    } else {
        for (size_t i = 0; i < criterion->intervals.count; i++) {
            hits |= (unsigned)(number >= intervals[i].low) & (number <= intervals[i].high);
        }
    }
    return hits != relation_is_negation(criterion->relation);
}

// False if the intervals do not apply to the plain value.
static ALWAYS_INLINE bool intervals_decide(const Context *context, const Criterion *criterion,
                                           Value plain, bool *accepts) {
    if (criterion->is_numeric && is_held_by_double(context, plain)) {
        *accepts = intervals_accept(criterion, numeral_real(plain));
        return true;
    }
    if (criterion->is_of_days && plain.type == TYPE_DATE && date_has_day(plain)) {
        *accepts = intervals_accept(criterion, (double)date_day_number(plain));
        return true;
    }
    return false;
}

static inline bool criterion_accepts(Context *context, const Criterion *criterion, Value value,
                                     double epsilon) {
    bool accepts = false;
    return intervals_decide(context, criterion, value_plain(value), &accepts)
               ? accepts
               : criterion_items_accept(context, criterion, value, epsilon);
}

// For a list that `is_of_texts`, and text that is not supplied.
bool listed_texts_accept(Context *context, const Criterion *criterion, Slice text);

bool criterion_accepts_text_cell(Context *context, const Criterion *criterion, Value text);

// criterion_accepts for a value from SQL or JSON, whose text is read as a cell.
static ALWAYS_INLINE bool criterion_accepts_cell(Context *context, const Criterion *criterion,
                                                 Value value) {
    if (value.type != TYPE_TEXT) {
        value.flags |= value.type == TYPE_INTEGER || value.type == TYPE_REAL ? VALUE_CELL : 0;
        return criterion_accepts(context, criterion, value, DEFAULT_EPSILON);
    }
    const Slice text = {value.as.bytes, value.length};
    bool accepts = false;
    if (criterion->is_of_texts) {
        return listed_texts_accept(context, criterion, text);
    }
    return (criterion->is_numeric || criterion->is_of_days) &&
                   intervals_decide(context, criterion,
                                    cell_meaning(context, text, criterion->kinds), &accepts)
               ? accepts
               : criterion_accepts_text_cell(context, criterion, value);
}

// The careful twin, for a scalar. Where the criterion has numbers or dates, empty text gives void,
// and any other value that is neither of their kind nor listed is an error.
Value criterion_judge_cell(Context *context, const Criterion *criterion, Value value);

#endif
