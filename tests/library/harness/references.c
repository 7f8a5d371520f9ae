/* The references of tests/support, against closed forms. */
#include "tests/library/harness/samples.h"

enum { MOST_ORDER = 80 };

/* Relative, so that a zero must be exact. The closed forms are themselves rounded a few times. */
static void expect_close(long double value, long double expected)
{
    EXPECT_AT_MOST(value == expected ? 0 : fabs(value / expected - 1), 32 * LDBL_EPSILON);
}

/* Eigenvalue k, from 0, of difference_matrix(n, power). */
static long double difference_value(int64_t n, int power, int64_t k)
{
    return powl(2 * sinl(M_PIl * (long double)(k + 1) / (long double)(2 * n + 2)), 2 * power);
}

/* A similarity by powers of i, which makes a complex matrix and rounds nothing. */
static dense with_phases(dense a)
{
    for (int64_t j = 0; IS_COMPLEX && j < a.cols; j++)
        for (int64_t i = 0; i < a.rows; i++)
            for (int64_t turns = (i * (i + 1) / 2 + 3 * (j * (j + 1) / 2)) % 4; turns > 0; turns--)
                AT(a, i, j) *= from_parts(0, 1);
    return keep(a);
}

static void difference_matrices(void)
{
    long double eigenvalues[MOST_ORDER], singular_values[MOST_ORDER];
    for (int64_t n = 1; n < MOST_ORDER; n *= 7)
        for (int power = 1; power <= 7; power += 3) {
            describe_case("order %d, power %d", (int)n, power);
            const dense a = with_phases(difference_matrix(n, power));
            exact_eigenvalues(a, eigenvalues);
            exact_singular_values(a, singular_values);
            for (int64_t k = 0; k < n; k++) {
                expect_close(eigenvalues[k], difference_value(n, power, k));
                expect_close(singular_values[n - 1 - k], difference_value(n, power, k));
            }
        }
}

/* D A D with D^-1 B D^-1, or with D B D for type 1, has the eigenvalues of A with B. */
static void graded_pencils(void)
{
    const int n = 20, step = REAL_MAX_EXP / 64;
    long double values[MOST_ORDER];
    for (int type = 1; type <= 3; type++) {
        describe_case("type %d", type);
        const dense a = with_phases(difference_matrix(n, 5)), b = with_phases(difference_matrix(n, 2));
        for (int j = 0; j < n; j++)
            for (int i = 0; i < n; i++) {
                const real scale = ldexp((real)1, step * (7 * i % n + 7 * j % n - n));
                AT(a, i, j) *= scale;
                AT(b, i, j) *= type == 1 ? scale : 1 / scale;
            }
        exact_pencil_eigenvalues(type, a, b, values);
        for (int k = 0; k < n; k++)
            expect_close(values[k], difference_value(n, type == 1 ? 3 : 7, k));
    }
}

/* A zero diagonal, and beside it t, 1, t, ..., 1, t. The middle eigenvalues are +-t^(n / 2) (1 + O(t^2)), far
 * below anything that the range of the entries suggests. */
static void a_chain_with_tiny_eigenvalues(void)
{
    const int n = 24, exponent = -100;
    const dense a = keep(zeros(n, n));
    for (int i = 0; i + 1 < n; i++)
        AT(a, i, i + 1) = AT(a, i + 1, i) = i % 2 ? 1 : ldexp((real)1, exponent);
    long double values[MOST_ORDER];
    exact_eigenvalues(a, values);
    expect_close(values[n / 2 - 1], -ldexpl(1, exponent * n / 2));
    expect_close(values[n / 2], ldexpl(1, exponent * n / 2));
}

static void singular_matrices_have_exact_zeros(void)
{
    const int n = 30;
    long double values[MOST_ORDER];
    for (int entry = 0; entry < 2; entry++) {
        const dense a = zeros(n, n);
        for (int i = 0; i < n * n; i++)
            a.data[i] = (real)entry;
        exact_eigenvalues(with_phases(a), values);
        for (int k = 0; k < n; k++)
            expect_close(values[k], k == n - 1 ? entry * n : 0);
        exact_singular_values(a, values);
        for (int k = 0; k < n; k++)
            expect_close(values[k], k == 0 ? entry * n : 0);
    }
}

/* t I over a row of ones, and its adjoint. */
static void graded_rows_in_either_shape(void)
{
    const int n = 17;
    const dense a = keep(zeros(n + 1, n));
    for (int j = 0; j < n; j++) {
        AT(a, j, j) = REAL_MIN;
        AT(a, n, j) = 1;
    }
    long double values[MOST_ORDER];
    for (int wide = 0; wide < 2; wide++) {
        exact_singular_values(wide ? transposed(a, true) : a, values);
        for (int k = 0; k < n; k++)
            expect_close(values[k], k == 0 ? sqrtl(n) : REAL_MIN);
    }
}

/* In double precision the matrix is large and graded enough to go to Jacobi. A pencil never does. */
static void jacobi_agrees_with_multiple_precision(void)
{
    const dense a = keep(graded_definite(&seeded, MOST_ORDER, IS_DOUBLE ? 70 : 30));
    long double values[MOST_ORDER], expected[MOST_ORDER];
    exact_eigenvalues(a, values);
    exact_pencil_eigenvalues(1, a, identity(MOST_ORDER), expected);
    for (int k = 0; k < MOST_ORDER; k++)
        expect_close(values[k], expected[k]);
}

int main(void)
{
    return RUN_TESTS(TEST(difference_matrices), TEST(graded_pencils), TEST(a_chain_with_tiny_eigenvalues),
                     TEST(singular_matrices_have_exact_zeros), TEST(graded_rows_in_either_shape),
                     TEST(jacobi_agrees_with_multiple_precision));
}
