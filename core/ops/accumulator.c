// Sets count duplicates, so the unit here is an occurrence: "the second 'a' of a set". The union
// has each occurrence that some set has, and the intersection each that all have, both in order of
// first appearance.
#include "core/ops/accumulator.h"

#include "core/value/equality.h"
#include "core/value/set.h"

#define NONE UINT32_MAX
#define STARTS_SET (UINT32_C(1) << 31) // in an entry of the log

// Below this size the log is not worth rebuilding.
enum {
    SHORTEST_REBUILT_LOG = 64
};

typedef enum QueuedRow {
    QUEUED_NO_SET,
    QUEUED_EMPTY_SET,
    QUEUED_ELEMENTS
} QueuedRow;

typedef struct Occurrence {
    uint32_t spelling;    // the latest of its spellings
    uint32_t sets;        // how many in the queue have it
    uint32_t first_entry; // in the log
    uint32_t last_entry;
    uint32_t successor; // the next occurrence of the same element
    uint32_t latest;    // for a first occurrence: the last that the set with `stamp` has used
    uint64_t stamp;
} Occurrence;

// Equal elements may be written differently, as 1 and 1.0 are. The earliest in the queue is shown.
typedef struct Spelling {
    Value element;
    uint32_t occurrence;
    uint32_t next;
} Spelling;

static Occurrence *occurrence_at(const Accumulator *accumulator, uint32_t position) {
    return vector_at(&accumulator->occurrences, position);
}

static Spelling *spelling_at(const Accumulator *accumulator, uint32_t position) {
    return vector_at(&accumulator->spellings, position);
}

static uint32_t *entry_at(const Vector *entries, uint32_t entry) {
    return vector_at(entries, entry);
}

static const Spelling *logged_spelling(const Accumulator *accumulator, uint32_t entry) {
    return spelling_at(accumulator, *entry_at(&accumulator->log, entry) & ~STARTS_SET);
}

void accumulator_start(Accumulator *accumulator) {
    *accumulator = (Accumulator){.occurrences = VECTOR_OF(Occurrence),
                                 .spellings = VECTOR_OF(Spelling),
                                 .log = VECTOR_OF(uint32_t),
                                 .links = VECTOR_OF(uint32_t),
                                 .rows = VECTOR_OF(uint8_t)};
}

void accumulator_free(Context *context, Accumulator *accumulator) {
    for (uint32_t i = 0; i < accumulator->spellings.count; i++) {
        value_release(context, spelling_at(accumulator, i)->element);
    }
    vector_free(context, &accumulator->occurrences);
    vector_free(context, &accumulator->spellings);
    hash_free(context, &accumulator->index);
    const int64_t memory_left = context->memory_left; // see push_uncounted
    vector_free(context, &accumulator->log);
    vector_free(context, &accumulator->links);
    vector_free(context, &accumulator->rows);
    context->memory_left = memory_left;
}

// The functions that give a position give NONE on failure.
static uint32_t find_spelling(Context *context, Accumulator *accumulator, uint32_t occurrence,
                              Value element) {
    uint32_t found = occurrence_at(accumulator, occurrence)->spelling;
    while (found != NONE && charge(context, 1) &&
           !values_interchangeable(context, spelling_at(accumulator, found)->element, element)) {
        found = spelling_at(accumulator, found)->next;
    }
    if (found != NONE) {
        return found;
    }
    Spelling *spelling = vector_push(context, &accumulator->spellings);
    if (spelling == NULL) {
        return NONE;
    }
    *spelling = (Spelling){value_detach(context, element), occurrence,
                           occurrence_at(accumulator, occurrence)->spelling};
    return occurrence_at(accumulator, occurrence)->spelling = accumulator->spellings.count - 1;
}

static uint32_t new_occurrence(Context *context, Accumulator *accumulator) {
    Occurrence *occurrence = vector_push(context, &accumulator->occurrences);
    if (occurrence == NULL) {
        return NONE;
    }
    *occurrence = (Occurrence){.spelling = NONE, .successor = NONE};
    return accumulator->occurrences.count - 1;
}

static uint32_t find_first_occurrence(Context *context, Accumulator *accumulator, Value element) {
    const uint64_t hash = value_hash(context, element, IN_ORDER, false);
    HashProbe probe = hash_probe(accumulator->index, hash);
    for (const HashSlot *slot = hash_next(&probe); slot != NULL && charge(context, 1);
         slot = hash_next(&probe)) {
        const Value known =
            spelling_at(accumulator, occurrence_at(accumulator, slot->position)->spelling)->element;
        if (values_identical(context, known, element, IN_ORDER)) {
            return slot->position;
        }
    }
    const uint32_t added = new_occurrence(context, accumulator);
    return added != NONE && hash_insert(context, &accumulator->index, hash, added) ? added : NONE;
}

// The occurrence that `element` is in the set being added.
static uint32_t find_occurrence(Context *context, Accumulator *accumulator, Value element) {
    const uint32_t first = find_first_occurrence(context, accumulator, element);
    uint32_t found = first;
    if (first != NONE && occurrence_at(accumulator, first)->stamp == accumulator->last_stamp) {
        const uint32_t latest = occurrence_at(accumulator, first)->latest;
        found = occurrence_at(accumulator, latest)->successor;
        if (found == NONE) {
            found = new_occurrence(context, accumulator);
        }
        occurrence_at(accumulator, latest)->successor = found;
    }
    if (found != NONE) {
        occurrence_at(accumulator, first)->stamp = accumulator->last_stamp;
        occurrence_at(accumulator, first)->latest = found;
    }
    return found;
}

// The log grows with the rows, as the text of group_concat does, so the memory limit leaves it out.
static void *push_uncounted(Context *context, Vector *entries) {
    const int64_t memory_left = context->memory_left;
    context->memory_left = INT64_MAX / 2;
    void *added = vector_push(context, entries);
    context->memory_left = memory_left;
    return added;
}

static bool append_entry(Context *context, Vector *entries, uint32_t entry) {
    uint32_t *added = push_uncounted(context, entries);
    if (added != NULL) {
        *added = entry;
    }
    return added != NULL;
}

static bool queue_row(Context *context, Accumulator *accumulator, QueuedRow row) {
    uint8_t *added = push_uncounted(context, &accumulator->rows);
    if (added != NULL) {
        *added = (uint8_t)row;
    }
    return added != NULL;
}

static QueuedRow dequeue_row(Accumulator *accumulator) {
    Vector *rows = &accumulator->rows;
    if (accumulator->first_row == rows->count) {
        return QUEUED_NO_SET;
    }
    uint8_t *kinds = rows->items;
    const QueuedRow row = (QueuedRow)kinds[accumulator->first_row++];
    if (accumulator->first_row > rows->count / 2) {
        rows->count -= accumulator->first_row;
        memmove(kinds, kinds + accumulator->first_row, rows->count);
        accumulator->first_row = 0;
    }
    return row;
}

static bool add_element(Context *context, Accumulator *accumulator, Value element,
                        bool starts_set) {
    accumulator->last_stamp += starts_set;
    const uint32_t position =
        charge(context, 2) ? find_occurrence(context, accumulator, element) : NONE;
    const uint32_t spelling =
        position == NONE ? NONE : find_spelling(context, accumulator, position, element);
    const uint32_t entry = accumulator->log.count;
    if (!context_ok(context) ||
        !append_entry(context, &accumulator->log, spelling | (starts_set ? STARTS_SET : 0))) {
        return false;
    }
    Occurrence *occurrence = occurrence_at(accumulator, position);
    if (occurrence->sets++ == 0) {
        occurrence->first_entry = entry;
    } else if (accumulator->is_linked) {
        *entry_at(&accumulator->links, occurrence->last_entry) = entry;
    }
    occurrence->last_entry = entry;
    return !accumulator->is_linked || append_entry(context, &accumulator->links, NONE);
}

bool accumulator_add(Context *context, Accumulator *accumulator, const Value *elements,
                     size_t count) {
    accumulator->set_count++;
    bool ok = queue_row(context, accumulator, count > 0 ? QUEUED_ELEMENTS : QUEUED_EMPTY_SET);
    for (size_t i = 0; ok && i < count; i++) {
        ok = add_element(context, accumulator, elements[i], i == 0);
    }
    return ok;
}

bool accumulator_skip(Context *context, Accumulator *accumulator) {
    return queue_row(context, accumulator, QUEUED_NO_SET);
}

// A plain aggregate never pays for the links: they are made when the first set leaves.
static bool link_entries(Context *context, Accumulator *accumulator) {
    accumulator->is_linked = true;
    for (uint32_t entry = 0; entry < accumulator->log.count; entry++) {
        if (!append_entry(context, &accumulator->links, NONE)) {
            return false;
        }
        Occurrence *occurrence =
            occurrence_at(accumulator, logged_spelling(accumulator, entry)->occurrence);
        if (entry != occurrence->first_entry) {
            *entry_at(&accumulator->links, occurrence->last_entry) = entry;
        }
        occurrence->last_entry = entry;
    }
    return true;
}

// Starts afresh with what is still in the queue, so that memory follows the size of a moving frame.
static bool forget_the_departed(Context *context, Accumulator *accumulator) {
    Accumulator old = *accumulator;
    accumulator_start(accumulator);
    accumulator->set_count = old.set_count;
    accumulator->rows = old.rows;
    accumulator->first_row = old.first_row;
    old.rows = VECTOR_OF(uint8_t);
    accumulator->is_linked = true;
    for (uint32_t entry = old.head; entry < old.log.count && context_ok(context); entry++) {
        add_element(context, accumulator, logged_spelling(&old, entry)->element,
                    *entry_at(&old.log, entry) & STARTS_SET);
    }
    accumulator_free(context, &old);
    return context_ok(context);
}

bool accumulator_remove(Context *context, Accumulator *accumulator) {
    const QueuedRow row = dequeue_row(accumulator);
    accumulator->set_count -= row != QUEUED_NO_SET;
    if (row != QUEUED_ELEMENTS) {
        return true;
    }
    if (!accumulator->is_linked && !link_entries(context, accumulator)) {
        return false;
    }
    do {
        Occurrence *occurrence =
            occurrence_at(accumulator, logged_spelling(accumulator, accumulator->head)->occurrence);
        occurrence->sets--;
        occurrence->first_entry = *entry_at(&accumulator->links, accumulator->head++);
    } while (accumulator->head < accumulator->log.count &&
             !(*entry_at(&accumulator->log, accumulator->head) & STARTS_SET));
    return accumulator->head < SHORTEST_REBUILT_LOG ||
           accumulator->head < accumulator->log.count / 2 ||
           forget_the_departed(context, accumulator);
}

Value accumulator_union(Context *context, const Accumulator *accumulator) {
    Value entries = set_empty();
    for (uint32_t i = 0; i < accumulator->occurrences.count; i++) {
        const Occurrence *occurrence = occurrence_at(accumulator, i);
        if (occurrence->sets > 0) {
            set_push(context, &entries, value_integer(occurrence->first_entry));
        }
    }
    // Until a set has left, the occurrences are in order of first appearance as they stand.
    if (accumulator->is_linked) {
        sort_rows(context, entries.as.items, entries.length, (Sorting){.width = 1});
    }
    Value set = set_with_room(context, entries.length);
    for (size_t i = 0; i < entries.length; i++) {
        set_add(context, &set,
                logged_spelling(accumulator, (uint32_t)entries.as.items[i].as.integer)->element);
    }
    value_release(context, entries);
    return value_checked(context, set);
}

Value accumulator_intersection(Context *context, const Accumulator *accumulator) {
    if (accumulator->set_count == 0) {
        return value_void();
    }
    Value set = set_empty();
    for (uint32_t entry = accumulator->head; entry < accumulator->log.count; entry++) {
        if (entry > accumulator->head && (*entry_at(&accumulator->log, entry) & STARTS_SET)) {
            break;
        }
        const Spelling *spelling = logged_spelling(accumulator, entry);
        if (occurrence_at(accumulator, spelling->occurrence)->sets == accumulator->set_count) {
            set_add(context, &set, spelling->element);
        }
    }
    return set;
}
