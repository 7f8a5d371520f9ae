/* Families of awkward matrices, and the sizes and settings that steer the library onto each of its paths. */
#ifndef TESTS_LIBRARY_HARNESS_SAMPLES_H
#define TESTS_LIBRARY_HARNESS_SAMPLES_H

#include "runtime/plan.h"
#include "tests/library/harness/checks.h"

extern generator seeded; /* the source of every sample */

dense any_matrix(int64_t rows, int64_t cols);
dense any_hermitian(int64_t n);
dense any_definite(int64_t n);

/* Families are numbered as in samples.c. */
enum { HERMITIAN_FAMILIES = 20, GENERAL_FAMILIES = 16 };
dense hermitian_sample(int64_t family, int64_t n);
dense general_sample(int64_t family, int64_t rows, int64_t cols);

/* Near overflow, near underflow, where squares leave the range on either side, and subnormal. */
enum { EXTREME_SCALINGS = 6 };
dense at_extreme(int64_t scaling, dense a);

cache_plan machine_plan(void);

/* An order that is in tiles, in blocks and, in double precision, mixed. */
static inline int64_t large_order(void)
{
    const cache_plan plan = machine_plan();
    return larger(plan.tile, IS_DOUBLE ? plan.mixed_order : plan.base_columns) + 3;
}

/* "kernel=..." for each that this CPU runs; NULL past the last. */
const char *kernel_setting(int64_t index);

/* Settings that change which Jacobi method runs; NULL past the last. */
const char *method_setting(int64_t index);

#endif
