#include "algorithms/distributed/finish.h"

#include <inttypes.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/distributed/algebra.h"
#include "algorithms/distributed/fold.h"
#include "algorithms/distributed/two_sided.h"
#include "algorithms/refine/finish.h"
#include "algorithms/refine/formulas.h"
#include "runtime/progress.h"

static const p_refinement *whole(const refinement *how)
{
    return (const p_refinement *)how;
}

int64_t p_rotation_block(const ranks *r, int64_t n)
{
    const cache_plan plan = plan_of(r->g);
    int64_t b = r->block;
    while (b > 1 && (b > refine_block(&plan, n) || b >= n))
        b /= 2;
    return b;
}

static real measure(graph *g, const refinement *how)
{
    (void)g;
    return p_off_diagonal_norm(whole(how)->r, whole(how)->s, NULL);
}

static real share(graph *g, const refinement *how, jacobi job)
{
    (void)g;
    const p_refinement *f = whole(how);
    job.block = p_rotation_block(f->r, f->s.rows);
    return p_far_share(f->r, job, f->s);
}

static rjac_status rotate(graph *g, const refinement *how, const jacobi *job)
{
    const p_refinement *f = whole(how);
    jacobi fitted = *job;
    fitted.block = p_rotation_block(f->r, f->s.rows);
    real *gaps = job->cluster_gaps ? new_reals(g, divide_up(f->s.rows, fitted.block)) : NULL;
    for (int64_t I = 0; gaps && I * fitted.block < f->s.rows; I++)
        gaps[I] = job->cluster_gaps[I * fitted.block / job->block];
    fitted.cluster_gaps = gaps;
    return p_jacobi_converge(f->r, fitted, f->s, f->x);
}

static real fold(graph *g, const refinement *how, real angle)
{
    (void)g;
    const p_refinement *f = whole(how);
    return p_try_fold(f->r, f->s, f->x, how->size, angle, fold_margin(how));
}

/* The last row in which column j, kept at l, is far; or j. Runs of rows are weighed, from the bottom up. */
static int64_t reach_of(const graph *g, view here, const real *diagonal, rule far, int64_t l, int64_t j)
{
    int64_t end = here.rows;
    for (int64_t rows = plan_of(g).tile; rows > 0 && end > j + 1;) {
        const int64_t first = larger(j + 1, end - rows);
        const block entries = block_of(part(here, first, l, end - first, 1));
        if (kernels_of(g)->weigh(entries, diagonal + first, diagonal + j, far, 0).squares == 0)
            end = first;
        else
            rows /= 2;
    }
    return end - 1;
}

static cluster_list list_clusters(graph *g, const refinement *how, rule far)
{
    ranks *r = whole(how)->r;
    const cyclic s = whole(how)->s;
    const int64_t n = s.rows;
    cluster_list found = {graph_take(g, n / 2, sizeof(cluster)), 0};
    const scope local = graph_enter(g);
    real *diagonal = new_reals(g, n), *couplings = new_reals(g, n);
    int64_t *reach = new_indices(g, n);
    p_read_diagonal(r, s, diagonal);
    for (int64_t j = 0; j < n && !graph_failed(g); j++)
        reach[j] =
            owner_of(r, s, j) == r->me ? reach_of(g, s.here, diagonal, far, local_column(r, s, j), j) : 0;
    combine(r, MPI_MAX, reach, n, MPI_INT64_T);
    if (!graph_failed(g))
        found.count = list_runs(reach, diagonal, n, found.at);

    for (int64_t l = 0; l < s.here.cols && !graph_failed(g); l++)
        couplings[l] = 0;
    for (cluster *c = found.at; c < found.at + found.count; c++)
        for (int64_t j = c->first, end = c->first + c->count; j < end; j++)
            if (owner_of(r, s, j) == r->me)
                couplings[local_column(r, s, j)] =
                    column_norm(g, row_range(s.here, j + 1, end - j - 1), local_column(r, s, j));
    collect(r, s, couplings);
    for (cluster *c = found.at; c < found.at + found.count; c++)
        c->coupling = largest_of(g, couplings + c->first, c->count);
    graph_leave(g, local);
    return found;
}

/* Leaves nothing of a cluster but its diagonal, which becomes centre + values unless those are NULL. */
static void make_diagonal(ranks *r, cyclic s, cluster c, real centre, const real *values)
{
    FOR_OWN_COLUMNS (r, s, l, j) {
        if (j < c.first || j >= c.first + c.count)
            continue;
        const scalar value = values ? centre + values[j - c.first] : *at(s.here, j, l);
        rescale(r->g, 0, part(s.here, c.first, l, c.count, 1));
        *at(s.here, j, l) = value;
    }
}

static rjac_status solve_one(const p_refinement *f, cluster c, real median)
{
    ranks *r = f->r;
    const scope local = graph_enter(r->g);
    const cyclic entries = p_new_matrix(r, c.count, c.count);
    const real centre = centre_of(c, median);
    p_gather_columns(r, p_row_range(f->s, c.first, c.count), NULL, c.first, entries);
    p_mirror(r, 'L', entries);
    p_add_to_diagonal(r, -centre, entries);

    p_spectrum found;
    const outer_sweeps outer = begin_subproblem(r->g);
    const rjac_status status = f->solve_cluster(
        r, entries, depth_of_cluster(c.count, f->s.rows, f->how.depth), f->x.cols > 0, &found);
    end_subproblem(r->g, &outer);
    p_free(r, entries);
    if (status == RJAC_OK)
        make_diagonal(r, f->s, c, centre, found.values);
    if (status == RJAC_OK && f->x.cols > 0) {
        const cyclic columns = p_new_matrix(r, f->x.rows, c.count);
        p_gather_columns(r, f->x, NULL, c.first, columns);
        p_multiply_in_place(r, columns, found.vectors, 0);
        p_gather_columns(r, columns, NULL, -c.first, f->x);
    }
    graph_leave(r->g, local);
    return status;
}

/* A cluster no larger than a block lies within one pair of neighbours, and is left to the rotations. */
static rjac_status solve(graph *g, const refinement *how, const jacobi *job)
{
    const p_refinement *f = whole(how);
    const cluster_list list = list_clusters(g, how, job->far);
    real *diagonal = new_reals(g, f->s.rows);
    p_read_diagonal(f->r, f->s, diagonal);
    for (const cluster *c = list.at; c < list.at + list.count && !graph_failed(g); c++) {
        if (is_rounding_error(*c, job->far, f->s.rows)) {
            make_diagonal(f->r, f->s, *c, 0, NULL);
        } else if (c->count > p_rotation_block(f->r, f->s.rows)) {
            progress_note(g, "a cluster of order %" PRId64 " is solved as a smaller problem", c->count);
            if (solve_one(f, *c, diagonal[c->first + c->count / 2]) != RJAC_OK)
                return progress_abandon(g);
        }
    }
    jacobi rest = *job;
    rest.cluster_gaps = NULL;
    return rotate(g, how, &rest);
}

static const finish_steps OVER_RANKS = {measure, list_clusters, share, rotate, fold, solve};

rjac_status p_refine(p_refinement f)
{
    f.how.s = view_of_array(NULL, sizeof(scalar), f.s.rows, f.s.cols, 1);
    const rjac_status status = refine_by(f.r->g, &OVER_RANKS, &f.how);
    return all_well(f.r) ? status : RJAC_NO_MEMORY;
}

rjac_status p_settle(p_refinement f, rule far)
{
    f.how.s = view_of_array(NULL, sizeof(scalar), f.s.rows, f.s.cols, 1);
    const rjac_status status = settle_by(f.r->g, &OVER_RANKS, &f.how, far);
    return all_well(f.r) ? status : RJAC_NO_MEMORY;
}
