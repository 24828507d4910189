#include "core/spelling/number_picture.h"

#include "core/base/message.h"
#include "core/spelling/picture.h"
#include "core/value/numeral.h"
#include "core/value/rounding.h"
#include "core/value/text.h"

// What the placeholders of a section ask for.
typedef struct NumberLayout {
    const char *point;    // within the section, or NULL
    const char *exponent; // its letter, or NULL
    char separator;       // of thousands, or NUL
    int whole_places;
    int least_whole_digits;
    int decimals;
    int least_decimals;
    int scale; // 2 for each percent sign
} NumberLayout;

static bool is_placeholder(char symbol) {
    return symbol == '0' || symbol == '#';
}

// Sections are for positive numbers, negative ones and zero. False if the picture lacks this one.
static bool find_section(Slice picture, int wanted, Slice *section) {
    const char *start = picture.bytes;
    while (picture.length > 0) {
        const PicturePart part = picture_next(&picture);
        if (part.symbol == ';' && wanted-- == 0) {
            *section = slice_between(start, part.text.bytes);
            return true;
        }
        if (part.symbol == ';') {
            start = picture.bytes;
        }
    }
    if (wanted == 0) {
        *section = slice_between(start, picture.bytes);
    }
    return wanted == 0;
}

static size_t leading_placeholders(Slice text) {
    size_t count = 0;
    while (count < text.length && is_placeholder(text.bytes[count])) {
        count++;
    }
    return count;
}

// A comma is the decimal symbol if it follows a point among the placeholders, as in #.##0,00, or if
// it is the last sign among them and cannot be marking thousands, as in 0,00.
static char decimal_symbol_of(Slice section) {
    bool has_point = false;
    char decimal_symbol = '.';
    for (char previous = '\0'; section.length > 0;) {
        const char symbol = picture_next(&section).symbol;
        const bool is_sign = is_placeholder(previous) && (symbol == ',' || symbol == '.');
        const size_t places = is_sign ? leading_placeholders(section) : 0;
        if (places > 0 && symbol == ',' && has_point) {
            return ',';
        }
        if (places > 0) {
            has_point |= symbol == '.';
            decimal_symbol = symbol == ',' && places != 3 && section.bytes[0] == '0' ? ',' : '.';
        }
        previous = symbol;
    }
    return decimal_symbol;
}

static void count_placeholder(NumberLayout *layout, char symbol) {
    if (layout->point != NULL) {
        layout->decimals++;
        if (symbol == '0') {
            layout->least_decimals = layout->decimals;
        }
    } else {
        layout->whole_places++;
        layout->least_whole_digits += symbol == '0' || layout->least_whole_digits > 0;
    }
}

static NumberLayout layout_of(Slice section) {
    const char decimal_symbol = decimal_symbol_of(section);
    NumberLayout layout = {0};
    while (section.length > 0) {
        const PicturePart part = picture_next(&section);
        const bool is_before_digit = section.length > 0 && is_placeholder(section.bytes[0]);
        layout.scale += part.symbol == '%' ? 2 : 0;
        if (layout.exponent != NULL) {
            continue;
        }
        if (is_placeholder(part.symbol)) {
            count_placeholder(&layout, part.symbol);
        } else if (part.symbol == decimal_symbol && layout.point == NULL && is_before_digit) {
            layout.point = part.text.bytes;
        } else if ((part.symbol == ',' || part.symbol == '.' || part.symbol == '\'') &&
                   layout.point == NULL && layout.whole_places > 0 && is_before_digit) {
            layout.separator = part.symbol;
        } else if (ascii_lower(part.symbol) == 'e' && layout.whole_places > 0 &&
                   (slice_starts_with(section, SLICE("+0")) ||
                    slice_starts_with(section, SLICE("-0")))) {
            layout.exponent = part.text.bytes;
        }
    }
    return layout;
}

// A rounded magnitude that can be asked for its digit at any power of ten.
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

static int whole_digit_count(const PlacedDigits *digits) {
    return digits->count + digits->exponent;
}

typedef struct NumberWriter {
    Context *context;
    NumberLayout layout;
    PlacedDigits digits;
    int power; // of the next digit to write
    int exponent;
    Value text;
} NumberWriter;

static bool shows_decimal(const NumberWriter *writer, int power) {
    return -power <= writer->layout.least_decimals || power >= writer->digits.exponent;
}

static void write_down_to(NumberWriter *writer, int lowest) {
    for (; writer->power >= lowest; writer->power--) {
        const int power = writer->power;
        const int index = whole_digit_count(&writer->digits) - 1 - power;
        if (power < 0 && !shows_decimal(writer, power)) {
            continue;
        }
        text_append_byte(
            writer->context, &writer->text,
            (char)(index >= 0 && index < writer->digits.count ? writer->digits.text[index] : '0'));
        if (writer->layout.separator != '\0' && power > 0 && power % 3 == 0) {
            text_append_byte(writer->context, &writer->text, writer->layout.separator);
        }
    }
}

// `rest` follows the exponent's letter: +0 always shows the sign, and -0 only a minus.
static void write_exponent(NumberWriter *writer, Slice *rest) {
    char room[INTEGER_TEXT_SIZE];
    const Slice digits = slice_between(room, write_digits(room, magnitude_of(writer->exponent), 1));
    size_t width = 0;
    while (width + 1 < rest->length && rest->bytes[width + 1] == '0') {
        width++;
    }
    if (writer->exponent < 0 || rest->bytes[0] == '+') {
        text_append_byte(writer->context, &writer->text, writer->exponent < 0 ? '-' : '+');
    }
    *rest = slice_from(*rest, width + 1);
    text_append_repeated(writer->context, &writer->text, SLICE("0"),
                         width > digits.length ? width - digits.length : 0);
    text_append(writer->context, &writer->text, digits);
}

static void write_section(NumberWriter *writer, Slice section) {
    const NumberLayout *layout = &writer->layout;
    for (int place = layout->whole_places - 1; section.length > 0;) {
        const PicturePart part = picture_next(&section);
        const bool is_among_whole_places = place >= 0 && place < layout->whole_places - 1;
        if (is_placeholder(part.symbol) && place >= -layout->decimals) {
            write_down_to(writer, place--);
        } else if (part.text.bytes == layout->point) {
            write_down_to(writer, 0);
            if (shows_decimal(writer, -1)) {
                text_append(writer->context, &writer->text, part.text);
            }
        } else if (part.symbol == '\0' || part.symbol != layout->separator ||
                   !is_among_whole_places) {
            text_append(writer->context, &writer->text, part.text);
            if (part.text.bytes == layout->exponent) {
                write_exponent(writer, &section);
            }
        }
    }
}

static void round_for_layout(NumberWriter *writer, Decimal decimal) {
    const NumberLayout *layout = &writer->layout;
    decimal.exponent += layout->scale;
    writer->digits = placed_digits(decimal);
    if (layout->exponent != NULL && decimal.digits != 0) {
        writer->exponent = whole_digit_count(&writer->digits) - layout->whole_places;
    }
    decimal.exponent -= writer->exponent;
    writer->digits =
        placed_digits(decimal_round(decimal, false, layout->decimals, ROUND_HALF_AWAY));
    if (layout->exponent != NULL && whole_digit_count(&writer->digits) > layout->whole_places) {
        writer->digits.exponent--; // 9.99 has become 10.0
        writer->exponent++;
    }
    const int whole_digits = whole_digit_count(&writer->digits);
    writer->power =
        (whole_digits > layout->least_whole_digits ? whole_digits : layout->least_whole_digits) - 1;
}

Value format_numeral(Context *context, Value numeral, Slice picture) {
    if (!check_length(context, picture) || !charge(context, 2 * picture.length)) {
        return value_failure();
    }
    const double real = numeral_real(numeral);
    Slice section = picture;
    const bool has_own_section = real <= 0 && find_section(picture, real < 0 ? 1 : 2, &section);
    if (!has_own_section) {
        find_section(picture, 0, &section);
    }

    NumberWriter writer = {.context = context, .layout = layout_of(section), .text = text_empty()};
    if (section.length == picture.length &&
        writer.layout.whole_places + writer.layout.decimals == 0) {
        return FAILURE(context, "the picture '%s' has no 0 or # for the digits of a numeral",
                       excerpt(picture).text);
    }
    round_for_layout(&writer, numeral_decimal(context, numeral));
    if (real < 0 && !has_own_section && writer.digits.count > 0) {
        text_append_byte(context, &writer.text, '-');
    }
    write_section(&writer, section);
    charge(context, writer.text.length / 2);
    return writer.text;
}
