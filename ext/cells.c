#include "ext/cells.h"

void cell_sources_find(CellSources *sources, const Program *program, const int32_t *positions) {
    const CellPlan *plan = program_cells(program);
    sources->count = plan->count;
    sources->is_exact = plan->is_exact;
    sources->is_plain = program_is_plain(program);
    for (size_t i = 0; i < plan->count; i++) {
        // SQLite allows a call 32,767 arguments at the most.
        const int32_t position = positions[plan->names[i]];
        sources->arguments[i] = position == NOT_SUPPLIED ? 0 : (uint16_t)position;
    }
}

void read_text_cell(sqlite3_value *argument, bool is_exact, Value *cell, Value *spelling) {
    const char *bytes = sqlite3_value_subtype(argument) == JSON_SUBTYPE
                            ? NULL
                            : (const char *)sqlite3_value_text(argument);
    if (UNLIKELY(bytes == NULL)) {
        *cell = value_missing();
        return;
    }
    const Slice text = {bytes, (unsigned)sqlite3_value_bytes(argument)};
    spelling[0] = short_cell_meaning(text, is_exact);
    spelling[1] = text_borrow(text);
    spelling[1].flags = VALUE_SUPPLIED | VALUE_VERBATIM;
    if (spelling[0].type == TYPE_VOID) {
        *cell = text_borrow(text);
        cell->flags = VALUE_CELL | VALUE_SUPPLIED;
    } else if (spelling[0].type == TYPE_MISSING) {
        *cell = value_missing();
    } else {
        *cell = (Value){.type = TYPE_SPELLED,
                        .flags = VALUE_CELL | VALUE_SUPPLIED,
                        .length = 2,
                        .as.items = spelling};
    }
}
