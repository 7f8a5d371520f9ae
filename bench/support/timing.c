#include "bench/support/timing.h"

#include <omp.h>
#include <stdlib.h>
#include <time.h>

const schedule AFTER_PAUSES = {3, 0.15}, BACK_TO_BACK = {3, 0};

/* A round of this many seconds averages the machine's noise by itself. */
static const double SLOW_ROUND = 8;

static double run_after(contender *c, double pause)
{
    c->problem->reset(c->problem, c->by);
    if (pause > 0)
        (void)nanosleep(&(struct timespec){.tv_nsec = (long)(1e9 * pause)}, NULL);
    const double start = omp_get_wtime();
    c->problem->solve(c->problem, c->by, c->options, &c->report);
    return c->seconds = omp_get_wtime() - start;
}

double run_once(contender *c)
{
    return run_after(c, AFTER_PAUSES.pause);
}

static int note_single_flops(const rjac_report *progress, void *flops)
{
    if (progress->sweeps == progress->single_sweeps)
        *(double *)flops = progress->flops;
    return 0;
}

double warm_up(contender *c)
{
    double single_flops = 0;
    if (c->options)
        rjac_options_on_sweep(c->options, note_single_flops, &single_flops);
    (void)run_once(c);
    if (c->options)
        rjac_options_on_sweep(c->options, NULL, NULL);
    return c->report.flops - (c->problem->real_bytes == sizeof(float) ? c->report.flops : single_flops) / 2;
}

double memory_per_entry(const contender *c)
{
    const workload *w = c->problem;
    return (double)c->report.workspace_bytes / ((double)w->scalar_bytes * (double)(w->rows * w->cols));
}

static int ascending(const void *x, const void *y)
{
    return (*(const double *)x > *(const double *)y) - (*(const double *)x < *(const double *)y);
}

static double median(double *x, int count)
{
    qsort(x, (size_t)count, sizeof *x, ascending);
    return x[count / 2];
}

void time_alone(contender *c, schedule when)
{
    double seconds[MOST_ROUNDS];
    for (int i = 0; i < when.rounds; i++)
        seconds[i] = run_after(c, when.pause);
    c->seconds = median(seconds, when.rounds);
}

double time_in_turn(contender *ours, contender *theirs, schedule when)
{
    double our_seconds[MOST_ROUNDS], their_seconds[MOST_ROUNDS], ratios[MOST_ROUNDS];
    for (int i = 0; i < when.rounds; i++) {
        our_seconds[i] = run_after(ours, when.pause);
        their_seconds[i] = run_after(theirs, when.pause);
        ratios[i] = our_seconds[i] / their_seconds[i];
    }
    ours->seconds = median(our_seconds, when.rounds);
    theirs->seconds = median(their_seconds, when.rounds);
    return median(ratios, when.rounds);
}

comparison check_and_time(contender *ours, contender *theirs)
{
    comparison c = {.flops = warm_up(ours)};
    c.our_error = ours->problem->error_ratio(ours->problem, ours->by);
    (void)warm_up(theirs);
    c.their_error = theirs->problem->error_ratio(theirs->problem, theirs->by);

    schedule when = AFTER_PAUSES;
    if (ours->seconds + theirs->seconds > SLOW_ROUND)
        when.rounds = 1;
    c.ratio = time_in_turn(ours, theirs, when);
    return c;
}
