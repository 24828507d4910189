#include "core/base/folding.h"

#include <utf8proc.h>

#include "core/base/scan.h"

enum {
    FIRST_MARK = 0x300,
    STEPS_PER_PIECE = 8
};

// A mark, or a Hangul vowel or final consonant. U+11A7 is neither, though utf8proc 2.8 says so.
static bool joins_cluster(uint32_t character) {
    if (character < FIRST_MARK || character >= STRAY_BYTE) {
        return false;
    }
    const utf8proc_category_t category = utf8proc_category((int32_t)character);
    return (category >= UTF8PROC_CATEGORY_MN && category <= UTF8PROC_CATEGORY_ME) ||
           (character >= 0x1161 && character <= 0x1175) ||
           (character >= 0x11A8 && character <= 0x11C2);
}

// The folding of a character that stands alone, where it is one character and quick to find. Else
// 0.
static uint32_t folded_at_once(uint32_t character) {
    const bool is_latin =
        character < FIRST_MARK && character != 0xDF && character != 0x130 && character != 0x149;
    const bool is_greek = character >= 0x386 && character <= 0x3CE && character != 0x387;
    if (is_latin || is_greek || (character >= 0x400 && character <= 0x52F)) {
        return folded_case(character);
    }
    const utf8proc_property_t *property = utf8proc_get_property((int32_t)character);
    return property->casefold_seqindex == UINT16_MAX && property->decomp_seqindex == UINT16_MAX
               ? character
               : 0;
}

static size_t add_pieces(int32_t character, utf8proc_option_t options, int32_t *out, size_t room) {
    int boundary = 0;
    const utf8proc_ssize_t count =
        utf8proc_decompose_char(character, out, (utf8proc_ssize_t)room, options, &boundary);
    return count > 0 && (size_t)count <= room ? (size_t)count : 0;
}

static int combining_class(int32_t character) {
    return utf8proc_get_property(character)->combining_class;
}

static void sort_combining_marks(int32_t *pieces, size_t count) {
    for (size_t i = 1; i < count; i++) {
        const int32_t mark = pieces[i];
        const int class = combining_class(mark);
        size_t place = i;
        for (; class > 0 && place > 0 && combining_class(pieces[place - 1]) > class; place--) {
            pieces[place] = pieces[place - 1];
        }
        pieces[place] = mark;
    }
}

static size_t compose_pieces(int32_t *pieces, size_t count) {
    return (size_t)utf8proc_normalize_utf32(pieces, (utf8proc_ssize_t)count,
                                            UTF8PROC_COMPOSE | UTF8PROC_STABLE);
}

// The marks are put in order before folding too, since that turns one of them into a letter.
NOINLINE static size_t fold_in_full(const uint32_t *written, size_t count, Cluster *cluster) {
    int32_t pieces[LONGEST_CLUSTER * MOST_PIECES];
    size_t piece_count = 0;
    for (size_t i = 0; i < count; i++) {
        piece_count +=
            add_pieces((int32_t)written[i], UTF8PROC_DECOMPOSE, pieces + piece_count, MOST_PIECES);
    }
    sort_combining_marks(pieces, piece_count);
    size_t folded_count = 0;
    for (size_t i = 0; i < piece_count; i++) {
        folded_count += add_pieces(pieces[i], UTF8PROC_DECOMPOSE | UTF8PROC_CASEFOLD,
                                   cluster->characters + folded_count,
                                   COUNT_OF(cluster->characters) - folded_count);
    }
    sort_combining_marks(cluster->characters, folded_count);
    cluster->count = compose_pieces(cluster->characters, folded_count);

    const size_t composed_count = count == 1 ? 1 : compose_pieces(pieces, piece_count);
    const size_t before = composed_count < count ? composed_count : count;
    cluster->head_count = cluster->count > before ? 1 + cluster->count - before : 1;
    return folded_count * (STEPS_PER_PIECE + folded_count / 4);
}

size_t fold_cluster(const char **at, const char *end, Cluster *cluster) {
    uint32_t written[LONGEST_CLUSTER];
    size_t count = 1;
    written[0] = utf8_next(at, end);
    while (written[0] < STRAY_BYTE && count < LONGEST_CLUSTER && may_be_mark_at(*at, end)) {
        const char *next = *at;
        written[count] = utf8_next(&next, end);
        if (!joins_cluster(written[count])) {
            break;
        }
        *at = next;
        count++;
    }
    if (count == 1 && written[0] == 0xDF) { // ß is common enough to deserve the short way
        cluster->characters[0] = cluster->characters[1] = 's';
        cluster->count = cluster->head_count = 2;
        return 1;
    }
    const uint32_t folded = count == 1 ? folded_at_once(written[0]) : 0;
    if (folded == 0 && (count > 1 || written[0] != 0)) {
        return fold_in_full(written, count, cluster);
    }
    cluster->characters[0] = (int32_t)folded;
    cluster->count = cluster->head_count = 1;
    return written[0] >= 0x80;
}

// False, with nothing changed, if it does not fit.
NOINLINE static bool write_cluster(Folding *folding, char *out, size_t *length, size_t room) {
    Cluster cluster;
    char bytes[sizeof cluster.characters];
    size_t size = 0;
    const char *next = folding->at;
    folding->steps += fold_cluster(&next, folding->end, &cluster);
    for (size_t i = 0; i < cluster.count; i++) {
        size += utf8_encode((uint32_t)cluster.characters[i], bytes + size);
    }
    if (size + (size_t)(folding->end - next) > room - *length) {
        return false;
    }
    memcpy(out + *length, bytes, size);
    *length += size;
    folding->at = next;
    folding->has_expanded |= cluster.head_count > 1;
    return true;
}

// Writes the run of ASCII at `*at`, but for a last character that a mark may follow.
static size_t write_ascii(const char **at, const char *end, bool ignores_blanks, char *out) {
    const char *start = *at;
    size_t length = 0;
    if (ignores_blanks) {
        const char *next = start;
        for (; next < end && (uint8_t)*next < 0x80; next++) {
            out[length] = ascii_lower(*next);
            length += *next != ' ' && *next != '\t';
        }
        *at = next;
    } else {
        length = scan_lower_ascii(slice_between(start, end), out);
        *at += length;
    }
    if (may_be_mark_at(*at, end) && *at > start && !is_blank((uint8_t)(*at)[-1])) {
        --*at;
        length--;
    }
    return length;
}

static size_t write_without_blanks(Folding *folding, char *out) {
    size_t length = 0;
    for (const char *at = folding->at; at < folding->end;) {
        const size_t blank = blank_length(at, folding->end);
        out[length] = *at;
        length += blank == 0;
        at += blank == 0 ? 1 : blank;
    }
    folding->at = folding->end;
    return length;
}

// Latin from À on, Greek, or Cyrillic up to its own marks. None of them is a mark or a blank.
static bool is_two_byte_letter_at(const char *at, const char *end) {
    if (end - at < 2 || ((uint8_t)at[1] & 0xC0) != 0x80) {
        return false;
    }
    const uint8_t lead = (uint8_t)at[0];
    return (lead >= 0xC3 && lead < FIRST_MARK_BYTE) || (lead >= 0xCE && lead <= 0xD1);
}

// Writes the run of such letters that fold into as many bytes, but for a last one that a mark may
// follow.
static size_t write_letters(Folding *folding, char *out) {
    const char *start = folding->at;
    const char *at = start;
    for (; is_two_byte_letter_at(at, folding->end) &&
           (!may_be_mark_at(at + 2, folding->end) || is_two_byte_letter_at(at + 2, folding->end));
         at += 2) {
        const uint32_t character = (uint32_t)(at[0] & 0x1F) << 6 | (uint32_t)(at[1] & 0x3F);
        const uint32_t folded = folded_at_once(character);
        if (folded < 0x80 || folded >= 0x800) {
            break;
        }
        out[at - start] = (char)(0xC0 | folded >> 6);
        out[at - start + 1] = (char)(0x80 | (folded & 0x3F));
    }
    folding->at = at;
    folding->steps += (size_t)(at - start) / 2;
    return (size_t)(at - start);
}

size_t fold_into(Folding *folding, bool ignores_case, bool ignores_blanks, char *out, size_t room) {
    if (!ignores_case) {
        return write_without_blanks(folding, out);
    }
    size_t length = 0;
    while (folding->at < folding->end) {
        if ((uint8_t)*folding->at < 0x80) {
            length += write_ascii(&folding->at, folding->end, ignores_blanks, out + length);
        }
        const size_t letters = write_letters(folding, out + length);
        length += letters;
        if (letters > 0) {
            continue;
        }
        const size_t blank = ignores_blanks ? blank_length(folding->at, folding->end) : 0;
        folding->at += blank;
        if (folding->at < folding->end && blank == 0 &&
            !write_cluster(folding, out, &length, room)) {
            break;
        }
    }
    return length;
}
