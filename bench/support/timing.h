/* How everything here is timed. */
#ifndef BENCH_SUPPORT_TIMING_H
#define BENCH_SUPPORT_TIMING_H

#include "bench/support/workload.h"

typedef struct {
    workload *problem;
    solver by;
    rjac_options *options;
    rjac_report report; /* of rjac's last run */
    double seconds;     /* of the last run, or the median of the last few */
} contender;

double run_once(contender *c);

/* A first run, not to be timed. Returns its flops as double-precision ones: those up to the end of the last
 * single-precision sweep count half. That needs `options`, since it watches the sweeps. */
double warm_up(contender *c);

/* Sets `seconds` to the median of three runs. */
void time_alone(contender *c);

/* Likewise for two, taken in turn so that a change in the machine's load meets both. Returns the median of
 * our time over theirs. */
double time_in_turn(contender *ours, contender *theirs);

#endif
