/* The same bits on any number of threads. Batches are in batch.c. */
#include <stdio.h>

#include "tests/library/harness/samples.h"

/* Each draws its own matrices, and is large enough to be given several threads. */
typedef outcome problem(manner how);

static void expect_same_bits(problem *solve, const char *setting)
{
    static const int teams[] = {1, 2, 5};
    const generator start = seeded;
    uint64_t alone = 0;
    for (int64_t i = 0; i < COUNT(teams); i++, free_kept()) {
        char words[128];
        (void)snprintf(words, sizeof words, "num_threads=%d %s", teams[i], setting);
        seeded = start;
        const outcome o = solve((manner){.settings = words});
        alone = i == 0 ? o.bits : alone;
        EXPECT(o.bits == alone && o.report.threads == teams[i]);
    }
}

static outcome indefinite(manner how)
{
    return check_eigen(any_hermitian(large_order()), how);
}

static outcome modest(manner how)
{
    return check_eigen(any_hermitian(160), how);
}

static outcome graded(manner how)
{
    return check_eigen(keep(graded_definite(&seeded, large_order(), 2)), how);
}

static outcome warm(manner how)
{
    const dense a = any_hermitian(161);
    return check_warm(a, check_eigen(combined(1, a, (real)1e-4, any_hermitian(161)), how).vectors, how);
}

static outcome generalized(manner how)
{
    const dense a = any_hermitian(161);
    return check_generalized(1, a, any_definite(161), how);
}

static outcome square_svd(manner how)
{
    return check_svd(any_matrix(large_order() + 7, large_order()), 'A', 'S', how);
}

static outcome tall_svd(manner how)
{
    return check_svd(keep(graded_columns(&seeded, 1500, 70, 5)), 'S', 'S', how);
}

static outcome product(manner how)
{
    const dense a = any_matrix(261, 259), b = any_matrix(259, 270);
    return check_product("NC", 2, a, b, 1, any_matrix(261, 270), how);
}

static outcome lu_and_solve(manner how)
{
    const dense a = any_matrix(370, 370);
    const outcome lu = check_lu(a, 0, how);
    outcome solved = check_solve('N', a, lu, any_matrix(370, 161), how);
    solved.bits += lu.bits;
    return solved;
}

static void eigensolvers(void)
{
    expect_same_bits(indefinite, "");
    expect_same_bits(graded, "");
    expect_same_bits(warm, "");
    expect_same_bits(generalized, "kernel=blis");
    expect_same_bits(modest, "method=blocked ordering=round-robin pivot=lupp");
    expect_same_bits(modest, "ordering=dynamic");
    expect_same_bits(modest, "ordering=random threshold=16");
}

static void svds(void)
{
    expect_same_bits(square_svd, "");
    expect_same_bits(tall_svd, "");
}

static void products_and_lu(void)
{
    expect_same_bits(product, "strassen_levels=0");
    expect_same_bits(product, "strassen_levels=3");
    expect_same_bits(lu_and_solve, "");
}

int main(void)
{
    return RUN_TESTS(TEST(eigensolvers), TEST(svds), TEST(products_and_lu));
}
