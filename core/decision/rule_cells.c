// Reading the cells of a rule. A large table repeats most of its cells, so each is read only once.
#include <math.h>

#include "core/base/memory.h"
#include "core/decision/rules.h"
#include "core/spelling/amount.h"
#include "core/value/cell.h"
#include "core/value/print.h"
#include "core/value/text.h"

Datum datum_copy(Datum datum, char *room) {
    if (datum.kind >= DATUM_TEXT) {
        room[datum.length] = '\0';
        datum.as.bytes = memcpy(room, datum.as.bytes, datum.length);
    }
    return datum;
}

bool blame_cell(Context *context, const DecisionColumn *column, Slice source) {
    if (context->position <= source.length) {
        const Location location = locate(source, SOURCE_START, context->position);
        error_prefix(context, "column %s: '%s' at %u:%u: ", excerpt(column->name).text,
                     excerpt(source).text, location.line, location.column);
    } else {
        error_prefix(context, "column %s: ", excerpt(column->name).text);
    }
    context->position = NO_POSITION;
    return false;
}

// The text of a REAL cell says what the same REAL says as an input.
static Slice real_cell_source(Context *context, const DecisionColumn *column, double real,
                              TextRoom *room) {
    const bool is_input = column->role == DECISION_INPUT;
    const Value value =
        column_input(context, is_input && column->type == COLUMN_TEXT ? COLUMN_TEXT : COLUMN_NUMBER,
                     value_real(real));
    Slice source = SLICE("");
    int64_t whole = 0;
    if (value.type == TYPE_TEXT && value.length <= sizeof room->bytes) {
        source = (Slice){memcpy(room->bytes, value.as.bytes, value.length), value.length};
    } else if (is_numeral(value)) {
        const bool is_whole = is_input && numeral_as_integer(value, &whole);
        source = numeral_json(context, is_whole ? value_integer(whole) : value, room->bytes);
    }
    value_release(context, value);
    return source;
}

// The text to read a cell from. It lies in the cell or in `room`.
static Slice cell_source(Context *context, const DecisionColumn *column, Datum written,
                         TextRoom *room) {
    if (written.kind == DATUM_TEXT) {
        return (Slice){written.as.bytes, written.length};
    }
    if (written.kind == DATUM_INTEGER) {
        return numeral_json(context, value_integer(written.as.integer), room->bytes);
    }
    if (written.kind == DATUM_BYTES) {
        fail(context, "only an OUTPUT can hold a BLOB; write CAST(x AS TEXT)");
    } else if (written.kind == DATUM_REAL && !isfinite(written.as.real)) {
        fail(context, "infinity is no number; leave the cell empty, or write a range such as 5..");
    } else if (written.kind == DATUM_REAL) {
        return real_cell_source(context, column, written.as.real, room);
    }
    return SLICE("");
}

// Formulas wait until they run, since most never do. On failure there is nothing to free.
static bool read_cell(Context *context, const DecisionColumn *column, DecisionCell *cell) {
    if (column->role == DECISION_INPUT) {
        return typed_criterion_parse(context, column->type, cell->source, &cell->as.criterion);
    }
    if (column->role == DECISION_PRIORITY) {
        cell->as.priority = slice_is(trim_blanks(cell->source), "-")
                                ? value_void()
                                : column_input(context, COLUMN_NUMBER, text_borrow(cell->source));
        return !value_failed(cell->as.priority);
    }
    cell->as.formula.program = NULL;
    cell->as.formula.constant = condition_constant(context, cell->source);
    return context_ok(context);
}

static void forget_cell(Context *context, const DecisionColumn *column, DecisionCell *cell) {
    if (column->role == DECISION_INPUT) {
        typed_criterion_free(context, &cell->as.criterion);
    } else if (column->role == DECISION_PRIORITY) {
        value_release(context, cell->as.priority);
    } else {
        formula_cell_free(context, cell);
    }
}

// Editors and number formats put a longer dash for the "-" that accepts anything.
static bool is_lone_long_dash(Context *context, Slice source) {
    const Slice text = cell_trimmed(context, source);
    const char *at = text.bytes;
    return text.length > 1 && is_minus_character(utf8_next(&at, slice_end(text))) &&
           at == slice_end(text);
}

static bool check_cell(Context *context, const DecisionSchema *schema, const DecisionColumn *column,
                       Datum written) {
    TextRoom room;
    DecisionCell cell = {.source = cell_source(context, column, written, &room)};
    if (column->role == DECISION_CONDITION || column->role == DECISION_FORMULA) {
        if (column->role == DECISION_FORMULA
                ? cell_trimmed(context, cell.source).length > 0
                : condition_constant(context, cell.source) == TRUTH_UNKNOWN) {
            formula_cell_check(context, schema, cell.source);
        }
    } else if (column->role == DECISION_INPUT && is_lone_long_dash(context, cell.source)) {
        fail_at(context, 0, "this dash is text; write - for any value, or put it in double quotes");
    } else if (context_ok(context) && read_cell(context, column, &cell)) {
        forget_cell(context, column, &cell);
    }
    return context_ok(context) || blame_cell(context, column, cell.source);
}

bool decision_check_rule(Context *context, const DecisionSchema *schema, const Datum *cells) {
    for (size_t i = 0; i < schema->column_count && context_ok(context); i++) {
        if (schema->columns[i].role != DECISION_OUTPUT && cells[i].kind != DATUM_NULL) {
            check_cell(context, schema, &schema->columns[i], cells[i]);
        }
    }
    return context_ok(context);
}

// What tells two data of one kind apart.
static Slice datum_bytes(const Datum *datum) {
    return datum->kind >= DATUM_TEXT ? (Slice){datum->as.bytes, datum->length}
                                     : (Slice){(const char *)&datum->as, sizeof(int64_t)};
}

static DecisionCell *find_cell(const DecisionSet *set, uint32_t column, Datum written,
                               uint32_t hash) {
    for (ChainLink *link = chains_first(&set->cells_by_text, hash); link != NULL;
         link = link->next) {
        DecisionCell *cell = (DecisionCell *)(void *)link;
        if (link->hash == hash && cell->column == column && cell->written.kind == written.kind &&
            slices_equal(datum_bytes(&cell->written), datum_bytes(&written))) {
            return cell;
        }
    }
    return NULL;
}

static DecisionCell *new_cell(Context *context, const DecisionColumn *column, Datum written) {
    TextRoom room;
    const Slice source = cell_source(context, column, written, &room);
    const size_t size = sizeof(DecisionCell) + source.length + 1;
    DecisionCell *cell = context_ok(context) ? memory_allocate(context, size) : NULL;
    if (cell != NULL) {
        const Datum text =
            datum_copy((Datum){DATUM_TEXT, (uint32_t)source.length, {.bytes = source.bytes}},
                       (char *)(cell + 1));
        *cell = (DecisionCell){.link.size = (uint32_t)size,
                               .written = written.kind == DATUM_TEXT ? text : written,
                               .source = {text.as.bytes, text.length}};
        if (read_cell(context, column, cell)) {
            return cell;
        }
    }
    memory_free(context, cell, size);
    blame_cell(context, column, source);
    return NULL;
}

DecisionCell *cell_share(Context *context, DecisionSet *set, uint32_t column, Datum written) {
    const Slice bytes = datum_bytes(&written);
    if (!charge_bytes(context, bytes.length)) {
        return NULL;
    }
    const uint32_t hash = (uint32_t)hash_bytes(context->host, bytes) + column;
    DecisionCell *cell = find_cell(set, column, written, hash);
    if (cell != NULL) {
        cell->references++;
        return cell;
    }
    Vector *cells = &set->stores[column].cells;
    if (vector_reserve(context, cells, (size_t)cells->count + 1) &&
        chains_make_room(context, &set->cells_by_text)) {
        cell = new_cell(context, &set->schema.columns[column], written);
    }
    if (cell != NULL) {
        cell->link.hash = hash;
        cell->references = 1;
        cell->column = column;
        cell->position = cells->count++;
        ((DecisionCell **)cells->items)[cell->position] = cell;
        chains_insert(&set->cells_by_text, &cell->link);
    }
    return cell;
}

void cell_unshare(Context *context, DecisionSet *set, DecisionCell *cell) {
    if (cell == NULL || --cell->references > 0) {
        return;
    }
    Vector *of_column = &set->stores[cell->column].cells;
    DecisionCell **cells = of_column->items;
    cells[cell->position] = cells[--of_column->count];
    cells[cell->position]->position = cell->position;
    chains_remove(&set->cells_by_text, &cell->link);
    forget_cell(context, &set->schema.columns[cell->column], cell);
    memory_free(context, cell, cell->link.size);
}
