/* Numbers as C, Fortran, NumPy, MATLAB and spreadsheets spell them. */
#ifndef INTERFACES_CLI_FILES_NUMBER_H
#define INTERFACES_CLI_FILES_NUMBER_H

#include "interfaces/cli/files/dense.h"
#include "interfaces/cli/files/scan.h"

#define EITHER_MARK ".,"

/* Reads 1.5, +1.5e0, 1.5D+00, 1.5-100, nan, inf, 1+2j, (1+2i) and (1.0,2.0). `decimal_marks` is ".", "," or
 * EITHER_MARK. The whole of `text` must be the number. */
bool numeral_parse(slice text, const char *decimal_marks, double complex *number);

/* The same for a matrix entry, which must be finite. */
bool numeral_parse_entry(slice text, const char *decimal_marks, long line, double complex *number,
                         complaint *why);

/* For a text that is a number: whether it is written with an imaginary part. */
bool numeral_is_complex(slice text);

/* Whether the text reads as a number with thousands separators: 1,234 or 1.234,5 or 1 234 567. */
bool numeral_is_grouped(slice text);

/* Reads plain digits, with an optional plus, up to INT64_MAX. Sets `count` only on success. */
bool numeral_parse_count(slice text, int64_t *count);

/* Significant digits that make an entry of `a` read back exactly. */
int numeral_digits(const dense *a);

typedef struct {
    char text[64];
} numeral;

/* Entry (i, j) to that many digits, as 1.5 or 1.5-2j. */
numeral numeral_of(const dense *a, int64_t i, int64_t j);

#endif
