#include "interfaces/cli/files/dialect.h"

#include "interfaces/cli/files/delimiter.h"
#include "interfaces/cli/files/margins.h"
#include "interfaces/cli/files/number.h"

/* Among numbers: 1,234 or 12.345, but not 0.123 or 1234.567. */
static bool may_be_grouped(slice field)
{
    slice_take_one_of(&field, "+-");
    return !slice_take(&field, "0") && numeral_is_grouped(field);
}

/* The first entry whose mark cannot be a thousands separator decides. A point is in doubt only between
 * semicolons, the delimiter of the countries that group digits with it. */
static bool detect_decimal_mark(table t, text_layout *layout, complaint *why)
{
    slice doubtful = {0};
    long doubtful_line = 0;
    layout->decimal_mark = ".";
    while (next_row(&t)) {
        field_cursor fields = row_fields(&t, layout->label_columns);
        for (slice field; next_field(&fields, &field);) {
            const bool has_point = slice_has(field, '.');
            if ((!has_point && !slice_has(field, ',')) || !is_number(field))
                continue;
            if (!may_be_grouped(field) || (has_point && t.delimiter != ';')) {
                layout->decimal_mark = has_point ? "." : ",";
                return true;
            }
            if (doubtful_line == 0) {
                doubtful = field;
                doubtful_line = t.lines.number;
            }
        }
    }
    if (doubtful_line == 0)
        return true;
    return REFUSE(why,
                  "line %ld: '%.*s' may have a decimal mark or a thousands separator; "
                  "give --decimal %s for the first, or save the file without separators",
                  doubtful_line, QUOTED(doubtful), slice_has(doubtful, '.') ? "point" : "comma");
}

static void skip_lines(line_cursor *lines, int64_t count)
{
    for (line_cursor next = *lines; next_line(&next) && next.number <= count;)
        *lines = next;
}

bool dialect_detect(const char *text, text_layout *layout, table *body, complaint *why)
{
    line_cursor lines = {.rest = slice_of(text), .text = slice_of("")};
    if (layout->header_lines != DETECT)
        skip_lines(&lines, layout->header_lines);
    *body = (table){lines, detect_delimiter(lines, layout->decimal_mark)};
    return detect_margins(layout, body, why) &&
           (layout->decimal_mark || detect_decimal_mark(*body, layout, why));
}
