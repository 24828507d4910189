#include "core/value/tally.h"

#include "core/base/memory.h"

// A lookup in a large index misses the processor's cache.
enum {
    LOOKUP_STEPS = 4
};

// Equality is not transitive where cells take part: '7' equals both 7 and "7". So only elements
// that are interchangeable share a slot, and a lookup has to weigh every slot with its hash.
static bool count_in_its_slot(const Tally *tally, Value element, uint64_t hash) {
    HashProbe probe = hash_probe(tally->index, hash);
    HashSlot *slot = hash_next(&probe);
    while (slot != NULL &&
           !values_interchangeable(tally->context, element, tally->set.as.items[slot->position])) {
        slot = charge(tally->context, 1) ? hash_next(&probe) : NULL;
    }
    charge(tally->context, LOOKUP_STEPS + (probe.next - probe.hash) / 8);
    if (slot != NULL) {
        slot->count++;
    }
    return slot != NULL;
}

static uint64_t hash_element(const Tally *tally, Value element) {
    return value_hash(tally->context, element, tally->order, tally->among_cells);
}

static void build_index(Tally *tally) {
    // Sized for distinct elements, up to the point where guessing wrong would cost real memory.
    const size_t most_guessed = 1 << 19;
    bool ok = hash_reserve(tally->context, &tally->index,
                           tally->set.length < most_guessed ? tally->set.length : most_guessed);
    for (size_t i = 0; ok && i < tally->set.length; i++) {
        const Value element = tally->set.as.items[i];
        const uint64_t hash = hash_element(tally, element);
        ok = (count_in_its_slot(tally, element, hash) ||
              hash_insert(tally->context, &tally->index, hash, i)) &&
             context_ok(tally->context);
    }
}

static HashIndex *prepared_index(Value set) {
    return set.length > FEW_ELEMENTS && (set.flags & VALUE_COUNTED) ? value_header(set)->index
                                                                    : NULL;
}

void tally_use_index(Tally *tally, Value others) {
    const Value set = tally->set;
    tally->sieve = UINT64_MAX;
    tally->among_cells = value_holds_cells(set) || value_holds_cells(others);
    if (tally->order == IN_ORDER && tally->among_cells == value_holds_cells(set) &&
        prepared_index(set) != NULL &&
        value_header(set)->is_indexed_exactly == tally->context->is_exact) {
        tally->index = prepared_index(set);
    }
    if (tally->index == NULL) {
        build_index(tally);
    }
}

void tally_drop_index(Tally *tally) {
    memory_free(tally->context, tally->taken, tally->set.length * sizeof *tally->taken);
    if (tally->index != prepared_index(tally->set)) {
        hash_free(tally->context, &tally->index);
    }
}

static inline int64_t find_among_few(const Tally *tally, Value element, uint32_t excluded_bits) {
    if (!charge(tally->context, 1 + tally->set.length / 4)) {
        return -1;
    }
    for (uint32_t i = 0; i < tally->set.length; i++) {
        if (!(excluded_bits >> i & 1) &&
            values_identical(tally->context, element, tally->set.as.items[i], tally->order)) {
            return i;
        }
    }
    return -1;
}

// The earliest slot with an equal element. With `taken`, only one that has some left.
static const HashSlot *find_among_many(const Tally *tally, Value element, const uint32_t *taken) {
    // Callers go on to their last element after a failure, and a probe can be long.
    if (!charge(tally->context, LOOKUP_STEPS)) {
        return NULL;
    }
    const HashSlot *earliest = NULL;
    HashProbe probe = hash_probe(tally->index, hash_element(tally, element));
    for (const HashSlot *slot = hash_next(&probe); slot != NULL && charge(tally->context, 1);
         slot = hash_next(&probe)) {
        const bool would_do = (earliest == NULL || slot->position < earliest->position) &&
                              (taken == NULL || taken[slot->position] < slot->count);
        if (would_do && values_identical(tally->context, element,
                                         tally->set.as.items[slot->position], tally->order)) {
            earliest = slot;
        }
    }
    return charge(tally->context, (probe.next - probe.hash) / 8) ? earliest : NULL;
}

int64_t tally_search(const Tally *tally, Value element) {
    if (tally->set.length <= FEW_ELEMENTS) {
        return find_among_few(tally, element, 0);
    }
    const HashSlot *slot = find_among_many(tally, element, NULL);
    return slot == NULL ? -1 : (int64_t)slot->position;
}

bool tally_search_and_take(Tally *tally, Value element) {
    if (tally->set.length <= FEW_ELEMENTS) {
        const int64_t position = find_among_few(tally, element, tally->taken_bits);
        tally->taken_bits |= position < 0 ? 0 : 1U << position;
        return position >= 0;
    }
    const HashSlot *slot = find_among_many(tally, element, tally->taken);
    if (slot != NULL && tally->taken == NULL) {
        tally->taken =
            memory_allocate_zeroed(tally->context, tally->set.length * sizeof *tally->taken);
    }
    if (slot == NULL || tally->taken == NULL) {
        return false;
    }
    tally->taken[slot->position]++;
    return true;
}

bool set_prepare(Context *context, Value set) {
    if (!storage_is_own(set)) {
        return true;
    }
    Tally tally;
    tally_begin(&tally, context, set, set, IN_ORDER);
    if (context_ok(context)) {
        value_header(set)->is_lasting = true;
        value_header(set)->index = tally.index;
        value_header(set)->is_indexed_exactly = context->is_exact;
        value_header(set)->sieve = tally.index == NULL ? tally.sieve : 0;
    }
    tally_end(&tally);
    return context_ok(context);
}

bool set_is_within(Context *context, Value part, Value whole, SetOrder order) {
    if (part.length > whole.length) {
        return false;
    }
    Tally tally;
    tally_begin(&tally, context, whole, part, order);
    size_t found = 0;
    while (found < part.length && tally_take(&tally, part.as.items[found])) {
        found++;
    }
    tally_end(&tally);
    return found == part.length;
}

static ALWAYS_INLINE bool any_is_in(Context *context, Value set, const Value *elements,
                                    size_t count, Value others) {
    Tally tally;
    tally_begin(&tally, context, set, others, IN_ORDER);
    const uint64_t sieve = tally.sieve;
    size_t missed = 0;
    while (missed < count && (LIKELY(!(sieve & sieve_bit(elements[missed]))) ||
                              tally_search(&tally, elements[missed]) < 0)) {
        missed++;
    }
    tally_end(&tally);
    return missed < count;
}

bool set_has(Context *context, Value set, Value element) {
    if (prepared_index(set) != NULL && !value_holds_cells(element)) {
        return any_is_in(context, set, &element, 1, element);
    }
    for (size_t i = 0; i < set.length && charge(context, 1); i++) {
        if (values_identical(context, element, set.as.items[i], IN_ORDER)) {
            return true;
        }
    }
    return false;
}

bool sets_overlap(Context *context, Value a, Value b) {
    if (b.length > FEW_ELEMENTS && prepared_index(b) == NULL &&
        (a.length < b.length || prepared_index(a) != NULL)) {
        return any_is_in(context, a, b.as.items, b.length, b);
    }
    return any_is_in(context, b, a.as.items, a.length, a);
}
