#include "algorithms/refine/finish.h"

#include <string.h>

#include "algorithms/dense/norms.h"
#include "runtime/progress.h"

enum {
    ATTEMPTS = 3,    /* at a fold, before plain Jacobi finishes the job */
    MOST_SWEEPS = 8, /* of all kinds: a healthy finish takes three, and more would outcost the plain route */
    CROWDED_REACH = 4, /* of a cluster's mean column; with less, neighbouring blocks resolve it quickly */
    NEAR_MISS = 4,     /* divides the angle after the first attempt, which seldom fails by much */
    TIGHTENING = 32,   /* and after later ones */
    WIDE_BAND_ORDER = 1280,
};

/* From about here, the rotations of a sweep undo each other's work. */
static const real CLUSTER_ANGLE = (real)0.03;

/* Of the pairs of blocks: to rotate so many takes as long as a fold. */
static const real FOLD_COST = (real)0.33;

int64_t refine_block(const cache_plan *plan, int64_t n)
{
    /* About as far from the diagonal as large angles reach: the pairs that are rotated cost more with b. */
    return smaller(plan->tile, n > WIDE_BAND_ORDER ? 64 : 32);
}

/* The third-order terms are about ||E|| times the angle squared, so the nearer S is to diagonal, the larger
 * the angles that can be folded. Coming close to that limit pays only if it spares even the neighbours'
 * rotations, and never if small eigenvalues would then need more. try_fold has the last word. */
static real first_angle(const refinement *r, real off_diagonal)
{
    const real least = cbrt(REAL_EPSILON);
    const real limit = (real)0.3 * sqrt((real)r->s.rows * REAL_EPSILON * r->size / off_diagonal);
    const real angle = !r->graded && limit > 6 * least ? limit : limit / 5;
    return fmax(least, fmin(angle, TIGHTENING * least));
}

static bool is_crowded(cluster c)
{
    return c.area >= CROWDED_REACH * c.count;
}

/* For each block that meets a crowded cluster, the gap between eigenvalues that is left to all the clusters
 * that it meets; NULL if there is no such block. Past that gap, their own entries disturb the angles but
 * little. */
static const real *gaps_by_block(graph *g, cluster_list clusters, int64_t n, int64_t b)
{
    real *gaps = new_reals(g, divide_up(n, b));
    if (!gaps)
        return NULL;
    memset(gaps, 0, (size_t)divide_up(n, b) * sizeof *gaps);
    for (int others = 0; others < 2; others++)
        for (const cluster *c = clusters.at; c < clusters.at + clusters.count; c++)
            for (int64_t I = c->first / b; I * b < c->first + c->count; I++)
                if (others ? gaps[I] > 0 : is_crowded(*c))
                    gaps[I] = fmax(gaps[I], c->most - c->least + c->coupling / CLUSTER_ANGLE);
    return largest_of(g, gaps, divide_up(n, b)) > 0 ? gaps : NULL;
}

/* Then the starting vectors have resolved next to nothing. */
static bool one_fills_the_spectrum(cluster_list clusters, const refinement *r)
{
    for (const cluster *c = clusters.at; c < clusters.at + clusters.count; c++)
        if (is_crowded(*c) && 2 * c->count > r->s.rows && c->most - c->least + c->coupling > r->size / 8)
            return true;
    return false;
}

static jacobi job_for(const graph *g, const refinement *r, rule far)
{
    const cache_plan plan = plan_of(g);
    return (jacobi){.side = HERMITIAN_MATRIX,
                    .a = r->s,
                    .vectors = r->x,
                    .block = refine_block(&plan, r->s.rows),
                    .far = far,
                    .size = r->size,
                    .nearly_diagonal = true};
}

/* With `to_the_end`, the clusters are then solved too. */
static rjac_status rotate_between_clusters(graph *g, const finish_steps *steps, const refinement *r, rule far,
                                           int64_t last_sweep, bool to_the_end)
{
    const scope local = graph_enter(g);
    const cluster_list clusters = steps->find(g, r, (rule){far.relative, far.absolute, CLUSTER_ANGLE, 0});
    jacobi job = job_for(g, r, far);
    job.last_sweep = last_sweep;
    job.cluster_gaps = gaps_by_block(g, clusters, r->s.rows, job.block);
    rjac_status status =
        one_fills_the_spectrum(clusters, r) ? progress_abandon(g) : steps->rotate(g, r, &job);
    if (status == RJAC_OK && job.cluster_gaps && to_the_end)
        status = steps->solve(g, r, &job);
    graph_leave(g, local);
    return status;
}

/* Whether a fold of the angles under that one would save rotations that cost more than it does. */
static bool fold_pays(graph *g, const finish_steps *steps, const refinement *r, rule far, real angle)
{
    const real all = steps->share(g, r, job_for(g, r, far));
    far.angle = angle;
    return all > FOLD_COST && all - steps->share(g, r, job_for(g, r, far)) > FOLD_COST;
}

/* A fold can leave tiny angles all over S, and a second projection can find them. Another fold then takes
 * them. Its third-order terms are checked only beside ||S||, so if that is not enough, the entries that are
 * large beside their own diagonal entries are rotated first. */
static rjac_status clear_up(graph *g, const finish_steps *steps, const refinement *r, rule far,
                            int64_t last_sweep, bool relative)
{
    const real small = cbrt(REAL_EPSILON / (relative ? (real)r->s.rows : 1));
    if (fold_pays(g, steps, r, far, small)) {
        const rule large[] = {{far.relative, far.absolute, small, 0}, {small, far.absolute, 0, 0}};
        rjac_status status = RJAC_OK;
        for (int i = 0; i <= relative && status == RJAC_OK; i++)
            status = rotate_between_clusters(g, steps, r, large[i], ++last_sweep, false);
        if (status == RJAC_OK && !progress_at_cap(g) && !graph_failed(g) && steps->fold(g, r, 2 * small) > 0)
            status = progress_sweep(g, "folded", g->tally.off_diagonal);
        if (status != RJAC_OK)
            return status;
    }
    return rotate_between_clusters(g, steps, r, far, last_sweep, true);
}

rjac_status settle_by(graph *g, const finish_steps *steps, const refinement *r, rule far)
{
    return clear_up(g, steps, r, far, g->tally.sweeps + MOST_SWEEPS, true);
}

rjac_status refine_by(graph *g, const finish_steps *steps, const refinement *r)
{
    const int64_t last_sweep = g->tally.sweeps + MOST_SWEEPS;
    rule far = {REAL_EPSILON, fmax(r->noise, REAL_MIN), first_angle(r, steps->measure(g, r)), 0};
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        rjac_status status = rotate_between_clusters(g, steps, r, far, last_sweep, false);
        if (status != RJAC_OK)
            return status;
        if (progress_at_cap(g) || graph_failed(g))
            break;
        /* The rule measures real and imaginary parts apart, and the fold their sum. */
        const real cleared = steps->fold(g, r, 2 * far.angle);
        if (cleared > 0) {
            status = progress_sweep(g, "folded", g->tally.off_diagonal);
            if (status != RJAC_OK || (r->settled_from > 0 && cleared >= 2 * r->settled_from))
                return status;
            break;
        }
        far.angle /= attempt == 0 ? NEAR_MISS : TIGHTENING;
    }
    far.angle = 0;
    return clear_up(g, steps, r, far, last_sweep, false);
}
