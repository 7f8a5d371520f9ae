/* A random matrix on a grid of the first ranks, with room for its factors. No rank holds more than its share.
 */
#ifndef BENCH_RANKS_SAMPLE_H
#define BENCH_RANKS_SAMPLE_H

#include <mpi.h>

#include "algorithms/distributed/blacs.h"
#include "bench/support/program.h"
#include "rjac_mpi.h"

enum { BLOCK = 64 };

typedef struct {
    int n, own_rows, own_cols;
    bool symmetric;
    grid_place place;
    descriptor layout;
    double *a, *u, *vt, *values;
} sample;

/* The grid is as square as may be. All its memory has been touched. */
sample new_sample(int ranks, int n, bool symmetric);
void free_sample(sample s);

/* Gaussian entries, which are the same on any grid. */
void fill_sample(sample s);

/* Its eigenvectors or its SVD. */
void solve_by_rjac(sample s, const rjac_options *options, rjac_report *report);

#endif
