/* Matrices as a caller holds them, and small operations on dense ones. Every dense result is kept until the
 * test ends; see keep_memory. */
#ifndef TESTS_LIBRARY_HARNESS_ARRAYS_H
#define TESTS_LIBRARY_HARNESS_ARRAYS_H

#include "runtime/integers.h"
#include "tests/library/harness/testing.h"
#include "tests/support/measures.h"

/* How a call is made. All zeros is by columns, from the lower triangle, with the default settings. */
typedef struct {
    bool by_rows, upper;
    int64_t padding; /* after each row or column, and after each member of a batch */
    const char *settings;
} manner;

/* Steps through both layouts, both triangles and three paddings. */
static inline manner nth_manner(int64_t index, const char *words)
{
    return (manner){index % 2, index / 2 % 2, index % 3, words};
}

static inline rjac_layout layout_of(manner how)
{
    return how.by_rows ? RJAC_ROW_MAJOR : RJAC_COL_MAJOR;
}

static inline char uplo_of(manner how)
{
    return how.upper ? 'U' : 'L';
}

/* One matrix or a batch. Whatever has not been put there is NaN, which shows if the library reads it. */
typedef struct {
    scalar *data;
    int64_t rows, cols, ld, stride, count;
    manner how;
} array;

array blank_array(int64_t rows, int64_t cols, int64_t count, manner how);
void put_member(array x, int64_t index, dense a);
void put_triangle(array x, int64_t index, dense a);
array array_of(dense a, manner how);
array triangle_of(dense a, manner how);

dense get_member(array x, int64_t index); /* also checks the padding around it */
uint64_t bits_of(array x);

dense keep(dense a);
dense times(char op_a, dense a, char op_b, dense b);
dense transposed(dense a, bool and_conjugated);
dense scaled(dense a, int exponent); /* A 2^exponent */
dense combined(scalar alpha, dense a, scalar beta, dense b);
dense diagonal_of(const real *values, int64_t n);
dense identity(int64_t n);

double frobenius(dense a);
double distance(dense a, dense b);

#endif
