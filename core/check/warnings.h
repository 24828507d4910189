// Formulas that are valid, but probably do not say what was meant.
#ifndef FORMULA_CHECK_WARNINGS_H
#define FORMULA_CHECK_WARNINGS_H

#include "core/check/inspect.h"
#include "core/check/known.h"

// A formula that has parsed, on its way through the warnings.
typedef struct Review {
    Context *context;
    Findings *findings;
    Slice source;
    Vector tokens;
    Value inputs; // a structure with the names that it reads as inputs
} Review;

void find_warnings(Findings *findings, Slice source, const Node *root);

// Adds a finding.
#define WARN(review, position, ...)                                                                \
    (fail_at((review)->context, position, __VA_ARGS__),                                            \
     findings_take((review)->findings, "warning"))

// The source of a set between its braces, and of a call's first argument.
Slice written_elements(const Review *review, const Node *set);
Slice written_first_argument(const Review *review, const Node *call);

// Whether it is data as it came, whose type the formula does not settle. NULL is none.
bool is_read_from_outside(const Review *review, const Node *node);

// `link` is the operator whose right side the word is, or NULL.
void warn_of_word(Review *review, const Node *word, const Node *link);

// For a node whose value is a result, and for those among a node's children.
void warn_of_result(Review *review, const Node *result);
void warn_of_results_within(Review *review, const Node *node);

// `previous` is the link before, or NULL.
void warn_of_comparison(Review *review, Known left, const Node *previous, const Node *link);
void warn_of_logic(Review *review, const Node *chain, const Node *previous, const Node *link);

// For the two sides of an ordering. True if `text` is quoted, and either a sound date or warned of.
bool judges_ordered_text(Review *review, Known text, Known other);

// 5-10 and 31/12/31, where data is tested against them.
void warn_of_tight_calculation(Review *review, const Node *chain);

// For a call of a spreadsheet's function, whose author expects a spreadsheet's blanks.
void warn_of_tests_for_blank(Review *review, const Node *call);

void warn_of_case_keys(Review *review, const Node *call);

// For quoted text in a place where `=` or `<>` tests against it.
void warn_of_pattern(Review *review, const Node *quoted, Relation relation);

// For any node whose children are separated by commas.
void warn_of_commas(Review *review, const Node *list);

void warn_of_variables(Review *review, const Node *root);

#endif
