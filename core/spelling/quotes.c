#include "core/spelling/quotes.h"

#include "core/base/message.h"

static bool is_typographic_quote(uint32_t character) {
    return (character >= 0x2018 && character <= 0x201F) || character == 0xAB || character == 0xBB ||
           character == 0x2039 || character == 0x203A;
}

bool check_typography(Context *context, Slice source, size_t offset) {
    const char *start = source.bytes + offset;
    const char *end = start;
    return !is_typographic_quote(utf8_next(&end, slice_end(source))) ||
           fail_at(context, offset, "%s is a typographic quote; write a straight \" or '",
                   excerpt(slice_between(start, end)).text);
}
