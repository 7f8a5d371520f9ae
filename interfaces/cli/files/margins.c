#include "interfaces/cli/files/margins.h"

#include <string.h>

#include "interfaces/cli/files/number.h"

/* Follows a run of fields, to see whether they could be a numbering: 0, 1, 2 or 2019, 2020. */
typedef struct {
    int64_t first, length;
    bool broken;
} numbering;

static void extend(numbering *run, slice field)
{
    int64_t value = 0;
    run->broken |= !numeral_parse_count(field, &value);
    if (run->length == 0)
        run->first = value;
    run->broken |= value - run->first != run->length;
    run->length++;
}

/* Where the numbering starts, or -1 if the fields are not one. */
static int64_t start_of(numbering run)
{
    return run.broken || run.length < 2 ? -1 : run.first;
}

static int64_t row_numbering(const table *t, int64_t skipped)
{
    numbering run = {0};
    field_cursor fields = row_fields(t, skipped);
    for (slice field; next_field(&fields, &field) && !slice_is_empty(field);)
        extend(&run, field);
    return start_of(run);
}

static int64_t first_column_numbering(table t)
{
    numbering run = {0};
    while (!run.broken && next_row(&t))
        extend(&run, field_at(&t, 0));
    return start_of(run);
}

static bool column_has(table t, int64_t column, bool is_wanted(slice))
{
    while (next_row(&t))
        if (is_wanted(field_at(&t, column)))
            return true;
    return false;
}

static table last_row(table t)
{
    for (table below = t; next_row(&below);)
        t = below;
    return t;
}

static bool is_index_origin(int64_t start)
{
    return start == 0 || start == 1;
}

/* Looks past quotes and parentheses: one that a label leaves open hides the entries of its row. */
static bool ends_in_number(const table *t)
{
    const slice line = slice_trim(t->lines.text);
    const char *last_delimiter = memrchr(line.at, t->delimiter, slice_length(line));
    return last_delimiter && is_number(slice_trim((slice){last_delimiter + 1, line.end}));
}

/* A row that mixes names and numbers is a title only if it does not fit the table: otherwise it may be a row
 * of the matrix with a bad entry, which must not vanish. */
static bool is_heading(const table *t)
{
    const census c = count_fields(t);
    if (c.numbers == 0)
        return c.names > 0 && !ends_in_number(t);
    if (slice_is_empty(field_at(t, 0))) /* a data frame's numbered columns */
        return is_index_origin(row_numbering(t, 1)) && column_has(*t, 0, is_number);
    table next = *t;
    if (!is_name(field_at(t, 0)) || !next_row(&next) || row_width(t) == row_width(&next))
        return false;
    const table last = last_row(next);
    return row_width(t) != row_width(&last) &&
           (c.names + c.spoiled + c.others > 1 || !is_name(field_at(&last, 0)));
}

/* Leaves `body` on the last heading. */
static int64_t skip_headings(table *body)
{
    for (table next = *body; next_row(&next) && is_heading(&next);)
        *body = next;
    return body->lines.number;
}

static bool may_be_label(slice field)
{
    return !slice_is_empty(field) && !is_spoiled_entry(field);
}

/* A margin of empty columns, then one of names or of anything under an empty heading. */
static int64_t count_label_columns(const table *body, const table *first_row)
{
    int64_t margin = 0;
    field_cursor fields = row_fields(first_row, 0);
    slice field = slice_of("");
    while (next_field(&fields, &field) && slice_is_empty(field))
        margin++;
    for (table t = *body; margin > 0 && next_row(&t);) {
        int64_t empty = 0;
        for (fields = row_fields(&t, 0);
             empty < margin && next_field(&fields, &field) && slice_is_empty(field);)
            empty++;
        margin = empty;
    }
    if (row_width(first_row) == margin + 1)
        return margin;

    const bool has_header = body->lines.number > 0 && row_width(body) == row_width(first_row);
    const bool has_empty_corner = has_header && slice_is_empty(field_at(body, margin));
    const bool has_names =
        (has_header ? column_has(*body, margin, may_be_label) : is_name(field_at(first_row, margin))) &&
        !column_has(*body, margin, is_number);
    return margin + (has_empty_corner || has_names);
}

static bool has_fractions(slice text, char delimiter)
{
    return slice_has(text, '.') || (delimiter != ',' && slice_has(text, ','));
}

/* 0, 1, 2 above fractions is how a data frame without names is saved; so is any numbering beside labels. */
static bool may_be_header(const table *first_row, int64_t label_columns)
{
    const int64_t start = row_numbering(first_row, label_columns);
    table below = *first_row;
    if (start < 0 || !next_row(&below))
        return false;
    if (label_columns > 0)
        return is_name(field_at(first_row, label_columns - 1));
    return start == 0 && has_fractions(first_row->lines.rest, first_row->delimiter);
}

/* A spreadsheet's sums would pass for one more row or column. */
static bool check_no_total(const table *t, int64_t column, complaint *why)
{
    const slice name = field_at(t, column);
    if (slice_is(name, "total") || slice_is(name, "totals") || slice_is(name, "grand total") ||
        slice_is(name, "sum"))
        return REFUSE(why,
                      "line %ld: '%.*s' may hold sums and not be part of the matrix; delete or rename it",
                      t->lines.number, QUOTED(name));
    return true;
}

/* Empty fields at the end of every row are padding, unless the header names them. */
static bool check_last_column(const table *header, const table *first_row, complaint *why)
{
    const int64_t width = row_width(first_row);
    const slice last_name = field_at(header, row_width(header) - 1);
    if (row_width(header) > width && slice_trim(first_row->lines.text).end[-1] == first_row->delimiter)
        return REFUSE(why, "line %ld: no value under '%.*s'", first_row->lines.number, QUOTED(last_name));
    return check_no_total(header, width - 1, why);
}

bool detect_margins(text_layout *layout, table *body, complaint *why)
{
    const text_layout given = *layout;
    if (given.header_lines == DETECT)
        layout->header_lines = skip_headings(body);
    table first_row = *body;
    if (!next_row(&first_row))
        return REFUSE(why, "the file has no row of numbers");
    if (given.label_columns == DETECT)
        layout->label_columns = count_label_columns(body, &first_row);

    const long line = first_row.lines.number;
    const bool has_header = layout->header_lines > 0 && row_width(body) + 1 >= row_width(&first_row);
    if (given.header_lines == DETECT && !has_header && may_be_header(&first_row, layout->label_columns))
        return REFUSE(why,
                      "line %ld: '%.*s' may be column numbers or a row of the matrix; "
                      "give --header-lines %ld to skip it or --header-lines %ld to keep it",
                      line, QUOTED(first_row.lines.text), line, line - 1);
    if (given.label_columns == DETECT && layout->label_columns == 0 && has_header &&
        row_width(&first_row) > 1 && is_index_origin(first_column_numbering(*body)))
        return REFUSE(why,
                      "line %ld: the first column may be row numbers or a column of the matrix; "
                      "give --label-columns 1 to skip it or --label-columns 0 to keep it",
                      line);
    if (given.header_lines == DETECT && has_header && !check_last_column(body, &first_row, why))
        return false;
    if (given.label_columns != DETECT || layout->label_columns == 0)
        return true;
    const table last = last_row(first_row);
    return check_no_total(&last, layout->label_columns - 1, why);
}
