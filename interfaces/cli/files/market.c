#include "interfaces/cli/files/market.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "interfaces/cli/files/number.h"

/* Each enumeration is in the order of its words in the banner table. */
typedef enum { MATRIX, VECTOR } object_kind;
typedef enum { COORDINATE, ARRAY } format_kind;
typedef enum { REAL, DOUBLE, INTEGER, UNSIGNED_INTEGER, COMPLEX, PATTERN } field_kind;
typedef enum { GENERAL, SYMMETRIC, SKEW_SYMMETRIC, HERMITIAN } symmetry_kind;

enum { OBJECT, FORMAT, FIELD, SYMMETRY, BANNER_WORDS };

static const struct {
    const char *name, *words;
} banner[BANNER_WORDS] = {
    [OBJECT] = {"object", "matrix, vector"},
    [FORMAT] = {"format", "coordinate, array"},
    [FIELD] = {"field", "real, double, integer, unsigned-integer, complex, pattern"},
    [SYMMETRY] = {"symmetry", "general, symmetric, skew-symmetric, hermitian"},
};

enum { MAX_WORDS = 4 }; /* row, column, real part, imaginary part */

typedef struct {
    line_cursor lines;
    object_kind object;
    format_kind format;
    field_kind field;
    symmetry_kind symmetry;
    int64_t entries;
    dense *a;
    complaint *why;
} reader;

bool market_detect(const char *text)
{
    slice start = slice_trim(slice_of(text));
    return (slice_take(&start, "%%") && !slice_take_one_of(&start, " %\n")) ||
           strcasestr(text, "%MatrixMarket") || strcasestr(text, "% MatrixMarket");
}

static int index_in(const char *list, slice word)
{
    field_cursor candidates = {slice_of(list), ','};
    slice candidate;
    for (int k = 0; next_field(&candidates, &candidate); k++)
        if (slice_length(word) == slice_length(candidate) &&
            strncasecmp(word.at, candidate.at, slice_length(word)) == 0)
            return k;
    return -1;
}

static bool read_banner(reader *r)
{
    next_line(&r->lines);
    const long line = r->lines.number;
    field_cursor words = {r->lines.text, ' '};
    slice word;
    if (!next_field(&words, &word) || !(slice_is(word, "%%MatrixMarket") || slice_is(word, "%MatrixMarket")))
        return REFUSE(r->why, "line %ld: a Matrix Market file starts with %%%%MatrixMarket, not '%.*s'", line,
                      QUOTED(r->lines.text));

    int choice[BANNER_WORDS];
    for (int k = 0; k < BANNER_WORDS; k++) {
        if (!next_field(&words, &word))
            return REFUSE(r->why, "line %ld: the banner lacks its %s (%s)", line, banner[k].name,
                          banner[k].words);
        choice[k] = index_in(banner[k].words, word);
        if (choice[k] < 0)
            return REFUSE(r->why, "line %ld: the %s '%.*s' is none of: %s", line, banner[k].name,
                          QUOTED(word), banner[k].words);
    }
    r->object = (object_kind)choice[OBJECT];
    r->format = (format_kind)choice[FORMAT];
    r->field = (field_kind)choice[FIELD];
    r->symmetry = (symmetry_kind)choice[SYMMETRY];
    if (r->format == ARRAY && r->field == PATTERN)
        return REFUSE(r->why, "line %ld: a pattern needs the coordinate format", line);
    if (r->object == VECTOR && r->symmetry != GENERAL)
        return REFUSE(r->why, "line %ld: the symmetry of a vector must be general", line);
    return true;
}

static int index_count(const reader *r)
{
    return r->object == VECTOR ? 1 : 2;
}

/* Cuts the current line, up to any comment, into exactly `expected` words. */
static bool split_line(reader *r, int expected, const char *what, slice words[MAX_WORDS])
{
    field_cursor cursor = {r->lines.text, ' '};
    long count = 0;
    for (slice word; next_field(&cursor, &word) && !slice_take(&word, "%"); count++)
        if (count < MAX_WORDS)
            words[count] = word;
    if (count != expected)
        return REFUSE(r->why, "line %ld: %s has %ld field(s), but the banner calls for %d", r->lines.number,
                      what, count, expected);
    return true;
}

static int64_t first_stored_row(const reader *r, int64_t j)
{
    return r->symmetry == GENERAL ? 0 : r->symmetry == SKEW_SYMMETRIC ? j + 1 : j;
}

static bool read_size(reader *r, size_t max_bytes)
{
    if (!next_content_line(&r->lines))
        return REFUSE(r->why, "line %ld: the file ends before the size line", r->lines.number);
    const int count = index_count(r) + (r->format == COORDINATE);
    slice words[MAX_WORDS];
    int64_t sizes[MAX_WORDS] = {0};
    if (!split_line(r, count, "the size line", words))
        return false;
    for (int k = 0; k < count; k++)
        if (!numeral_parse_count(words[k], &sizes[k]))
            return REFUSE(r->why, "line %ld: '%.*s' is not a size", r->lines.number, QUOTED(words[k]));

    const int64_t m = sizes[0], n = r->object == VECTOR ? 1 : sizes[1];
    if (r->symmetry != GENERAL && m != n)
        return REFUSE(r->why, "line %ld: a %" PRId64 " x %" PRId64 " matrix can have no symmetry",
                      r->lines.number, m, n);
    *r->a = (dense){.rows = m, .cols = n, .is_complex = r->field == COMPLEX};
    complaint cause;
    if (!dense_allocate(r->a, max_bytes, &cause))
        return REFUSE(r->why, "line %ld: %s", r->lines.number, cause.text);

    if (r->format == COORDINATE)
        r->entries = sizes[count - 1];
    else
        for (int64_t j = 0; j < n; j++)
            r->entries += m - first_stored_row(r, j);
    return true;
}

static bool parse_index(reader *r, slice word, const char *what, int64_t size, int64_t *index)
{
    if (!numeral_parse_count(word, index) || *index < 1 || *index > size)
        return REFUSE(r->why, "line %ld: the %s index '%.*s' is not in 1 to %" PRId64, r->lines.number, what,
                      QUOTED(word), size);
    --*index;
    return true;
}

static bool parse_part(reader *r, slice word, double *part)
{
    double complex number;
    if (!numeral_parse_entry(word, ".", r->lines.number, &number, r->why))
        return false;
    if (numeral_is_complex(word))
        return REFUSE(r->why, "line %ld: '%.*s' is not a real number", r->lines.number, QUOTED(word));
    *part = creal(number);
    return true;
}

/* Reads entry number `k`. Only the coordinate format changes `i` and `j`. */
static bool read_entry(reader *r, int64_t k, int64_t *i, int64_t *j, double complex *value)
{
    if (!next_content_line(&r->lines))
        return REFUSE(r->why, "line %ld: the file ends after %" PRId64 " of %" PRId64 " entries",
                      r->lines.number, k, r->entries);
    const int indices = r->format == COORDINATE ? index_count(r) : 0;
    const int parts = r->field == PATTERN ? 0 : r->field == COMPLEX ? 2 : 1;
    slice words[MAX_WORDS];
    double re = 1, im = 0;
    const bool ok = split_line(r, indices + parts, "the entry", words) &&
                    (indices < 1 || parse_index(r, words[0], "row", r->a->rows, i)) &&
                    (indices < 2 || parse_index(r, words[1], "column", r->a->cols, j)) &&
                    (parts < 1 || parse_part(r, words[indices], &re)) &&
                    (parts < 2 || parse_part(r, words[indices + 1], &im));
    *value = complex_from(re, im);
    return ok;
}

static bool read_array(reader *r)
{
    int64_t k = 0;
    for (int64_t j = 0; j < r->a->cols; j++)
        for (int64_t i = first_stored_row(r, j); i < r->a->rows; i++) {
            double complex value;
            if (!read_entry(r, k++, &i, &j, &value))
                return false;
            dense_set(r->a, i, j, value);
        }
    return true;
}

/* Repeated entries add up, as in finite-element assembly. */
static bool add_entry(reader *r, int64_t i, int64_t j, double complex value)
{
    const long line = r->lines.number;
    if (r->symmetry == SKEW_SYMMETRIC && i == j && value != 0)
        return REFUSE(r->why, "line %ld: the diagonal of a skew-symmetric matrix must be zero", line);
    if (r->symmetry != GENERAL && i != j && value != 0 && dense_get(r->a, j, i) != 0)
        return REFUSE(r->why,
                      "line %ld: entry (%" PRId64 ", %" PRId64 ") is already implied by its mirror image; "
                      "a file that lists both triangles must be declared general",
                      line, i + 1, j + 1);
    const double complex sum = dense_get(r->a, i, j) + value;
    if (!isfinite(creal(sum)) || !isfinite(cimag(sum)))
        return REFUSE(r->why, "line %ld: the sum of repeated entries overflows", line);
    dense_set(r->a, i, j, sum);
    return true;
}

static bool read_coordinates(reader *r)
{
    for (int64_t k = 0; k < r->entries; k++) {
        int64_t i = 0, j = 0;
        double complex value;
        if (!read_entry(r, k, &i, &j, &value) || !add_entry(r, i, j, value))
            return false;
    }
    return true;
}

static double complex mirror_image(symmetry_kind symmetry, double complex value)
{
    return symmetry == HERMITIAN ? conj(value) : symmetry == SKEW_SYMMETRIC ? -value : value;
}

/* The standard stores the lower triangle, but files with entries in the upper one are common. */
static void complete_triangles(dense *a, symmetry_kind symmetry)
{
    for (int64_t j = 0; j < a->cols; j++)
        for (int64_t i = j + 1; i < a->rows; i++) {
            const double complex lower = dense_get(a, i, j), upper = dense_get(a, j, i);
            if (lower != 0)
                dense_set(a, j, i, mirror_image(symmetry, lower));
            else if (upper != 0)
                dense_set(a, i, j, mirror_image(symmetry, upper));
        }
}

bool market_read(const char *text, size_t max_bytes, dense *a, complaint *why)
{
    reader r = {.lines = {.rest = slice_of(text)}, .a = a, .why = why};
    if (!read_banner(&r) || !read_size(&r, max_bytes))
        return false;
    if (!(r.format == ARRAY ? read_array(&r) : read_coordinates(&r)))
        return false;
    if (next_content_line(&r.lines))
        return REFUSE(why, "line %ld: more than the %" PRId64 " entries that the size line declares",
                      r.lines.number, r.entries);
    if (r.symmetry != GENERAL)
        complete_triangles(a, r.symmetry);
    return true;
}

void market_write(FILE *out, const dense *a)
{
    fprintf(out, "%%%%MatrixMarket matrix array %s general\n%" PRId64 " %" PRId64 "\n",
            a->is_complex ? "complex" : "real", a->rows, a->cols);
    const int digits = numeral_digits(a);
    for (int64_t j = 0; j < a->cols; j++)
        for (int64_t i = 0; i < a->rows; i++) {
            const double complex z = dense_get(a, i, j);
            fprintf(out, "%.*g", digits, creal(z));
            if (a->is_complex)
                fprintf(out, " %.*g", digits, cimag(z));
            fputc('\n', out);
        }
}
