// The input is a CSV file, after one byte that picks the columns' roles and the options. A file
// that was surveyed must give as many rows as were counted, and each value must suit its column.
#include "core/spelling/csv.h"

#include "core/spelling/csv_usual.h"
#include "test/fuzz/fuzz.h"

static void require_fit(const CsvColumn *column) {
    const Value value = column->value;
    if (value.type != TYPE_TEXT) {
        fuzz_require(value.type == TYPE_VOID || column->type == CSV_REAL ||
                         (value.type == TYPE_INTEGER && column->type == CSV_INTEGER),
                     "a number only in a column of such numbers");
        return;
    }
    const Slice text = text_slice(value);
    for (const char *at = text.bytes; at < slice_end(text);) {
        const uint32_t character = utf8_next(&at, slice_end(text));
        fuzz_require(character != 0 && character < STRAY_BYTE, "valid UTF-8 without NUL");
    }
}

static void require_usual_as_read(Context *context, Slice text) {
    char sign = '\0';
    const Value number = usual_number(text, &sign);
    const Readings readings = readings_of(context, text, CELL_NUMERALS | CELL_DATES);
    const Value read = readings.values[0];
    if (context_ok(context) && number.type != TYPE_MISSING) {
        fuzz_require(readings.count == 1 && !readings.is_code_like && read.type == number.type &&
                         read.as.integer == number.as.integer,
                     "a usual number that the readers agree with");
    }
    if (context_ok(context) && is_usual_iso_day(text)) {
        fuzz_require(readings.count == 1 && read.type == TYPE_DATE, "a usual day that is a date");
    }
    CalendarDay day = {0, 0, 0};
    const unsigned conventions = usual_local_day(text, &day);
    if (context_ok(context) && conventions != 0) {
        const CalendarDay turned = {day.year, day.day, day.month};
        const int64_t number = calendar_day_number(conventions & CONVENTION_DMY ? day : turned);
        fuzz_require(readings.conventions == conventions && date_day_number(read) == number,
                     "a usual day that the readers agree with");
    }
}

static void read_rows(Context *context, CsvFile *file) {
    uint32_t rows = 0;
    for (; csv_next_row(context, file); rows++) {
        for (size_t i = 0; i < file->columns.count; i++) {
            require_fit(csv_column(file, i));
        }
        for (size_t i = 0; i < file->reader.width; i++) {
            require_usual_as_read(context, csv_cell(&file->reader, i)->text);
        }
    }
    if (context_ok(context)) {
        fuzz_require(rows == file->rows, "the rows that were counted");
        value_release(context, csv_report(context, file));
    }
}

void fuzz_one(Context *context, Slice input) {
    static const unsigned conventions[] = {0, 0, CONVENTION_COMMA | CONVENTION_DMY,
                                           CONVENTION_POINT | CONVENTION_MDY};
    if (input.length == 0) {
        return;
    }
    const size_t choice = (uint8_t)*input.bytes;
    const CsvOptions options = {.conventions = conventions[choice >> 4 & 3],
                                .layout.header = choice >= 0xC0 ? 2 : 0};
    CsvFile file;
    if (csv_open(context, &file, slice_from(input, 1), &options)) {
        for (size_t i = 0; i < file.columns.count && choice % 16 <= CSV_FOR_FORMULAS; i++) {
            csv_column(&file, i)->role = (CsvRole)((choice % 16 + i) % (CSV_FOR_FORMULAS + 1));
        }
        if (csv_decide(context, &file)) {
            read_rows(context, &file);
        }
    }
    csv_close(context, &file);
    fuzz_settle(context, SLICE(""));
}
