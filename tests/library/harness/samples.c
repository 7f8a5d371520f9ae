#include "tests/library/harness/samples.h"

#include <stdlib.h>

#include "kernels/instructions.h"

generator seeded = {1};

dense any_matrix(int64_t rows, int64_t cols)
{
    return keep(gaussian(&seeded, rows, cols));
}

dense any_hermitian(int64_t n)
{
    return keep(hermitian(&seeded, n));
}

dense any_definite(int64_t n)
{
    return keep(graded_definite(&seeded, n, 0));
}

enum { SPECTRA = 10 };

static double spectrum_value(int64_t family, int64_t i, int64_t n)
{
    const double t = (double)i / (double)n;
    switch (family) {
    case 0: return 1 + t;
    case 1: return -1 - t;
    case 2: return 1;
    case 3: return i % 2 ? 1 : -1;
    case 4: return (double)(i % 3 + 1) + t * 1000 * REAL_EPSILON; /* clusters that rounding barely resolves */
    case 5: return (double)(i % 3 - 1) + t * sqrt(REAL_EPSILON);  /* and that single precision does not */
    case 6: return i < 3 ? (double)i + 1 : 0;
    case 7: return pow(REAL_EPSILON, t / 2);
    case 8: return pow(REAL_EPSILON, t * 1.2) * (i % 2 ? 1 : -1);
    default: return i == 0 ? -1000 : t; /* an outlier, which defeats a modest shift */
    }
}

static double *spectrum_of(int64_t family, int64_t n)
{
    double *values = keep_memory(calloc((size_t)n + 1, sizeof *values));
    for (int64_t i = 0; i < n; i++)
        values[i] = spectrum_value(family, i, n);
    return values;
}

/* Entry (i, j), on or below the diagonal, given that of a random Hermitian matrix. */
static scalar patterned_entry(int64_t pattern, int64_t i, int64_t j, int64_t n, scalar noise)
{
    const int64_t from_middle = larger(i - n / 2, n / 2 - i);
    switch (pattern) {
    case 0: return noise;
    case 1: return 0;
    case 2: return 1;
    case 3: return i == j ? noise : noise * REAL_EPSILON * 1000;
    case 4: return i == j ? (real)from_middle : (real)(i == j + 1); /* Wilkinson's close pairs */
    case 5: return (real)(i == j + 1);
    case 6: return i % 3 == 0 || j % 3 == 0 ? 0 : noise;
    case 7: return i == j || j == 0 ? noise : 0;
    default: return noise * (real)pow(REAL_EPSILON, (double)(i + j) / (double)n);
    }
}

dense hermitian_sample(int64_t family, int64_t n)
{
    if (family < SPECTRA)
        return keep(with_spectrum(&seeded, n, spectrum_of(family, n)));
    if (family == HERMITIAN_FAMILIES - 1)
        return keep(graded_definite(&seeded, n, 8 * uniform(&seeded)));
    const dense a = any_hermitian(n);
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = j; i < n; i++)
            AT(a, j, i) = conjugate(AT(a, i, j) = patterned_entry(family - SPECTRA, i, j, n, AT(a, i, j)));
    return a;
}

static scalar general_entry(int64_t pattern, dense noise, int64_t i, int64_t j)
{
    const scalar x = AT(noise, i, j);
    switch (pattern) {
    case 0: return x;
    case 1: return 0;
    case 2: return 1;
    case 3: return j % 3 == 1 ? 0 : x;
    case 4: return AT(noise, i, j / 2);
    case 5: return AT(noise, i, 0) + x * REAL_EPSILON * 4;
    case 6: return j % 2 ? x * REAL_MIN / 64 : x;
    case 7: return x * (real)pow(REAL_EPSILON, 2 * (double)i / (double)noise.rows);
    case 8: return x * (real)pow(REAL_EPSILON, 2 * (double)j / (double)noise.cols);
    case 9: return i > j ? 0 : i == j ? 1 : -1; /* nearly singular, with no small pivot to show it */
    default: return i == j ? x : 0;
    }
}

dense general_sample(int64_t family, int64_t rows, int64_t cols)
{
    static const int64_t spectra[] = {2, 4, 5, 7, 9};
    if (family < COUNT(spectra)) {
        const int64_t k = smaller(rows, cols);
        dense basis = keep(unitary(&seeded, larger(rows, cols)));
        basis.cols = k;
        const dense tall = times('N', basis, 'N', hermitian_sample(spectra[family], k));
        return rows >= cols ? tall : transposed(tall, true);
    }
    const dense noise = any_matrix(rows, cols), a = keep(zeros(rows, cols));
    for (int64_t j = 0; j < cols; j++)
        for (int64_t i = 0; i < rows; i++)
            AT(a, i, j) = general_entry(family - COUNT(spectra), noise, i, j);
    return a;
}

dense at_extreme(int64_t scaling, dense a)
{
    enum { TOP = REAL_MAX_EXP };
    static const int exponents[EXTREME_SCALINGS] = {TOP - 2,      12 - TOP, TOP / 2 + 4,
                                                    -TOP / 2 - 4, -TOP,     -TOP - 6};
    const double norm = frobenius(a);
    return norm > 0 ? scaled(a, exponents[scaling] - ilogb(norm)) : a;
}

cache_plan machine_plan(void)
{
    return plan_for(topology_caches(), sizeof(scalar));
}

const char *kernel_setting(int64_t index)
{
    static const char *const kernels[] = {
        [PORTABLE] = "kernel=blis", [AVX2] = "kernel=avx2", [AVX512] = "kernel=avx512"};
    return index <= widest_instructions() ? kernels[index] : NULL;
}

const char *method_setting(int64_t index)
{
    static const char *const methods[] = {
        "mixed=off",
        "method=scalar",
        "method=scalar block=8",
        "method=blocked",
        "method=blocked block=7",
        "method=blocked block=16 pivot=lupp",
        "method=blocked block=12 pivot=qrcp ordering=column",
        "ordering=row",
        "ordering=column",
        "ordering=round-robin",
        "ordering=random seed=7",
        "ordering=dynamic",
        "pivot=none",
        "pivot=lupp",
        "pivot=qrcp",
        "f=0.1",
        "f=0.95",
        "f=0.7,0.5 threshold=6",
        "f=0.6 threshold=16 inner=full",
        "f=0.75 threshold=4 max_depth=2",
        "max_depth=0",
        "inner=full",
        "stop=absolute",
        "strassen_levels=1",
        "strassen_levels=2",
    };
    return index < COUNT(methods) ? methods[index] : NULL;
}
