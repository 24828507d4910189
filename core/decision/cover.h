// Whether some boxes cover another, and if not, where.
//
// The search fixes a spot in one dimension after another, keeping the boxes that hold it, until one
// of them covers all that is left or none remains. What covered one spot covers the next ones too,
// as far as the shortest of the boxes that it took, so the search leaps ahead by that much.
#ifndef FORMULA_DECISION_COVER_H
#define FORMULA_DECISION_COVER_H

#include "core/decision/space.h"

// Comparing two sides is mostly two subtractions.
enum {
    SIDES_PER_STEP = 8
};

typedef struct CoverBox {
    BoxId box;
    uint32_t depth; // from this dimension on it holds the whole target
} CoverBox;

typedef struct Cover {
    Space *space;
    BoxId target;
    uint32_t level;                         // the dimensions that are fixed
    bool is_complete;                       // the target is covered
    uint32_t spots[DECISION_MOST_INPUTS];   // where they are fixed
    uint32_t reaches[DECISION_MOST_INPUTS]; // the last spot of all the boxes taken so far there
    Vector boxes[DECISION_MOST_INPUTS + 1]; // CoverBox: those that hold the spots before each level
    Vector taken;                           // TickSpan: room for widening a gap
} Cover;

void cover_start(Cover *cover, Space *space);
void cover_free(Cover *cover);

// Begins anew, with no boxes, on a target that is not empty.
void cover_aim(Cover *cover, BoxId target);

// The box meets the target. Once a hole has been found, it must also hold that.
void cover_add(Cover *cover, BoxId box);

// Leaves the next point that no box holds in `spots`. False if there is none, and on failure.
bool cover_find_hole(Cover *cover);

// Widens the hole to a new box that meets no other and could not be wider in any one dimension. In
// text its sides are any sets, and in other types runs.
bool cover_widen_hole(Cover *cover, BoxId *gap);

#endif
