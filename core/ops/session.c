#include "core/ops/session.h"

#include "core/base/memory.h"
#include "core/base/utf8.h"
#include "core/ops/memory_table.h"
#include "core/spelling/date_reader.h"
#include "core/value/date.h"
#include "core/value/structure.h"
#include "core/value/text.h"

Extras *session_extras(Context *context, Session *session) {
    if (session->extras == NULL) {
        session->extras = memory_allocate(context, sizeof(Extras));
        if (session->extras != NULL) {
            *session->extras =
                (Extras){text_empty(), value_missing(), structure_empty(), VECTOR_OF(Table), 0};
        }
    }
    return session->extras;
}

Value session_now(Context *context, Session *session) {
    if (!session->may_read_clock) {
        fail_as(context, STATUS_REFUSED,
                "reading the clock is not deterministic; use eval for this formula");
        return value_failure();
    }
    Extras *extras = session_extras(context, session);
    if (extras != NULL && extras->now.type != TYPE_DATE) {
        int64_t unix_seconds = 0;
        if (!context->host->read_clock(context->host, &unix_seconds)) {
            fail_as(context, STATUS_REFUSED, "the clock cannot be read");
            return value_failure();
        }
        const int64_t epoch = calendar_day_number((CalendarDay){1970, 1, 1}) * SECONDS_PER_DAY;
        extras->now = date_checked(context, DATE_DAY_AND_TIME, epoch + unix_seconds);
    }
    return extras == NULL ? value_failure() : extras->now;
}

Value session_read_date(Context *context, Session *session, Slice text) {
    const Slice word = trim_blanks(text);
    const bool is_today = slice_is_in_any_case(word, "today");
    if (!is_today && !slice_is_in_any_case(word, "now")) {
        return date_read(context, text);
    }
    const Value now =
        charge(context, 1 + text.length) ? session_now(context, session) : value_failure();
    return is_today && !value_failed(now)
               ? value_date(DATE_DAY, date_day_number(now) * SECONDS_PER_DAY)
               : now;
}

Value session_output(Context *context, Session *session) {
    const Extras *extras = session_extras(context, session);
    if (extras == NULL) {
        return value_failure();
    }
    Slice output = text_slice(extras->output);
    output.length -= output.length > 0 && slice_end(output)[-1] == '\n';
    return text_copy(context, slice_from(output, slice_starts_with(output, SLICE("\n"))));
}

void session_free(Context *context, Session *session) {
    if (session->extras == NULL) {
        return;
    }
    tables_free(context, session->extras);
    value_release(context, session->extras->output);
    memory_free(context, session->extras, sizeof(Extras));
}
