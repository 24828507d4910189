// The pictures to suggest for a date whose day and month could be either way round.
#ifndef FORMULA_SPELLING_DAY_ORDER_H
#define FORMULA_SPELLING_DAY_ORDER_H

#include "core/base/slice.h"

enum {
    DAY_PICTURE_SIZE = 40
};

// Both are empty if no picture reads the text, as none reads a zone.
typedef struct DayPictures {
    char day_first[DAY_PICTURE_SIZE];
    char month_first[DAY_PICTURE_SIZE];
} DayPictures;

// For "3-4-2031 5:06 pm", "DD-MM-YYYY hh:mm AM/PM" and its twin. The text is trimmed.
DayPictures day_pictures_for(Slice text);

#endif
