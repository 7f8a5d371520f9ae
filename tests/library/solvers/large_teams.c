/* The tasks of a large team are smaller and come in another order, and give the same bits. */
#include "runtime/graph.h"
#include "tests/library/harness/samples.h"

typedef outcome problem(int64_t variant);

static const manner ON_TWO = {.settings = "num_threads=2"};

static void expect_same_bits(problem *solve, int64_t variant)
{
    const generator start = seeded;
    const uint64_t bits = solve(variant).bits;
    free_kept();
    seeded = start;
    graph_pretend_team(192);
    const uint64_t wide_bits = solve(variant).bits;
    graph_pretend_team(0);
    free_kept();
    EXPECT(bits == wide_bits);
}

/* The leaves end in the first and in the second half of a tile. */
static outcome strassen(int64_t variant)
{
    static const char *const words[] = {"num_threads=2 strassen_levels=1", "num_threads=2 strassen_levels=2",
                                        "num_threads=2 strassen_levels=3",
                                        "num_threads=2 strassen_levels=2 kernel=blis"};
    const dense a = any_matrix(611, 150), b = any_matrix(150, 405);
    return check_product("NN", 2, a, b, 1, any_matrix(611, 405), (manner){.settings = words[variant]});
}

static void products(void)
{
    for (int64_t variant = 0; variant < 4; variant++)
        expect_same_bits(strassen, variant);
}

static outcome tall_lu(int64_t rows)
{
    return check_lu(any_matrix(rows, machine_plan().tile + 21), 0, ON_TWO);
}

/* A panel's strips are four tiles high. */
static void panels_of_one_strip_and_of_several(void)
{
    const int64_t strip = 4 * machine_plan().tile, rows[] = {strip, strip + 1, 2 * strip + 37};
    for (int64_t i = 0; i < COUNT(rows); i++)
        expect_same_bits(tall_lu, rows[i]);
}

/* Blocks so large that their columns are cut into strips, as they are by default from order 2000. */
static outcome spectrum_over(int64_t decades)
{
    enum { N = 420 };
    double values[N];
    for (int i = 0; i < N; i++)
        values[i] = pow(10, -(double)(decades * (i - i % 3)) / N);
    return check_eigen(keep(with_spectrum(&seeded, N, values)), (manner){.settings = "num_threads=2 f=0.8"});
}

static void sweeps_by_halves_and_by_rows(void)
{
    expect_same_bits(spectrum_over, 1);
    expect_same_bits(spectrum_over, 3);
}

int main(void)
{
    return RUN_TESTS(TEST(products), TEST(panels_of_one_strip_and_of_several),
                     TEST(sweeps_by_halves_and_by_rows));
}
