/* An eigenproblem, copied, checked and scaled for the solvers. */
#ifndef ALGORITHMS_PROBLEM_H
#define ALGORITHMS_PROBLEM_H

#include "algorithms/typed.h"

#define load_problem TYPED(load_problem)
#define scale_problem TYPED(scale_problem)

/* A solver's answer, in no order. */
typedef struct {
    real *values;
    view vectors; /* may be empty if they were not wanted */
} spectrum;

/* Diagonalizes a lower triangle into memory of the caller's scope. Only if it is definite do its small
 * eigenvalues matter. `depth` counts the clusters that it lies within. */
typedef rjac_status cluster_solver(graph *g, view a, int depth, bool want_vectors, spectrum *result);

typedef struct {
    view a;    /* the lower triangle of sign 2^exponent A */
    real sign; /* a negative definite matrix is solved as its negative */
    int exponent;
    real largest, *diagonal;
    real row_spread; /* leaving out rows of zeros */
    bool positive_diagonal;

    view guess; /* may be empty */
    bool want_vectors, may_mix;
    cluster_solver *solve_cluster;
    int depth;
} problem;

/* Rows whose sizes differ by more than this make a matrix graded. */
static inline bool is_graded(const problem *p)
{
    return p->row_spread > 32;
}

/* Fills in a problem that has its guess, and room for `a` and `diagonal`. */
rjac_status load_problem(graph *g, view source, problem *p);

/* Brings the largest entry near 2^exponent. */
void scale_problem(graph *g, problem *p, int exponent);

#endif
