/* getrf and getrs. */
#include <string.h>

#include "tests/library/harness/samples.h"

static void square_tall_and_wide(void)
{
    const int64_t t = machine_plan().tile, sizes[] = {0, 1, 2, 9, 33, t, 2 * t + 1};
    for (int64_t i = 0; i < COUNT(sizes); i++, free_kept())
        for (int64_t j = 0; j < COUNT(sizes); j++)
            for (int64_t k = 0; kernel_setting(k); k++)
                (void)check_lu(any_matrix(sizes[i], sizes[j]), 0, nth_manner(i + j + k, kernel_setting(k)));
}

static void solves_with_every_op(void)
{
    const int64_t orders[] = {0, 1, 13, machine_plan().tile + 11}, widths[] = {0, 1, 7, 150};
    for (int64_t i = 0; i < COUNT(orders); i++, free_kept()) {
        const dense a = any_matrix(orders[i], orders[i]);
        const outcome lu = check_lu(a, 0, (manner){0});
        for (int64_t w = 0; w < COUNT(widths); w++)
            for (int variant = 0; variant < 6; variant++)
                (void)check_solve("NTC"[variant / 2], a, lu, any_matrix(a.rows, widths[w]),
                                  nth_manner(variant, kernel_setting((w + variant) % 3)));
    }
}

static void updates_by_strassen(void)
{
    const manner how = {.settings = "strassen_levels=2"};
    const dense a = any_matrix(301, 301);
    (void)check_solve('N', a, check_lu(a, 0, how), any_matrix(301, 140), how);
}

static void clear_column(dense a, int64_t j)
{
    memset(&AT(a, 0, j), 0, (size_t)a.rows * sizeof(scalar));
}

/* One in the left half must survive the right half's recursion, and a later one must not replace it. */
static void the_first_zero_pivot_is_reported(void)
{
    for (int64_t n = 6; n < 300; n *= 6) {
        const int64_t columns[] = {0, n / 3, n / 2 + 1, n - 1};
        for (int64_t i = 0; i < COUNT(columns); i++) {
            const dense a = any_matrix(n + i % 2, n);
            clear_column(a, columns[i]);
            (void)check_lu(a, columns[i] + 1, nth_manner(i, NULL));
            clear_column(a, n - 1);
            (void)check_lu(a, columns[i] + 1, nth_manner(i + 1, NULL));
        }
        (void)check_lu(keep(zeros(n, n + 3)), 1, (manner){0});
    }
}

/* The reciprocal of a subnormal pivot overflows. */
static void extreme_scalings(void)
{
    for (int64_t n = 6; n < 300; n *= 6)
        for (int64_t k = 0; kernel_setting(k); k++) {
            const manner how = nth_manner(k, kernel_setting(k));
            const dense a = any_matrix(n, n), b = any_matrix(n, 2), one_tiny_column = keep(duplicate(a));
            for (int sign = -1; sign <= 1; sign += 2) {
                const dense far = scaled(a, sign * (REAL_MAX_EXP * 3 / 4));
                (void)check_solve('N', far, check_lu(far, 0, how), b, how);
            }
            for (int64_t i = 0; i < n; i++)
                AT(one_tiny_column, i, 1) *= REAL_MIN / 1024;
            (void)check_lu(one_tiny_column, 0, how);
        }
}

int main(void)
{
    return RUN_TESTS(TEST(square_tall_and_wide), TEST(solves_with_every_op), TEST(updates_by_strassen),
                     TEST(the_first_zero_pivot_is_reported), TEST(extreme_scalings));
}
