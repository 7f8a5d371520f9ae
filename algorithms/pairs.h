/* The tasks of a sweep: for each pair of blocks, form its subproblem, solve it, and apply the rotation. */
#ifndef ALGORITHMS_PAIRS_H
#define ALGORITHMS_PAIRS_H

#include "algorithms/jacobi.h"
#include "algorithms/ordering.h"

#define sweeper_for TYPED(sweeper_for)
#define rotate_pairs TYPED(rotate_pairs)
#define weigh_all TYPED(weigh_all)
#define list_far_pairs TYPED(list_far_pairs)

/* What the sweeps on one matrix share. Its memory lasts as long as the caller's scope. */
typedef struct {
    const jacobi *job;
    int64_t blocks;
    pivot_choice pivot;
    bool solve_fully;   /* subproblems are solved to convergence */
    bool partial;       /* this is one sweep inside an unfinished subproblem */
    bool crossing_only; /* and it leaves the diagonal blocks alone */

    int64_t strip_rows, strips; /* rows that one task rotates; such strips in a column */
    struct slot *slots;
    int64_t slot_count;
    view grams; /* for columns: the diagonal blocks of G^H G, side by side */

    weight *weights; /* of each block at or below the diagonal */
    real *diagonal;
    bool weighed; /* nothing has moved since */
} sweeper;

sweeper sweeper_for(graph *g, const jacobi *job);

/* Returns the weight of all that the pairs met, before they rotated it. Complete when it returns. */
weight rotate_pairs(graph *g, sweeper *s, const pair *pairs, int64_t count);

/* For columns this costs a whole Gram matrix, though it never holds one. */
weight weigh_all(graph *g, sweeper *s);

/* After weigh_all. */
int64_t list_far_pairs(const sweeper *s, weighted_pair *far);

#endif
