/* Clusters of a nearly diagonal, sorted, Hermitian S: runs of eigenvalues so close that the starting vectors
 * do not tell them apart. Sweeps on a cluster are in vain while it is coupled to the others, since the
 * coupling's second-order terms keep refilling it. Once decoupled, and shifted to its centre, it is a smaller
 * problem of the same kind (Ogita and Aishima, part II). */
#ifndef ALGORITHMS_REFINE_CLUSTERS_H
#define ALGORITHMS_REFINE_CLUSTERS_H

#include "algorithms/dense/typed.h"

#define find_clusters TYPED(find_clusters)
#define solve_clusters TYPED(solve_clusters)

typedef struct {
    int64_t first, count;
    int64_t area;     /* from its diagonal down to the last far entry of each column */
    real least, most; /* on its diagonal */
    real coupling;    /* the largest norm of a column's entries within it, below the diagonal */
} cluster;

typedef struct {
    cluster *at;
    int64_t count;
} cluster_list;

/* From this depth a cluster takes the plain route, and so does one that is over 5/6 of S: they have
 * resisted a start, and another would hold too much memory. */
enum { PLAIN_DEPTH = 2 };

/* A solver's answer, in no order. */
typedef struct {
    real *values;
    view vectors; /* may be empty if they were not wanted */
} spectrum;

/* Diagonalizes a lower triangle into memory of the caller's scope. Only if it is definite do its small
 * eigenvalues matter. `depth` counts the clusters that it lies within. */
typedef rjac_status cluster_solver(graph *g, view a, int depth, bool want_vectors, spectrum *result);

/* Sweeps between these two are a subproblem's, and not the call's. */
typedef struct {
    rjac_report tally;
    bool reports;
} outer_sweeps;

static inline outer_sweeps begin_subproblem(graph *g)
{
    const outer_sweeps outer = {g->tally, g->reports};
    g->reports = false;
    g->tally.sweeps = 0;
    return outer;
}

static inline void end_subproblem(graph *g, const outer_sweeps *outer)
{
    g->reports = outer->reports;
    g->tally.sweeps = outer->tally.sweeps;
    g->tally.single_sweeps = outer->tally.single_sweeps;
    g->tally.off_diagonal = outer->tally.off_diagonal;
}

/* The shortest runs, of two or more, that no far entry leaves. The list is in the caller's scope. */
cluster_list find_clusters(graph *g, view s, rule far);

/* Puts each decoupled cluster's eigenvalues on S's diagonal, and rotates its columns of X, which may be
 * empty. Nothing is rotated within one whose entries are no more than rounding errors, by the rule `noise`.
 */
rjac_status solve_clusters(graph *g, view s, view x, rule noise, cluster_solver *solve, int depth);

#endif
