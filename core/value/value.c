#include "core/value/value.h"

#include "core/value/storage.h"
#include "core/value/structure.h"

Kind value_kind(Value value) {
    static const uint8_t kinds[TYPE_FAILED + 1] = {
        [TYPE_BOOLEAN] = KIND_BOOLEAN,     [TYPE_INTEGER] = KIND_NUMERAL,
        [TYPE_REAL] = KIND_NUMERAL,        [TYPE_DECIMAL] = KIND_NUMERAL,
        [TYPE_FRACTION] = KIND_NUMERAL,    [TYPE_DATE] = KIND_DATE,
        [TYPE_TEXT] = KIND_LITERAL,        [TYPE_SET] = KIND_SET,
        [TYPE_STRUCTURE] = KIND_STRUCTURE, [TYPE_FUNCTION] = KIND_FUNCTION};
    return (Kind)kinds[value_plain(value).type];
}

const char *kind_name(Kind kind) {
    static const char *const names[] = {
        [KIND_VOID] = "void",           [KIND_BOOLEAN] = "boolean",  [KIND_NUMERAL] = "numeral",
        [KIND_DATE] = "date",           [KIND_LITERAL] = "literal",  [KIND_SET] = "parameter set",
        [KIND_STRUCTURE] = "structure", [KIND_FUNCTION] = "function"};
    return names[kind];
}

Value value_spelled(Context *context, Value plain, Value spelling) {
    return storage_of_items(context, TYPE_SPELLED, (const Value[]){plain, spelling}, 2);
}

Value value_detach(Context *context, Value value) {
    Value copy = value;
    if (value.type != TYPE_TEXT && value.type != TYPE_SPELLED && !(value.flags & VALUE_COUNTED)) {
        return copy;
    }
    copy.flags &= (uint8_t)~VALUE_COUNTED;
    if (value.type == TYPE_TEXT) {
        storage_own(context, &copy, 0);
        return copy;
    }
    copy.length = 0;
    bool ok = storage_own(context, &copy, value.length);
    for (size_t i = 0; ok && i < value.length; i++) {
        const Value item = value_detach(context, value.as.items[i]);
        ok = value_failed(item) ? storage_abandon(context, &copy)
                                : storage_add(context, &copy, item);
    }
    if (copy.type == TYPE_STRUCTURE) {
        structure_own(context, &copy, 0);
    }
    return copy;
}
