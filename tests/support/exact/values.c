/* The references of measures.h. The precision starts from the range of the entries, and doubles until as many
 * values stand clear of the rounding errors as the rank demands. */
#include <err.h>
#include <stdlib.h>

#include "tests/support/exact/jacobi.h"
#include "tests/support/exact/rank.h"
#include "tests/support/exact/reductions.h"
#include "tests/support/exact/spectrum.h"
#include "tests/support/measures.h"

enum {
    RESULT_BITS = LDBL_MANT_DIG + 24, /* with room for the growth of the errors with the order */
    PENCIL_BITS = 100,                /* lost to the condition number of the scaled B */
    CONDITION_BITS = 40,              /* a first guess at what the range of the entries does not show */
    LEAST_BITS = 191,                 /* the most that MPFR has special code for */
    MOST_BITS = 4 * LDBL_MAX_EXP,     /* what this cannot resolve is zero in long double */
    SLOW_ORDER = 64,                  /* beyond both of these, MPFR takes seconds */
    SLOW_BITS = 512,
};

typedef struct {
    enum { HERMITIAN_MATRIX, TALL_MATRIX, PENCIL } form;
    int type;
    dense a, b;
} problem;

/* log2 of the largest entry over the smallest that is not zero. */
static mpfr_prec_t range_of(dense a)
{
    long double least = INFINITY, most = 0;
    for (int64_t i = 0; i < a.rows * a.cols; i++) {
        const long double size = hypotl(real_part(a.data[i]), imaginary_part(a.data[i]));
        if (!isfinite(size))
            errx(EXIT_FAILURE, "a reference needs finite entries");
        most = fmax(most, size);
        least = size > 0 ? fmin(least, size) : least;
    }
    return most > 0 ? ilogb(most) - ilogb(least) : 0;
}

static mpfr_prec_t reserved_bits(problem p)
{
    return RESULT_BITS + (p.form == PENCIL ? PENCIL_BITS : 0);
}

static mpfr_prec_t first_bits(problem p)
{
    const mpfr_prec_t range = (p.form == TALL_MATRIX ? 2 : 1) * range_of(p.a) + range_of(p.b);
    const mpfr_prec_t bits = range + CONDITION_BITS + reserved_bits(p);
    return bits > LEAST_BITS ? bits : LEAST_BITS;
}

static precise hermitian_form(problem p, mpfr_prec_t bits)
{
    switch (p.form) {
    case TALL_MATRIX: return precise_gram(p.a, bits);
    case PENCIL: return precise_standard_form(p.type, p.a, p.b, bits);
    default: return precise_copy(p.a, bits);
    }
}

/* Returns how many values this precision resolves. The others are set to zero. */
static int64_t resolve(problem p, mpfr_prec_t bits, long double *values)
{
    const precise h = hermitian_form(p, bits);
    diagonalize_precisely(h);

    mpfr_exp_t top = mpfr_get_emin();
    for (int64_t i = 0; i < h.rows; i++)
        if (!mpfr_zero_p(entry_of(h, i, i)) && mpfr_get_exp(entry_of(h, i, i)) > top)
            top = mpfr_get_exp(entry_of(h, i, i));

    int64_t resolved = 0;
    for (int64_t i = 0; i < h.rows; i++) {
        mpfr_ptr value = entry_of(h, i, i);
        values[i] = 0;
        if (mpfr_zero_p(value) || top - mpfr_get_exp(value) > bits - reserved_bits(p))
            continue;
        if (p.form == TALL_MATRIX)
            mpfr_sqrt(value, value, MPFR_RNDN);
        values[i] = mpfr_get_ld(value, MPFR_RNDN);
        resolved++;
    }
    free(h.data);
    return resolved;
}

static bool solve_by_jacobi(problem p, long double *values)
{
    return p.form != PENCIL &&
           (p.form == TALL_MATRIX ? jacobi_singular_values : jacobi_eigenvalues)(p.a, values);
}

static int ascending(const void *x, const void *y)
{
    return (*(const long double *)x > *(const long double *)y) -
           (*(const long double *)x < *(const long double *)y);
}

static int descending(const void *x, const void *y)
{
    return ascending(y, x);
}

/* Frees the problem's matrices. */
static void solve(problem p, long double *values)
{
    mpfr_prec_t bits = first_bits(p);
    if (!(p.a.cols > SLOW_ORDER && bits > SLOW_BITS && solve_by_jacobi(p, values))) {
        const int64_t rank = exact_rank(p.a);
        while (resolve(p, bits, values) < rank && bits < MOST_BITS)
            bits *= 2;
    }
    if (p.a.cols > 0)
        qsort(values, (size_t)p.a.cols, sizeof *values, p.form == TALL_MATRIX ? descending : ascending);
    free(p.a.data);
    free(p.b.data);
}

static dense from_upper_triangle(dense a)
{
    const dense whole = duplicate(a);
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = j; i < a.rows; i++)
            AT(whole, i, j) = i == j ? real_part(AT(a, j, j)) : conjugate(AT(a, j, i));
    return whole;
}

void exact_eigenvalues(dense a, long double *values)
{
    solve((problem){HERMITIAN_MATRIX, .a = from_upper_triangle(a)}, values);
}

void exact_pencil_eigenvalues(int type, dense a, dense b, long double *values)
{
    solve((problem){PENCIL, type, from_upper_triangle(a), from_upper_triangle(b)}, values);
}

void exact_singular_values(dense a, long double *values)
{
    solve((problem){TALL_MATRIX, .a = a.rows < a.cols ? adjoint_of(a) : duplicate(a)}, values);
}
