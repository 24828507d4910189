// All the gaps between some boxes at once, for when they are too many to widen one by one.
//
// It sweeps along the first dimension. Wherever the boxes at hand change, it finds the gaps among
// them in the other dimensions in the same way. Stretches that have such a gap in common are
// merged.
#ifndef FORMULA_DECISION_SWEEP_H
#define FORMULA_DECISION_SWEEP_H

#include "core/decision/cover.h"

// Appends a BoxId for each gap to `gaps`. `boxes` has a CoverBox for each box, none of which covers
// the whole space. As with cover_widen_hole, the gaps do not overlap, and no two could be one.
bool sweep_gaps(Space *space, const Vector *boxes, Vector *gaps);

#endif
