/* A search over spectra: clusters of any number, width and nesting, multiplicities, rank, signs, scaling and
 * rounding, at orders on both sides of every threshold. Each case comes from its own seed:
 *
 *     test_spectra_d                            the short form
 *     test_spectra_d FIRST_SEED COUNT [SECONDS]   the long form, whose orders are larger too
 */
#include <inttypes.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/library/harness/samples.h"

enum {
    MOST_SWEEPS = 15,
    /* Plane rotations gain only a digit a sweep on values that crowd geometrically toward a point. */
    MOST_DIRECT_SWEEPS = 25,
    DEEPEST_NESTING = 3,
};

static uint64_t first_seed = 1, case_count = 60;
static double seconds = INFINITY;
static bool is_long;

static int64_t any_below(int64_t count)
{
    return below(&seeded, count);
}

static bool one_in(int64_t count)
{
    return any_below(count) == 0;
}

/* Evenly in the exponent, from 1 down to eps^power. */
static double any_fraction(double power)
{
    return pow(REAL_EPSILON, power * uniform(&seeded));
}

static int64_t any_order(void)
{
    enum { FACTORED_ORDER = 10, WIDE_BAND_ORDER = 1280 };
    const cache_plan plan = machine_plan();
    const int64_t thresholds[] = {FACTORED_ORDER, plan.base_order,  plan.base_columns,
                                  plan.tile,      plan.mixed_order, plan.base_columns * 7 / 8};
    if (is_long && one_in(200))
        return WIDE_BAND_ORDER + any_below(2);
    if (one_in(2))
        return thresholds[any_below(COUNT(thresholds))] - 1 + any_below(3);
    return plan.mixed_order + any_below((is_long && one_in(4) ? 4 : 1) * plan.mixed_order);
}

/* `count` values within `width` of `centre`: spread in some way, or in narrower clusters. */
static void fill(double *values, int64_t count, double centre, double width, int nesting)
{
    if (nesting > 0 && count > 1) {
        const int64_t most_parts[] = {2, 3, 6, 20, count / 2};
        const int64_t parts = most_parts[any_below(COUNT(most_parts))];
        const double common_width = any_fraction(1.1);
        const bool alike = one_in(2);
        for (int64_t left = parts, size; count > 0; values += size, count -= size, left--) {
            size = left <= 1 ? count : alike ? divide_up(count, left) : 1 + any_below(count);
            fill(values, size, one_in(6) ? centre : centre + width * (2 * uniform(&seeded) - 1),
                 width * (alike ? common_width : any_fraction(1.1)), one_in(2) ? nesting - 1 : 0);
        }
        return;
    }
    const int64_t shape = any_below(6);
    const double depth = 1.2 * uniform(&seeded);
    for (int64_t i = 0; i < count; i++) {
        const double side = one_in(2) ? 1 : -1;
        const double offsets[] = {0,
                                  uniform(&seeded),
                                  (double)i / (double)count,
                                  any_fraction(depth),
                                  side * any_fraction(depth),
                                  pow((double)(i + 1), -4 * depth)};
        values[i] = centre + width * offsets[shape];
    }
}

static double *any_spectrum(int64_t n)
{
    double *values = keep_memory(calloc((size_t)n, sizeof *values));
    fill(values, n, one_in(4) ? 2 : 0, 1, (int)any_below(DEEPEST_NESTING + 1));
    const int64_t signs = any_below(5), rank = one_in(4) ? 1 + any_below(n) : n;
    for (int64_t i = 0; i < n; i++) {
        const double size = fabs(values[i]);
        const double mirrored = i % 2 ? -values[i - 1] : size;
        values[i] = i >= rank    ? 0
                    : signs == 0 ? size
                    : signs == 1 ? -size
                    : signs == 2 ? mirrored
                                 : values[i];
    }
    return values;
}

/* As a text file would keep it, and in any units. */
static dense as_stored(dense a)
{
    const double unit = pow(10, floor(log10(any_fraction(0.7) * pow(REAL_EPSILON, 0.3))));
    for (int64_t i = one_in(3) ? 0 : a.rows * a.cols; i < a.rows * a.cols; i++)
        a.data[i] = from_parts((real)(unit * rint(real_part(a.data[i]) / unit)),
                               (real)(unit * rint(imaginary_part(a.data[i]) / unit)));
    return one_in(3) ? scaled(a, (int)any_below(REAL_MAX_EXP) - REAL_MAX_EXP / 2) : a;
}

/* Dense vectors hide a spectrum from the entries, and vectors that stay within a few rows show it. */
static dense with_any_vectors(int64_t n, const double *values)
{
    if (!one_in(4))
        return keep(with_spectrum(&seeded, n, values));
    const dense a = keep(zeros(n, n));
    const int64_t parts = 2 + any_below(smaller(n / 2, 8));
    for (int64_t p = 0, first = 0; p < parts; p++) {
        const dense piece = keep(with_spectrum(&seeded, divide_up(n - p, parts), values + first));
        for (int64_t j = 0; j < piece.cols; j++)
            for (int64_t i = 0; i < piece.rows; i++)
                AT(a, p + i * parts, p + j * parts) = AT(piece, i, j);
        first += piece.rows;
    }
    return a;
}

/* L A L^H beside L L^H, for a well-conditioned L, has A's spectrum. */
static outcome try_pencil(dense a, manner how)
{
    const int64_t n = a.rows;
    const dense l = combined(1, identity(n), (real)(0.1 / sqrt((double)n)), any_matrix(n, n));
    const dense left = times('N', l, 'N', times('N', a, 'C', l)), right = times('N', l, 'C', l);
    const real half = (real)0.5;
    return check_generalized(1, as_stored(combined(half, left, half, transposed(left, true))),
                             combined(half, right, half, transposed(right, true)), how);
}

static outcome try_warm(dense a, manner how)
{
    const real change = (real)(any_fraction(0.7) * frobenius(a) / (double)a.rows);
    const dense guess = check_eigen(combined(1, a, change, any_hermitian(a.rows)), how).vectors;
    return check_warm(a, guess, how);
}

static outcome try_svd(dense square, manner how)
{
    const int64_t n = square.rows, heights[] = {n, n, n + 1 + any_below(n), 4 * n - 1 + any_below(2)};
    dense basis = keep(unitary(&seeded, heights[any_below(n > 300 ? 3 : 4)]));
    basis.cols = n;
    const dense a = as_stored(basis.rows == n && one_in(2) ? square : times('N', basis, 'N', square));
    return check_svd(one_in(4) ? transposed(a, true) : a, 'S', 'S', how);
}

static int64_t try_seed(uint64_t seed)
{
    seeded.state = fingerprint(1, &seed, sizeof seed);
    describe_case("seed %" PRIu64, seed);
    const int64_t routine = any_below(6), n = any_order();
    const manner how = nth_manner(any_below(12), NULL);
    const dense a = with_any_vectors(n, any_spectrum(n));
    const outcome o = routine < 2    ? check_eigen(as_stored(a), how)
                      : routine == 2 ? try_warm(as_stored(a), how)
                      : routine == 3 ? try_pencil(a, how)
                                     : try_svd(a, how);
    int64_t rank = 0;
    for (int64_t i = 0; i < n; i++)
        rank += o.values[i] != 0;
    const bool direct = rank <= plan_for(topology_caches(), sizeof(single_scalar)).base_columns,
               two_starts = routine == 2 && o.report.single_sweeps;
    EXPECT_AT_MOST(o.report.sweeps, direct || two_starts ? MOST_DIRECT_SWEEPS : MOST_SWEEPS);
    return o.report.sweeps;
}

/* A fold that leaves very small angles, and hyperbolic rotations of blocks that have met shears. */
static void cases_that_the_long_form_found(void)
{
    const bool was_long = is_long;
    is_long = true;
    (void)try_seed(50017);
    (void)try_seed(60057);
    is_long = was_long;
}

static void every_spectrum_converges(void)
{
    const double start = omp_get_wtime();
    int64_t most = 0;
    uint64_t done = 0;
    for (; done < case_count && omp_get_wtime() - start < seconds; done++, free_kept())
        most = larger(most, try_seed(first_seed + done));
    print_message("%" PRIu64 " spectra from seed %" PRIu64 ", in at most %" PRId64 " sweeps\n", done,
                  first_seed, most);
}

int main(int argc, char **argv)
{
    is_long = argc > 2;
    if (is_long) {
        first_seed = strtoull(argv[1], NULL, 10);
        case_count = strtoull(argv[2], NULL, 10);
    }
    if (argc > 3)
        seconds = strtod(argv[3], NULL);
    return RUN_TESTS(TEST(cases_that_the_long_form_found), TEST(every_spectrum_converges));
}
