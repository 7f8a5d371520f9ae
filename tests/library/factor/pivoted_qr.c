/* The pivoted QR, on either side of the widths of its groups and panels. */
#include "algorithms/factor/qr.h"
#include "tests/library/harness/in_graph.h"
#include "tests/library/harness/samples.h"

static double norm_from_row(dense a, int64_t first, int64_t j)
{
    double norm = 0;
    for (int64_t i = first; i < a.rows; i++)
        norm = hypot(norm, (double)magnitude(AT(a, i, j)));
    return norm;
}

/* R^H R = (A P)^H (A P), with each entry's error small beside its two columns. */
static void expect_same_gram(dense a, const int64_t *order, dense r)
{
    const dense of_a = keep(product_of('C', a, 'N', a)), of_r = keep(product_of('C', r, 'N', r));
    double worst = 0;
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = 0; i <= j; i++) {
            const real size =
                sqrt(real_part(AT(of_a, order[i], order[i]))) * sqrt(real_part(AT(of_a, order[j], order[j])));
            const real error = magnitude(AT(of_r, i, j) - AT(of_a, order[i], order[j]));
            worst = fmax(worst, (double)(error / (size + REAL_MIN / REAL_EPSILON)));
        }
    EXPECT_AT_MOST(worst, (double)(a.rows + 10) * (double)REAL_EPSILON);
}

static void expect_graded_triangle(dense r, real threshold)
{
    for (int64_t k = 0; k < smaller(r.rows, r.cols); k++) {
        double longest = 0;
        for (int64_t j = k + 1; j < r.cols; j++)
            longest = fmax(longest, norm_from_row(r, k, j));
        EXPECT(norm_from_row(r, k + 1, k) == 0);
        EXPECT_AT_MOST(0.999 * (double)threshold * longest, magnitude(AT(r, k, k)) + REAL_MIN / REAL_EPSILON);
    }
}

static void factor_samples(graph *g)
{
    static const int64_t widths[] = {15, 16, 17, 33, 64, 65, 83};
    for (int64_t family = 0; family < GENERAL_FAMILIES; family++, free_kept())
        for (int64_t k = family % 2; k < COUNT(widths); k += 2) {
            const int64_t n = widths[k], m = n + (family % 3 - 1) * 9;
            const real threshold = family / 2 % 2 ? 1 : (real)0.25;
            describe_case("family %d, %d x %d", (int)family, (int)m, (int)n);
            const dense a = general_sample(family, m, n), r = keep(duplicate(a));
            int64_t *order = new_indices(g, n);
            (void)qr_pivoted(g, view_of_array(r.data, sizeof(scalar), m, n, m), threshold, 0, order);
            expect_graded_triangle(r, threshold);
            expect_same_gram(a, order, r);
        }
}

static void every_pivot_passes_the_threshold(void)
{
    (void)in_graph(1, factor_samples);
}

int main(void)
{
    return RUN_TESTS(TEST(every_pivot_passes_the_threshold));
}
