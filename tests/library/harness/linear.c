/* The checks of the product and of LU. */
#include "tests/library/harness/checks.h"

#include <inttypes.h>
#include <stdlib.h>

const rjac_options *begin_call(const char *routine, int64_t m, int64_t n, manner how)
{
    describe_call("%s %" PRId64 " x %" PRId64 " by %s, %c, padding %" PRId64 ", %s", routine, m, n,
                  how.by_rows ? "rows" : "columns", uplo_of(how), how.padding,
                  how.settings ? how.settings : "");
    return options_from(how.settings);
}

/* Each op is its own inverse. */
static dense apply_op(char op, dense a)
{
    return op == 'N' ? a : transposed(a, op == 'C');
}

static double *norms_of_columns(dense a)
{
    double *norms = keep_memory(calloc((size_t)a.cols + 1, sizeof *norms));
    for (int64_t j = 0; j < a.cols; j++)
        norms[j] = frobenius((dense){&AT(a, 0, j), a.rows, 1});
    return norms;
}

/* Each entry's error is set against its own row of A and column of B, so a small row cannot hide. */
static double product_error(scalar alpha, dense a, dense b, scalar beta, dense c, dense found)
{
    const dense expected = combined(alpha, times('N', a, 'N', b), beta, c);
    const double *row = norms_of_columns(transposed(a, false)), *column = norms_of_columns(b);
    double worst = 0;
    for (int64_t j = 0; j < c.cols; j++)
        for (int64_t i = 0; i < c.rows; i++) {
            const double size =
                magnitude(alpha) * row[i] * column[j] + (beta == 0 ? 0 : magnitude(beta * AT(c, i, j)));
            const double error = magnitude(AT(found, i, j) - AT(expected, i, j));
            worst = isnan(error) ? INFINITY : fmax(worst, error / (size + REAL_MIN));
        }
    return worst / REAL_EPSILON;
}

outcome check_product(const char *ops, scalar alpha, dense a, dense b, scalar beta, dense c, manner how)
{
    const array x = array_of(apply_op(ops[0], a), how), y = array_of(apply_op(ops[1], b), how),
                z = array_of(c, how);
    const uint64_t inputs = bits_of(x) + bits_of(y);
    outcome o = {0};
    EXPECT_OK(PUBLIC(gemm)(layout_of(how), ops[0], ops[1], c.rows, c.cols, a.cols, AS_COEFFICIENT(alpha),
                           x.data, x.ld, y.data, y.ld, AS_COEFFICIENT(beta), z.data, z.ld,
                           begin_call(ops, c.rows, c.cols, how), &o.report));
    EXPECT(bits_of(x) + bits_of(y) == inputs);
    o.vectors = get_member(z, 0);
    o.bits = bits_of(z);
    EXPECT_AT_MOST(product_error(alpha, a, b, beta, c, o.vectors), a.cols + 8);
    return o;
}

static dense with_rows_exchanged(dense a, const int64_t *pivots)
{
    const dense b = keep(duplicate(a));
    for (int64_t i = 0; i < smaller(a.rows, a.cols) && EXPECT(pivots[i] > i && pivots[i] <= a.rows); i++)
        for (int64_t j = 0; j < a.cols; j++) {
            const scalar first = AT(b, i, j);
            AT(b, i, j) = AT(b, pivots[i] - 1, j);
            AT(b, pivots[i] - 1, j) = first;
        }
    return b;
}

static void expect_factors(dense permuted, dense factors)
{
    const int64_t m = factors.rows, n = factors.cols, k = smaller(m, n);
    const dense l = keep(zeros(m, k)), u = keep(zeros(k, n));
    real largest_multiplier = 0;
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i < m; i++)
            if (i > j)
                largest_multiplier = fmax(largest_multiplier, magnitude(AT(l, i, j) = AT(factors, i, j)));
            else
                AT(u, i, j) = AT(factors, i, j);
    for (int64_t j = 0; j < k; j++)
        AT(l, j, j) = 1;
    /* A complex pivot is the largest by |re| + |im|. */
    EXPECT_AT_MOST(largest_multiplier, sqrt((double)PARTS) * (1 + 4 * REAL_EPSILON));
    EXPECT_AT_MOST(distance(times('N', l, 'N', u), permuted),
                   (double)k * REAL_EPSILON * frobenius(permuted) * RATIO_BOUND);
}

outcome check_lu(dense a, int64_t zero_pivot, manner how)
{
    const array x = array_of(a, how);
    const size_t steps = (size_t)smaller(a.rows, a.cols);
    outcome o = {.pivots = keep_memory(calloc(steps + 1, sizeof(int64_t)))};
    EXPECT_STATUS(PUBLIC(getrf)(layout_of(how), a.rows, a.cols, x.data, x.ld, o.pivots,
                                begin_call("getrf", a.rows, a.cols, how), &o.report),
                  zero_pivot ? RJAC_SINGULAR : RJAC_OK, zero_pivot ? "singular" : "");
    EXPECT(o.report.zero_pivot == zero_pivot && o.pivots[steps] == 0);
    o.vectors = get_member(x, 0);
    o.bits = fingerprint(bits_of(x), o.pivots, steps * sizeof(int64_t));
    expect_factors(with_rows_exchanged(a, o.pivots), o.vectors);
    return o;
}

outcome check_solve(char op, dense a, outcome lu, dense b, manner how)
{
    const array factors = array_of(lu.vectors, how), x = array_of(b, how);
    outcome o = {0};
    EXPECT_OK(PUBLIC(getrs)(layout_of(how), op, b.rows, b.cols, factors.data, factors.ld, lu.pivots, x.data,
                            x.ld, begin_call("getrs", b.rows, b.cols, how), &o.report));
    o.vectors = get_member(x, 0);
    o.bits = bits_of(x);
    EXPECT_AT_MOST(distance(times('N', apply_op(op, a), 'N', o.vectors), b),
                   frobenius(a) * frobenius(o.vectors) * REAL_EPSILON * RATIO_BOUND);
    return o;
}
