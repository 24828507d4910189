#include "core/match/extreme.h"

#include "core/match/meeting.h"
#include "core/match/mismatch.h"
#include "core/spelling/advice.h"
#include "core/value/order.h"
#include "core/value/print.h"

// What the texts among the values meet.
typedef struct Company {
    bool has_numeral;
    bool has_date;
    bool is_all_text; // the numerals and dates are themselves text that has been read
} Company;

static void join_company(Company *company, Value plain) {
    company->has_numeral |= is_numeral(plain);
    company->has_date |= plain.type == TYPE_DATE;
}

static Company company_of(Context *context, const Value *values, size_t count) {
    Company company = {false, false, false};
    for (size_t i = 0; i < count; i++) {
        join_company(&company, value_plain(values[i]));
    }
    if (company.has_numeral || company.has_date) {
        return company;
    }
    // A cell counts as it would if it were spelled plainly. Strings within JSON and the parts of a
    // text may be codes, of which some look like numbers, so they count only if all do.
    bool has_cell = false;
    bool has_word = false;
    company.is_all_text = true;
    for (size_t i = 0; i < count && (has_cell || !has_word || (values[i].flags & VALUE_CELL));
         i++) {
        if ((is_loose_text(values[i]) || is_made_from_input(values[i])) &&
            !is_empty_text(context, values[i])) {
            const Readings readings =
                supplied_readings(context, values[i], CELL_NUMERALS | CELL_DATES);
            has_word |= readings.count == 0;
            has_cell |= readings.count > 0 && (values[i].flags & VALUE_CELL);
            join_company(&company, readings.values[0]);
        }
    }
    return has_word && !has_cell ? (Company){false, false, true} : company;
}

// What the value stands for under each of two readings. False if it is skipped, and on failure.
static bool read_in_company(Context *context, Value value, Company company, Value ways[2]) {
    ways[0] = ways[1] = value_plain(value);
    if (is_supplied_text(value) && (company.has_numeral || company.has_date)) {
        const Readings readings = supplied_readings(context, value, CELL_NUMERALS | CELL_DATES);
        if (readings.count == 0) {
            return !is_empty_text(context, value) &&
                   fail(context, "%s is no %s%s", describe(context, value).text,
                        company.has_date ? "date" : "numeral", conversion_advice(value));
        }
        ways[0] = reading_by_way(&readings, 0);
        ways[1] = reading_by_way(&readings, 1);
    } else if (is_quoted_text(value) && company.has_date) {
        const Value date = quoted_date(context, value);
        ways[0] = ways[1] = date.type == TYPE_DATE ? date : value;
    }
    return context_ok(context) && !is_absent_value(context, value);
}

// Every date sorts after every numeral, which says nothing about a day number.
static bool check_mixed_company(Context *context, const Value *values, size_t count) {
    const Value *date = values;
    while (date < values + count && value_kind(*date) != KIND_DATE) {
        date++;
    }
    for (size_t i = 0; date < values + count && i < count && context_ok(context); i++) {
        if (value_kind(values[i]) == KIND_NUMERAL &&
            ((values[i].flags | date->flags) & VALUE_CELL)) {
            check_date_beside_number(context, *date, false, values[i]);
        }
    }
    return context_ok(context);
}

Extreme extreme_among(Context *context, const Value *values, size_t count, bool is_greatest) {
    const Company company = company_of(context, values, count);
    Extreme best[2] = {{-1, value_void()}, {-1, value_void()}};
    if (company.has_numeral && company.has_date && !check_mixed_company(context, values, count)) {
        return best[0];
    }
    for (size_t i = 0; i < count && charge(context, 2); i++) {
        Value ways[2];
        if (!read_in_company(context, values[i], company, ways)) {
            continue;
        }
        for (size_t way = 0; way < 2; way++) {
            const int order = value_order(context, ways[way], best[way].value, EXACTLY);
            if (best[way].index < 0 || (is_greatest ? order > 0 : order < 0)) {
                best[way] = (Extreme){(int64_t)i, ways[way]};
            }
        }
    }
    if (best[0].index != best[1].index) {
        refuse_open_answer(context, (const Value[]){values[best[0].index], values[best[1].index]},
                           2);
    } else if (best[0].index >= 0 && company.is_all_text) {
        best[0].value = value_plain(values[best[0].index]);
    } else if (value_order(context, best[0].value, best[1].value, EXACTLY) != 0) {
        best[0].value = value_missing();
    }
    return best[0];
}
