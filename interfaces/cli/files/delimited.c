#include "interfaces/cli/files/delimited.h"

#include <inttypes.h>

#include "interfaces/cli/files/number.h"

/* Sets the shape and type of `a`. */
static bool measure(table t, const text_layout *layout, dense *a, complaint *why)
{
    int64_t width = 0;
    long first_line = 0;
    for (; next_row(&t); a->rows++) {
        const int64_t found = row_width(&t);
        if (a->rows == 0) {
            width = found;
            first_line = t.lines.number;
        }
        if (found != width)
            return REFUSE(why, "line %ld: '%.*s' has %" PRId64 " field(s), but line %ld has %" PRId64,
                          t.lines.number, QUOTED(t.lines.text), found, first_line, width);
        field_cursor fields = row_fields(&t, layout->label_columns);
        for (slice field; !a->is_complex && next_field(&fields, &field);)
            a->is_complex = numeral_is_complex(field);
    }
    if (width <= layout->label_columns)
        return REFUSE(why, "line %ld: no field follows the labels", first_line);
    a->cols = width - layout->label_columns;
    return true;
}

static bool read_row(const table *t, const text_layout *layout, int64_t i, dense *a, complaint *why)
{
    field_cursor fields = row_fields(t, layout->label_columns);
    slice field;
    for (int64_t j = 0; j < a->cols && next_field(&fields, &field); j++) {
        if (slice_is_empty(field))
            return REFUSE(why, "line %ld: field %" PRId64 " is empty", t->lines.number,
                          layout->label_columns + j + 1);
        double complex number;
        if (!numeral_parse_entry(field, layout->decimal_mark, t->lines.number, &number, why))
            return false;
        dense_set(a, i, j, number);
    }
    return true;
}

bool delimited_read(const char *text, text_layout *layout, size_t max_bytes, dense *a, complaint *why)
{
    table t;
    if (!dialect_detect(text, layout, &t, why) || !measure(t, layout, a, why) ||
        !dense_allocate(a, max_bytes, why))
        return false;
    for (int64_t i = 0; next_row(&t); i++)
        if (!read_row(&t, layout, i, a, why))
            return false;
    return true;
}

void delimited_write(FILE *out, const dense *a, char delimiter)
{
    for (int64_t i = 0; i < a->rows; i++)
        for (int64_t j = 0; j < a->cols; j++)
            fprintf(out, "%s%c", numeral_of(a, i, j).text, j + 1 < a->cols ? delimiter : '\n');
}
