// Pictures for fractions: # ?/?  ??/??  # ?/8
#include <math.h>

#include "core/spelling/digit_picture.h"
#include "core/value/numeral.h"
#include "core/value/rounding.h"
#include "core/value/text.h"

enum {
    LONGEST_DENOMINATOR = 7 // 15 digits of a number settle no more
};

typedef struct FractionLayout {
    PictureSpan before; // with the places of the whole part, if there is one
    PictureSpan numerator;
    PictureSpan denominator;
    int64_t fixed; // the denominator, if it is written out; else 0
    bool has_whole;
} FractionLayout;

static bool find_fraction(PictureSpan span, FractionLayout *layout) {
    PicturePart *slash = picture_find(span, '/');
    if (slash == span.end || picture_holds((PictureSpan){slash + 1, span.end}, '/')) {
        return false;
    }
    PictureSpan above = {slash, slash};
    while (above.end > span.first && slice_is(above.end[-1].text, " ")) {
        above.end--;
    }
    for (above.first = above.end;
         above.first > span.first && is_digit_place(above.first[-1].symbol);) {
        above.first--;
    }
    PictureSpan below = {slash + 1, slash + 1};
    while (below.first < span.end && slice_is(below.first->text, " ")) {
        below.first++;
    }
    *layout = (FractionLayout){{span.first, above.first}, above, below, 0, false};
    const bool is_fixed =
        below.first < span.end && below.first->symbol >= '1' && below.first->symbol <= '9';
    for (below.end = below.first;
         below.end < span.end && (is_fixed ? ascii_is_digit : is_digit_place)(below.end->symbol);
         below.end++) {
        if (is_fixed && below.end - below.first < LONGEST_DENOMINATOR) {
            layout->fixed = layout->fixed * 10 + (below.end->symbol - '0');
        }
    }
    layout->denominator = below;
    for (const PicturePart *part = span.first; part < above.first; part++) {
        layout->has_whole |= is_digit_place(part->symbol);
    }
    return above.first < above.end && below.first < below.end;
}

// Otherwise it may as well be a mask for digits, as 000/0000 is, or 0/5 for a rating.
static bool is_surely_fraction(const FractionLayout *layout) {
    const PictureSpan places = {layout->numerator.first, layout->denominator.end};
    const bool is_narrow = layout->numerator.end - layout->numerator.first == 1 &&
                           layout->denominator.end - layout->denominator.first == 1;
    return picture_holds(places, '?') || (is_narrow && layout->fixed == 0) ||
           (layout->has_whole && (layout->fixed > 0 || picture_holds(places, '#')));
}

static double distance_from(double part, Ratio ratio) {
    return fabs(part - (double)ratio.numerator / (double)ratio.denominator);
}

// The nearest with a denominator up to `most`, by continued fractions. `part` is from 0 to 1.
static Ratio nearest_ratio(double part, int64_t most) {
    Ratio before = {1, 0};
    Ratio best = {0, 1};
    for (double rest = part; rest > 0;) {
        const int64_t most_times = (most - before.denominator) / best.denominator;
        const double times = floor(1 / rest);
        const int64_t taken = times > (double)most_times ? most_times : (int64_t)times;
        const Ratio next = {before.numerator + taken * best.numerator,
                            before.denominator + taken * best.denominator};
        if (times > (double)most_times) {
            return distance_from(part, next) < distance_from(part, best) ? next : best;
        }
        before = best;
        best = next;
        rest = 1 / rest - times;
    }
    return best;
}

static double part_after_point(Decimal magnitude) {
    if (magnitude.exponent >= 0) {
        return 0;
    }
    if (magnitude.exponent > -INTEGER_TEXT_SIZE + 1) {
        magnitude.digits %= power_of_ten(-magnitude.exponent);
    }
    return decimal_to_double(magnitude);
}

static Ratio ratio_for(const FractionLayout *layout, double part) {
    if (layout->fixed == 0) {
        const int places = (int)(layout->denominator.end - layout->denominator.first);
        return nearest_ratio(part, (int64_t)power_of_ten(places) - 1);
    }
    const Decimal numerator =
        decimal_round(decimal_significant(part * (double)layout->fixed), false, 0, ROUND_HALF_AWAY);
    return (Ratio){(int64_t)decimal_to_double(numerator), layout->fixed};
}

// A ? pads a denominator on its right, so that slashes line up.
static void write_denominator(DigitWriter *writer, PictureSpan places, int64_t denominator) {
    char digits[INTEGER_TEXT_SIZE];
    const size_t length = (size_t)(write_digits(digits, (uint64_t)denominator, 1) - digits);
    size_t blanks = 0;
    for (PicturePart *part = places.first; part + length < places.end; part++) {
        blanks += part->symbol == '?';
        part->symbol = (char)(part->symbol == '?' ? '#' : part->symbol);
    }
    write_whole_places(writer, places, (Decimal){(uint64_t)denominator, 0});
    text_append_repeated(writer->picture->context, &writer->text, SLICE(" "), blanks);
}

static void write_as_text(DigitWriter *writer, const PicturePart *first, const PicturePart *end) {
    for (; first < end; first++) {
        text_append(writer->picture->context, &writer->text, first->text);
    }
}

static void write_ratio(DigitWriter *writer, const FractionLayout *layout, Ratio ratio) {
    const PictureSpan places = {layout->numerator.first, layout->denominator.end};
    if (layout->has_whole && ratio.numerator == 0) {
        text_append_repeated(writer->picture->context, &writer->text, SLICE(" "),
                             picture_holds(places, '?') ? (size_t)(places.end - places.first) : 0);
        return;
    }
    writer->separator = '\0';
    layout->numerator.end[-1].symbol = '0';
    write_whole_places(writer, layout->numerator, (Decimal){(uint64_t)ratio.numerator, 0});
    write_as_text(writer, layout->numerator.end,
                  layout->fixed > 0 ? places.end : layout->denominator.first);
    if (layout->fixed == 0) {
        write_denominator(writer, layout->denominator, ratio.denominator);
    }
}

// Zero still shows, though its place be a #.
static void show_last_place(PictureSpan span) {
    while (!is_digit_place(span.end[-1].symbol)) {
        span.end--;
    }
    span.end[-1].symbol = '0';
}

static void write_fraction(DigitWriter *writer, const FractionLayout *layout, Decimal magnitude,
                           bool shows_sign) {
    Ratio ratio = ratio_for(layout, part_after_point(magnitude));
    const bool carries = ratio.numerator == ratio.denominator;
    Decimal whole =
        decimal_round(magnitude, false, 0, carries ? ROUND_AWAY_FROM_ZERO : ROUND_TOWARD_ZERO);
    ratio.numerator = carries ? 0 : ratio.numerator;
    if (shows_sign && (whole.digits > 0 || ratio.numerator > 0)) {
        text_append_byte(writer->picture->context, &writer->text, '-');
    }
    if (!layout->has_whole) {
        const double numerator =
            decimal_to_double(whole) * (double)ratio.denominator + (double)ratio.numerator;
        if (numerator >= 1e15) {
            refuse_picture_code(writer->picture, SLICE("/"),
                                "and the numerator is too large; write # ?/?");
            return;
        }
        ratio.numerator = (int64_t)numerator;
        whole.digits = 0;
    } else if (ratio.numerator == 0) {
        show_last_place(layout->before);
    }
    write_whole_places(writer, layout->before, whole);
    write_ratio(writer, layout, ratio);
}

bool writes_fraction(DigitWriter *writer, PictureSpan section, Value numeral, bool shows_sign) {
    FractionLayout layout;
    if (!find_fraction(section, &layout) ||
        !charge(writer->picture->context, 3 * (size_t)DECIMAL_STEPS)) {
        return false;
    }
    Decimal magnitude = numeral_digits(writer->picture->context, numeral);
    magnitude.exponent += writer->scale;
    const Slice code = picture_source(layout.numerator.first, layout.denominator.end);
    if (!is_surely_fraction(&layout)) {
        return part_after_point(magnitude) > 0 &&
               !refuse_picture_code(writer->picture, code,
                                    "which may be a fraction; write ? for its places, or \\/ for a "
                                    "slash between digits");
    }
    if (layout.denominator.end - layout.denominator.first > LONGEST_DENOMINATOR) {
        refuse_picture_code(writer->picture, code, "but a denominator has 7 digits at most");
        return true;
    }
    write_fraction(writer, &layout, magnitude, shows_sign);
    write_as_text(writer, layout.denominator.end, section.end);
    return true;
}
