/* gemm, classical and by Strassen's recursion. */
#include <stdio.h>

#include "tests/library/harness/samples.h"

#define ALPHA from_parts(-1.5f, 0.5f)
#define BETA from_parts(0.75f, -2)

static const manner strassen_forced = {.settings = "strassen_levels=2"};

static outcome check_shape(const char *ops, int64_t m, int64_t n, int64_t k, manner how)
{
    const dense a = any_matrix(m, k), b = any_matrix(k, n);
    return check_product(ops, ALPHA, a, b, BETA, any_matrix(m, n), how);
}

static void every_op_layout_and_kernel(void)
{
    const int64_t t = machine_plan().tile;
    const int64_t shapes[][3] = {{0, 3, 2}, {3, 0, 2},     {3, 2, 0},    {1, 1, 1},
                                 {7, 5, 3}, {300, 1, 140}, {2, 290, 33}, {t + 1, t + 3, t + 2}};
    for (int64_t k = 0; kernel_setting(k); k++)
        for (int64_t s = 0; s < COUNT(shapes); s++, free_kept())
            for (int i = 0; i < 18; i++)
                (void)check_shape((char[]){"NTC"[i / 6], "NTC"[i / 2 % 3], '\0'}, shapes[s][0], shapes[s][1],
                                  shapes[s][2], nth_manner(i, kernel_setting(k)));
}

static void forced_levels_on_odd_shapes(void)
{
    static const int64_t shapes[][3] = {{17, 19, 16}, {65, 63, 129}, {33, 300, 47}, {259, 271, 257}};
    static const char *const ops[] = {"NN", "TC", "CN", "NT"};
    for (int levels = 0; levels <= 5; levels++, free_kept()) {
        char setting[32];
        (void)snprintf(setting, sizeof setting, "strassen_levels=%d", levels);
        for (int64_t s = 0; s < COUNT(shapes); s++)
            (void)check_shape(ops[(s + levels) % COUNT(ops)], shapes[s][0], shapes[s][1], shapes[s][2],
                              nth_manner(levels / 2 + s, setting));
    }
}

static void strassen_saves_flops(void)
{
    const double classical =
        check_shape("NN", 256, 256, 256, (manner){.settings = "strassen_levels=0"}).report.flops;
    EXPECT_AT_MOST(fabs(classical / (FMA_FLOPS * pow(256, 3)) - 1), 0.01);
    EXPECT_AT_MOST(check_shape("NN", 256, 256, 256, strassen_forced).report.flops, 0.85 * classical);
}

static dense filled(int64_t rows, int64_t cols, real value)
{
    const dense a = keep(zeros(rows, cols));
    for (int64_t i = 0; i < rows * cols; i++)
        a.data[i] = value;
    return a;
}

static dense unchecked_product(scalar alpha, dense a, dense b, scalar beta, dense c)
{
    const dense result = keep(duplicate(c));
    EXPECT_OK(PUBLIC(gemm)(RJAC_COL_MAJOR, 'N', 'N', c.rows, c.cols, a.cols, AS_COEFFICIENT(alpha), a.data,
                           a.rows, b.data, b.rows, AS_COEFFICIENT(beta), result.data, c.rows,
                           options_from(strassen_forced.settings), NULL));
    return result;
}

static void a_zero_coefficient_hides_its_operands(void)
{
    for (int64_t n = 5; n < 200; n *= 6) {
        const dense a = any_matrix(n, n), nans = filled(n, n, NAN), none = keep(zeros(n, 0));
        (void)check_product("NN", ALPHA, a, a, 0, nans, (manner){0});
        (void)check_product("TN", ALPHA, a, a, 0, nans, strassen_forced);
        (void)check_product("NN", ALPHA, none, transposed(none, false), 0, nans, (manner){0});
        EXPECT(distance(unchecked_product(0, nans, nans, 2, a), scaled(a, 1)) == 0);
        EXPECT(frobenius(unchecked_product(0, nans, nans, 0, nans)) == 0);
    }
}

/* Strassen's sums would carry them into other quadrants. */
static void nan_and_infinity_stay_in_their_row_and_column(void)
{
    for (int64_t n = 5; n < 200; n *= 6) {
        const dense a = any_matrix(n, n), b = any_matrix(n, n), c = any_matrix(n, n);
        AT(a, 1, 2) = NAN;
        AT(b, 0, 3) = INFINITY;
        AT(c, 4, 4) = NAN;
        const dense found = unchecked_product(1, a, b, 1, c);
        for (int64_t j = 0; j < n; j++)
            for (int64_t i = 0; i < n; i++)
                EXPECT(!isfinite(magnitude(AT(found, i, j))) == (i == 1 || j == 3 || (i == 4 && j == 4)));
    }
}

static void badly_scaled_operands_keep_their_small_entries(void)
{
    const dense graded = keep(graded_columns(&seeded, 140, 150, 12)), flat = any_matrix(140, 140);
    (void)check_product("NN", 1, transposed(graded, false), flat, 0, keep(zeros(150, 140)), strassen_forced);
    (void)check_product("NN", 1, flat, graded, 0, graded, strassen_forced);
    (void)check_product("NN", 1, at_extreme(0, flat), scaled(flat, -30), 0, flat, strassen_forced);
}

static void alpha_may_be_anywhere_in_the_range(void)
{
    const int apart = REAL_MAX_EXP / 6, far = REAL_MAX_EXP * 5 / 6;
    const dense a = any_matrix(140, 140), b = any_matrix(140, 140), plain = unchecked_product(1, a, b, 0, a);
    for (int signs = 0; signs < 4; signs++) {
        const int s = signs % 2 ? apart : -apart, t = signs / 2 ? far : -far;
        const dense found = unchecked_product(ldexp((real)1, t), scaled(a, s), scaled(b, -s), 0, a);
        EXPECT_AT_MOST(distance(scaled(found, -t), plain), 100 * REAL_EPSILON * frobenius(plain));
    }
    const dense ones = filled(140, 140, 1), infinite = unchecked_product(INFINITY, ones, ones, 0, a);
    for (int64_t i = 0; i < a.rows * a.cols; i++)
        EXPECT(real_part(infinite.data[i]) == INFINITY);
}

int main(void)
{
    return RUN_TESTS(
        TEST(every_op_layout_and_kernel), TEST(forced_levels_on_odd_shapes), TEST(strassen_saves_flops),
        TEST(a_zero_coefficient_hides_its_operands), TEST(nan_and_infinity_stay_in_their_row_and_column),
        TEST(badly_scaled_operands_keep_their_small_entries), TEST(alpha_may_be_anywhere_in_the_range));
}
