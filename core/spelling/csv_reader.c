#include "core/spelling/csv_reader.h"

#include "core/base/message.h"
#include "core/spelling/csv_cell.h"

// The classes of bytes.
enum {
    CSV_ENDS_CELL = 1,
    CSV_IS_QUOTE = 2,
    CSV_ENDS_LINE = 4,
    CSV_IS_UNUSUAL = 8 // its cell cannot be used as it stands
};

void csv_reader_start(CsvReader *reader, const EncodedText *text, CsvPlace place, char separator) {
    *reader = (CsvReader){
        .text = *text, .next = place, .separator = separator, .cells = VECTOR_OF(CsvCell)};
    arena_start(&reader->decoded);
    for (size_t byte = 0; byte <= UINT8_MAX; byte++) {
        reader->classes[byte] = byte < ' ' || byte >= 0x80 ? CSV_IS_UNUSUAL : 0;
    }
    reader->classes['"'] = CSV_IS_QUOTE | CSV_IS_UNUSUAL;
    reader->classes[(uint8_t)separator] |= CSV_ENDS_CELL;
    reader->classes['\n'] = reader->classes['\r'] = CSV_ENDS_CELL | CSV_ENDS_LINE | CSV_IS_UNUSUAL;
}

void csv_reader_free(Context *context, CsvReader *reader) {
    arena_free(context, &reader->decoded);
    vector_free(context, &reader->cells);
}

bool csv_blame(Context *context, uint32_t line, size_t position, Slice name) {
    return name.length == 0 ? error_prefix(context, "line %u, column %zu: ", line, position + 1)
                            : error_prefix(context, "line %u, column %zu (%s): ", line,
                                           position + 1, excerpt(name).text);
}

// A line feed at the end, so that the last row ends as the others do.
static inline uint32_t csv_peek(const CsvReader *reader, const char *at) {
    return at < slice_end(reader->text.bytes) ? encoding_unit(reader->text.encoding, at) : '\n';
}

static inline unsigned csv_class(const CsvReader *reader, uint32_t unit) {
    return unit <= UINT8_MAX ? reader->classes[unit] : CSV_IS_UNUSUAL;
}

// The first unit of one of the classes `stops`, or the end. Adds the classes before it to `seen`.
static ALWAYS_INLINE const char *csv_scan(const CsvReader *reader, const char *at, unsigned stops,
                                          unsigned *seen) {
    const char *end = slice_end(reader->text.bytes);
    unsigned classes = 0;
    if (LIKELY(encoding_width(reader->text.encoding) == 1)) {
        for (; at < end && (reader->classes[(uint8_t)*at] & stops) == 0; at++) {
            classes |= reader->classes[(uint8_t)*at];
        }
    } else {
        classes = CSV_IS_UNUSUAL;
        while (at < end &&
               (csv_class(reader, encoding_unit(reader->text.encoding, at)) & stops) == 0) {
            at += 2;
        }
    }
    *seen |= classes;
    return at;
}

static inline const char *csv_skip_blanks(const CsvReader *reader, const char *at) {
    while (csv_peek(reader, at) == ' ' ||
           (csv_peek(reader, at) == '\t' && reader->separator != '\t')) {
        at += encoding_width(reader->text.encoding);
    }
    return at;
}

static const char *csv_pass_line_end(CsvReader *reader, const char *at) {
    const char *end = slice_end(reader->text.bytes);
    if (at == end) {
        return at;
    }
    const size_t width = encoding_width(reader->text.encoding);
    const bool is_pair =
        csv_peek(reader, at) == '\r' && at + width < end && csv_peek(reader, at + width) == '\n';
    reader->next.line++;
    return at + (width << is_pair);
}

// The quote that closes the text at `at`, or the end. With `within_line`, a line end stops it too.
static const char *find_closing_quote(CsvReader *reader, const char *at, bool within_line,
                                      unsigned *seen) {
    const size_t width = encoding_width(reader->text.encoding);
    for (;; *seen |= CSV_IS_UNUSUAL) {
        at = csv_scan(reader, at, CSV_IS_QUOTE | CSV_ENDS_LINE, seen);
        if (csv_peek(reader, at) == '"') {
            if (csv_peek(reader, at + width) != '"') {
                return at;
            }
            at += 2 * width;
        } else if (within_line || at == slice_end(reader->text.bytes)) {
            return at;
        } else {
            at = csv_pass_line_end(reader, at);
        }
    }
}

// The bytes of a cell, as far as its separator or line end.
typedef struct CsvField {
    Slice raw;
    const char *end;
    unsigned classes;
    bool is_quoted;
    const char *fault; // or NULL
} CsvField;

static CsvField scan_quoted_field(CsvReader *reader, const char *quote) {
    const size_t width = encoding_width(reader->text.encoding);
    CsvField field = {.raw = SLICE(""), .is_quoted = true};
    field.end = find_closing_quote(reader, quote + width, false, &field.classes);
    if (field.end == slice_end(reader->text.bytes)) {
        field.fault = "the quote that opens this cell is never closed; close it, and write a quote "
                      "within it twice";
        return field;
    }
    const Slice raw = slice_between(quote + width, field.end);
    const char *after = csv_skip_blanks(reader, field.end + width);
    field.end = csv_scan(reader, after, CSV_ENDS_CELL, &field.classes);
    if (field.end == after) {
        field.raw = raw;
    } else {
        field.fault =
            "the quote that opens this cell is not closed at its end; close it there, and "
            "write a quote within it twice";
    }
    return field;
}

// Programs write ="1,2" without further quotes. Gives the closing quote of that, or else `at`.
static const char *skip_bare_protection(CsvReader *reader, const char *at) {
    const size_t width = encoding_width(reader->text.encoding);
    if (csv_peek(reader, at + width) != '"') {
        return at;
    }
    unsigned seen = 0;
    const char *quote = find_closing_quote(reader, at + 2 * width, true, &seen);
    const bool is_whole =
        csv_peek(reader, quote) == '"' &&
        (csv_class(reader, csv_peek(reader, csv_skip_blanks(reader, quote + width))) &
         CSV_ENDS_CELL);
    return is_whole ? quote : at;
}

static ALWAYS_INLINE CsvField scan_field(CsvReader *reader, const char *at) {
    at = csv_skip_blanks(reader, at);
    const uint32_t first = csv_peek(reader, at);
    if (first == '"') {
        return scan_quoted_field(reader, at);
    }
    unsigned classes = 0;
    const char *end = csv_scan(reader, first == '=' ? skip_bare_protection(reader, at) : at,
                               CSV_ENDS_CELL, &classes);
    return (CsvField){.raw = slice_between(at, end), .end = end, .classes = classes};
}

static inline Slice without_spaces(Slice text) {
    while (text.length > 0 && text.bytes[0] == ' ') {
        text = slice_from(text, 1);
    }
    while (text.length > 0 && slice_end(text)[-1] == ' ') {
        text.length--;
    }
    return text;
}

static bool note_csv_fault(Context *context, CsvReader *reader, const char *fault) {
    reader->faults++;
    return reader->is_trial || fail(context, "%s", fault);
}

NOINLINE static bool decode_field(Context *context, CsvReader *reader, const CsvField *field,
                                  CsvCell *cell) {
    if (field->fault != NULL) {
        return note_csv_fault(context, reader, field->fault);
    }
    if (!csv_cell_decode(context, &reader->decoded, reader->text.encoding, field->raw,
                         field->is_quoted, cell)) {
        return false;
    }
    if (reader->is_trial) {
        return true;
    }
    if (reader->text.flaw != NULL && reader->text.flaw < field->end) {
        return refuse_flaw(context, &reader->text, cell->text);
    }
    return !csv_holds(cell->text, '\0') ||
           fail(context,
                "the cell holds a NUL byte, so the file is not text, or not in the "
                "encoding %s; save it as CSV in UTF-8",
                encoding_name(reader->text.encoding));
}

static ALWAYS_INLINE bool add_csv_cell(Context *context, CsvReader *reader, CsvCell cell) {
    if (UNLIKELY(reader->cells.count == CSV_MOST_CELLS)) {
        return csv_cell_is_empty(&cell) ||
               note_csv_fault(context, reader, "the row has more cells than a table has columns");
    }
    CsvCell *added = vector_push(context, &reader->cells);
    if (added == NULL) {
        return false;
    }
    *added = cell;
    reader->width = csv_cell_is_empty(&cell) ? reader->width : reader->cells.count;
    return true;
}

// Returns the end of the cell, or NULL.
NOINLINE static const char *read_any_csv_cell(Context *context, CsvReader *reader, const char *at) {
    CsvCell cell = {.text = SLICE(""), .line = reader->next.line};
    const CsvField field = scan_field(reader, at);
    const bool is_plain = (field.classes & CSV_IS_UNUSUAL) == 0 && field.fault == NULL;
    cell.text = is_plain ? without_spaces(field.raw) : cell.text;
    if (!charge_bytes(context, (size_t)(field.end - at)) ||
        (!is_plain && !decode_field(context, reader, &field, &cell)) ||
        !add_csv_cell(context, reader, cell)) {
        csv_blame(context, cell.line, reader->cells.count, SLICE(""));
        return NULL;
    }
    return field.end;
}

// Reads on while cells are plain ASCII and followed by a separator, and there is room for them.
// Returns the start of the first other one.
static const char *read_plain_cells(CsvReader *reader, const char *at) {
    const char *end = slice_end(reader->text.bytes);
    const size_t room =
        reader->cells.capacity < CSV_MOST_CELLS ? reader->cells.capacity : CSV_MOST_CELLS;
    CsvCell *cells = reader->cells.items;
    size_t count = reader->cells.count;
    while (count < room && at < end) {
        const bool is_quoted = *at == '"';
        const char *start = at + is_quoted;
        const char *stop = start;
        while (stop < end && reader->classes[(uint8_t)*stop] == 0) {
            stop++;
        }
        if (end - stop < 2 || (is_quoted && *stop != '"') || stop[is_quoted] != reader->separator ||
            stop == start || *start == ' ' || stop[-1] == ' ') {
            break;
        }
        cells[count++] = (CsvCell){slice_between(start, stop), reader->next.line, false};
        reader->width = count;
        at = stop + is_quoted + 1;
    }
    reader->cells.count = (uint32_t)count;
    return at;
}

bool csv_read_row(Context *context, CsvReader *reader) {
    const char *at = reader->next.at;
    if (at == slice_end(reader->text.bytes) || !charge_piece(context, 0)) {
        return false;
    }
    arena_free(context, &reader->decoded);
    arena_start(&reader->decoded);
    reader->cells.count = 0;
    reader->width = 0;
    const size_t width = encoding_width(reader->text.encoding);
    const bool has_plain_cells = width == 1 && reader->separator != CSV_NO_SEPARATOR;
    for (;; at += width) {
        const char *start = has_plain_cells ? read_plain_cells(reader, at) : at;
        charge(context, (size_t)(start - at) / 4);
        at = read_any_csv_cell(context, reader, start);
        if (at == NULL) {
            return false;
        }
        if (csv_class(reader, csv_peek(reader, at)) & CSV_ENDS_LINE) {
            reader->next.at = csv_pass_line_end(reader, at);
            return true;
        }
    }
}

bool csv_skip_to_line(Context *context, CsvReader *reader, uint32_t line) {
    while (reader->next.line < line && reader->next.at < slice_end(reader->text.bytes)) {
        CsvField field = {.is_quoted = false};
        field.end = csv_scan(reader, reader->next.at, CSV_ENDS_LINE, &field.classes);
        field.raw = slice_between(reader->next.at, field.end);
        CsvCell cell = {.text = SLICE("")};
        const bool has_flaw = reader->text.flaw != NULL && reader->text.flaw < field.end;
        if (!charge_piece(context, field.raw.length) ||
            (has_flaw && !decode_field(context, reader, &field, &cell))) {
            return error_prefix(context, "line %u: ", reader->next.line);
        }
        reader->next.at = csv_pass_line_end(reader, field.end);
    }
    return true;
}
