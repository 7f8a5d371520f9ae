#include "interfaces/cli/files/table.h"

#include <ctype.h>

#include "interfaces/cli/files/number.h"

field_cursor row_fields(const table *t, int64_t skipped)
{
    field_cursor fields = {t->lines.text, t->delimiter};
    for (slice field; skipped > 0 && next_field(&fields, &field);)
        skipped--;
    return fields;
}

int64_t row_width(const table *t)
{
    field_cursor fields = row_fields(t, 0);
    int64_t width = 0;
    slice field;
    for (int64_t count = 1; next_field(&fields, &field); count++)
        if (!slice_is_empty(field))
            width = count;
    return width;
}

bool next_row(table *t)
{
    while (next_content_line(&t->lines)) {
        field_cursor fields = row_fields(t, 0);
        for (slice field; next_field(&fields, &field);)
            if (!slice_is_empty(field))
                return true;
    }
    return false;
}

slice field_at(const table *t, int64_t column)
{
    field_cursor fields = row_fields(t, column);
    slice field = slice_of("");
    next_field(&fields, &field);
    return field;
}

bool is_number(slice field)
{
    double complex number;
    return numeral_parse(field, EITHER_MARK, &number);
}

static bool is_missing_value(slice field)
{
    return slice_is(field, "NA") || slice_is(field, "N/A") || slice_is(field, "null") ||
           slice_is(field, "None") || slice_take(&field, "#");
}

/* A field that starts as a number does is more likely a damaged entry than a name. */
bool is_name(slice field)
{
    slice rest = field;
    while (slice_take_one_of(&rest, "+-.,($"))
        ;
    return !slice_is_empty(rest) && !isdigit((unsigned char)*rest.at) && !is_number(field) &&
           !is_missing_value(field);
}

bool is_spoiled_entry(slice field)
{
    slice amount = field;
    slice_take(&amount, "$");
    if (!slice_is_empty(amount) && amount.end[-1] == '%')
        amount.end--;
    amount = slice_trim(amount);
    return !is_number(field) && (is_missing_value(field) || is_number(amount) || numeral_is_grouped(amount));
}

census count_fields(const table *t)
{
    census c = {0};
    field_cursor fields = row_fields(t, 0);
    for (slice field; next_field(&fields, &field);) {
        if (is_number(field))
            c.numbers++;
        else if (is_name(field))
            c.names++;
        else if (is_spoiled_entry(field))
            c.spoiled++;
        else if (!slice_is_empty(field))
            c.others++;
    }
    return c;
}
