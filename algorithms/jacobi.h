/* Recursive Jacobi: Algorithm 3 on a Hermitian matrix, or Algorithm 4 on columns. The two differ only in
 * where a pair's subproblem comes from and what its rotation is applied to. Algorithms 1 and 2 are the same
 * sweep with b = 1 and with one level. */
#ifndef ALGORITHMS_JACOBI_H
#define ALGORITHMS_JACOBI_H

#include "algorithms/typed.h"

#define jacobi_converge TYPED(jacobi_converge)
#define jacobi_sweep_once TYPED(jacobi_sweep_once)
#define stopping_rule TYPED(stopping_rule)

enum { GRAM_NOISE = 4 }; /* computed cosines within this factor of the tolerance are rounding errors */

typedef enum {
    HERMITIAN_MATRIX, /* `a` is a lower triangle, and becomes diagonal */
    COLUMNS,          /* `a` is G, and its columns become orthogonal */
} jacobi_side;

typedef struct {
    jacobi_side side;
    view a;
    view vectors;  /* multiplied from the right by every rotation; may be empty, and for columns it is */
    int64_t block; /* b, which divides the tile size of any operand in tiles; 0 solves directly */
    int level;     /* of the recursion */
    rule far;      /* when a pair is worth a rotation */
    real size;     /* about the largest entry of the Hermitian or Gram matrix */

    int64_t last_sweep;       /* of the call; a shortcut that has not converged by then gives up. 0: none */
    const real *cluster_gaps; /* the rule's `gap` for the entries of each block row and column; or NULL */

    bool nearly_diagonal; /* and sorted: only the few pairs that are far are visited */
    bool normwise;        /* the columns need be accurate only beside their norms, and not row by row */
    bool probed;          /* the columns are done when probes find them orthogonal, whatever `far` says */
    bool rough;           /* stop one sweep short of convergence; a higher precision will finish */
} jacobi;

/* The settings' rule, for a matrix whose largest entry is `size`. */
rule stopping_rule(const graph *g, real size);

/* Sweeps until no pair is far. At level 0 it reports each sweep, and may be cancelled or reach the cap. */
rjac_status jacobi_converge(graph *g, const jacobi *job);

/* One sweep; with `split` > 0, only over the pairs that cross it. */
void jacobi_sweep_once(graph *g, const jacobi *job, int64_t split);

/* In the units of `tol`. */
static inline double off_diagonal_measure(const jacobi *job, weight w)
{
    return (double)w.excess *
           (double)(job->far.relative > 0 ? job->far.relative : job->far.absolute / job->size);
}

static inline int64_t block_size(const graph *g, int64_t n, int level)
{
    const cache_plan plan = plan_of(g);
    return plan_block(&plan, settings_of(g), n, level);
}

#endif
