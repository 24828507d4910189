#include "core/value/function.h"

#include "core/value/storage.h"

Value function_new(Context *context, const Signature *signature, const Value *captures,
                   size_t count) {
    Value function = {.type = TYPE_FUNCTION};
    bool ok = storage_own(context, &function, FUNCTION_CAPTURES + count) &&
              storage_add(context, &function, (Value){.as.pointer = signature}) &&
              storage_add(context, &function, value_void());
    for (size_t i = 0; ok && i < count; i++) {
        ok = storage_add(context, &function, value_retain(captures[i]));
    }
    return function;
}
