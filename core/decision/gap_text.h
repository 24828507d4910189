// A box in words: for each input that it limits, a criterion that takes just its side.
#ifndef FORMULA_DECISION_GAP_TEXT_H
#define FORMULA_DECISION_GAP_TEXT_H

#include "core/decision/space.h"

// "no rule fits country: <>DE,AT; weight: (2..5]"
Value gap_text(const Space *space, BoxId gap);

#endif
