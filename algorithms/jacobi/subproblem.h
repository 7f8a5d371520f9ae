/* One pair's subproblem: lines 10 to 13 of Algorithm 3. */
#ifndef ALGORITHMS_JACOBI_SUBPROBLEM_H
#define ALGORITHMS_JACOBI_SUBPROBLEM_H

#include "algorithms/jacobi/job.h"

#define solve_subproblem TYPED(solve_subproblem)
#define pivot_order TYPED(pivot_order)

typedef enum {
    CROSSING_PAIRS, /* one sweep on the off-diagonal block: the diagonal ones are other pairs' business */
    ALL_PAIRS,      /* one sweep */
    CONVERGENCE,
} effort;

typedef struct {
    view a, q;        /* arrays from matrix_plain, of one size; A is a lower triangle */
    int64_t split;    /* order of the first block */
    int64_t negative; /* as in `jacobi` */
    rule far;         /* that chose the pair */
    effort effort;
    pivot_choice pivot;
    bool sorted; /* unless it is pivoted, the larger eigenvalues go to the first block */
} subproblem;

/* Sets Q to a rotation that brings A nearer to diagonal, and A to Q^H A Q. */
void solve_subproblem(graph *worker, const jacobi *parent, subproblem s);

/* An order of Q's columns that makes its leading split x split block well conditioned (Lemma 1). */
void pivot_order(graph *worker, view q, int64_t split, pivot_choice method, int64_t *order);

#endif
