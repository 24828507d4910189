// Spreadsheet pictures for dates: DD.MM.YYYY HH:II:SS, "DDDD, MMMM D", H:MM AM/PM.
#ifndef FORMULA_SPELLING_DATE_PICTURE_H
#define FORMULA_SPELLING_DATE_PICTURE_H

#include "core/value/value.h"

Value format_date(Context *context, Value date, Slice picture);
Value date_read_by_picture(Context *context, Slice text, Slice picture);

#endif
