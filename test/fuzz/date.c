// The first line is read as a date and as an amount. The rest is a picture to read and write by.
#include "core/spelling/date_picture.h"
#include "core/spelling/date_reader.h"
#include "core/spelling/number_picture.h"
#include "core/spelling/numeral_reader.h"
#include "test/fuzz/fuzz.h"

static void check_date(Context *context, Value date, Slice picture) {
    if (date.type == TYPE_DATE && date.variant != DATE_BLANK) {
        char room[DATE_TEXT_SIZE];
        fuzz_require(date_order(date_read_iso(date_text(date, room)), date) == 0,
                     "the same date read back");
        value_release(context, format_date(context, date, picture));
    }
    fuzz_settle(context, picture);
}

void fuzz_one(Context *context, Slice input) {
    const Slice text = fuzz_line(&input);
    check_date(context, date_read(context, text), input);
    check_date(context, date_read_by_picture(context, text, input), input);

    const Value amount =
        read_commercial_numeral(context, text, text.length % 2 == 0 ? '.' : ',', true);
    if (context_ok(context)) {
        value_release(context, format_numeral(context, amount, input));
    }
    fuzz_settle(context, input);
}
