#include "interfaces/cli/tune.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "interfaces/cli/stopwatch.h"

enum { MAX_VALUES = 10, REMATCHES = 2 };

static const double WINNING_RATIO = 0.97; /* a smaller gain is as likely to be noise */
static const double CLEAR_RATIO = 0.85;   /* the gain that stands when no time is left to confirm it */
static const double HOPELESS_RATIO = 1.3; /* a solve that lasts this much longer than the best is cancelled */

/* The settings that matter most come first, and so do the likeliest values, in case the budget runs out. */
static const struct {
    const char *name;
    const char *values[MAX_VALUES];
} dimensions[] = {
    {"f", {"0.6", "0.5", "0.65", "0.55", "0.7", "0.45", "0.75", "0.4"}},
    {"threshold", {"32", "64", "48", "16", "96", "128"}},
    {"mixed", {"off", "auto"}},
    {"inner", {"full", "auto"}},
};

enum { DIMENSION_COUNT = sizeof dimensions / sizeof *dimensions };

typedef struct {
    stopwatch watch;
    rjac_options best;
    double best_seconds;
    bool out_of_time;
} search;

static int setting_index(const char *name)
{
    int index = 0;
    while (strcmp(settings_describe(index).name, name) != 0)
        index++;
    return index;
}

static bool has_time_for(search *s, int solves)
{
    s->out_of_time |= seconds_left(&s->watch) < solves * s->best_seconds;
    return !s->out_of_time;
}

/* Times the two in turn, so that a change in the machine's load falls on both. */
static bool wins_rematches(search *s, const rjac_options *challenger, double *seconds)
{
    int played = 0;
    for (; played < REMATCHES && *seconds < WINNING_RATIO * s->best_seconds && has_time_for(s, 2); played++) {
        const double patience = HOPELESS_RATIO * s->best_seconds;
        const timing defence = time_solve(&s->watch, &s->best, patience, false);
        const timing attack = time_solve(&s->watch, challenger, patience, false);
        if (defence.outcome == TIMED)
            s->best_seconds = fmin(s->best_seconds, defence.seconds);
        if (attack.outcome == TIMED)
            *seconds = fmin(*seconds, attack.seconds);
    }
    return *seconds < (played > 0 ? WINNING_RATIO : CLEAR_RATIO) * s->best_seconds;
}

static bool improves(search *s, const char *name, const char *value)
{
    static const char *const verdicts[] = {[SAME_PLAN] = "a plan already tried",
                                           [TOO_SLOW] = "slower, cancelled",
                                           [OUT_OF_TIME] = "out of time"};
    rjac_options challenger = s->best;
    rjac_options_set(&challenger, name, value);
    timing t = time_solve(&s->watch, &challenger, HOPELESS_RATIO * s->best_seconds, true);
    const bool wins = t.outcome == TIMED && wins_rematches(s, &challenger, &t.seconds);

    fprintf(stderr, "  %-9s %-5s ", name, value);
    if (t.outcome == TIMED)
        fprintf(stderr, "%.3g s%s\n", t.seconds, wins ? ", the best so far" : "");
    else
        fprintf(stderr, "%s\n", t.outcome == SOLVER_FAILED ? rjac_last_error() : verdicts[t.outcome]);
    if (wins) {
        s->best = challenger;
        s->best_seconds = t.seconds;
    }
    return wins;
}

/* The settings interact, so the search goes round until each has been tried since the last gain. */
static void descend(search *s, uint32_t fixed)
{
    for (int d = 0, untried = DIMENSION_COUNT; untried > 0; d = (d + 1) % DIMENSION_COUNT) {
        untried--;
        if (fixed & UINT32_C(1) << setting_index(dimensions[d].name))
            continue;
        for (const char *const *value = dimensions[d].values; *value && has_time_for(s, 1); value++)
            if (improves(s, dimensions[d].name, *value))
                untried = DIMENSION_COUNT - 1;
    }
}

static exit_code print_exports(const rjac_options *options)
{
    settings resolved;
    const rjac_status status = settings_resolve(options, &resolved);
    for (int d = 0; status == RJAC_OK && d < DIMENSION_COUNT; d++) {
        char value[MAX_PATH];
        settings_format(&resolved, setting_index(dimensions[d].name), value, sizeof value);
        fputs("export RJAC_", stdout);
        for (const char *c = dimensions[d].name; *c; c++)
            putchar(toupper((unsigned char)*c));
        printf("=%s\n", value);
    }
    return exit_for(status);
}

static exit_code tune(search *s, const arguments *args)
{
    fprintf(stderr, "tuning %s with vectors, order %" PRId64 ", %s precision, for up to %g s\n",
            args->tunes_svd ? "svd" : "eig", args->n, args->single ? "single" : "double", args->budget);
    const timing cold = time_solve(&s->watch, &s->best, INFINITY, true);
    if (cold.outcome == SOLVER_FAILED)
        return exit_for(cold.status);
    if (cold.outcome != TIMED)
        return stop_with(EXIT_SOLVER_FAILED, "one solve takes more than %g s: raise --budget", args->budget);

    /* The first solve also paid for starting the threads and touching the memory. */
    const timing warm = time_solve(&s->watch, &s->best, cold.seconds, false);
    const double start_seconds = warm.outcome == TIMED ? fmin(warm.seconds, cold.seconds) : cold.seconds;
    fprintf(stderr, "  %-15s %.3g s\n", "as set now", start_seconds);
    s->best_seconds = start_seconds;

    descend(s, args->options.given);
    fprintf(stderr, "best: %.3g s, against %.3g s at the start%s\n", s->best_seconds, start_seconds,
            s->out_of_time ? "; the budget ended the search" : "");
    return print_exports(&s->best);
}

exit_code run_tuning(const arguments *args)
{
    search s = {.best = args->options};
    complaint why;
    const exit_code code =
        stopwatch_create(&s.watch, args->tunes_svd, args->n, args->single, args->budget, &why)
            ? tune(&s, args)
            : stop_with(EXIT_BAD_USAGE, "%s", why.text);
    stopwatch_free(&s.watch);
    return code;
}
