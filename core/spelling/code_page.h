// The encodings of one byte a character in which spreadsheets save. All begin with ASCII.
#ifndef FORMULA_SPELLING_CODE_PAGE_H
#define FORMULA_SPELLING_CODE_PAGE_H

#include "core/base/context.h"

typedef struct CodePage {
    const char *name;
    uint16_t upper_half[128]; // 0 for a byte that means nothing
} CodePage;

// Each in turn, and then NULL. The first is Windows-1252.
const CodePage *code_page_at(size_t position);

#endif
