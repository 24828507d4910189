#include "core/spelling/currency.h"

#include "core/spelling/letters.h"

enum {
    LONGEST_COUNTRY_PREFIX = 3 // as in R$, US$ and MOP$
};

// Unicode's currency symbols, but for those of cents, which are no whole units.
static bool is_currency_sign(uint32_t character) {
    static const uint16_t signs[] = {'$',    0xA3,   0xA4,   0xA5,   0x58F,  0x60B,  0x9F3, 0xE3F,
                                     0x17DB, 0xFDFC, 0xFE69, 0xFF04, 0xFFE1, 0xFFE5, 0xFFE6};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (character == signs[i]) {
            return true;
        }
    }
    return character >= 0x20A0 && character <= 0x20CF;
}

// `names` has a blank after each name.
static bool is_among_names(Slice word, const char *names, bool in_any_case) {
    for (const char *name = names; *name != '\0';) {
        size_t same = 0;
        while (same < word.length &&
               name[same] == (in_any_case ? ascii_lower(word.bytes[same]) : word.bytes[same])) {
            same++;
        }
        if (same == word.length && name[same] == ' ') {
            return true;
        }
        name = strchr(name + same, ' ') + 1;
    }
    return false;
}

static bool is_currency_code(Slice word, bool is_before_digits) {
    static const char codes[] =
        "AED AFN AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN BWP "
        "BYN BZD CAD CDF CLP CNY COP CRC CVE CZK DJF DKK DOP DZD EGP ERN ETB FJD FKP GEL GHS GIP "
        "GMD GNF GTQ GYD HKD HNL HRK HTG HUF IDR ILS INR IQD IRR ISK JMD JOD KES KGS KHR KMF KPW "
        "KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN "
        "MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RMB RON RSD RUB RWF "
        "SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD SSP STN SYP SZL THB TJS TMT TND TRY TTD TWD TZS "
        "UAH UGX UYU UZS VES VND VUV WST XAF XCD XCG XOF XPF YER ZAR ZMW ZWG ";
    // These are no words or units in lower case either, as "try" and "kgs" are.
    static const char in_any_case[] = "aud cad cny czk dkk huf inr nok nzd pln sek ";
    // "TOP 10" is no amount.
    return word.length == 3 &&
           (is_among_names(word, codes, false) ||
            (!is_before_digits && (is_among_names(word, "ALL CUP TOP ", false) ||
                                   is_among_names(word, in_any_case, true))));
}

bool is_major_currency(Slice word) {
    switch (ascii_lower(word.bytes[0])) {
    case 'c':
        return slice_is_in_any_case(word, "chf");
    case 'd':
        return is_among_names(word, "dollar dollars ", true);
    case 'e':
        return is_among_names(word, "eur euro euros ", true);
    case 'g':
        return slice_is_in_any_case(word, "gbp");
    case 'j':
        return slice_is_in_any_case(word, "jpy");
    default:
        return slice_is_in_any_case(word, "usd");
    }
}

const char *skip_currency(Slice text, bool is_before_digits) {
    const char *end = slice_end(text);
    const Slice word = slice_between(text.bytes, skip_letters(text.bytes, end));
    const char *after = slice_end(word);
    if (after < end && word.length <= LONGEST_COUNTRY_PREFIX &&
        is_currency_sign(utf8_next(&after, end))) {
        return after;
    }
    after = slice_end(word);
    const uint32_t next = peek_character(after, end);
    const bool stands_apart = !is_before_digits || is_any_blank(next);
    if (word.length < 2 || (word.length < 3 && !stands_apart && next != '.')) {
        return text.bytes;
    }
    // In "EUR.50" the point could belong to either side.
    if (next != '.' && next != ',' && is_major_currency(word)) {
        return after;
    }
    if ((stands_apart || next == '.') &&
        is_among_names(word, "kr Kr Fr fr SFr sFr Rs Rp RM Ft TL lei zł Kč руб грн лв 円 元 원 ",
                       false)) {
        return after + (next == '.');
    }
    return stands_apart && is_currency_code(word, is_before_digits) ? after : text.bytes;
}
