#include "interfaces/cli/stopwatch.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <time.h>

#include "interfaces/cli/console.h"
#include "runtime/settings.h"

/* Shorter solves are repeated for this long, and the fastest counts: noise only ever adds time. */
static const double MIN_SAMPLE_SECONDS = 0.05;

static double now(void)
{
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

bool stopwatch_create(stopwatch *watch, bool svd, int64_t n, bool single, double budget, complaint *why)
{
    *watch = (stopwatch){.d = {.is_svd = svd, .left_job = 'S', .right_job = svd ? 'S' : 'N'},
                         .deadline = now() + budget};
    const dense type = {.is_single = single};
    if (!dense_create_like(&type, n, n, &watch->a, why) || !decomposition_allocate(&watch->d, &watch->a, why))
        return false;
    unsigned short seed[3] = {1, 2, 3};
    for (int64_t j = 0; j < n; j++) /* the eigensolver reads one triangle, so this serves both routines */
        for (int64_t i = 0; i < n; i++)
            dense_set(&watch->a, i, j, 2 * erand48(seed) - 1);
    return true;
}

void stopwatch_free(stopwatch *watch)
{
    dense_free(&watch->a);
    decomposition_free(&watch->d);
}

double seconds_left(const stopwatch *watch)
{
    return watch->deadline - now();
}

typedef struct {
    stopwatch *watch;
    double give_up_at;
    bool must_be_new;
    timing_outcome outcome;
} lap;

static bool remember_if_new(stopwatch *watch, const rjac_report *report)
{
    const plan_mark mark = {report->flops, report->off_diagonal, report->depth, report->single_sweeps};
    for (const plan_mark *seen = watch->plans; seen < watch->plans + watch->plan_count; seen++)
        if (seen->flops == mark.flops && seen->off_diagonal == mark.off_diagonal &&
            seen->depth == mark.depth && seen->single_sweeps == mark.single_sweeps)
            return false;
    if (watch->plan_count < MAX_PLANS)
        watch->plans[watch->plan_count++] = mark;
    return true;
}

static void check_plan(lap *l, const rjac_report *report)
{
    if (l->must_be_new && !remember_if_new(l->watch, report))
        l->outcome = SAME_PLAN;
    l->must_be_new = false;
}

static int after_sweep(const rjac_report *progress, void *user)
{
    lap *l = user;
    const double left = seconds_left(l->watch);
    if (progress->seconds > MIN_SAMPLE_SECONDS)
        show_progress("sweep %" PRId64 ", %.0f s of the budget left", progress->sweeps, fmax(left, 0));
    if (now() > l->give_up_at)
        l->outcome = TOO_SLOW;
    if (left < 0)
        l->outcome = OUT_OF_TIME;
    check_plan(l, progress);
    return l->outcome != TIMED;
}

static timing time_once(stopwatch *watch, const rjac_options *options, double patience, bool only_new)
{
    const double start = now();
    lap l = {watch, start + patience, only_new, TIMED};
    rjac_options watched = *options;
    rjac_options_on_sweep(&watched, after_sweep, &l);
    rjac_report report;
    const rjac_status status = decomposition_solve(&watch->a, &watch->d, &watched, &report);
    const double seconds = now() - start;
    clear_progress();
    if (status != RJAC_OK && status != RJAC_CANCELLED)
        return (timing){SOLVER_FAILED, seconds, status};
    check_plan(&l, &report); /* a small problem may end without a report of any sweep */
    return (timing){l.outcome, seconds, status};
}

timing time_solve(stopwatch *watch, const rjac_options *options, double patience, bool only_new)
{
    const double enough = now() + MIN_SAMPLE_SECONDS;
    patience = fmax(patience, MIN_SAMPLE_SECONDS);
    timing best = time_once(watch, options, patience, only_new);
    while (best.outcome == TIMED && now() < fmin(enough, watch->deadline)) {
        const timing again = time_once(watch, options, patience, false);
        if (again.outcome == TIMED && again.seconds < best.seconds)
            best = again;
    }
    return best;
}
