/* What Jacobi is asked to do, at any level of the recursion. */
#ifndef ALGORITHMS_JACOBI_JOB_H
#define ALGORITHMS_JACOBI_JOB_H

#include "algorithms/dense/typed.h"

enum { GRAM_NOISE = 4 }; /* computed cosines within this factor of the tolerance are rounding errors */

typedef enum {
    HERMITIAN_MATRIX, /* `a` is a lower triangle, and becomes diagonal */
    COLUMNS,          /* `a` is G, and its columns become orthogonal */
} jacobi_side;

typedef enum {
    UNTIL_NONE_IS_FAR,
    UNTIL_PROBES_PASS, /* or none is far */
    UNTIL_A_START,     /* one sweep short of convergence: a higher precision will finish */
} jacobi_goal;

typedef struct {
    jacobi_side side;
    jacobi_goal goal;
    view a;
    view vectors;  /* multiplied from the right by every rotation; may be empty, and for columns it is */
    int64_t block; /* b, which divides the tile size of any operand in tiles; 0 solves directly */
    int level;     /* of the recursion */
    rule far;      /* when a pair is worth a rotation */
    real size;     /* about the largest entry of the Hermitian or Gram matrix */

    int64_t negative;         /* the last columns, of G or of its Gram matrix, whose sign in G J G^H is -1 */
    int64_t last_sweep;       /* of the call; a shortcut that has not converged by then gives up. 0: none */
    const real *cluster_gaps; /* the rule's `gap` for the entries of each block row and column; or NULL */
    bool nearly_diagonal;     /* and sorted: only the few pairs that are far are visited */
    bool normwise;            /* the columns need be accurate only beside their norms, and not row by row */
} jacobi;

/* The settings' rule, for a matrix whose largest entry is `size`. */
static inline rule stopping_rule(const graph *g, real size)
{
    const settings *s = settings_of(g);
    const real tol = s->tol == AUTO ? REAL_EPSILON : fmax((real)s->tol, REAL_MIN);
    if (s->stop == STOP_ABSOLUTE)
        return (rule){.absolute = fmax(tol * size, REAL_MIN)};
    /* The floor is a few steps of the subnormal numbers, below which rotations only make noise. */
    return (rule){.relative = tol, .absolute = 16 * REAL_EPSILON * REAL_MIN};
}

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
