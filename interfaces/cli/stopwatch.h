/* Times solves of one random matrix, within a budget. */
#ifndef INTERFACES_CLI_STOPWATCH_H
#define INTERFACES_CLI_STOPWATCH_H

#include "interfaces/cli/solve.h"

/* The state after the first sweep. The library is deterministic, so settings that agree in it have led to the
 * same plan, however the planner rounds them. */
typedef struct {
    double flops, off_diagonal;
    int64_t depth, single_sweeps;
} plan_mark;

enum { MAX_PLANS = 128 };

typedef struct {
    dense a;
    decomposition d;
    double deadline;
    plan_mark plans[MAX_PLANS]; /* those timed so far */
    int plan_count;
} stopwatch;

typedef enum { TIMED, SAME_PLAN, TOO_SLOW, OUT_OF_TIME, SOLVER_FAILED } timing_outcome;

typedef struct {
    timing_outcome outcome;
    double seconds;     /* if TIMED */
    rjac_status status; /* if SOLVER_FAILED */
} timing;

/* The budget starts now. The caller frees `watch` in any case. */
bool stopwatch_create(stopwatch *watch, bool svd, int64_t n, bool single, double budget, complaint *why);
void stopwatch_free(stopwatch *watch);

double seconds_left(const stopwatch *watch);

/* Times a solve with vectors, giving up after `patience` seconds. With `only_new`, also gives up on a plan
 * that has been timed before. A solve can only be given up between sweeps. */
timing time_solve(stopwatch *watch, const rjac_options *options, double patience, bool only_new);

#endif
