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

enum { MOST_ROUNDS = 201 };

typedef struct {
    int rounds;   /* odd, so that there is a median */
    double pause; /* under a second, before each run */
} schedule;

/* Three rounds. The first pauses until the other library's threads have stopped spinning; the second is for
 * runs that leave no such threads. */
extern const schedule AFTER_PAUSES, BACK_TO_BACK;

double run_once(contender *c);

/* A first run, not to be timed. Returns its flops as double-precision ones: those up to the end of the last
 * single-precision sweep count half. That needs `options`, since it watches the sweeps. */
double warm_up(contender *c);

/* rjac's peak extra memory in its last run, in units of m n words. */
double memory_per_entry(const contender *c);

/* Sets `seconds` to the median of the rounds. */
void time_alone(contender *c, schedule when);

/* Likewise for two, taken in turn so that a change in the machine's load meets both. Returns the median of
 * our time over theirs. */
double time_in_turn(contender *ours, contender *theirs, schedule when);

typedef struct {
    double ratio; /* of our time to theirs */
    double flops; /* ours, as warm_up counts them */
    double our_error, their_error;
} comparison;

/* Warms both up, checks their results, and times them in turn: three times, or once if they are slow. */
comparison check_and_time(contender *ours, contender *theirs);

#endif
