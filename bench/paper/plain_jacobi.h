/* Row-cyclic scalar Jacobi (Algorithm 1) as a stand-in for the base case, with flaws that can be chosen. */
#ifndef BENCH_PAPER_PLAIN_JACOBI_H
#define BENCH_PAPER_PLAIN_JACOBI_H

#include "runtime/settings.h"

typedef struct {
    double tolerance; /* entries no larger than this are left alone */
    bool sabotaged;   /* pi/2 is added to every angle */
    int64_t most_sweeps;
} plain_jacobi_rules;

/* For real matrices in double precision; `user` points to the rules. */
base_case_fn plain_jacobi;

#endif
