/* Scaling costs no accuracy: indefinite matrices, definite pencils, and SVDs with graded rows or graded rows
 * and columns, against references of many more digits. */
#include <lapacke.h>
#include <stdlib.h>

#include "tests/library/harness/references.h"

/* n eps cond(B), for the worst B that the generators are likely to give. */
static double bound_for(int64_t n)
{
    return 30 * (double)(n + 10) * (double)n * REAL_EPSILON;
}

static const double DECADES = IS_DOUBLE ? 12 : 6;

static void check_indefinite(dense a)
{
    const int64_t n = a.rows;
    const long double *exact = exact_for_eigen(a);
    const outcome cold = check_eigen(a, nth_manner(n, NULL));
    EXPECT_AT_MOST(relative_error(cold.values, exact, n), bound_for(n));
    const dense guess = combined(1, cold.vectors, (real)1e-6, any_matrix(n, n));
    EXPECT_AT_MOST(relative_error(check_warm(a, guess, (manner){0}).values, exact, n), bound_for(n));

    real *values = keep_memory(calloc((size_t)n, sizeof *values));
    EXPECT_OK(PUBLIC_HERMITIAN(ev_batch)(RJAC_COL_MAJOR, 'N', 'L', n, a.data, n, 0, values, 0, 1, NULL,
                                         begin_call("ev_batch", n, n, (manner){0}), NULL));
    EXPECT_AT_MOST(relative_error(values, exact, n), bound_for(n));
    free_kept();
}

static dense without_diagonal(dense a)
{
    for (int64_t i = 0; i < a.rows; i++)
        AT(a, i, i) = 0;
    return a;
}

/* [H J^H; J 0], with a third of the rows in J. */
static dense saddle_point(dense h)
{
    const int64_t n = h.rows + h.rows / 2;
    const dense a = any_hermitian(n);
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i < n; i++)
            if ((i < h.rows) == (j < h.rows))
                AT(a, i, j) = i < h.rows ? AT(h, i, j) : 0;
    return a;
}

static void indefinite_matrices_keep_their_small_eigenvalues(void)
{
    const int64_t orders[] = {2, 4, 6, 9, 10, 20, 33, 70, machine_plan().base_columns + 2};
    for (const int64_t *n = orders; n < orders + COUNT(orders); n++) {
        describe_case("D B D");
        check_indefinite(keep(graded_indefinite(&seeded, *n, DECADES)));
        if (*n > 70)
            break;
        describe_case("zero diagonal");
        check_indefinite(without_diagonal(keep(graded_indefinite(&seeded, *n, DECADES / 2))));
        describe_case("saddle point");
        check_indefinite(saddle_point(keep(graded_definite(&seeded, *n, DECADES))));
        describe_case("saddle point whose rows all look alike");
        check_indefinite(saddle_point(scaled(any_definite(*n), 2 * ilogb(REAL_EPSILON))));
    }
}

/* Elimination makes the terms of their pivots grow to nearly the size of the others'. B's condition is 2. */
static void a_few_slightly_light_rows_are_noticed(void)
{
    const int64_t n = machine_plan().mixed_order;
    double *values = keep_memory(calloc((size_t)n, sizeof *values));
    for (int64_t i = 0; i < n; i++)
        values[i] = (i % 2 ? 1 : -1) * (1 + uniform(&seeded));
    const dense a = keep(with_spectrum(&seeded, n, values));
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i < n; i++)
            AT(a, i, j) /= (real)((i < 8 ? 36 : 1) * (j < 8 ? 36 : 1));
    EXPECT_AT_MOST(relative_error(check_eigen(a, (manner){0}).values, exact_for_eigen(a), n),
                   2 * (double)n * REAL_EPSILON);
}

/* On either side of the spread up to which single precision starts, and a second pass mends the small values.
 */
static void mildly_graded_indefinite_matrices_may_mix(void)
{
    for (int steep = 0; steep < 2 && IS_DOUBLE; steep++) {
        const dense a = keep(graded_indefinite(&seeded, machine_plan().mixed_order, steep ? 6 : 2.5));
        const outcome o = check_eigen(a, (manner){0});
        EXPECT((o.report.single_sweeps > 0) == !steep);
        EXPECT_AT_MOST(relative_error(o.values, exact_for_eigen(a), a.rows), 1e4 * REAL_EPSILON);
    }
}

/* The entries are min(i, j), whose vectors all spread over the heavy rows. With one row scaled down, one
 * vector keeps to that. */
static void a_graded_diagonal_matters_only_where_vectors_keep_to_it(void)
{
    const int64_t n = large_order();
    for (int light = 0; light < 2; light++) {
        const dense a = keep(zeros(n + 1, n + 1));
        for (int64_t j = 0; j <= n; j++)
            for (int64_t i = 0; i <= n; i++)
                AT(a, i, j) = ldexp((real)(smaller(i, j) + 1), -10 * light * ((i == 7) + (j == 7)));
        EXPECT_AT_MOST(relative_error(check_eigen(a, (manner){0}).values, exact_for_eigen(a), a.rows),
                       (double)(n * n) * REAL_EPSILON / 4);
    }
}

/* Every row has an entry of order one, and a diagonal B keeps the tiny block apart. */
static void a_pencil_with_a_diagonal_b_keeps_a_hidden_grading(void)
{
    const int64_t unknowns = large_order();
    const real tiny = REAL_EPSILON / 64;
    const dense a = saddle_point(combined(tiny, identity(unknowns), 0, identity(unknowns)));
    const outcome cold = check_generalized(1, a, identity(a.rows), (manner){0}),
                  warm = check_warm_pencil(1, a, identity(a.rows), false, cold.vectors, (manner){0});
    EXPECT_AT_MOST(fabs(cold.values[a.rows / 2] / tiny - 1), bound_for(a.rows) / (double)a.rows);
    EXPECT_AT_MOST(fabs(warm.values[a.rows / 2] / tiny - 1), bound_for(a.rows) / (double)a.rows);
}

static void large_entries_beside_zeros(void)
{
    const real large = (real)1e10;
    const dense a = {(scalar[]){large, large, 0, large, 0, 1, 0, 1, 0}, 3, 3};
    EXPECT_AT_MOST(fabs(check_eigen(a, (manner){0}).values[1] * large - 1), 8 * REAL_EPSILON);
}

/* X J X^H for small integers, scaled: exact cancellations leave heavy rows with nothing but rounding errors.
 */
static void singular_heavy_rows_beside_light_ones(void)
{
    for (int trial = 0; trial < 1500; trial++, free_kept()) {
        describe_case("trial %d", trial);
        const int64_t n = 3 + below(&seeded, 4);
        const dense x = keep(zeros(n, 1 + below(&seeded, 2)));
        for (int64_t i = 0; i < n * x.cols; i++)
            x.data[i] = (real)(1 + below(&seeded, 9));
        const dense a = times('N', x, 'C', x), d = identity(n);
        for (int64_t i = 0; i < n; i++) {
            AT(a, i, i) += (real)(below(&seeded, 3) ? 0 : below(&seeded, 3) - 1);
            AT(d, i, i) = below(&seeded, 2) ? 1 : (real)pow(10, -2 * DECADES * uniform(&seeded));
        }
        (void)check_eigen(times('N', d, 'N', times('N', a, 'N', d)), (manner){0});
    }
}

static void a_pencil_may_span_more_than_half_the_range(void)
{
    const real large = ldexp((real)1, REAL_MAX_EXP * 5 / 8);
    for (int swapped = 0; swapped < 2; swapped++) {
        scalar wide[] = {large, 0, 0, 1 / large}, ones[] = {1, 0, 0, 1};
        real values[2];
        EXPECT_OK(PUBLIC_HERMITIAN(gv)(RJAC_COL_MAJOR, 1, 'V', 'L', 2, swapped ? ones : wide, 2,
                                       swapped ? wide : ones, 2, values, NULL, NULL));
        EXPECT_AT_MOST(fmax(fabs(values[0] * large - 1), fabs(values[1] / large - 1)), 8 * REAL_EPSILON);
    }
}

/* Under B = L L^H, or its inverse. L is in a lower triangle, and both matrices are used up. */
static void expect_orthonormal_under(int64_t type, dense l, dense x)
{
    const int n = (int)l.rows;
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i < j; i++)
            AT(l, i, j) = 0;
    if (type == 3)
        EXPECT(PASTE(LAPACKE_, LETTER, trtrs)(LAPACK_COL_MAJOR, 'L', 'N', 'N', n, n, l.data, n, x.data, n) ==
               0);
    EXPECT_AT_MOST(orthogonality_ratio(type == 3 ? x : times('C', l, 'N', x)), RATIO_BOUND);
}

static void check_pencil(int64_t type, dense a, dense b)
{
    const int64_t n = a.rows;
    long double *exact = keep_memory(calloc((size_t)n, sizeof *exact));
    exact_pencil_eigenvalues((int)type, a, b, exact);
    const dense x = keep(duplicate(a)), l = keep(duplicate(b)), plain_l = keep(duplicate(b));
    real *values = keep_memory(calloc((size_t)n, sizeof *values));
    EXPECT_OK(PUBLIC_HERMITIAN(gv)(RJAC_COL_MAJOR, type, 'V', 'L', n, x.data, n, l.data, n, values,
                                   begin_call("gv", n, n, (manner){0}), NULL));
    EXPECT_AT_MOST(relative_error(values, exact, n), 20 * (double)n * REAL_EPSILON);

    /* B's own factor comes back, row by row; and it makes the vectors orthonormal. */
    EXPECT(PASTE(LAPACKE_, LETTER, potrf)(LAPACK_COL_MAJOR, 'L', (int)n, plain_l.data, (int)n) == 0);
    double worst = 0;
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = j; i < n; i++)
            worst = fmax(worst, magnitude(AT(l, i, j) - AT(plain_l, i, j)) / sqrt(magnitude(AT(b, i, i))));
    EXPECT_AT_MOST(worst, 20 * REAL_EPSILON);
    expect_orthonormal_under(type, l, x);
}

/* From the vectors of the pencil with A's diagonal a little changed, and with B's factor given or not. */
static void warm_pencils_keep_every_eigenvalue(void)
{
    for (int64_t i = 0; i < 12; i++, free_kept()) {
        const int64_t n = i == 11 ? large_order() : 65 + below(&seeded, 4), type = 1 + i % 3;
        const double decades = DECADES * (i % 2 ? 0.1 : 0.4),
                     change = pow(REAL_EPSILON, 0.2 * (double)(1 + i % 4));
        describe_case("type %d, %g decades, a change of %g", (int)type, decades, change);
        const dense definite = keep(graded_definite(&seeded, n, decades)),
                    b = keep(graded_definite(&seeded, n, decades));
        const dense a = combined(i % 5 ? 1 : -1, definite, 0, definite), before = keep(duplicate(a));
        for (int64_t j = 0; j < n; j++)
            AT(before, j, j) *= (real)(1 + change * uniform(&seeded));
        long double *exact = keep_memory(calloc((size_t)n, sizeof *exact));
        exact_pencil_eigenvalues((int)type, a, b, exact);
        const dense l = keep(duplicate(b)), factored = i / 3 % 2 ? l : keep(duplicate(b));
        real *values = keep_memory(calloc((size_t)n, sizeof *values));
        rjac_report cold, warm;
        EXPECT_OK(PUBLIC_HERMITIAN(gv)(RJAC_COL_MAJOR, type, 'V', 'L', n, before.data, n, l.data, n, values,
                                       NULL, &cold));
        EXPECT_OK(PUBLIC_HERMITIAN(gv_warm)(RJAC_COL_MAJOR, type, i / 3 % 2 ? 'F' : 'N', 'L', n, a.data, n,
                                            factored.data, n, before.data, n, values, NULL, &warm));
        EXPECT_AT_MOST(relative_error(values, exact, n), 20 * (double)n * REAL_EPSILON);
        EXPECT(i % 4 < 2 || warm.sweeps < cold.sweeps);
        expect_orthonormal_under(type, l, before);
    }
}

static void definite_pencils_keep_every_eigenvalue(void)
{
    const double gradings[][2] = {{0.6, 0.6}, {0, 0.6}, {0.6, 0}, {0.05, 0.05}, {0, 0}}; /* of DECADES */
    for (int64_t i = 0; i < COUNT(gradings); i++)
        for (int64_t type = 1; type <= 3; type++, free_kept()) {
            const int64_t n = 3 + below(&seeded, 40);
            describe_case("grading %d, type %d", (int)i, (int)type);
            const dense a = keep(graded_definite(&seeded, n, DECADES * gradings[i][0]));
            check_pencil(type, type == i ? combined(-1, a, 0, a) : a,
                         keep(graded_definite(&seeded, n, DECADES * gradings[i][1])));
        }
}

/* The largest difference in magnitude between entries. */
static double unlikeness(dense x, dense y)
{
    double worst = 0;
    for (int64_t i = 0; i < x.rows * x.cols; i++)
        worst = fmax(worst, fabs(magnitude(x.data[i]) - magnitude(y.data[i])));
    return worst;
}

/* The vectors are compared with those of LAPACK's Jacobi SVD, with rows and columns pivoted. */
static void check_graded_svd(dense a, bool distinct)
{
    const int64_t m = a.rows, n = a.cols;
    const long double *exact = exact_for_svd(a);
    const outcome tall = check_svd(a, 'S', 'S', (manner){0}),
                  wide = check_svd(transposed(a, true), 'N', 'S', (manner){0});
    EXPECT_AT_MOST(relative_error(tall.values, exact, n), bound_for(n));
    EXPECT_AT_MOST(relative_error(wide.values, exact, n), bound_for(n));
    real *values = keep_memory(calloc((size_t)n, sizeof *values)), scaling[7];
    const dense u = keep(zeros(m, n)), vt = keep(zeros(n, n)), peer_u = keep(zeros(m, n)),
                peer_v = keep(zeros(n, n));
    EXPECT_OK(PUBLIC(gesvd_batch)(RJAC_COL_MAJOR, 'S', 'S', m, n, a.data, m, 0, values, 0, u.data, m, 0,
                                  vt.data, n, 0, 1, NULL, begin_call("gesvd_batch", m, n, (manner){0}),
                                  NULL));
    EXPECT_AT_MOST(relative_error(values, exact, n), bound_for(n));
    if (distinct) {
        EXPECT(PASTE(LAPACKE_, LETTER, gejsv)(LAPACK_COL_MAJOR, 'F', 'U', 'V', 'N', 'N', 'N', (int)m, (int)n,
                                              keep(duplicate(a)).data, (int)m, values, peer_u.data, (int)m,
                                              peer_v.data, (int)n, scaling, (lapack_int[4]){0}) == 0);
        EXPECT_AT_MOST(fmax(unlikeness(wide.vectors, peer_u), unlikeness(tall.vectors, peer_v)),
                       bound_for(n));
        EXPECT_AT_MOST(fmax(unlikeness(u, peer_u), unlikeness(transposed(vt, true), peer_v)), bound_for(n));
    }
    free_kept();
}

static dense with_graded_rows(dense a, double decades)
{
    const dense d = keep(graded_rows(&seeded, a.rows, 1, decades));
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = 0; i < a.rows; i++)
            AT(a, i, j) *= magnitude(d.data[i]);
    return a;
}

static void svds_keep_values_and_vectors_under_any_grading(void)
{
    static const int64_t shapes[][2] = {{3, 3}, {9, 4}, {24, 24}, {67, 17}, {68, 17}, {700, 20}, {50, 40}};
    for (int64_t s = 0; s < COUNT(shapes); s++) {
        const int64_t m = shapes[s][0], n = shapes[s][1];
        describe_case("rows");
        check_graded_svd(keep(graded_rows(&seeded, m, n, 2 * DECADES)), true);
        describe_case("columns");
        check_graded_svd(keep(graded_columns(&seeded, m, n, IS_DOUBLE ? 100 : 15)), true);
        describe_case("rows and columns");
        check_graded_svd(with_graded_rows(keep(graded_columns(&seeded, m, n, 1.5 * DECADES)), 1.5 * DECADES),
                         true);
        describe_case("a few heavy rows");
        const dense a = any_matrix(m, n);
        for (int64_t i = 0; i < m * n; i++)
            a.data[i] *= i % m < m - n / 2 ? REAL_EPSILON / 10000 : 1;
        check_graded_svd(a, true);
        describe_case("a light identity over one heavy row");
        const dense b = keep(zeros(m, n));
        for (int64_t j = 0; j < n; j++)
            AT(b, j, j) = REAL_EPSILON / 10000, AT(b, m - 1, j) = 1;
        check_graded_svd(b, false);
    }
}

/* The second pass keeps A through the fold, which leaves Strassen's product little room. */
static void a_second_pass_keeps_to_the_workspace_bound(void)
{
    if (!IS_DOUBLE || IS_COMPLEX)
        return;
    const int64_t n = larger(640, 10 * machine_plan().tile);
    const outcome o = check_eigen(keep(graded_indefinite(&seeded, n, 3)),
                                  (manner){.settings = "strassen_levels=1 num_threads=1"});
    EXPECT(o.report.single_sweeps > 0);
    EXPECT_AT_MOST((double)o.report.workspace_bytes / sizeof(scalar), 4.5 * (double)(n * n));
}

int main(void)
{
    return RUN_TESTS(
        TEST(indefinite_matrices_keep_their_small_eigenvalues),
        TEST(mildly_graded_indefinite_matrices_may_mix), TEST(a_few_slightly_light_rows_are_noticed),
        TEST(a_second_pass_keeps_to_the_workspace_bound), TEST(large_entries_beside_zeros),
        TEST(a_pencil_with_a_diagonal_b_keeps_a_hidden_grading),
        TEST(a_graded_diagonal_matters_only_where_vectors_keep_to_it),
        TEST(singular_heavy_rows_beside_light_ones), TEST(a_pencil_may_span_more_than_half_the_range),
        TEST(definite_pencils_keep_every_eigenvalue), TEST(warm_pencils_keep_every_eigenvalue),
        TEST(svds_keep_values_and_vectors_under_any_grading));
}
