// The results that memoized functions remember, for one run.
#include "core/value/equality.h"
#include "core/vm/machine.h"

Value machine_recall(Machine *machine, Value key) {
    const Stash *stash = machine_stash(machine);
    if (stash == NULL) {
        return value_missing();
    }
    const Value *memos = stash->memos.items;
    HashProbe probe =
        hash_probe(stash->memo_index, value_hash(machine->context, key, IN_ORDER, false));
    for (const HashSlot *slot = hash_next(&probe); slot != NULL; slot = hash_next(&probe)) {
        if (values_interchangeable(machine->context, memos[slot->position], key)) {
            return memos[slot->position + 1];
        }
    }
    return value_missing();
}

void machine_remember(Machine *machine, Value key, Value result) {
    Context *context = machine->context;
    Vector *memos = &machine->stash->memos;
    if (vector_reserve(context, memos, (size_t)memos->count + 2) &&
        hash_insert(context, &machine->stash->memo_index, value_hash(context, key, IN_ORDER, false),
                    memos->count)) {
        *(Value *)vector_at(memos, memos->count++) = value_retain(key);
        *(Value *)vector_at(memos, memos->count++) = value_retain(result);
    }
}
