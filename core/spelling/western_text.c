#include "core/spelling/western_text.h"

#include "core/base/scan.h"
#include "core/spelling/csv_encoding.h"

enum {
    LONGEST_ACCENTED_RUN = 4, // as in Estonian
    ODD_SHARE = 16,           // one odd run in so many is too much
    WESTERN_PIECE = 1024
};

static uint32_t western_character(char byte) {
    return (uint8_t)byte < 0x80 ? (uint8_t)byte : code_page_at(0)->upper_half[(uint8_t)byte - 0x80];
}

static bool is_among(char byte, const char *bytes) {
    return byte != '\0' && strchr(bytes, byte) != NULL;
}

// Bytes beyond ASCII, with the ASCII on either side of them.
typedef struct AccentedRun {
    Slice bytes;
    char before;
    char after;
} AccentedRun;

static bool is_western_letter(char byte) {
    return is_letter(western_character(byte)) && !is_among(byte, "\x83\x88\xAA\xB5\xBA");
}

static bool is_small_letter(char byte) {
    return is_western_letter(byte) &&
           upper_case(western_character(byte)) != western_character(byte);
}

// What the letters of Central Europe, DOS and the Macintosh turn into.
static bool is_odd_between(char before, char byte, char after) {
    const bool follows_letter = is_western_letter(before);
    const bool precedes_letter = is_western_letter(after);
    if (!is_western_letter(byte)) {
        // Apostrophes, dashes, dots, blanks and signs of trade do stand within words.
        const bool is_joiner =
            is_among(byte, "\x85\x91\x92\x96\x97\x99\xA0\xAD\xAE\xB0\xB4\xB7\xD7");
        return (follows_letter && precedes_letter && !is_joiner) ||
               (precedes_letter && is_among(byte, "\xA3\xAF\xB3\xB9\xBE")) ||
               (follows_letter && (byte == '\xB9' || (byte == '\xB3' && before != 'm')));
    }
    const bool is_capital = lower_case(western_character(byte)) != western_character(byte);
    const bool is_final_accent = is_among(byte, "\xEC\xF9");
    const bool is_grave_e = is_among(byte, "\xC8\xE8");
    return (is_capital && is_small_letter(before)) || (is_final_accent && precedes_letter) ||
           (is_grave_e && (is_among(after, "aeiouk") ||
                           (!follows_letter && after != 'r' && after != 's' && precedes_letter))) ||
           (byte == '\xF8' && is_among(after, "\xE1\xED"));
}

// Other alphabets give whole words of accented letters.
static bool is_odd_run(AccentedRun run) {
    size_t letters = 0;
    size_t signs = 0;
    bool is_odd = false;
    for (size_t i = 0; i < run.bytes.length && i <= LONGEST_ACCENTED_RUN; i++) {
        const char *at = run.bytes.bytes + i;
        const char before = (char)(i == 0 ? run.before : at[-1]);
        const char after = (char)(i + 1 == run.bytes.length ? run.after : at[1]);
        letters += is_western_letter(*at);
        signs += !is_western_letter(*at) && !is_among(*at, "\x80\x84\x85\x93\x94\x96\xA0\xAB\xBB");
        is_odd |= is_odd_between(before, *at, after);
    }
    const bool is_word = !ascii_is_letter(run.before) && !ascii_is_letter(run.after);
    return is_odd || letters + signs > LONGEST_ACCENTED_RUN ||
           (is_word && letters + signs >= (letters > 0 ? 2 : 3));
}

bool holds_western_utf8(Slice bytes, const char *at) {
    const char *next = at;
    const uint32_t character = utf8_next(&next, slice_end(bytes));
    const bool is_western =
        (character >= 0xA0 && character <= 0xFF) || (character >= 0x2010 && character <= 0x20AC);
    return is_western && (at == bytes.bytes || (uint8_t)at[-1] < 0x80) &&
           (next == slice_end(bytes) || (uint8_t)*next < 0x80);
}

typedef struct WesternSurvey {
    size_t runs;
    size_t odd_runs;
    const char *first_odd;
    const char *first_impossible;
    const char *first_eth_or_thorn; // which Turkish gives, and which Icelandic has beside acutes
    bool has_acutes;
} WesternSurvey;

static void survey_run(WesternSurvey *survey, Slice bytes, AccentedRun run) {
    survey->runs++;
    if (is_odd_run(run) && survey->odd_runs++ == 0) {
        survey->first_odd = run.bytes.bytes;
    }
    for (const char *at = run.bytes.bytes; at < slice_end(run.bytes); at++) {
        if (western_character(*at) == 0 || holds_western_utf8(bytes, at)) {
            survey->first_impossible = at;
            return;
        }
        if (survey->first_eth_or_thorn == NULL && is_among(*at, "\xD0\xDD\xDE\xF0\xFD\xFE")) {
            survey->first_eth_or_thorn = at;
        }
        survey->has_acutes |= is_among(*at, "\xC1\xCD\xD3\xDA\xE1\xE6\xED\xF3\xFA");
    }
}

const char *find_implausible_western(Context *context, Slice bytes) {
    WesternSurvey survey = {.runs = 0};
    const char *end = slice_end(bytes);
    const char *charged = bytes.bytes;
    for (const char *at = bytes.bytes; at < end && survey.first_impossible == NULL;) {
        const char *start = at;
        while (at < end && (uint8_t)*at >= 0x80 && at - start < WESTERN_PIECE) {
            at++;
        }
        if (at == start) {
            at +=
                scan_ascii(slice_between(at, end - at > WESTERN_PIECE ? at + WESTERN_PIECE : end));
        } else {
            survey_run(&survey, bytes,
                       (AccentedRun){slice_between(start, at),
                                     (char)(start == bytes.bytes ? '\n' : start[-1]),
                                     (char)(at == end ? '\n' : *at)});
        }
        if (at - charged >= WESTERN_PIECE) {
            charged = at;
            if (!charge_piece(context, WESTERN_PIECE)) {
                return NULL;
            }
        }
    }
    if (survey.first_impossible != NULL) {
        return survey.first_impossible;
    }
    if (survey.odd_runs * ODD_SHARE >= survey.runs) {
        return survey.first_odd;
    }
    return survey.has_acutes ? NULL : survey.first_eth_or_thorn;
}
