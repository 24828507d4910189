#include "core/match/criterion_lookup.h"

#include "core/base/memory.h"
#include "core/match/mismatch.h"
#include "core/spelling/reading.h"
#include "core/value/equality.h"
#include "core/value/print.h"
#include "core/value/text.h"

static uint64_t listed_text_hash(Context *context, Slice text, unsigned options) {
    if (options == 0) {
        return charge_bytes(context, text.length) ? hash_bytes(context->host, text) : 0;
    }
    const Value folded = text_fold(context, text, options);
    const uint64_t hash =
        value_failed(folded) ? 0 : listed_text_hash(context, text_slice(folded), 0);
    value_release(context, folded);
    return hash;
}

static bool has_listed_number(Value plain) {
    return is_numeral(plain) || (plain.type == TYPE_DATE && date_has_day(plain));
}

static uint64_t listed_number_hash(Context *context, Value plain) {
    return plain.type == TYPE_DATE ? hash_word(context->host, (uint64_t)date_day_number(plain))
                                   : value_hash(context, plain, IN_ORDER, false);
}

// Quoted text that spells a date is equal to that date in other spellings.
static bool is_found_by_hash(Context *context, const CriterionItem *item) {
    const Value plain = value_plain(item->low);
    if (item->is_range || item->pattern != NULL) {
        return false;
    }
    if (plain.type == TYPE_TEXT) {
        return plain.length == 0 || !ascii_is_digit(plain.as.bytes[0]) ||
               readings_of(context, text_slice(plain), CELL_DATES).count == 0;
    }
    return is_numeral(plain) || (plain.type == TYPE_DATE && plain.variant == DATE_DAY);
}

// A repeated key is left out, since the earlier item comes first, and it would lengthen each probe.
static void index_item_text(Context *context, Criterion *criterion, size_t position) {
    const CriterionItem *items = criterion->items.items;
    const Value operand = items[position].low;
    TextRoom rooms[2];
    const Slice text = scalar_text(context, operand, &rooms[0]);
    const uint64_t hash = listed_text_hash(context, text, criterion->options);
    HashProbe probe = hash_probe(criterion->lookup->by_text, hash);
    for (const HashSlot *slot = hash_next(&probe); slot != NULL; slot = hash_next(&probe)) {
        const Value earlier = items[slot->position].low;
        if ((earlier.type == TYPE_TEXT) == (operand.type == TYPE_TEXT) &&
            text_order(context, scalar_text(context, earlier, &rooms[1]), text,
                       criterion->options) == 0) {
            return;
        }
    }
    hash_insert(context, &criterion->lookup->by_text, hash, position);
}

static void index_item_number(Context *context, Criterion *criterion, size_t position) {
    const CriterionItem *items = criterion->items.items;
    const Value plain = value_plain(items[position].low);
    const uint64_t hash = listed_number_hash(context, plain);
    HashProbe probe = hash_probe(criterion->lookup->by_number, hash);
    for (const HashSlot *slot = hash_next(&probe); slot != NULL; slot = hash_next(&probe)) {
        if (value_order(context, items[slot->position].low, plain, EXACTLY) == 0) {
            return;
        }
    }
    hash_insert(context, &criterion->lookup->by_number, hash, position);
}

bool item_lookup_build(Context *context, Criterion *criterion) {
    ItemLookup *lookup = criterion->lookup = memory_allocate(context, sizeof *lookup);
    if (lookup == NULL) {
        return false;
    }
    *lookup = (ItemLookup){.others = VECTOR_OF(uint32_t)};
    const CriterionItem *items = criterion->items.items;
    for (uint32_t i = 0; i < criterion->items.count && charge(context, 4); i++) {
        if (!is_found_by_hash(context, &items[i])) {
            uint32_t *other = vector_push(context, &lookup->others);
            if (other != NULL) {
                *other = i;
            }
            continue;
        }
        index_item_text(context, criterion, i);
        if (items[i].low.type == TYPE_TEXT) {
            lookup->has_texts = true;
        } else {
            index_item_number(context, criterion, i);
        }
    }
    return context_ok(context);
}

void item_lookup_free(Context *context, ItemLookup *lookup) {
    if (lookup != NULL) {
        vector_free(context, &lookup->others);
        hash_free(context, &lookup->by_number);
        hash_free(context, &lookup->by_text);
        memory_free(context, lookup, sizeof *lookup);
    }
}

typedef struct ItemSearch {
    Context *context;
    const CriterionItem *items;
    Value value;
    Leeway leeway;
    size_t first; // the earliest item so far that takes the value
} ItemSearch;

static void try_listed_item(ItemSearch *search, size_t position) {
    if (position < search->first && charge(search->context, 1) &&
        criterion_item_accepts(search->context, &search->items[position], search->value,
                               search->leeway)) {
        search->first = position;
    }
}

static void try_items_with_hash(ItemSearch *search, HashIndex *index, uint64_t hash) {
    HashProbe probe = hash_probe(index, hash);
    for (const HashSlot *slot = hash_next(&probe); slot != NULL; slot = hash_next(&probe)) {
        try_listed_item(search, slot->position);
    }
}

bool item_lookup_find(Context *context, const Criterion *criterion, Value value, Leeway leeway,
                      size_t *position) {
    const ItemLookup *lookup = criterion->lookup;
    Readings numbers = {.values = {value_plain(value)}};
    numbers.count = has_listed_number(numbers.values[0]);
    if (is_supplied_text(value) && lookup->by_number != NULL) {
        numbers = supplied_readings(context, value, CELL_NUMERALS | CELL_DATES);
        // Text may be refused, and the items have to be tried in order for that.
        if (numbers.count == 2 || (numbers.count == 0 && ((criterion->kinds & CELL_DATES) ||
                                                          is_unread_amount(context, value)))) {
            return false;
        }
    }
    ItemSearch search = {context, criterion->items.items, value, leeway, criterion->items.count};
    if (value.type == TYPE_TEXT || (lookup->has_texts && is_scalar(value))) {
        TextRoom room;
        const Slice text = scalar_text(context, value, &room);
        try_items_with_hash(&search, lookup->by_text,
                            listed_text_hash(context, text, criterion->options));
    }
    if (numbers.count == 1) {
        try_items_with_hash(&search, lookup->by_number,
                            listed_number_hash(context, numbers.values[0]));
    }
    const uint32_t *others = lookup->others.items;
    for (size_t i = 0; i < lookup->others.count && others[i] < search.first && context_ok(context);
         i++) {
        try_listed_item(&search, others[i]);
    }
    *position = search.first;
    return true;
}

bool listed_texts_accept(Context *context, const Criterion *criterion, Slice text) {
    const CriterionItem *items = criterion->items.items;
    bool is_found = false;
    if (criterion->lookup == NULL) {
        charge(context, criterion->items.count * (1 + text.length / BYTES_PER_STEP));
        for (size_t i = 0; i < criterion->items.count; i++) {
            is_found |= slices_equal(text, text_slice(items[i].low));
        }
    } else {
        HashProbe probe =
            hash_probe(criterion->lookup->by_text, listed_text_hash(context, text, 0));
        for (const HashSlot *slot; !is_found && (slot = hash_next(&probe)) != NULL;) {
            is_found = slices_equal(text, text_slice(items[slot->position].low));
        }
    }
    return is_found != relation_is_negation(criterion->relation);
}
