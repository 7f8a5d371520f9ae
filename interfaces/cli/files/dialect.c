#include "interfaces/cli/files/dialect.h"

#include <ctype.h>

#include "interfaces/cli/files/number.h"

static const char ANY_MARK[] = ".,";

enum { SAMPLED_ROWS = 50 }; /* to choose the delimiter: more than any title and header take */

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

static slice field_at(const table *t, int64_t column)
{
    field_cursor fields = row_fields(t, column);
    slice field = slice_of("");
    next_field(&fields, &field);
    return field;
}

static bool is_number(slice field)
{
    double complex number;
    return numeral_parse(field, ANY_MARK, &number);
}

static bool is_missing_value(slice field)
{
    return slice_is(field, "NA") || slice_is(field, "N/A") || slice_is(field, "null") ||
           slice_is(field, "None") || slice_take(&field, "#");
}

/* A field that starts as a number does is more likely a damaged entry than a name. */
static bool is_name(slice field)
{
    slice rest = field;
    while (slice_take_one_of(&rest, "+-.,($"))
        ;
    return !slice_is_empty(rest) && !isdigit((unsigned char)*rest.at) && !is_number(field) &&
           !is_missing_value(field);
}

typedef struct {
    int64_t numbers, names, others;
} census;

static census count_fields(const table *t)
{
    census c = {0};
    field_cursor fields = row_fields(t, 0);
    for (slice field; next_field(&fields, &field);) {
        if (is_number(field))
            c.numbers++;
        else if (is_name(field))
            c.names++;
        else if (!slice_is_empty(field))
            c.others++;
    }
    return c;
}

/* A wrong delimiter can cut out numbers too (1,5;2,5 at its commas), but leaves debris between them. */
static int64_t delimiter_score(table t)
{
    int64_t score = 0;
    for (int k = 0; k < SAMPLED_ROWS && next_row(&t); k++) {
        const census c = count_fields(&t);
        const int64_t row_score = 2 * c.numbers - c.names - c.others;
        score += row_score > 0 ? row_score : 0;
    }
    return score;
}

static char best_delimiter(line_cursor lines, const char *decimal_mark)
{
    const char *candidates =
        decimal_mark && *decimal_mark == ',' ? ";\t|, " : ",;\t| "; /* ties go to the first */
    char best = *candidates;
    int64_t best_score = 0;
    for (const char *c = candidates; *c; c++) {
        const int64_t score = delimiter_score((table){lines, *c});
        const bool splits_numbers = decimal_mark && *decimal_mark == *c && !slice_has(lines.rest, '"');
        if (score > best_score && !splits_numbers) {
            best = *c;
            best_score = score;
        }
    }
    return best;
}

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

static bool column_has_number(table t, int64_t column)
{
    while (next_row(&t))
        if (is_number(field_at(&t, column)))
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

/* A row that mixes names and numbers is a title only if it does not fit the table: otherwise it may be a row
 * of the matrix with a bad entry, which must not vanish. */
static bool is_heading(const table *t)
{
    const census c = count_fields(t);
    if (c.numbers == 0)
        return c.names > 0;
    if (slice_is_empty(field_at(t, 0))) /* a data frame's numbered columns */
        return is_index_origin(row_numbering(t, 1)) && column_has_number(*t, 0);
    table next = *t;
    if (!is_name(field_at(t, 0)) || !next_row(&next) || row_width(t) == row_width(&next))
        return false;
    const table last = last_row(next);
    return row_width(t) != row_width(&last) && (c.names + c.others > 1 || !is_name(field_at(&last, 0)));
}

/* Leaves `body` on the last heading. */
static int64_t skip_headings(table *body)
{
    for (table next = *body; next_row(&next) && is_heading(&next);)
        *body = next;
    return body->lines.number;
}

static void skip_lines(line_cursor *lines, int64_t count)
{
    for (line_cursor next = *lines; next_line(&next) && next.number <= count;)
        *lines = next;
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
        (has_header || is_name(field_at(first_row, margin))) && !column_has_number(*body, margin);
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

static bool detect_margins(text_layout *layout, table *body, complaint *why)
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

/* 1,234 or 12.345, but not 0.123 or 1234.567. */
static bool may_be_grouped(slice field)
{
    slice_take_one_of(&field, "+-");
    if (slice_take(&field, "0"))
        return false;
    const size_t leading = slice_take_digits(&field);
    return leading >= 1 && leading <= GROUP_DIGITS && slice_take_one_of(&field, ANY_MARK) &&
           slice_take_digits(&field) == GROUP_DIGITS && slice_is_empty(field);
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

bool dialect_detect(const char *text, text_layout *layout, table *body, complaint *why)
{
    line_cursor lines = {.rest = slice_of(text), .text = slice_of("")};
    if (layout->header_lines != DETECT)
        skip_lines(&lines, layout->header_lines);
    *body = (table){lines, best_delimiter(lines, layout->decimal_mark)};
    return detect_margins(layout, body, why) &&
           (layout->decimal_mark || detect_decimal_mark(*body, layout, why));
}
