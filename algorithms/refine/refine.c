/* The finish, on matrices that are all at hand. */
#include "algorithms/refine/refine.h"

#include "algorithms/dense/norms.h"
#include "algorithms/jacobi/jacobi.h"
#include "algorithms/refine/fold.h"

static real measure(graph *g, const refinement *r)
{
    return off_diagonal_norm(g, r->s, NULL);
}

static cluster_list find(graph *g, const refinement *r, rule far)
{
    return find_clusters(g, r->s, far);
}

static real share(graph *g, const refinement *r, jacobi job)
{
    (void)r;
    const scope local = graph_enter(g);
    sweeper s = sweeper_for(g, &job);
    (void)weigh_all(g, &s);
    const real far = far_share(g, &s);
    graph_leave(g, local);
    return far;
}

static rjac_status rotate(graph *g, const refinement *r, const jacobi *job)
{
    (void)r;
    return jacobi_converge(g, job);
}

static rjac_status solve(graph *g, const refinement *r, const jacobi *job)
{
    return solve_clusters(g, r->s, r->x, job->far, r->solve_cluster, r->depth);
}

static const finish_steps AT_HAND = {measure, find, share, rotate, try_fold, solve};

rjac_status settle(graph *g, refinement r, rule far)
{
    return settle_by(g, &AT_HAND, &r, far);
}

rjac_status refine(graph *g, refinement r)
{
    return refine_by(g, &AT_HAND, &r);
}
