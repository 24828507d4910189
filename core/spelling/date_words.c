#include "core/spelling/date_words.h"

#include "core/spelling/letters.h"

enum {
    SHORTEST_MONTH_NAME = 3
};

// Whether `word`, in any case, begins one of the blank-separated names.
static bool begins_a_name(Slice word, const char *names) {
    const char *names_end = names + strlen(names);
    for (const char *name = names; name < names_end; name += strcspn(name, " ") + 1) {
        const char *in_word = word.bytes;
        const char *in_name = name;
        bool agrees = true;
        while (agrees && in_word < slice_end(word)) {
            agrees = in_name < names_end && folded_case(utf8_next(&in_word, slice_end(word))) ==
                                                utf8_next(&in_name, names_end);
        }
        if (agrees) {
            return true;
        }
    }
    return false;
}

int date_read_month_name(const char **at, const char *end) {
    // English, German, French, Italian and Spanish, also as typed without accents.
    static const char *const months[] = {"january januar jänner janvier gennaio enero ",
                                         "february februar février fevrier febbraio febrero ",
                                         "march märz maerz mrz mars marzo ",
                                         "april avril aprile abril ",
                                         "may mai maggio mayo ",
                                         "june juni juin giugno junio ",
                                         "july juli juillet luglio julio ",
                                         "august août aout agosto ",
                                         "september septembre settembre septiembre setiembre ",
                                         "october oktober octobre ottobre octubre ",
                                         "november novembre noviembre ",
                                         "december dezember décembre decembre dicembre diciembre "};
    const Slice word = slice_between(*at, skip_letters(*at, end));
    if (utf8_count(word) < SHORTEST_MONTH_NAME) {
        return -1;
    }
    int found = 0;
    int matches = 0;
    for (int month = 0; month < 12; month++) {
        if (begins_a_name(word, months[month])) {
            found = month + 1;
            matches++;
        }
    }
    if (matches != 1) {
        return -1;
    }
    *at = slice_end(word);
    return found;
}

char date_read_half_of_day(const char **at, const char *end) {
    static const char *const spellings[] = {"am", "pm", "a.m.", "p.m."};
    const char *start = skip_any_blanks(*at, end);
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        const size_t length = strlen(spellings[i]);
        if ((size_t)(end - start) >= length &&
            slice_is_in_any_case((Slice){start, length}, spellings[i])) {
            *at = start + length;
            return spellings[i][0];
        }
    }
    return '\0';
}

const char *hour_with_half_of_day(Slice text) {
    const char *end = slice_end(text);
    const char *half = end;
    while (half > text.bytes && !ascii_is_digit(half[-1])) {
        half--;
    }
    const char *at = half;
    return half > text.bytes && date_read_half_of_day(&at, end) != '\0' && at == end ? half : NULL;
}

bool is_filler_word(Slice word) {
    static const char *const fillers[] = {"st", "nd", "rd",  "th", "er", "\xC2\xBA",
                                          "of", "de", "del", "t",  "at"};
    for (size_t i = 0; i < COUNT_OF(fillers); i++) {
        if (slice_is_in_any_case(word, fillers[i])) {
            return true;
        }
    }
    return false;
}

const char *skip_weekday(const char *at, const char *end) {
    const Slice word = slice_between(at, skip_letters(at, end));
    if (word.length < SHORTEST_MONTH_NAME ||
        !begins_a_name(word, "monday tuesday wednesday thursday friday saturday sunday ")) {
        return at;
    }
    at = slice_end(word);
    return at + (at < end && (*at == ',' || *at == '.'));
}
