/* The generalized definite eigenproblem. */
#include "tests/library/harness/samples.h"

static void check_values_alone(int64_t type, dense a, dense b, const real *expected, manner how)
{
    const array x = triangle_of(a, how), y = triangle_of(b, how);
    const uint64_t before = bits_of(x);
    real *values = (real *)keep(zeros(a.rows, 1)).data;
    EXPECT_OK(PUBLIC_HERMITIAN(gv)(layout_of(how), type, 'N', uplo_of(how), a.rows, x.data, x.ld, y.data,
                                   y.ld, values, NULL, NULL));
    EXPECT(bits_of(x) == before);
    expect_same_values(values, expected, a.rows, a.rows);
}

static void every_type_layout_and_triangle(void)
{
    const int64_t orders[] = {0, 1, 2, 11, 50, machine_plan().tile + 5};
    for (int type = 1; type <= 3; type++, free_kept()) {
        describe_case("type %d", type);
        for (int64_t i = 0; i < COUNT(orders); i++)
            for (int64_t variant = 0; variant < 4; variant++) {
                const dense a = any_hermitian(orders[i]), b = any_definite(orders[i]);
                const manner how = nth_manner(variant, kernel_setting(variant));
                const outcome o = check_generalized(type, a, b, how);
                if (variant == type)
                    check_values_alone(type, a, b, o.values, how);
                if (variant != type)
                    (void)check_warm_pencil(type, a, b, i % 2, o.vectors, how);
            }
    }
}

static void matrices_of_very_different_sizes(void)
{
    const int far = REAL_MAX_EXP / 3 + 1;
    for (int type = 1; type <= 3; type++)
        for (int signs = 0; signs < 4; signs++) {
            describe_case("type %d, signs %d", type, signs);
            const dense a = scaled(any_hermitian(40), signs % 2 ? far : -far);
            (void)check_generalized(type, a, scaled(any_definite(40), signs / 2 ? far : -far), (manner){0});
        }
}

static void an_indefinite_b_is_refused_by_its_minor(void)
{
    const int64_t t = machine_plan().tile, n = t + 20, minors[] = {1, 2, 17, t, t + 1, n};
    for (int64_t i = 0; i < COUNT(minors); i++) {
        const manner how = nth_manner(i, NULL);
        const dense indefinite = any_definite(n);
        AT(indefinite, minors[i] - 1, minors[i] - 1) = (real)(-i % 2);
        const array a = triangle_of(any_hermitian(n), how), b = triangle_of(indefinite, how),
                    w = blank_array(n, 1, 1, how);
        const uint64_t before = bits_of(a) + bits_of(b) + bits_of(w);
        rjac_report report;
        EXPECT_STATUS(PUBLIC_HERMITIAN(gv)(layout_of(how), 1 + i % 3, 'V', uplo_of(how), n, a.data, a.ld,
                                           b.data, b.ld, (real *)w.data, NULL, &report),
                      RJAC_NOT_DEFINITE, "leading minor of order");
        EXPECT(report.failed_minor == minors[i] && bits_of(a) + bits_of(b) + bits_of(w) == before);
    }
}

int main(void)
{
    return RUN_TESTS(TEST(every_type_layout_and_triangle), TEST(matrices_of_very_different_sizes),
                     TEST(an_indefinite_b_is_refused_by_its_minor));
}
