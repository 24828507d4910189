#include "core/spelling/csv_lookalikes.h"

#include "core/base/scan.h"
#include "core/spelling/csv_encoding.h"

enum {
    FIRST_ACCENTED_CAPITAL = 0xC0,
    SMALL_LETTER_BIT = 0x20,
    MISPLACED_SHARE = 16, // one letter in so many is too much
    HUNGARIAN_SHARE = 32,
    LETTERS_THAT_TELL = 4096, // the rest of a file would say the same
    LOOKALIKE_PIECE = 1024
};

#define CONSONANTS "bcdfghjklmnpqrstvwxz"

// Neighbours are small letters, '*' for an accented one, and ' ' for the edge of the word.
typedef struct Misplacement {
    char letter;        // small, in Windows-1252
    const char *after;  // any of these, or NULL for anything
    const char *before; // the same
} Misplacement;

static const Misplacement misplacements[] = {
    {'\x9C', NULL, " *lmprw"},             // s with acute
    {'\xE0', CONSONANTS, "jz"},            // a with ogonek
    {'\xE2', NULL, " jksz"},               // long a
    {'\xE3', NULL, "abcdfghjklmnpqrtuvz"}, // a with breve
    {'\xE6', "aeiou", " aeinou"},          // c with acute
    {'\xE6', NULL, "aou"},                 // the same
    {'\xE7', NULL, "bdgjnprsvz"},          // long e
    {'\xE8', "ae", NULL},                  // c with caron
    {'\xEA', NULL, "bdgkpz"},              // e with ogonek
    {'\xEB', CONSONANTS, NULL},            // e with dot
    {'\xEE', NULL, " bdgjkprsvz"},         // long i
    {'\xEF', CONSONANTS " ", NULL},        // l with cedilla, and d with caron
    {'\xF1', NULL, "bcdgkstz "},           // n with acute
    {'\xF2', NULL, "aeiou"},               // n with cedilla or caron
    {'\xF5', NULL, " "},                   // o with double acute
    {'\xF8', "aeioupt", "aeiou"},          // r with caron
    {'\xF8', "i", " "},                    // u with ogonek
    {'\xFB', NULL, "bdgjkpsvz"},           // long u, and u with double acute
};

static char neighbour_of_letter(Slice bytes, const char *at, int step) {
    if (step < 0 ? at == bytes.bytes : at + 1 == slice_end(bytes)) {
        return ' ';
    }
    const char byte = at[step];
    if (ascii_is_letter(byte)) {
        return ascii_lower(byte);
    }
    return (uint8_t)byte >= FIRST_ACCENTED_CAPITAL ? '*' : ' ';
}

static bool is_misplaced_letter(Slice bytes, const char *at, char letter) {
    const char previous = neighbour_of_letter(bytes, at, -1);
    const char next = neighbour_of_letter(bytes, at, 1);
    for (size_t i = 0; i < COUNT_OF(misplacements); i++) {
        const Misplacement *place = &misplacements[i];
        if (place->letter == letter &&
            (place->after == NULL || strchr(place->after, previous) != NULL) &&
            (place->before == NULL || strchr(place->before, next) != NULL)) {
            return previous != ' ' || next != ' ';
        }
    }
    return false;
}

typedef struct LookalikeSurvey {
    size_t letters;
    size_t misplaced;
    const char *first_misplaced;
    // Some letters can only be Latvian or Lithuanian, and those languages have no e with acute.
    size_t baltic;
    size_t e_acutes;
    // Hungarian gives the o with tilde of Estonian, but has acutes and no a with diaeresis.
    size_t tildes;
    const char *first_tilde;
    ptrdiff_t lead_of_acutes;
} LookalikeSurvey;

static void survey_lookalike(LookalikeSurvey *survey, Slice bytes, const char *at) {
    const bool is_ligature = *at == '\x8C' || *at == '\x9C';
    if ((uint8_t)*at < FIRST_ACCENTED_CAPITAL && !is_ligature) {
        return;
    }
    const char letter = (char)(is_ligature ? '\x9C' : *at | SMALL_LETTER_BIT);
    survey->letters++;
    survey->e_acutes += letter == '\xE9';
    if (is_misplaced_letter(bytes, at, letter)) {
        survey->first_misplaced = survey->misplaced++ == 0 ? at : survey->first_misplaced;
        survey->baltic += strchr("\xE2\xE7\xEB\xEE", letter) != NULL;
    }
    if (letter == '\xF5' && neighbour_of_letter(bytes, at, 1) != 'e' && survey->tildes++ == 0) {
        survey->first_tilde = at;
    }
    survey->lead_of_acutes += (strchr("\xE1\xE9\xED\xF3\xFA", letter) != NULL) - (letter == '\xE4');
}

const char *find_lookalike_letter(Context *context, Slice bytes) {
    LookalikeSurvey survey = {.letters = 0};
    const char *end = slice_end(bytes);
    const char *at = bytes.bytes;
    while (at < end && survey.letters < LETTERS_THAT_TELL &&
           charge_piece(context, LOOKALIKE_PIECE)) {
        const char *stop = end - at > LOOKALIKE_PIECE ? at + LOOKALIKE_PIECE : end;
        at += scan_ascii(slice_between(at, stop));
        for (; at < stop; at += scan_ascii(slice_between(at, stop))) {
            survey_lookalike(&survey, bytes, at++);
        }
    }
    if (survey.lead_of_acutes > 0 && survey.tildes * HUNGARIAN_SHARE >= survey.letters) {
        return survey.first_tilde;
    }
    const size_t misplaced =
        survey.misplaced - (survey.baltic <= survey.e_acutes ? survey.baltic : 0);
    return misplaced * MISPLACED_SHARE >= survey.letters ? survey.first_misplaced : NULL;
}
