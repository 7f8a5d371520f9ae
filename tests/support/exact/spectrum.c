/* Householder's reduction to a real tridiagonal matrix, then QR steps with Wilkinson's shift. */
#include "tests/support/exact/spectrum.h"

#include <stdlib.h>

static void set_norm(mpfr_ptr norm, mpfr_srcptr x, int64_t count, mpfr_ptr scratch)
{
    mpfr_set_zero(norm, 1);
    for (int64_t i = 0; i < PARTS * count; i++)
        accumulate_part(norm, ADD, x + i, x + i, scratch);
    mpfr_sqrt(norm, norm, MPFR_RNDN);
}

/* Turns x, of the given norm, into the v for which (I - v v^H) x is a multiple of the first unit vector. */
static void make_reflector(mpfr_ptr x, int64_t count, mpfr_srcptr norm, mpfr_ptr scratch)
{
    mpfr_t head, sum;
    mpfr_inits2(mpfr_get_prec(norm), head, sum, NULL);
    set_norm(head, x, 1, scratch);
    mpfr_add(sum, head, norm, MPFR_RNDN);
    if (mpfr_zero_p(head)) {
        mpfr_set(x, norm, MPFR_RNDN);
    } else {
        mpfr_div(head, head, sum, MPFR_RNDN);
        divide_entries(x, 1, head);
    }
    mpfr_mul(sum, sum, norm, MPFR_RNDN);
    mpfr_sqrt(sum, sum, MPFR_RNDN);
    divide_entries(x, count, sum);
    mpfr_clears(head, sum, NULL);
}

/* Applies the reflector below a(k, k) to both sides of the trailing block. */
static void reflect(precise a, int64_t k, mpfr_ptr scratch)
{
    const int64_t n = a.rows;
    const precise v = {entry_of(a, 0, k), n, 1, a.bits}, w = precise_zeros(n, 1, a.bits);

    /* w = A v */
    for (int64_t j = k + 1; j < n; j++)
        for (int64_t i = j; i < n; i++) {
            accumulate(entry_of(w, i, 0), ADD, 'N', entry_of(a, i, j), entry_of(v, j, 0), scratch);
            if (i > j)
                accumulate(entry_of(w, j, 0), ADD, 'C', entry_of(a, i, j), entry_of(v, i, 0), scratch);
        }

    /* w -= (v^H w / 2) v, where v^H w is real */
    mpfr_ptr half = entry_of(w, k, 0); /* a spare entry */
    for (int64_t i = PARTS * (k + 1); i < PARTS * n; i++)
        accumulate_part(half, ADD, v.data + i, w.data + i, scratch);
    mpfr_div_2ui(half, half, 1, MPFR_RNDN);
    for (int64_t i = PARTS * (k + 1); i < PARTS * n; i++)
        accumulate_part(w.data + i, SUBTRACT, half, v.data + i, scratch);

    /* A -= v w^H + w v^H */
    for (int64_t j = k + 1; j < n; j++)
        for (int64_t i = j; i < n; i++) {
            accumulate(entry_of(a, i, j), SUBTRACT, 'C', entry_of(w, j, 0), entry_of(v, i, 0), scratch);
            accumulate(entry_of(a, i, j), SUBTRACT, 'C', entry_of(v, j, 0), entry_of(w, i, 0), scratch);
        }
    free(w.data);
}

static mpfr_ptr diagonal(precise a, int64_t k)
{
    return entry_of(a, k, k);
}

/* Kept in the upper triangle, which is otherwise unused. */
static mpfr_ptr off_diagonal(precise a, int64_t k)
{
    return entry_of(a, k, k + 1);
}

/* The phases of the off-diagonal do not change the eigenvalues, so only its magnitudes are kept. */
static void tridiagonalize(precise a)
{
    mpfr_t scratch;
    mpfr_init2(scratch, a.bits);
    for (int64_t k = 0; k + 1 < a.rows; k++) {
        const int64_t count = a.rows - k - 1;
        set_norm(off_diagonal(a, k), entry_of(a, k + 1, k), count, scratch);
        if (!mpfr_zero_p(off_diagonal(a, k))) {
            make_reflector(entry_of(a, k + 1, k), count, off_diagonal(a, k), scratch);
            reflect(a, k, scratch);
        }
    }
    mpfr_clear(scratch);
}

/* The eigenvalue of the 2 x 2 block that ends at `last` which is nearer to its last entry. */
static void set_shift(mpfr_ptr shift, precise a, int64_t last, mpfr_ptr half_gap)
{
    mpfr_srcptr e = off_diagonal(a, last - 1);
    mpfr_sub(half_gap, diagonal(a, last - 1), diagonal(a, last), MPFR_RNDN);
    mpfr_div_2ui(half_gap, half_gap, 1, MPFR_RNDN);
    mpfr_hypot(shift, half_gap, e, MPFR_RNDN);
    mpfr_copysign(shift, shift, half_gap, MPFR_RNDN);
    mpfr_add(shift, shift, half_gap, MPFR_RNDN);
    mpfr_div(shift, e, shift, MPFR_RNDN);
    mpfr_mul(shift, shift, e, MPFR_RNDN);
    mpfr_sub(shift, diagonal(a, last), shift, MPFR_RNDN);
}

static void chase_bulge(precise a, int64_t first, int64_t last)
{
    mpfr_t x, bulge, c, s, t, scratch;
    mpfr_inits2(a.bits, x, bulge, c, s, t, scratch, NULL);
    set_shift(x, a, last, scratch);
    mpfr_sub(x, diagonal(a, first), x, MPFR_RNDN);
    mpfr_set(bulge, off_diagonal(a, first), MPFR_RNDN);
    for (int64_t k = first; k < last; k++) {
        /* (c, s) = (x, bulge) / length */
        mpfr_ptr length = k > first ? off_diagonal(a, k - 1) : t, e = off_diagonal(a, k);
        mpfr_fmma(length, x, x, bulge, bulge, MPFR_RNDN);
        mpfr_sqrt(length, length, MPFR_RNDN);
        mpfr_div(c, x, length, MPFR_RNDN);
        mpfr_div(s, bulge, length, MPFR_RNDN);

        /* t = s (d[k + 1] - d[k]) + 2 c e;  d[k] += s t;  d[k + 1] -= s t;  e = c t - e */
        mpfr_sub(t, diagonal(a, k + 1), diagonal(a, k), MPFR_RNDN);
        mpfr_mul_2ui(x, e, 1, MPFR_RNDN);
        mpfr_fmma(t, s, t, c, x, MPFR_RNDN);
        accumulate_part(diagonal(a, k), ADD, s, t, scratch);
        accumulate_part(diagonal(a, k + 1), SUBTRACT, s, t, scratch);
        mpfr_fms(e, c, t, e, MPFR_RNDN);

        mpfr_set(x, e, MPFR_RNDN);
        if (k + 1 < last) {
            mpfr_mul(bulge, s, off_diagonal(a, k + 1), MPFR_RNDN);
            mpfr_mul(off_diagonal(a, k + 1), c, off_diagonal(a, k + 1), MPFR_RNDN);
        }
    }
    mpfr_clears(x, bulge, c, s, t, scratch, NULL);
}

/* 2^-bits times the largest entry of the tridiagonal matrix. */
static void set_negligible(mpfr_ptr negligible, precise a)
{
    mpfr_set_zero(negligible, 1);
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = j > 0 ? j - 1 : 0; i <= j; i++)
            if (mpfr_cmpabs(entry_of(a, i, j), negligible) > 0)
                mpfr_abs(negligible, entry_of(a, i, j), MPFR_RNDN);
    mpfr_div_2si(negligible, negligible, a.bits, MPFR_RNDN);
}

void diagonalize_precisely(precise a)
{
    tridiagonalize(a);
    mpfr_t negligible;
    mpfr_init2(negligible, a.bits);
    set_negligible(negligible, a);
    for (int64_t last = a.rows - 1; last > 0;) {
        int64_t first = last;
        while (first > 0 && mpfr_cmpabs(off_diagonal(a, first - 1), negligible) > 0)
            first--;
        if (first == last)
            last--;
        else
            chase_bulge(a, first, last);
    }
    mpfr_clear(negligible);
}
