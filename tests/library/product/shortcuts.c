/* Strassen's recursion and the paired kernel under the plan of a machine with tiny caches, on which modest
 * products take the paths that otherwise need orders in the thousands. */
#include "algorithms/product/product.h"
#include "interfaces/c/configuration.h"
#include "tests/library/harness/samples.h"

static const char tiny_caches[] = "l3:1(size=65536) l2:1(size=16384) l1d:1(size=4096) core:1 pu:1";

typedef struct {
    dense a, b, c;
    shortcuts *taken;
} operands;

static view view_of(dense a)
{
    return view_of_array(a.data, sizeof(scalar), a.rows, a.cols, a.rows);
}

static rjac_status run(graph *g, const void *arguments)
{
    const operands *x = arguments;
    *x->taken = shortcuts_for(g, NORMWISE_IF_EVEN, 2, view_of(x->a), view_of(x->b));
    multiply_arrays(g, 2, view_of(x->a), view_of(x->b), -1, view_of(x->c));
    return RJAC_OK;
}

static int64_t cutoff(void)
{
    const caches c = topology_synthetic(tiny_caches);
    return plan_for(&c, sizeof(scalar)).strassen_cutoff;
}

static shortcuts check(dense a, dense b, const char *words)
{
    describe_case("%d x %d x %d, %s", (int)a.rows, (int)a.cols, (int)b.cols, words);
    const caches c = topology_synthetic(tiny_caches);
    call own = {.caches = &c, .keeps_parts = true};
    EXPECT_OK(configure(options_from(words), &own.settings));
    shortcuts taken;
    const operands x = {a, b, any_matrix(a.rows, b.cols), &taken};
    const dense expected = combined(2, times('N', a, 'N', b), -1, x.c);
    EXPECT_OK(graph_run(&own, 2, run, &x, &(rjac_report){0}));
    EXPECT_AT_MOST(distance(x.c, expected), 20 * REAL_EPSILON * frobenius(a) * frobenius(b));
    return taken;
}

static void leaves_in_several_pieces(void)
{
    static const char *const levels[] = {"strassen_levels=0", "strassen_levels=1", "strassen_levels=3"};
    static const int64_t shapes[][3] = {{1101, 1203, 70}, {66, 531, 1307}, {611, 577, 530}};
    for (int64_t l = 0; l < COUNT(levels); l++)
        for (int64_t s = 0; s < COUNT(shapes); s++, free_kept())
            (void)check(any_matrix(shapes[s][0], shapes[s][1]), any_matrix(shapes[s][1], shapes[s][2]),
                        levels[l]);
}

static void operands_of_unlike_size_are_balanced(void)
{
    const int64_t n = cutoff() / 2;
    const bool pairs = widest_instructions() == AVX512 && has_separate_adders();
    const dense a = any_matrix(n, n), b = any_matrix(n, n);
    EXPECT(check(scaled(a, -9), scaled(b, 11), "").balance == (pairs ? 0x1p10 : 0));
    EXPECT(check(scaled(a, -REAL_MAX_EXP * 2 / 3), scaled(b, REAL_MAX_EXP * 2 / 3), "").balance == 0);
    EXPECT(check(a, keep(graded_columns(&seeded, n, n, 3)), "").balance == 0);
    EXPECT(check(a, b, "strassen_levels=0").balance == 0);
}

static void entries_of_one_sign_get_a_level_less(void)
{
    const int64_t n = 2 * cutoff();
    const dense a = any_matrix(n, n), positive = keep(duplicate(a));
    for (int64_t i = 0; i < n * n; i++)
        positive.data[i] = magnitude(a.data[i]);
    EXPECT(check(a, a, "").levels == 3);
    EXPECT(check(a, positive, "").levels == 2);
}

int main(void)
{
    return RUN_TESTS(TEST(leaves_in_several_pieces), TEST(operands_of_unlike_size_are_balanced),
                     TEST(entries_of_one_sign_get_a_level_less));
}
