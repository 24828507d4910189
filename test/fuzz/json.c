// The input is JSON. The three readers must agree, and what is written must read back the same.
#include "test/fuzz/fuzz.h"

static bool ignore_member(Context *context, void *state, Value key, size_t offset) {
    (void)state;
    (void)key;
    (void)offset;
    return context_ok(context);
}

static void require_same(Context *context, Value a, Value b, const char *what) {
    fuzz_require(values_interchangeable(context, a, b) || context->status == STATUS_REFUSED, what);
}

void fuzz_one(Context *context, Slice input) {
    FlatRoom room;
    const Value flat = json_read_flat(input, &room);
    const Value value = json_read(context, text_borrow(input));
    if (flat.type == TYPE_SET) {
        require_same(context, flat, value, "a flat reader that agrees with the full one");
    }
    if (value.type == TYPE_STRUCTURE) {
        fuzz_require(json_visit_object(context, input, ignore_member, NULL) ||
                         context->status == STATUS_REFUSED,
                     "a visitor that takes what the reader takes");
    }
    const Value text = context_ok(context) ? json_write(context, value) : value_failure();
    const Value again = context_ok(context) ? json_read(context, text) : value_failure();
    if (!value_failed(text)) {
        require_same(context, value, again, "the same value read back");
    }
    value_release(context, again);
    value_release(context, text);
    value_release(context, value);
    fuzz_settle(context, input);

    json_visit_object(context, input, ignore_member, NULL);
    fuzz_settle(context, input);
}
