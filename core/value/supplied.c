#include "core/value/supplied.h"

#include "core/value/storage.h"

void mark_text_within(Value container, unsigned flags) {
    if (!storage_is_own(container)) {
        return;
    }
    const size_t width = container.type == TYPE_STRUCTURE ? 2 : 1;
    for (size_t i = width - 1; i < container.length; i += width) {
        Value *item = &container.as.items[i];
        if (item->type == TYPE_TEXT && !(item->flags & VALUE_SUPPLIED)) {
            item->flags |= (uint8_t)flags;
        } else if (item->type == TYPE_SET || item->type == TYPE_STRUCTURE) {
            mark_text_within(*item, flags);
        }
    }
}
