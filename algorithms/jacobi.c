/* The loop over sweeps: which pairs, and when to stop. pairs.c does the work on each. */
#include "algorithms/jacobi.h"

#include "algorithms/base_case.h"
#include "algorithms/norms.h"
#include "algorithms/pairs.h"
#include "algorithms/probes.h"
#include "runtime/progress.h"

/* A healthy sweep leaves at most about a quarter of the sum of squares off the diagonal. */
static const real STAGNATION = (real)0.8;

/* Past a sweep that meets cosines of this root-mean-square norm per column, single precision has nothing to
 * add. */
static const real ROUGH_COSINES = (real)4e-3;

/* Below this, likewise, convergence is quadratic everywhere, and the band pass has nothing to add. */
static const real SETTLED_COSINES = (real)1e-2;

/* Cosines down to this share of the tolerance still stand above their own rounding errors. */
static const real POLISHED_SHARE = (real)0.25;

/* The finish in double precision folds angles of up to about twice this. */
static const real POLISHED_ANGLE = (real)3e-6;

/* What probes find in columns that have converged is about one eps. */
static const real PROBED_COSINES = 2 * REAL_EPSILON;

enum {
    PATIENCE = 20,        /* sweeps after which `pivot=auto` pivots even if it has seen no stall */
    INNER_SWEEP_CAP = 30, /* a subproblem left unfinished only slows the sweep above it */
    BRISK_SWEEPS =
        5,           /* what is left after them is clusters, which one inner sweep improves only by a digit */
    BAND_PASSES = 2, /* that an early finish may try */
};

rule stopping_rule(const graph *g, real size)
{
    const settings *s = settings_of(g);
    const real tol = s->tol == AUTO ? REAL_EPSILON : fmax((real)s->tol, REAL_MIN);
    if (s->stop == STOP_ABSOLUTE)
        return (rule){.absolute = fmax(tol * size, REAL_MIN)};
    /* The floor is a few steps of the subnormal numbers, below which rotations only make noise. */
    return (rule){.relative = tol, .absolute = 16 * REAL_EPSILON * REAL_MIN};
}

/* Disjoint pairs of columns commute exactly, so their order may follow the team: only as many rows of pairs
 * run together as there are threads, and each finds its blocks still in cache. Two-sided pairs commute only
 * up to rounding, so their order is fixed. */
static pair *in_wavefronts(graph *g, const sweeper *s, const pair *pairs, int64_t count)
{
    const int64_t group = s->job->side == COLUMNS ? graph_threads(g) * s->blocks : count;
    pair *arranged = graph_take(g, count, sizeof *arranged);
    int64_t *work = new_indices(g, s->blocks + 2 * count + 1);
    for (int64_t first = 0; first < count && !graph_failed(g); first += group)
        arrange_in_wavefronts(pairs + first, smaller(group, count - first), s->blocks, work,
                              arranged + first);
    return arranged;
}

static weight rotate_listed(graph *g, sweeper *s, const pair *pairs, int64_t count)
{
    form_diagonal_grams(g, s);
    const bool as_tasks = s->job->level == 0 && s->job->a.offsets;
    return rotate_pairs(g, s, as_tasks ? in_wavefronts(g, s, pairs, count) : pairs, count);
}

static weight sweep_in_order(graph *g, sweeper *s, int64_t sweep, int64_t split)
{
    const scope local = graph_enter(g);
    pair *pairs = graph_take(g, most_pairs(s->blocks), sizeof *pairs);
    int64_t count = pairs ? list_pairs(settings_of(g), s->blocks, sweep, pairs) : 0;

    if (split > 0) {
        const int64_t all = count, b = s->job->block;
        count = 0;
        for (int64_t i = 0; i < all; i++)
            if (pairs[i].first * b < split && (pairs[i].second + 1) * b > split)
                pairs[count++] = pairs[i];
    }
    const weight met = rotate_listed(g, s, pairs, count);
    graph_leave(g, local);
    return met;
}

/* Rounds of the heaviest disjoint pairs, until they add up to a sweep or none is far. */
static weight sweep_dynamically(graph *g, sweeper *s)
{
    const scope local = graph_enter(g);
    const int64_t all = most_pairs(s->blocks) / 2;
    weighted_pair *candidates = graph_take(g, all, sizeof *candidates);
    pair *pairs = graph_take(g, s->blocks, sizeof *pairs);
    int64_t *taken = new_indices(g, s->blocks);

    const weight met = weigh_all(g, s);
    for (int64_t done = 0; done < all && !graph_failed(g) && weigh_all(g, s).squares > 0;) {
        const int64_t count =
            match_heaviest(candidates, list_far_pairs(s, candidates), s->blocks, taken, pairs);
        (void)rotate_pairs(g, s, pairs, count);
        done += count;
    }
    graph_leave(g, local);
    return met;
}

static bool is_dynamic(const graph *g, const jacobi *job)
{
    return job->nearly_diagonal || (job->level == 0 && settings_of(g)->ordering == ORDERING_DYNAMIC);
}

/* Large entries that stay just past the tolerance are rounding errors, and no sign of a stall. */
static bool has_stalled(real before, real after, int64_t sweep)
{
    return (after > STAGNATION * before && after > REAL_EPSILON) || sweep >= PATIENCE;
}

static bool cosines_within(const jacobi *job, weight met, real norm)
{
    return met.squares <= norm * norm * (real)job->a.cols / 2;
}

/* Columns are weighed as the sweep forms their Gram blocks, which tells only how far they were. */
static bool columns_are_done(const jacobi *job, weight met)
{
    if (job->rough)
        return cosines_within(job, met, ROUGH_COSINES);
    return job->far.relative > 0 && met.excess <= GRAM_NOISE;
}

/* A sweep squares the cosines that it meets, but for a few between close blocks. Where that would be the end,
 * probes and a pass over those blocks spare the two sweeps that would mend them and then find nothing. */
static bool finishes_early(graph *g, sweeper *s, weight met)
{
    const jacobi *job = s->job;
    const real column_noise = sqrt((real)job->a.cols) * PROBED_COSINES;
    if (!job->probed || !cosines_within(job, met, 4 * sqrt(column_noise)))
        return false;
    const scope local = graph_enter(g);
    pair *band = graph_take(g, most_pairs(s->blocks), sizeof *band);
    real cosines = INFINITY;
    for (int pass = 0; pass <= BAND_PASSES && cosines > PROBED_COSINES && !graph_failed(g); pass++) {
        if (pass > 0)
            (void)rotate_listed(g, s, band, list_band(s->blocks, band));
        column_norms(g, job->a, s->diagonal);
        cosines = probe_cosines(g, job->a, s->diagonal);
    }
    graph_leave(g, local);
    if (cosines <= PROBED_COSINES)
        g->tally.off_diagonal = (double)cosines;
    return cosines <= PROBED_COSINES;
}

static bool borders_far_pair(const sweeper *s, pair p)
{
    return weight_at(s, p.second - 1, p.first)->squares > 0 ||
           weight_at(s, p.second, p.first + 1)->squares > 0;
}

/* The last rough sweep leaves its errors near the diagonal, where they make large angles. A pair costs a
 * sixth as much here as in the finish, so this works outward until no pair is far. It leaves out the
 * neighbours, which the finish rotates anyway. */
static void polish_band(graph *g, sweeper s)
{
    jacobi job = *s.job;
    job.far.relative *= POLISHED_SHARE;
    job.far.angle = POLISHED_ANGLE;
    s.job = &job;
    pair *pairs = graph_take(g, s.blocks, sizeof *pairs);
    form_diagonal_grams(g, &s);
    for (int64_t distance = 2, count = 1; count > 0 && !graph_failed(g); distance++) {
        const int64_t all = list_diagonal(s.blocks, distance, pairs);
        count = 0;
        for (int64_t i = 0; i < all; i++)
            if (distance == 2 || borders_far_pair(&s, pairs[i]))
                pairs[count++] = pairs[i];
        (void)rotate_pairs(g, &s, pairs, count);
    }
}

static rjac_status sweep_until_converged(graph *g, sweeper *s)
{
    const jacobi *job = s->job;
    const bool top = job->level == 0, hermitian = job->side == HERMITIAN_MATRIX;
    const char *kind = job->rough ? "single precision" : hermitian ? "two-sided" : "one-sided";
    real before = INFINITY;
    bool settled = false;

    for (int64_t sweep = 0; !graph_failed(g); sweep++) {
        const bool at_cap = top ? progress_at_cap(g) : sweep == INNER_SWEEP_CAP;
        if (hermitian || at_cap) {
            const weight now = weigh_all(g, s);
            if (top)
                g->tally.off_diagonal = off_diagonal_measure(job, now);
            if (now.squares == 0 || (!hermitian && columns_are_done(job, now)))
                break;
            if (at_cap)
                return top ? progress_give_up(g) : RJAC_OK;
            before = now.squares;
        }
        if (job->last_sweep > 0 && g->tally.sweeps >= job->last_sweep)
            return progress_abandon(g);

        weight w =
            is_dynamic(g, job) ? sweep_dynamically(g, s) : sweep_in_order(g, s, settled ? 0 : sweep, 0);
        if (hermitian)
            w = weigh_all(g, s);
        if (top)
            g->tally.off_diagonal = off_diagonal_measure(job, w);
        if (graph_failed(g) || (!hermitian && w.squares == 0))
            break;

        g->tally.single_sweeps += job->rough;
        const rjac_status status = top ? progress_sweep(g, kind, g->tally.off_diagonal) : RJAC_OK;
        if (status != RJAC_OK || (!hermitian && (columns_are_done(job, w) || finishes_early(g, s, w))))
            return status;
        if (s->pivot == PIVOT_AUTO && has_stalled(before, w.squares, sweep)) {
            if (top)
                progress_note(g, "the off-diagonal norm stagnates: LUPP takes over");
            s->pivot = PIVOT_LUPP;
            s->solve_fully = true;
        }
        s->solve_neighbours |= !hermitian && sweep + 1 >= BRISK_SWEEPS;
        settled = !hermitian && settings_of(g)->ordering == ORDERING_AUTO &&
                  cosines_within(job, w, SETTLED_COSINES);
        /* Cosines may even grow while the first sweeps sort the columns. */
        before = sweep >= 2 ? w.squares : INFINITY;
    }
    return RJAC_OK;
}

rjac_status jacobi_converge(graph *g, const jacobi *job)
{
    const scope local = graph_enter(g);
    rjac_status status = RJAC_OK;
    if (job->block == 0) {
        status = base_case_converge(g, job, job->level == 0 ? 0 : INNER_SWEEP_CAP);
    } else if (!graph_failed(g)) {
        sweeper s = sweeper_for(g, job);
        status = sweep_until_converged(g, &s);
        if (status == RJAC_OK && job->rough && settings_of(g)->ordering == ORDERING_AUTO)
            polish_band(g, s);
    }
    graph_leave(g, local);
    return status;
}

void jacobi_sweep_once(graph *g, const jacobi *job, int64_t split)
{
    const scope local = graph_enter(g);
    if (job->block == 0) {
        base_case_sweep(g, job, split);
    } else {
        sweeper s = sweeper_for(g, job);
        s.partial = true;
        s.crossing_only = split > 0;
        (void)sweep_in_order(g, &s, 0, split);
    }
    graph_leave(g, local);
}
