// The words within dates.
#ifndef FORMULA_SPELLING_DATE_WORDS_H
#define FORMULA_SPELLING_DATE_WORDS_H

#include "core/base/slice.h"

// Each of these reads at `*at` and moves on, or gives -1 or NUL and stays.
int date_read_month_name(const char **at, const char *end);
char date_read_half_of_day(const char **at, const char *end);

// The end of the hour in text that ends like "3 pm", or NULL.
const char *hour_with_half_of_day(Slice text);

// Such as "th", "of" and "at".
bool is_filler_word(Slice word);

// The end of an English weekday and its comma at `at`, or else `at`.
const char *skip_weekday(const char *at, const char *end);

#endif
