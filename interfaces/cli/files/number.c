#include "interfaces/cli/files/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_NUMERAL = 1100,       /* the exact decimal expansion of any double fits */
    BARE_EXPONENT_DIGITS = 3, /* Fortran drops the letter to make room for a third digit: 1.5-100 */
    GROUP_DIGITS = 3,         /* between thousands separators */
};

/* Removes an exponent from the front of `s` and returns its sign and digits, which are empty if it has none.
 */
static slice take_exponent(slice *s, bool may_be_bare)
{
    slice rest = *s;
    const bool has_letter = slice_take_one_of(&rest, "edq");
    const char *start = rest.at;
    slice_take_one_of(&rest, "+-");
    const size_t digits = slice_take_digits(&rest);
    const bool is_bare = may_be_bare && digits == BARE_EXPONENT_DIGITS && slice_is_empty(rest);
    if (has_letter ? digits == 0 : !is_bare)
        return (slice){s->at, s->at};
    *s = rest;
    return (slice){start, rest.at};
}

/* Respells the number for strtod, which alone rounds correctly. */
static bool convert(slice mantissa, slice exponent, double *value)
{
    char text[MAX_NUMERAL];
    const size_t length = slice_length(mantissa);
    if (length + slice_length(exponent) + sizeof "e" > sizeof text)
        return false;
    memcpy(text, mantissa.at, length);
    text[length] = 'e';
    memcpy(text + length + 1, exponent.at, slice_length(exponent));
    text[length + 1 + slice_length(exponent)] = '\0';
    char *comma = strchr(text, ',');
    if (comma)
        *comma = '.';
    *value = strtod(text, NULL);
    return true;
}

static bool take_real(slice *s, const char *decimal_marks, double *value)
{
    const char *start = s->at;
    slice_take_one_of(s, "+-");
    if (slice_take(s, "infinity") || slice_take(s, "inf") || slice_take(s, "nan"))
        return convert((slice){start, s->at}, slice_of(""), value);

    size_t digits = slice_take_digits(s);
    const bool has_mark = slice_take_one_of(s, decimal_marks);
    digits += slice_take_digits(s);
    const slice mantissa = {start, s->at};
    return digits > 0 && convert(mantissa, take_exponent(s, has_mark), value);
}

static bool parse_real(slice s, const char *decimal_marks, double *value)
{
    return take_real(&s, decimal_marks, value) && slice_is_empty(s);
}

/* Fortran always prints both points, and they tell (1.0,5.0) from an accountant's (1,5). */
static bool parse_pair(slice s, double complex *number)
{
    field_cursor fields = {s, ','};
    double parts[2];
    slice part;
    for (int k = 0; k < 2; k++)
        if (!next_field(&fields, &part) || !slice_has(part, '.') || !parse_real(part, ".", &parts[k]))
            return false;
    *number = complex_from(parts[0], parts[1]);
    return slice_is_empty(fields.rest);
}

static bool is_imaginary_unit(slice s)
{
    return slice_is(s, "i") || slice_is(s, "j") || slice_is(s, "im");
}

/* a, bi, a+bi, or a + bi. */
static bool parse_sum(slice s, const char *decimal_marks, double complex *number)
{
    double first, second;
    if (!take_real(&s, decimal_marks, &first))
        return false;
    if (slice_is_empty(s) || is_imaginary_unit(s)) {
        *number = slice_is_empty(s) ? first : complex_from(0, first);
        return true;
    }
    s = slice_trim(s);
    const char sign = slice_take_one_of(&s, "+-");
    s = slice_trim(s);
    if (!sign || !take_real(&s, decimal_marks, &second) || !is_imaginary_unit(s))
        return false;
    *number = complex_from(first, sign == '-' ? -second : second);
    return true;
}

bool numeral_is_complex(slice text)
{
    if (slice_is_empty(text))
        return false;
    text.at = text.end - 1;
    return slice_take_one_of(&text, "ijm)") != '\0';
}

bool numeral_parse(slice text, const char *decimal_marks, double complex *number)
{
    if (slice_length(text) < 2 || *text.at != '(' || text.end[-1] != ')')
        return parse_sum(text, decimal_marks, number);
    const slice inside = slice_trim((slice){text.at + 1, text.end - 1});
    return parse_pair(inside, number) ||
           (parse_sum(inside, decimal_marks, number) && numeral_is_complex(inside));
}

bool numeral_is_grouped(slice text)
{
    slice_take_one_of(&text, "+-");
    const size_t leading = slice_take_digits(&text);
    int groups = 0;
    for (slice rest = text; slice_take_one_of(&rest, ".,' ") && slice_take_digits(&rest) == GROUP_DIGITS;
         text = rest)
        groups++;
    if (slice_take_one_of(&text, EITHER_MARK))
        slice_take_digits(&text);
    return leading >= 1 && leading <= GROUP_DIGITS && groups > 0 && slice_is_empty(text);
}

bool numeral_parse_entry(slice text, const char *decimal_marks, long line, double complex *number,
                         complaint *why)
{
    if (numeral_parse(text, decimal_marks, number)) {
        if (isfinite(creal(*number)) && isfinite(cimag(*number)))
            return true;
        return REFUSE(why, "line %ld: '%.*s' is not finite in double precision", line, QUOTED(text));
    }
    if (numeral_parse(text, EITHER_MARK, number))
        return REFUSE(why, "line %ld: '%.*s' is not a number in a file whose decimal mark is '%s'", line,
                      QUOTED(text), decimal_marks);
    return REFUSE(why, "line %ld: '%.*s' is not a number%s", line, QUOTED(text),
                  numeral_is_grouped(text) ? ": save the file without thousands separators" : "");
}

bool numeral_parse_count(slice text, int64_t *count)
{
    slice_take(&text, "+");
    slice rest = text;
    if (slice_take_digits(&rest) == 0 || !slice_is_empty(rest))
        return false;
    int64_t value = 0;
    for (; text.at < text.end; text.at++) {
        const int digit = *text.at - '0';
        if (value > (INT64_MAX - digit) / 10)
            return false;
        value = 10 * value + digit;
    }
    *count = value;
    return true;
}

int numeral_digits(const dense *a)
{
    return a->is_single ? FLT_DECIMAL_DIG : DBL_DECIMAL_DIG;
}

numeral numeral_of(const dense *a, int64_t i, int64_t j)
{
    const double complex z = dense_get(a, i, j);
    const int digits = numeral_digits(a);
    numeral written;
    if (a->is_complex)
        snprintf(written.text, sizeof written.text, "%.*g%+.*gj", digits, creal(z), digits, cimag(z));
    else
        snprintf(written.text, sizeof written.text, "%.*g", digits, creal(z));
    return written;
}
