// Text as the + option sees it: under Unicode's full case folding, and with its accents composed.
// It is folded a cluster at a time, which is a character and the marks that follow it.
#ifndef FORMULA_BASE_FOLDING_H
#define FORMULA_BASE_FOLDING_H

#include "core/base/utf8.h"

enum {
    LONGEST_CLUSTER = 32,  // further marks begin a new one, which keeps the work linear
    MOST_PIECES = 4,       // that one character decomposes and folds into
    FIRST_MARK_BYTE = 0xCC // no mark begins with a lower one
};

// No text grows by more, in bytes, when it is folded or changes its case.
#define FOLDED_SIZE(length) (3 * (length))

typedef struct Cluster {
    int32_t characters[LONGEST_CLUSTER * MOST_PIECES];
    size_t count;
    size_t head_count; // how many of them stand for one character of the text, as ss does for ß
} Cluster;

// Folds the cluster at `*at`, which is before `end`, and moves past it. Returns the steps to
// charge.
size_t fold_cluster(const char **at, const char *end, Cluster *cluster);

static inline bool may_be_mark_at(const char *at, const char *end) {
    return at < end && (uint8_t)*at >= FIRST_MARK_BYTE;
}

// The folding of a text that is under way.
typedef struct Folding {
    const char *at;
    const char *end;
    size_t steps;
    bool has_expanded; // a character has become several
} Folding;

// Writes as much as leaves room for the unfolded rest, and returns the length. `room` is at least
// the length of that rest; with FOLDED_SIZE of it, all is done at once.
size_t fold_into(Folding *folding, bool ignores_case, bool ignores_blanks, char *out, size_t room);

#endif
