// The first rows are read with each separator in turn, and the one that parts them best wins. A
// row is passed over as a title only on evidence, since a short header above long rows looks much
// the same, and must be an error.
#include "core/spelling/csv_layout.h"

#include "core/spelling/reading.h"
#include "core/value/date.h"

enum {
    SAMPLED_ROWS = 80,
    MOST_TITLE_ROWS = 50,
    ROWS_THAT_SHOW_DATA = 5, // below a header
    FIRST_YEAR_AS_NAME = 1900,
    LAST_YEAR_AS_NAME = 2100
};

// A row that is not empty.
typedef struct SampledRow {
    uint32_t line;
    uint32_t cells;
    uint32_t width;
    uint32_t filled;
    bool follows_empty_row;
    bool has_data;
    bool is_comment; // "# Exported on Monday"
    bool is_label;   // "Customer:", and then its value
    bool has_comma;  // within a cell
    bool is_prose;   // each of its commas has a blank after it
} SampledRow;

typedef struct CsvSample {
    SampledRow rows[SAMPLED_ROWS];
    size_t count;
    size_t faults;
} CsvSample;

bool csv_looks_like_data(Context *context, const CsvCell *cell) {
    const Readings readings = readings_of(context, cell->text, CELL_NUMERALS | CELL_DATES);
    const Value value = readings.values[0];
    return readings.count > 0 && !cell->is_protected &&
           !(value.type == TYPE_INTEGER && cell->text.length == 4 &&
             value.as.integer >= FIRST_YEAR_AS_NAME && value.as.integer <= LAST_YEAR_AS_NAME);
}

static bool has_only_commas_of_prose(Charset encoding, Slice raw) {
    const size_t width = encoding_width(encoding);
    for (const char *at = raw.bytes; at < slice_end(raw); at += width) {
        if (encoding_unit(encoding, at) == ',' &&
            (at + width == slice_end(raw) || encoding_unit(encoding, at + width) != ' ')) {
            return false;
        }
    }
    return true;
}

static SampledRow sampled_row(Context *context, const CsvReader *reader, CsvPlace start) {
    const Slice first = csv_cell(reader, 0)->text;
    SampledRow row = {.line = start.line,
                      .cells = reader->cells.count,
                      .width = (uint32_t)reader->width,
                      .is_comment = slice_starts_with(first, SLICE("#")),
                      .is_label = first.length > 0 && slice_end(first)[-1] == ':'};
    row.is_prose =
        reader->separator == ',' &&
        has_only_commas_of_prose(reader->text.encoding, slice_between(start.at, reader->next.at));
    for (size_t i = 0; i < reader->width; i++) {
        const CsvCell *cell = csv_cell(reader, i);
        row.filled += !csv_cell_is_empty(cell);
        row.has_data = row.has_data || csv_looks_like_data(context, cell);
        row.has_comma |= csv_holds(cell->text, ',');
    }
    return row;
}

static void take_sample(Context *context, const EncodedText *text, CsvPlace start, char separator,
                        CsvSample *sample) {
    CsvReader reader;
    csv_reader_start(&reader, text, start, separator);
    reader.is_trial = true;
    sample->count = 0;
    bool follows_empty_row = false;
    for (size_t faults = 0; sample->count < SAMPLED_ROWS && csv_read_row(context, &reader);) {
        const bool is_empty = reader.width == 0 && reader.faults == faults;
        if (!is_empty) {
            sample->rows[sample->count] = sampled_row(context, &reader, start);
            sample->rows[sample->count++].follows_empty_row = follows_empty_row;
        }
        follows_empty_row = is_empty;
        faults = reader.faults;
        start = reader.next;
    }
    sample->faults = reader.faults;
    csv_reader_free(context, &reader);
}

// Whether the row has only words, and rows of its length with numbers or dates come after it.
static bool heads_data(const CsvSample *sample, size_t position) {
    const SampledRow *row = &sample->rows[position];
    for (size_t i = position + 1; i < sample->count && i <= position + ROWS_THAT_SHOW_DATA; i++) {
        if (sample->rows[i].cells != row->cells) {
            break;
        }
        if (sample->rows[i].has_data) {
            return !row->has_data;
        }
    }
    return false;
}

static bool has_parted_rows_after(const CsvSample *sample, size_t position) {
    size_t parted = 0;
    for (size_t i = position + 1; i < sample->count; i++) {
        parted += sample->rows[i].cells > 1;
    }
    return 2 * parted > sample->count - position - 1;
}

static bool has_only_titles_above(const CsvSample *sample, size_t position) {
    const SampledRow *row = &sample->rows[position];
    const bool heads = heads_data(sample, position);
    const bool stands_apart = heads && row->follows_empty_row;
    size_t titles = 0;
    size_t like_a_table = 0;
    bool is_padded = true; // by a spreadsheet, to the table's width
    bool is_widest = true;
    for (const SampledRow *above = sample->rows; above < row; above++) {
        if ((above->is_comment && above->cells != row->cells) ||
            (stands_apart && (above->is_label || (above == sample->rows && above->has_data)))) {
            continue;
        }
        if (above->filled >= row->filled) {
            return false;
        }
        titles++;
        like_a_table += above->filled > 1 && !above->is_label;
        is_padded &= above->cells >= row->width;
        is_widest &= above->width < row->width;
    }
    if (like_a_table > 0 || row->is_comment) {
        return heads && (like_a_table <= 1 || (is_widest && (stands_apart || is_padded)));
    }
    return row->filled > 1 &&
           (heads || is_padded || (row->follows_empty_row && !row->is_prose) ||
            (titles == 1 && !row->is_prose && has_parted_rows_after(sample, position)));
}

// How well a separator fits.
typedef struct SeparatorFit {
    CsvLayout layout;
    bool parts_header;
    bool is_header_prose;
    size_t unparted; // rows, and faults of quoting
    size_t misfits;  // rows that are not as long as the header
} SeparatorFit;

static SeparatorFit fit_of(const CsvSample *sample, CsvLayout layout) {
    SeparatorFit fit = {.layout = layout, .unparted = sample->faults};
    if (sample->count == 0) {
        return fit;
    }
    size_t header = 0;
    for (size_t i = 1; layout.header == 0 && i < sample->count && i <= MOST_TITLE_ROWS; i++) {
        const bool is_fuller = header == 0 || sample->rows[i].filled > sample->rows[header].filled;
        header = is_fuller && has_only_titles_above(sample, i) ? i : header;
    }
    for (size_t i = 0; i < sample->count; i++) {
        fit.unparted += sample->rows[i].cells == 1;
        fit.misfits += i > header && sample->rows[i].cells != sample->rows[header].cells;
    }
    if (layout.header == 0) {
        fit.layout.header = sample->rows[header].line;
    }
    fit.parts_header = sample->rows[header].cells > 1;
    fit.is_header_prose = sample->rows[header].is_prose;
    return fit;
}

// Negative if `a` is the better.
static int order_fits(const SeparatorFit *a, const SeparatorFit *b) {
    const size_t faults[][2] = {{!a->parts_header, !b->parts_header},
                                {a->unparted, b->unparted},
                                {a->misfits, b->misfits},
                                {a->layout.header, b->layout.header},
                                {a->is_header_prose, b->is_header_prose}};
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        if (faults[i][0] != faults[i][1]) {
            return faults[i][0] < faults[i][1] ? -1 : 1;
        }
    }
    return 0;
}

// Where the semicolon is the separator, one column of numbers has bare commas and no semicolon.
static bool is_column_with_decimal_commas(const CsvSample *whole_lines) {
    size_t numbers = 0;
    for (size_t i = 0; i < whole_lines->count; i++) {
        const SampledRow *row = &whole_lines->rows[i];
        if (row->has_comma && (i == 0 || !row->has_data)) {
            return false;
        }
        numbers += row->has_comma;
    }
    return numbers > 0 && whole_lines->faults == 0;
}

static const char *separator_name(char separator) {
    return separator == '\t'  ? "a tab"
           : separator == ';' ? "';'"
           : separator == '|' ? "'|'"
                              : "','";
}

static bool choose_separator(Context *context, const EncodedText *text, CsvPlace start,
                             CsvLayout *layout) {
    static const char candidates[] = {',', ';', '\t', '|'};
    CsvSample sample;
    SeparatorFit best = {.parts_header = false};
    char rival = '\0';
    for (size_t i = 0; i < COUNT_OF(candidates); i++) {
        take_sample(context, text, start, candidates[i], &sample);
        const SeparatorFit fit = fit_of(&sample, (CsvLayout){candidates[i], layout->header});
        const int order = i == 0 ? -1 : order_fits(&fit, &best);
        if (order < 0 && (i == 0 || fit.parts_header)) {
            best = fit;
            rival = '\0';
        } else if (order == 0 && fit.parts_header) {
            rival = candidates[i];
        }
    }
    if (rival != '\0') {
        return fail(context,
                    "line %u: the cells may be separated by %s or by %s; give the option "
                    "\"separator\"",
                    best.layout.header, separator_name(best.layout.separator),
                    separator_name(rival));
    }
    if (best.layout.separator == ',') {
        take_sample(context, text, start, CSV_NO_SEPARATOR, &sample);
        if (is_column_with_decimal_commas(&sample)) {
            best = fit_of(&sample, (CsvLayout){CSV_NO_SEPARATOR, layout->header});
        }
    }
    *layout = best.layout;
    return context_ok(context);
}

// Reads a first line such as "sep=;", and goes on to a header whose line is known.
static CsvPlace find_first_row(Context *context, const EncodedText *text, CsvLayout *layout) {
    const CsvPlace start = {text->bytes.bytes, 1};
    CsvReader reader;
    csv_reader_start(&reader, text, start, CSV_NO_SEPARATOR);
    reader.is_trial = true;
    const Slice line = csv_read_row(context, &reader) ? csv_cell(&reader, 0)->text : SLICE("");
    const size_t length = strlen("sep=");
    // A tab has been trimmed away. A spreadsheet that took the line for a row has padded it.
    const char named = (char)(line.length > length ? line.bytes[length] : '\t');
    if (line.length >= length && slice_is_in_any_case((Slice){line.bytes, length}, "sep=") &&
        is_possible_separator(named)) {
        layout->separator = (char)(layout->separator == '\0' ? named : layout->separator);
    } else {
        reader.next = start;
    }
    csv_skip_to_line(context, &reader, layout->header);
    csv_reader_free(context, &reader);
    return reader.next;
}

bool csv_find_layout(Context *context, const EncodedText *text, CsvLayout *layout) {
    const CsvPlace start = find_first_row(context, text, layout);
    if (layout->separator == '\0') {
        return choose_separator(context, text, start, layout);
    }
    CsvSample sample;
    take_sample(context, text, start, layout->separator, &sample);
    *layout = fit_of(&sample, *layout).layout;
    return context_ok(context);
}
