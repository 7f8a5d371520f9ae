/* Random shapes, spectra, scalings, layouts, kernels and settings. Each case comes from its own seed:
 *
 *     test_properties_d [FIRST_SEED [COUNT]]
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/library/harness/samples.h"

static uint64_t first_seed = 1, case_count = 100;

static int64_t any_below(int64_t count)
{
    return below(&seeded, count);
}

static int64_t any_size(void)
{
    const int64_t limits[] = {10, 40, 100, large_order() + 40};
    return 1 + any_below(limits[any_below(COUNT(limits))]);
}

static const char *any_of(const char *(*list)(int64_t))
{
    int64_t count = 0;
    while (list(count))
        count++;
    return list(any_below(count));
}

static manner any_manner(void)
{
    static char text[256];
    const char *kernel = any_of(kernel_setting), *method = any_below(2) ? any_of(method_setting) : "";
    (void)snprintf(text, sizeof text, "%s num_threads=%d %s", kernel, 1 + (int)any_below(3), method);
    return nth_manner(any_below(12), text);
}

static dense at_any_scale(dense a)
{
    return any_below(4) ? a : at_extreme(any_below(EXTREME_SCALINGS), a);
}

static void try_eigen(int64_t family, int64_t n, manner how)
{
    const dense a = at_any_scale(hermitian_sample(family, n));
    const outcome o = check_eigen(a, how);
    if (any_below(2)) {
        (void)check_values_only(a, o.values, how);
    } else {
        const real roughness = (real)pow(REAL_EPSILON, uniform(&seeded));
        (void)check_warm(a,
                         any_below(3) ? combined(1, o.vectors, roughness, any_matrix(n, n))
                                      : general_sample(any_below(GENERAL_FAMILIES), n, n),
                         how);
    }
}

static void try_svd(int64_t family, int64_t m, int64_t n, manner how)
{
    const char jobu = "NSSA"[any_below(4)], jobvt = "NSSA"[any_below(4)];
    /* The absolute rule is on the Gram matrix, and cannot resolve values under sqrt(eps) ||A||. */
    if (options_from(how.settings)->values.stop == STOP_ABSOLUTE)
        family = 1;
    (void)check_svd(at_any_scale(general_sample(family, m, n)), jobu, jobvt, how);
}

static void try_linear(int64_t m, int64_t n, manner how)
{
    const char ops[] = {"NTC"[any_below(3)], "NTC"[any_below(3)], '\0'};
    const dense a = any_matrix(m, any_size()), b = any_matrix(a.cols, n), c = any_matrix(m, n),
                square = any_matrix(m, m);
    (void)check_product(ops, a.data[0], a, b, any_below(2) ? b.data[0] : 0, c, how);
    (void)check_lu(c, 0, how);
    (void)check_solve(ops[0], square, check_lu(square, 0, how), c, how);
}

static void try_seed(uint64_t seed)
{
    seeded.state = fingerprint(1, &seed, sizeof seed);
    const int64_t routine = any_below(8), m = any_size(), n = any_below(3) ? any_size() : m;
    const int64_t family = any_below(routine < 4 ? HERMITIAN_FAMILIES : GENERAL_FAMILIES);
    const manner how = any_manner();
    describe_case("seed %" PRIu64 ", family %" PRId64, seed, family);
    if (routine < 3) {
        try_eigen(family, n, how);
    } else if (routine == 3) {
        const dense a = hermitian_sample(family, n), b = any_definite(n);
        (void)check_generalized(1 + any_below(3), a, b, how);
    } else if (routine < 7) {
        try_svd(family, m, n, how);
    } else {
        try_linear(m, n, how);
    }
}

static void random_cases_keep_the_promises(void)
{
    for (uint64_t i = 0; i < case_count; i++, free_kept())
        try_seed(first_seed + i);
}

int main(int argc, char **argv)
{
    if (argc > 1)
        first_seed = strtoull(argv[1], NULL, 10);
    if (argc > 2)
        case_count = strtoull(argv[2], NULL, 10);
    return RUN_TESTS(TEST(random_cases_keep_the_promises));
}
