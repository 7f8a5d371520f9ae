/* Relative errors beside references of many more digits, which are kept until the test ends. */
#ifndef TESTS_LIBRARY_HARNESS_REFERENCES_H
#define TESTS_LIBRARY_HARNESS_REFERENCES_H

#include <stdlib.h>

#include "tests/library/harness/samples.h"

static inline const long double *exact_for_eigen(dense a)
{
    long double *exact = keep_memory(calloc((size_t)a.rows, sizeof *exact));
    exact_eigenvalues(a, exact);
    return exact;
}

static inline const long double *exact_for_svd(dense a)
{
    long double *exact = keep_memory(calloc((size_t)a.cols, sizeof *exact));
    exact_singular_values(a, exact);
    return exact;
}

/* The worst; infinite if one is NaN. */
static inline double relative_error(const real *values, const long double *exact, int64_t count)
{
    long double worst = 0;
    for (int64_t i = 0; i < count; i++)
        worst = isnan(values[i]) ? INFINITY : fmax(worst, fabs(values[i] / exact[i] - 1));
    return (double)worst;
}

#endif
