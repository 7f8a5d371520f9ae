#include "bench/support/timing.h"

#include <math.h>
#include <omp.h>
#include <time.h>

/* Long enough for the other library's threads to stop spinning. */
static const struct timespec PAUSE = {.tv_nsec = 150000000};

double run_once(contender *c)
{
    c->problem->reset(c->problem, c->by);
    (void)nanosleep(&PAUSE, NULL);
    const double start = omp_get_wtime();
    c->problem->solve(c->problem, c->by, c->options, &c->report);
    return c->seconds = omp_get_wtime() - start;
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

static double median(const double x[3])
{
    return fmax(fmin(x[0], x[1]), fmin(fmax(x[0], x[1]), x[2]));
}

void time_alone(contender *c)
{
    double seconds[3];
    for (int i = 0; i < 3; i++)
        seconds[i] = run_once(c);
    c->seconds = median(seconds);
}

double time_in_turn(contender *ours, contender *theirs)
{
    double our_seconds[3], their_seconds[3], ratios[3];
    for (int i = 0; i < 3; i++) {
        our_seconds[i] = run_once(ours);
        their_seconds[i] = run_once(theirs);
        ratios[i] = our_seconds[i] / their_seconds[i];
    }
    ours->seconds = median(our_seconds);
    theirs->seconds = median(their_seconds);
    return median(ratios);
}
