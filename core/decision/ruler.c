#include "core/decision/ruler.h"

#include "core/base/memory.h"
#include "core/decision/sort_keys.h"
#include "core/match/atoms.h"
#include "core/value/text.h"

// A key holds so many bytes of a text, and then its length if that is no more.
enum {
    KEY_BYTES = 7
};

static Stretch prefix_stretch(Slice prefix, bool is_exact) {
    Stretch stretch = {value_missing(), value_missing(), false, false, is_exact};
    if (prefix.length > 0) {
        stretch.low = stretch.high = text_borrow(prefix);
        stretch.high.variant = MARK_PAST_PREFIX;
    }
    return stretch;
}

// The plain text that every match of a pattern begins or ends with.
static Slice plain_end_of_pattern(Slice pattern, bool is_backward) {
    if (memchr(pattern.bytes, ',', pattern.length) != NULL ||
        memchr(pattern.bytes, '\\', pattern.length) != NULL) {
        return SLICE("");
    }
    size_t length = 0;
    while (length < pattern.length &&
           !has_wildcards(
               (Slice){&pattern.bytes[is_backward ? pattern.length - 1 - length : length], 1})) {
        length++;
    }
    return (Slice){is_backward ? slice_end(pattern) - length : pattern.bytes, length};
}

Stretch test_stretch(const TypedTest *test, bool is_backward) {
    const Stretch unknown = prefix_stretch(SLICE(""), false);
    if (test->options != 0) {
        return unknown;
    }
    switch (test->kind) {
    case TYPED_PREFIX:
    case TYPED_SUFFIX:
        return is_backward == (test->kind == TYPED_SUFFIX) || test->low.length == 0
                   ? prefix_stretch(text_slice(test->low), true)
                   : unknown;
    case TYPED_PATTERN:
        return prefix_stretch(plain_end_of_pattern(text_slice(test->low), is_backward), false);
    default:
        if (is_backward && test->kind == TYPED_INTERVAL &&
            (test->low.type != TYPE_MISSING || test->high.type != TYPE_MISSING)) {
            return unknown;
        }
        return (Stretch){test->low, test->high, test->excludes_low, test->excludes_high, true};
    }
}

static bool is_past_prefix(Value text) {
    return text.variant == MARK_PAST_PREFIX;
}

static uint8_t byte_along(const Ruler *ruler, Value text, size_t offset) {
    return (uint8_t)text.as.bytes[ruler->is_backward ? text.length - 1 - offset : offset];
}

static ALWAYS_INLINE uint64_t text_sort_key(const Ruler *ruler, Value text) {
    const size_t rest = text.length - ruler->shared_length;
    const size_t length = rest < KEY_BYTES ? rest : KEY_BYTES;
    uint64_t key = 0;
    for (size_t i = 0; i < length; i++) {
        key |= (uint64_t)byte_along(ruler, text, ruler->shared_length + i) << (56 - 8 * i);
    }
    if (is_past_prefix(text)) {
        return ((key | UINT64_MAX >> 8 * length) & ~UINT64_C(0xFF)) | (KEY_BYTES + 1);
    }
    return key | (length + (rest > KEY_BYTES));
}

static ALWAYS_INLINE uint64_t ruler_key(const Ruler *ruler, Value value) {
    if (ruler->type == COLUMN_TEXT) {
        return text_sort_key(ruler, value);
    }
    return ruler->type == COLUMN_NUMBER ? numeral_sort_key(value)
                                        : integer_sort_key(value.as.integer);
}

// How many bytes two texts begin with alike, up to `most`.
static size_t alike_length(const Ruler *ruler, Value a, Value b, size_t most) {
    size_t length = 0;
    while (length < most && length < a.length && length < b.length &&
           byte_along(ruler, a, length) == byte_along(ruler, b, length)) {
        length++;
    }
    return length;
}

static int order_texts_along(Context *context, const Ruler *ruler, Value a, Value b) {
    const size_t at = alike_length(ruler, a, b, SIZE_MAX);
    charge(context, at / 8);
    if (at < a.length && at < b.length) {
        return byte_along(ruler, a, at) - byte_along(ruler, b, at);
    }
    if (a.length == b.length) {
        return is_past_prefix(a) - is_past_prefix(b);
    }
    const int shorter_one = is_past_prefix(a.length < b.length ? a : b) ? 1 : -1;
    return a.length < b.length ? shorter_one : -shorter_one;
}

// For values whose keys do not tell.
static int order_marks(Context *context, const void *ruler, const void *a, const void *b) {
    return ((const Ruler *)ruler)->type == COLUMN_TEXT
               ? order_texts_along(context, ruler, *(const Value *)a, *(const Value *)b)
               : exact_numeral_order(context, *(const Value *)a, *(const Value *)b);
}

static KeyOrder ruler_order(const Ruler *ruler) {
    return (KeyOrder){ruler->type == COLUMN_NUMBER ? NUMERAL_KEY_SLACK : 0,
                      column_type_is_discrete(ruler->type) ? NULL : order_marks, ruler};
}

// The number of keys below `key`. Inputs come at random, so it takes no branch on them.
static ALWAYS_INLINE uint32_t count_keys_below(const Ruler *ruler, uint64_t key) {
    const uint64_t *first = ruler->keys;
    size_t count = ruler->mark_count;
    while (count > 1) {
        const size_t half = count / 2;
        __builtin_prefetch(first + half / 2);
        __builtin_prefetch(first + half + half / 2);
        first = first[half - 1] < key ? first + half : first;
        count -= half;
    }
    return (uint32_t)(first - ruler->keys) + (count == 1 && *first < key);
}

// The marks before `low` are below the value, and the key of that one does not tell.
NOINLINE static uint32_t tick_among_near_marks(Context *context, const Ruler *ruler, Value value,
                                               uint32_t low, uint64_t highest_key) {
    uint32_t high = low + 1;
    for (uint32_t step = 1; high < ruler->mark_count && ruler->keys[high] <= highest_key;
         step *= 2) {
        high = ruler->mark_count - high < step ? ruler->mark_count : high + step;
    }
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        const int order = order_marks(context, ruler, &ruler->marks[middle], &value);
        if (order == 0) {
            return 2 * middle + 2;
        }
        low = order < 0 ? middle + 1 : low;
        high = order < 0 ? high : middle;
    }
    return 2 * low + 1;
}

uint32_t ruler_tick(Context *context, const Ruler *ruler, Value value) {
    if (value.type == TYPE_VOID) {
        return NULL_TICK;
    }
    if (ruler->shared_length > 0 &&
        alike_length(ruler, value, ruler->marks[0], ruler->shared_length) < ruler->shared_length) {
        return order_texts_along(context, ruler, value, ruler->marks[0]) < 0
                   ? FIRST_TICK
                   : ruler_last_tick(ruler);
    }
    const uint64_t slack = ruler->type == COLUMN_NUMBER ? NUMERAL_KEY_SLACK : 0;
    const uint64_t key = ruler_key(ruler, value);
    const uint32_t below = count_keys_below(ruler, key - slack);
    const bool is_near = below < ruler->mark_count && ruler->keys[below] <= key + slack;
    const bool key_tells = ruler->type == COLUMN_TEXT ? (key & 0xFF) <= KEY_BYTES : slack == 0;
    return key_tells || !is_near ? 2 * below + 1 + is_near
                                 : tick_among_near_marks(context, ruler, value, below, key + slack);
}

static void add_end(Context *context, Vector *ends, Value end) {
    Value *added = end.type == TYPE_MISSING ? NULL : vector_push(context, ends);
    if (added != NULL) {
        *added = end;
    }
}

static bool gather_ends(Context *context, const Ruler *ruler, const Vector *cells, Vector *ends) {
    for (size_t i = 0; i < cells->count && context_ok(context); i++) {
        const TypedCriterion *criterion = &((DecisionCell *const *)cells->items)[i]->as.criterion;
        for (size_t j = 0; j < criterion->count && charge(context, 2); j++) {
            const Stretch stretch = test_stretch(&criterion->tests[j], ruler->is_backward);
            add_end(context, ends, stretch.low);
            if (criterion->tests[j].kind != TYPED_VALUE) {
                add_end(context, ends, stretch.high);
            }
        }
    }
    return context_ok(context);
}

static uint32_t shared_length_of(const Ruler *ruler, const Vector *ends) {
    const Value *all = ends->items;
    size_t length = ruler->type == COLUMN_TEXT && ends->count > 0 ? all->length : 0;
    for (size_t i = 1; i < ends->count && length > 0; i++) {
        length = alike_length(ruler, all[0], all[i], length);
    }
    return (uint32_t)length;
}

// Makes marks of the sorted ends, each once.
static void keep_marks(Context *context, Ruler *ruler, Keyed *ends, size_t end_count) {
    const KeyOrder order = ruler_order(ruler);
    size_t count = 0;
    size_t size = 0;
    for (size_t i = 0; i < end_count; i++) {
        if (count == 0 || keyed_order(context, &order, ends[count - 1], ends[i]) != 0) {
            const Value *end = ends[i].as.item;
            size += sizeof(uint64_t) + sizeof(Value) + (end->type == TYPE_TEXT ? end->length : 0);
            ends[count++] = ends[i];
        }
    }
    ruler->keys = memory_allocate(context, size);
    if (ruler->keys == NULL) {
        return;
    }
    ruler->size = size;
    ruler->mark_count = (uint32_t)count;
    ruler->marks = (Value *)(void *)(ruler->keys + count);
    char *bytes = (char *)(ruler->marks + count);
    for (size_t i = 0; i < count; i++) {
        Value mark = *(const Value *)ends[i].as.item;
        if (mark.type == TYPE_TEXT) {
            mark.flags = 0;
            mark.as.bytes = memcpy(bytes, mark.as.bytes, mark.length);
            bytes += mark.length;
        }
        // Searching needs the keys in order, and those of near numerals may not be.
        ruler->keys[i] =
            i > 0 && ruler->keys[i - 1] > ends[i].key ? ruler->keys[i - 1] : ends[i].key;
        ruler->marks[i] = value_retain(mark);
    }
}

bool ruler_build(Context *context, Ruler *ruler, ColumnType type, bool is_backward,
                 const Vector *cells) {
    *ruler = (Ruler){.type = type, .is_backward = is_backward};
    Vector ends = VECTOR_OF(Value);
    Keyed *keyed = gather_ends(context, ruler, cells, &ends)
                       ? memory_allocate(context, ends.count * sizeof *keyed)
                       : NULL;
    if (keyed != NULL) {
        ruler->shared_length = shared_length_of(ruler, &ends);
        for (size_t i = 0; i < ends.count; i++) {
            Value *end = vector_at(&ends, i);
            keyed[i] = (Keyed){ruler_key(ruler, *end), {end}};
        }
        const KeyOrder order = ruler_order(ruler);
        if (keyed_sort(context, keyed, ends.count, &order)) {
            keep_marks(context, ruler, keyed, ends.count);
        }
    }
    memory_free(context, keyed, ends.count * sizeof *keyed);
    vector_free(context, &ends);
    return context_ok(context);
}

void ruler_free(Context *context, Ruler *ruler) {
    for (size_t i = 0; i < ruler->mark_count; i++) {
        value_release(context, ruler->marks[i]);
    }
    memory_free(context, ruler->keys, ruler->size);
    *ruler = (Ruler){0};
}
