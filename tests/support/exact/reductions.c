#include "tests/support/exact/reductions.h"

#include <err.h>
#include <stdlib.h>

precise precise_gram(dense a, mpfr_prec_t bits)
{
    /* Short factors and products lose nothing, and are quick however long the sums are. */
    const precise x = precise_copy(a, DBL_MANT_DIG), gram = precise_zeros(a.cols, a.cols, bits);
    mpfr_t product;
    mpfr_init2(product, 2 * x.bits);
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = j; i < a.cols; i++)
            for (int64_t k = 0; k < a.rows; k++)
                accumulate(entry_of(gram, i, j), ADD, 'C', entry_of(x, k, i), entry_of(x, k, j), product);
    mpfr_clear(product);
    free(x.data);
    return gram;
}

static precise cholesky_factor(dense b, mpfr_ptr scratch)
{
    const precise l = precise_copy(b, mpfr_get_prec(scratch));
    for (int64_t j = 0; j < l.cols; j++) {
        for (int64_t k = 0; k < j; k++)
            for (int64_t i = j; i < l.rows; i++)
                accumulate(entry_of(l, i, j), SUBTRACT, 'C', entry_of(l, j, k), entry_of(l, i, k), scratch);
        if (mpfr_sgn(entry_of(l, j, j)) <= 0)
            errx(EXIT_FAILURE, "a reference needs a positive definite B");
        mpfr_sqrt(scratch, entry_of(l, j, j), MPFR_RNDN);
        divide_entries(entry_of(l, j, j), l.rows - j, scratch);
    }
    return l;
}

/* X = L^-1 X, or only its upper triangle. */
static void solve_lower(precise l, precise x, bool upper_only, mpfr_ptr scratch)
{
    for (int64_t j = 0; j < x.cols; j++) {
        const int64_t rows = upper_only ? j + 1 : x.rows;
        for (int64_t k = 0; k < rows; k++) {
            divide_entries(entry_of(x, k, j), 1, entry_of(l, k, k));
            for (int64_t i = k + 1; i < rows; i++)
                accumulate(entry_of(x, i, j), SUBTRACT, 'N', entry_of(l, i, k), entry_of(x, k, j), scratch);
        }
    }
}

/* X = L^H X, or only its upper triangle. */
static void multiply_by_adjoint(precise l, precise x, bool upper_only, mpfr_ptr scratch)
{
    for (int64_t j = 0; j < x.cols; j++)
        for (int64_t i = 0; i < (upper_only ? j + 1 : x.rows); i++) {
            mpfr_ptr sum = entry_of(x, i, j);
            for (int part = 0; part < PARTS; part++)
                mpfr_mul(sum + part, sum + part, entry_of(l, i, i), MPFR_RNDN);
            for (int64_t k = i + 1; k < x.rows; k++)
                accumulate(sum, ADD, 'C', entry_of(l, k, i), entry_of(x, k, j), scratch);
        }
}

static void take_adjoint(precise x)
{
    for (int64_t j = 0; j < x.cols; j++)
        for (int64_t i = 0; i < j; i++)
            for (int part = 0; part < PARTS; part++)
                mpfr_swap(entry_of(x, i, j) + part, entry_of(x, j, i) + part);
    for (int64_t i = 1; IS_COMPLEX && i < PARTS * x.rows * x.cols; i += PARTS)
        mpfr_neg(x.data + i, x.data + i, MPFR_RNDN);
}

/* M A M^H = (M (M A)^H)^H */
precise precise_standard_form(int type, dense a, dense b, mpfr_prec_t bits)
{
    mpfr_t scratch;
    mpfr_init2(scratch, bits);
    const precise l = cholesky_factor(b, scratch), c = precise_copy(a, bits);
    for (int side = 0; side < 2; side++) {
        (type == 1 ? solve_lower : multiply_by_adjoint)(l, c, side == 1, scratch);
        take_adjoint(c);
    }
    mpfr_clear(scratch);
    free(l.data);
    return c;
}
