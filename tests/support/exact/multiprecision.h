/* Matrices of MPFR numbers. Generic: see kernels/scalar.h. */
#ifndef TESTS_SUPPORT_EXACT_MULTIPRECISION_H
#define TESTS_SUPPORT_EXACT_MULTIPRECISION_H

#include <mpfr.h>

#include "tests/support/matrices.h"

#define precise_zeros TYPED(precise_zeros)
#define precise_copy TYPED(precise_copy)

/* By columns. An entry is PARTS numbers in a row. Release it with free(a.data). */
typedef struct {
    mpfr_ptr data;
    int64_t rows, cols;
    mpfr_prec_t bits;
} precise;

precise precise_zeros(int64_t rows, int64_t cols, mpfr_prec_t bits);
precise precise_copy(dense a, mpfr_prec_t bits);

static inline mpfr_ptr entry_of(precise a, int64_t i, int64_t j)
{
    return a.data + PARTS * (i + j * a.rows);
}

typedef enum { SUBTRACT = -1, ADD = 1 } accumulation;

static inline void accumulate_part(mpfr_ptr z, int sign, mpfr_srcptr x, mpfr_srcptr y, mpfr_ptr scratch)
{
    mpfr_mul(scratch, x, y, MPFR_RNDN);
    (sign > 0 ? mpfr_add : mpfr_sub)(z, z, scratch, MPFR_RNDN);
}

/* z += op(x) y or z -= op(x) y, where op is 'N', or 'C' to conjugate. */
static inline void accumulate(mpfr_ptr z, accumulation how, char op, mpfr_srcptr x, mpfr_srcptr y,
                              mpfr_ptr scratch)
{
    accumulate_part(z, how, x, y, scratch);
    if (IS_COMPLEX) {
        const int sign = op == 'C' ? -how : how;
        accumulate_part(z, -sign, x + 1, y + 1, scratch);
        accumulate_part(z + 1, sign, x + 1, y, scratch);
        accumulate_part(z + 1, how, x, y + 1, scratch);
    }
}

/* Divides `count` entries by a real number. */
static inline void divide_entries(mpfr_ptr x, int64_t count, mpfr_srcptr divisor)
{
    for (int64_t i = 0; i < PARTS * count; i++)
        mpfr_div(x + i, x + i, divisor, MPFR_RNDN);
}

#endif
