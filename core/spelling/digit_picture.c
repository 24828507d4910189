#include "core/spelling/digit_picture.h"

#include "core/value/numeral.h"
#include "core/value/rounding.h"
#include "core/value/text.h"

// The three stretches of a section. The second and third begin with the point and the E.
typedef struct NumberLayout {
    PictureSpan whole;
    PictureSpan decimals;
    PictureSpan exponent;
} NumberLayout;

static int count_places(PictureSpan span) {
    int count = 0;
    for (const PicturePart *part = span.first; part < span.end; part++) {
        count += is_digit_place(part->symbol);
    }
    return count;
}

static bool is_place_at(PictureSpan span, const PicturePart *part) {
    return part < span.end && is_digit_place(part->symbol);
}

// A comma is the decimal symbol if it follows a point among the places, as in #.##0,00, or if it
// is the last sign among them and cannot be marking thousands, as in 0,00.
static char decimal_symbol_of(PictureSpan span) {
    bool has_point = false;
    char decimal_symbol = '.';
    for (const PicturePart *part = span.first; part + 1 < span.end; part++) {
        const char sign = part[1].symbol;
        if (!is_digit_place(part->symbol) || (sign != ',' && sign != '.')) {
            continue;
        }
        size_t places = 0;
        while (is_place_at(span, part + 2 + places)) {
            places++;
        }
        if (places > 0 && sign == ',' && has_point) {
            return ',';
        }
        if (places > 0) {
            has_point |= sign == '.';
            decimal_symbol = sign == ',' && places != 3 && part[2].symbol == '0' ? ',' : '.';
        }
    }
    return decimal_symbol;
}

// The dash of 12,- stands for no cents.
static bool is_dash_at(PictureSpan span, const PicturePart *part) {
    return part < span.end && (part->symbol == '-' || slice_is(part->text, "\xE2\x80\x93"));
}

// Takes the commas after a place out of the text. Before another place they separate thousands,
// and otherwise each divides by a thousand.
static void take_commas(DigitWriter *writer, PictureSpan span, PicturePart *first, bool is_whole) {
    PicturePart *end = first;
    while (end < span.end && end->symbol == ',') {
        end++;
    }
    if (end == first + 1 && is_dash_at(span, end)) {
        return;
    }
    if (!is_place_at(span, end)) {
        writer->scale -= 3 * (int)(end - first);
    } else if (is_whole) {
        writer->separator = ',';
    } else {
        return;
    }
    for (; first < end; first++) {
        first->text.length = 0;
    }
}

static bool starts_exponent(const DigitWriter *writer, PictureSpan span, const PicturePart *part) {
    if (ascii_lower(part->symbol) != 'e' || part + 1 == span.end) {
        return false;
    }
    if (is_digit_place(part[-1].symbol) && is_digit_place(part[1].symbol)) {
        return refuse_picture_code(writer->picture, picture_source(part, part + 2),
                                   "but an exponent is written E+0 or E-0");
    }
    return (part[1].symbol == '+' || part[1].symbol == '-') && is_place_at(span, part + 2);
}

static NumberLayout layout_of(DigitWriter *writer, PictureSpan span) {
    const char decimal_symbol = decimal_symbol_of(span);
    PicturePart *point = NULL;
    PicturePart *exponent = span.end;
    bool has_place = false;
    for (PicturePart *part = span.first; part < span.end; part++) {
        const char symbol = part->symbol;
        const bool is_before_place = is_place_at(span, part + 1);
        writer->scale += symbol == '%' ? 2 : 0;
        part->text.length = symbol == PICTURE_CONDITION ? 0 : part->text.length;
        if (exponent < span.end) {
            continue;
        }
        if (symbol == decimal_symbol && point == NULL && is_before_place) {
            point = part;
        } else if (symbol == ',' && has_place && is_digit_place(part[-1].symbol)) {
            take_commas(writer, span, part, point == NULL);
        } else if ((symbol == '.' || symbol == '\'') && point == NULL && has_place &&
                   is_before_place) {
            writer->separator = symbol;
            part->text.length = 0;
        } else if (has_place && starts_exponent(writer, span, part)) {
            exponent = part;
        }
        has_place |= is_digit_place(symbol);
    }
    point = point == NULL ? exponent : point;
    return (NumberLayout){{span.first, point}, {point, exponent}, {exponent, span.end}};
}

// A magnitude that can be asked for its digit at any power of ten.
typedef struct PlacedDigits {
    char text[INTEGER_TEXT_SIZE];
    int count; // none for zero
    int exponent;
} PlacedDigits;

static PlacedDigits placed_digits(Decimal decimal) {
    PlacedDigits digits = {.exponent = 0};
    for (; decimal.digits != 0 && decimal.digits % 10 == 0; decimal.digits /= 10) {
        decimal.exponent++;
    }
    if (decimal.digits != 0) {
        digits.count = (int)(write_digits(digits.text, decimal.digits, 1) - digits.text);
        digits.exponent = decimal.exponent;
    }
    return digits;
}

static int whole_digit_count(Decimal decimal) {
    const PlacedDigits digits = placed_digits(decimal);
    return digits.count + digits.exponent;
}

static char digit_at(const PlacedDigits *digits, int power) {
    const int index = digits->count + digits->exponent - 1 - power;
    return (char)(index >= 0 && index < digits->count ? digits->text[index] : '0');
}

static void write_whole_digit(DigitWriter *writer, char digit, int power) {
    Context *context = writer->picture->context;
    text_append_byte(context, &writer->text, digit);
    if (writer->separator != '\0' && power > 0 && power % 3 == 0) {
        text_append_byte(context, &writer->text, (char)(digit == ' ' ? ' ' : writer->separator));
    }
}

void write_whole_places(DigitWriter *writer, PictureSpan span, Decimal magnitude) {
    const PlacedDigits digits = placed_digits(magnitude);
    const int count = digits.count + digits.exponent;
    int place = count_places(span) - 1;
    int power = count - 1 > place ? count - 1 : place;
    bool shows_zeros = false;
    for (const PicturePart *part = span.first; part < span.end; part++) {
        if (!is_digit_place(part->symbol)) {
            text_append(writer->picture->context, &writer->text, part->text);
            continue;
        }
        shows_zeros |= part->symbol == '0';
        for (; power >= place; power--) {
            if (power < count || shows_zeros) {
                write_whole_digit(writer, digit_at(&digits, power), power);
            } else if (part->symbol == '?') {
                write_whole_digit(writer, ' ', power);
            }
        }
        place--;
    }
    for (; power >= 0; power--) {
        write_whole_digit(writer, digit_at(&digits, power), power);
    }
}

// The point is left out if nothing follows it.
static void write_decimal_places(DigitWriter *writer, PictureSpan span, Decimal magnitude) {
    Context *context = writer->picture->context;
    const PlacedDigits digits = placed_digits(magnitude);
    int shown = -digits.exponent;
    int place = 0;
    for (const PicturePart *part = span.first; part < span.end; part++) {
        place += is_digit_place(part->symbol);
        shown = part->symbol == '0' && place > shown ? place : shown;
    }
    place = 0;
    const bool has_point = shown > 0 || picture_holds(span, '?');
    for (const PicturePart *part = span.first + !has_point; part < span.end; part++) {
        if (!is_digit_place(part->symbol)) {
            text_append(context, &writer->text, part->text);
        } else if (++place <= shown || part->symbol == '?') {
            text_append_byte(context, &writer->text,
                             (char)(place <= shown ? digit_at(&digits, -place) : ' '));
        }
    }
}

// E+ always shows the sign, and E- only a minus.
static void write_exponent(DigitWriter *writer, PictureSpan span, int exponent) {
    Context *context = writer->picture->context;
    text_append(context, &writer->text, span.first->text);
    if (exponent < 0 || span.first[1].symbol == '+') {
        text_append_byte(context, &writer->text, exponent < 0 ? '-' : '+');
    }
    PicturePart *end = span.first + 2;
    while (is_place_at(span, end)) {
        end++;
    }
    end[-1].symbol = '0';
    writer->separator = '\0';
    write_whole_places(writer, (PictureSpan){span.first + 2, end},
                       (Decimal){magnitude_of(exponent), 0});
    for (; end < span.end; end++) {
        text_append(context, &writer->text, end->text);
    }
}

static Decimal scaled_digits(Context *context, Value numeral, int scale, int decimals) {
    Decimal digits = numeral_rounded_digits(context, numeral, decimals + scale, ROUND_HALF_AWAY);
    digits.exponent += scale;
    return digits;
}

// With a # among several whole places, as in ##0.0E+0, it is a multiple of their number.
static int exponent_for(PictureSpan whole, int digit_count) {
    const int places = count_places(whole);
    if (places < 2 || !picture_holds(whole, '#')) {
        return digit_count - places;
    }
    return digit_count - 1 - ((digit_count - 1) % places + places) % places;
}

Value format_digits(const Picture *picture, PictureSpan section, Value numeral, bool shows_sign) {
    Context *context = picture->context;
    DigitWriter writer = {picture, text_empty(), '\0', 0};
    const NumberLayout layout = layout_of(&writer, section);
    if (layout.whole.end == section.end && writes_fraction(&writer, section, numeral, shows_sign)) {
        return writer.text;
    }
    const bool has_exponent = layout.exponent.first < section.end;
    const int decimals = count_places(layout.decimals);
    int exponent = 0;
    if (has_exponent && numeral_real(numeral) != 0) {
        exponent = exponent_for(layout.whole,
                                whole_digit_count(numeral_digits(context, numeral)) + writer.scale);
        // 9.99 may become 10.0.
        const Decimal trial = scaled_digits(context, numeral, writer.scale - exponent, decimals);
        exponent = trial.digits == 0
                       ? exponent
                       : exponent_for(layout.whole, whole_digit_count(trial) + exponent);
    }
    const Decimal digits = scaled_digits(context, numeral, writer.scale - exponent, decimals);
    const bool has_places = count_places(section) > 0;
    if (shows_sign && has_places && digits.digits > 0) {
        text_append_byte(context, &writer.text, '-');
    }
    write_whole_places(&writer, layout.whole, has_places ? digits : (Decimal){0, 0});
    if (decimals > 0) {
        write_decimal_places(&writer, layout.decimals, digits);
    }
    if (has_exponent) {
        write_exponent(&writer, layout.exponent, exponent);
    }
    charge(context, writer.text.length / 2);
    return writer.text;
}
