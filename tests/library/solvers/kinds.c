/* The kinds of matrix that users bring: each is solved, in few sweeps, and low rank makes it cheaper. */
#include "tests/support/kinds.h"

#include "tests/library/harness/samples.h"
#include "tests/support/measures.h"

enum { MOST_SWEEPS = 12 };

static void every_kind_converges_quickly(void)
{
    const int64_t n = large_order() + 60;
    for (const matrix_kind *k = HERMITIAN_KINDS; k < HERMITIAN_KINDS + HERMITIAN_KIND_COUNT;
         k++, free_kept()) {
        describe_case("%s", k->name);
        const dense a = keep(k->make(&seeded, n));
        const outcome o = check_eigen(a, (manner){0});
        EXPECT_AT_MOST(o.report.sweeps, MOST_SWEEPS);
        (void)check_values_only(a, o.values, (manner){0});
    }
    for (const matrix_kind *k = GENERAL_KINDS; k < GENERAL_KINDS + GENERAL_KIND_COUNT; k++, free_kept()) {
        describe_case("%s", k->name);
        const dense a = keep(k->make(&seeded, n));
        if (a.rows == a.cols)
            EXPECT_AT_MOST(check_svd(a, 'A', 'S', (manner){0}).report.sweeps, MOST_SWEEPS);
    }
}

/* B J B^H, where J has every third sign negative, or none. */
static dense with_factor(dense b, bool both_signs)
{
    const dense j = identity(b.cols);
    for (int64_t i = 0; both_signs && i < b.cols; i += 3)
        AT(j, i, i) = -1;
    return hermitian_part(times('N', times('N', b, 'N', j), 'C', b));
}

static void low_rank_costs_less(void)
{
    const int64_t n = 2 * large_order();
    const double full = check_eigen(any_hermitian(n), (manner){0}).report.flops,
                 full_svd = check_svd(any_matrix(n, n), 'S', 'S', (manner){0}).report.flops;
    for (int kind = 0; kind < 4; kind++) {
        describe_case("kind %d", kind);
        const dense a = with_factor(keep(graded_rows(&seeded, n, n / 8, kind < 2 ? 0 : 2)), kind % 2);
        EXPECT_AT_MOST(check_eigen(a, (manner){0}).report.flops, full / 4);
    }
    const dense a = times('N', any_matrix(n, n / 8), 'N', keep(graded_columns(&seeded, n / 8, n, 3)));
    const outcome o = check_svd(a, 'S', 'S', (manner){0});
    EXPECT(o.report.rank == n / 8);
    EXPECT_AT_MOST(o.report.flops, full_svd / 3);
}

/* Its kurtosis is a Gaussian matrix's, and gives no hint of the rank. */
static void a_projector_onto_half_the_space_costs_less(void)
{
    const int64_t n = 2 * large_order();
    const double full = check_eigen(any_hermitian(n), (manner){0}).report.flops;
    dense basis = keep(unitary(&seeded, n));
    basis.cols = n / 2;
    for (int sign = -1; sign <= 1; sign += 2) {
        const dense a = combined((real)sign, with_factor(basis, false), 0, identity(n));
        EXPECT_AT_MOST(check_eigen(a, (manner){0}).report.flops, full / 2);
    }
}

/* As in a matrix whose entries have a mean. */
static void an_outlier_at_either_end_costs_little(void)
{
    const int64_t n = 2 * large_order();
    const dense noise = any_hermitian(n);
    const double full = check_eigen(noise, (manner){0}).report.flops;
    for (int sign = -1; sign <= 1; sign += 2) {
        const dense a = keep(duplicate(noise));
        for (int64_t i = 0; i < n * n; i++)
            a.data[i] += (real)sign;
        const outcome o = check_eigen(a, (manner){0});
        EXPECT_AT_MOST(o.report.flops, 1.25 * full);
        (void)check_warm(a, o.vectors, (manner){0});
    }
}

/* Of a complete graph: singular, with all its other eigenvalues close together and far from zero. */
static void a_dense_laplacian_costs_little(void)
{
    const int64_t n = 2 * large_order();
    const double full = check_eigen(any_hermitian(n), (manner){0}).report.flops;
    const dense a = keep(zeros(n, n));
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i < j; i++) {
            const real weight = (real)uniform(&seeded);
            AT(a, i, j) = AT(a, j, i) = -weight;
            AT(a, i, i) += weight, AT(a, j, j) += weight;
        }
    const outcome o = check_eigen(a, (manner){0});
    EXPECT_AT_MOST(o.report.flops, 1.3 * full);
    EXPECT_AT_MOST(fabs(o.values[0]), (real)n * REAL_EPSILON * o.values[n - 1]);
}

/* The noise goes from too loud for a gap down to rounding error. */
static void noise_under_a_gap_is_not_swept_twice(void)
{
    const int64_t n = 2 * large_order();
    dense basis = keep(unitary(&seeded, n));
    basis.cols = 2 * n / 5;
    const dense signal = with_factor(basis, true);
    for (int digits = 4; digits <= (IS_DOUBLE ? 16 : 8); digits += 2) {
        describe_case("noise of 1e-%d", digits);
        const dense a = combined(1, signal, pow((real)10, (real)-digits), any_hermitian(n));
        const outcome o = check_eigen(a, (manner){0});
        (void)check_values_only(a, o.values, (manner){0});
        (void)check_warm(a, combined(1, o.vectors, (real)1e-4, any_matrix(n, n)), (manner){0});
    }
    if (IS_DOUBLE) {
        const double full = check_eigen(any_hermitian(n), (manner){0}).report.flops;
        const dense a = combined(1, with_factor(basis, false), (real)1e-12, any_hermitian(n));
        EXPECT_AT_MOST(check_eigen(a, (manner){0}).report.flops, 0.9 * full);
    }
}

/* A QR completes the block of ones by columns that are nearly unit vectors, so that no error is spread out.
 */
static void noise_on_a_constant_block_leaves_a_small_residual(void)
{
    enum { ORDER = 600, APART = 120 };
    for (int digits = 7; digits <= 9 && IS_DOUBLE && !IS_COMPLEX; digits++, free_kept()) {
        describe_case("noise of 1e-%d", digits);
        const dense a = combined(0, identity(ORDER), pow((real)10, (real)-digits), any_hermitian(ORDER));
        for (int64_t j = 0; j < ORDER; j++)
            for (int64_t i = 0; i < ORDER; i++)
                AT(a, i, j) += (real)(smaller(i, j) >= APART ? 1 : i == j ? 30 : 0);
        const outcome o = check_eigen(a, (manner){0});
        EXPECT_AT_MOST(residual_ratio(a, o.vectors, o.values, o.vectors), 2);
    }
}

/* The factor has a few columns of rounding errors, of which no guess can know. */
static void a_good_guess_serves_a_semidefinite_matrix(void)
{
    const int64_t n = 2 * large_order();
    const dense a = with_factor(any_matrix(n, 4 * n / 5), false);
    const outcome cold = check_eigen(a, (manner){0});
    const dense before = combined(1, a, 1000 * REAL_EPSILON * cold.values[n - 1] / (real)n, any_hermitian(n));
    const outcome warm = check_warm(a, check_eigen(before, (manner){0}).vectors, (manner){0});
    EXPECT(warm.report.single_sweeps == 0);
    EXPECT_AT_MOST(warm.report.flops, cold.report.flops * (IS_DOUBLE ? 0.6 : 1.15));
}

/* The ridge goes from under the rounding errors of the rest to far above it. */
static void a_ridge_keeps_low_rank_cheap(void)
{
    const int64_t n = larger(2 * large_order(), 260);
    const double full = check_eigen(any_hermitian(n), (manner){0}).report.flops;
    const dense low = with_factor(any_matrix(n, n / 8), false);
    for (int bits = ilogb(REAL_EPSILON); bits <= 20; bits += IS_DOUBLE ? 9 : 6) {
        describe_case("a ridge of 2^%d", bits);
        const real ridge = ldexp((real)1, bits), sign = bits % 2 ? -1 : 1;
        const outcome o = check_eigen(combined(sign, low, sign * ridge, identity(n)), (manner){0});
        const real norm = fmax(-o.values[0], o.values[n - 1]);
        EXPECT_AT_MOST(fabs(sign * o.values[n / 2] - ridge), 100 * REAL_EPSILON * norm);
        const bool is_smeared = !IS_DOUBLE || ridge <= 10 * REAL_EPSILON * norm; /* by rounding */
        EXPECT(o.report.flops <= full / 2 || is_smeared);
    }
}

/* A ridge, a term of rank one whose 1-norm is far above its 2-norm, and a few eps in every entry: little
 * enough to pass for rounding error, and yet an eigenvalue of more than n eps. */
static void what_is_dropped_above_a_ridge_keeps_the_promise(void)
{
    enum { ORDER = 256 };
    const real weight = (real)0.3; /* the condition number is about one more */
    const dense q = keep(zeros(ORDER, 1));
    for (int64_t i = 0; i < ORDER; i++)
        AT(q, i, 0) =
            sqrt(i == 0 ? (real)0.5 : (real)0.5 / (ORDER - 1)) * (real)(uniform(&seeded) < 0.5 ? -1 : 1);
    for (int units = 2; units <= 16; units *= 2) {
        describe_case("%d eps", units);
        const dense a = combined(1, identity(ORDER), weight, with_factor(q, false));
        for (int64_t i = 0; i < a.rows * a.cols; i++)
            a.data[i] += (real)units * REAL_EPSILON;
        const real *exact = check_eigen(a, (manner){.settings = "accuracy=full"}).values,
                   *found = check_eigen(a, (manner){0}).values;
        for (int64_t i = 0; i < ORDER; i++)
            EXPECT_AT_MOST(fabs(found[i] / exact[i] - 1), ORDER * REAL_EPSILON * (1 + weight));
    }
}

/* Rank is judged beside each row's own scale: the light half is far under the heavy half's rounding errors.
 */
static void a_singular_block_does_not_hide_a_light_one(void)
{
    enum { HALF = 20, ORDER = 40, RANK = 5 };
    const dense heavy = with_factor(any_matrix(HALF, RANK), false), light = any_definite(HALF),
                a = keep(zeros(ORDER, ORDER));
    const real scale = ldexp((real)1, 3 * ilogb(REAL_EPSILON) / 2);
    for (int64_t j = 0; j < HALF; j++)
        for (int64_t i = 0; i < HALF; i++)
            AT(a, 2 * i, 2 * j) = AT(heavy, i, j), AT(a, 2 * i + 1, 2 * j + 1) = scale * AT(light, i, j);
    const real *alone = check_eigen(light, (manner){0}).values,
               *together = check_eigen(a, (manner){0}).values;
    int64_t found = 0;
    for (int64_t i = 0; i < a.rows && found < HALF; i++)
        found += fabs(together[i] / scale / alone[found] - 1) <= 100 * REAL_EPSILON;
    EXPECT(found == HALF);
}

int main(void)
{
    return RUN_TESTS(TEST(every_kind_converges_quickly), TEST(low_rank_costs_less),
                     TEST(noise_on_a_constant_block_leaves_a_small_residual),
                     TEST(a_good_guess_serves_a_semidefinite_matrix), TEST(a_dense_laplacian_costs_little),
                     TEST(an_outlier_at_either_end_costs_little), TEST(noise_under_a_gap_is_not_swept_twice),
                     TEST(a_projector_onto_half_the_space_costs_less), TEST(a_ridge_keeps_low_rank_cheap),
                     TEST(what_is_dropped_above_a_ridge_keeps_the_promise),
                     TEST(a_singular_block_does_not_hide_a_light_one));
}
