#include "algorithms/jacobi/stopping.h"

#include "algorithms/dense/norms.h"
#include "algorithms/factor/probes.h"
#include "algorithms/jacobi/schedule.h"
#include "runtime/progress.h"

/* A healthy sweep leaves at most about a quarter of the sum of squares off the diagonal. */
static const real STAGNATION = (real)0.8;

/* Past a sweep that meets cosines of this root-mean-square norm per column, single precision has nothing to
 * add. */
static const real START_COSINES = (real)4e-3;

/* What probes find in columns that have converged is about one eps. */
static const real PROBED_COSINES = 2 * REAL_EPSILON;

enum {
    PATIENCE = 20,       /* sweeps after which `pivot=auto` pivots even if it has seen no stall */
    SORTING_SWEEPS = 3,  /* cosines may even grow while these sort the columns */
    BRISK_SWEEPS = 5,    /* what is left after them is clusters, which one inner sweep improves by a digit */
    SLOW_SWEEPS = 8,     /* likewise, clusters that span many blocks */
    QUADRATIC_FALL = 25, /* of the cosines, from one sweep to the next */
    BAND_PASSES = 2,     /* that an early finish may try */
};

static weight weigh_afresh(graph *g, sweeper *s, weight met)
{
    (void)met;
    const weight left = weigh_all(g, s);
    if (s->job->level == 0)
        g->tally.off_diagonal = off_diagonal_measure(s->job, left);
    return left;
}

static bool is_diagonal(graph *g, sweeper *s)
{
    s->left = weigh_afresh(g, s, s->left);
    return s->left.squares == 0;
}

/* Columns are weighed as the sweep forms their Gram blocks, which tells only how far they were. */
static weight as_met(graph *g, sweeper *s, weight met)
{
    g->tally.off_diagonal = off_diagonal_measure(s->job, met);
    return met;
}

/* Whether the root-mean-square norm of a column's cosines is at most `norm`. */
static bool cosines_within(const jacobi *job, weight w, real norm)
{
    return w.squares <= norm * norm * (real)job->a.cols / 2;
}

bool meets_goal(const jacobi *job, weight w)
{
    return w.squares == 0 || (job->goal == UNTIL_A_START ? cosines_within(job, w, START_COSINES)
                                                         : job->far.relative > 0 && w.excess <= GRAM_NOISE);
}

/* A sweep squares the cosines that it meets, but for a few between close blocks. Where that would be the end,
 * probes and a pass over those blocks spare the two sweeps that would mend them and then find nothing. */
static bool probes_pass(graph *g, sweeper *s)
{
    const jacobi *job = s->job;
    const real column_noise = sqrt((real)job->a.cols) * PROBED_COSINES;
    if (job->goal != UNTIL_PROBES_PASS || !cosines_within(job, s->left, 4 * sqrt(column_noise)))
        return false;
    for (int pass = 0; pass <= BAND_PASSES && !graph_failed(g); pass++) {
        if (pass > 0)
            (void)sweep_band(g, s);
        column_norms(g, job->a, s->diagonal);
        const real cosines = probe_cosines(g, job->a, s->diagonal);
        if (cosines <= PROBED_COSINES) {
            g->tally.off_diagonal = (double)cosines;
            return true;
        }
    }
    return false;
}

/* So much less than the sweep before shows quadratic convergence, which clusters lack. */
static bool nearly_meets_start(const sweeper *s)
{
    return s->job->goal == UNTIL_A_START && cosines_within(s->job, s->left, 2 * START_COSINES) &&
           QUADRATIC_FALL * QUADRATIC_FALL * s->left.squares <= s->before.squares;
}

static bool is_orthogonal(graph *g, sweeper *s)
{
    return (s->sweeps > 0 && (meets_goal(s->job, s->left) || nearly_meets_start(s) || probes_pass(g, s))) ||
           (progress_at_cap(g) && meets_goal(s->job, weigh_afresh(g, s, s->left)));
}

const stopping *stopping_for(const jacobi *job)
{
    static const stopping of_matrix = {is_diagonal, weigh_afresh}, of_columns = {is_orthogonal, as_met};
    return job->side == COLUMNS ? &of_columns : &of_matrix;
}

bool is_out_of_sweeps(const graph *g, const sweeper *s)
{
    const int64_t last = s->job->last_sweep;
    return s->job->level == 0 && (progress_at_cap(g) || (last > 0 && g->tally.sweeps >= last));
}

/* Large entries that stay just past the tolerance are rounding errors, and no sign of a stall. */
static bool has_stalled(const sweeper *s)
{
    const bool comparable = s->sweeps > (s->job->side == COLUMNS ? SORTING_SWEEPS : 0);
    return (comparable && s->left.squares > fmax(STAGNATION * s->before.squares, REAL_EPSILON)) ||
           s->sweeps > PATIENCE;
}

void work_harder_if_slow(const graph *g, sweeper *s)
{
    s->solve_neighbours |= s->job->side == COLUMNS && s->sweeps >= BRISK_SWEEPS;
    s->solve_fully |= s->job->side == COLUMNS && s->sweeps >= SLOW_SWEEPS;
    if (s->pivot != PIVOT_AUTO || !has_stalled(s))
        return;
    if (s->job->level == 0)
        progress_note(g, "the off-diagonal norm stagnates: LUPP takes over");
    s->pivot = PIVOT_LUPP;
    s->solve_fully = true;
}

rjac_status report_sweep(graph *g, const sweeper *s)
{
    const bool columns = s->job->side == COLUMNS, start = s->job->goal == UNTIL_A_START;
    if (s->job->level > 0 || graph_failed(g) || (columns && s->left.squares == 0))
        return RJAC_OK;
    g->tally.single_sweeps += start;
    return progress_sweep(g,
                          start     ? "single precision"
                          : columns ? "one-sided"
                                    : "two-sided",
                          g->tally.off_diagonal);
}
