#include "algorithms/solvers/batch.h"

#include <inttypes.h>
#include <stdio.h>

#include "algorithms/solvers/eigen.h"
#include "algorithms/solvers/svd.h"
#include "runtime/error.h"

enum {
    TASK_FMAS = 1 << 16,  /* n^3 summed over a task's problems, for some hundreds of microseconds */
    PARALLEL_ORDER = 512, /* from which one problem can keep a team busy */
    MOST_TASKS = 4096,
    MESSAGE_SIZE = 256,
};

/* What one task found. */
typedef struct {
    int64_t most_sweeps;
    int64_t first_failed;
    rjac_status status;
    char message[MESSAGE_SIZE];
} outcome;

typedef struct {
    const batch *batch;
    int64_t step;
    outcome *outcomes;
} division;

static void record(const batch *b, int64_t index, rjac_status status, int64_t sweeps, outcome *o)
{
    if (b->each)
        b->each[index] = status;
    o->most_sweeps = larger(o->most_sweeps, sweeps);
    if (status != RJAC_OK && o->status == RJAC_OK) {
        o->first_failed = index;
        o->status = status;
        (void)snprintf(o->message, sizeof o->message, "%s", error_message());
    }
}

static void solve_alone(graph *g, const batch *b, int64_t index, outcome *o)
{
    const view a = member(b->a, index), v = member(b->v, index);
    real *values = b->values + index * b->values_stride;
    g->tally.sweeps = 0;
    const rjac_status status =
        b->is_svd ? svd(g, a, values, member(b->u, index), v) : eigen(g, a, no_matrix(), values, v);
    record(b, index, graph_failed(g) ? fail(RJAC_NO_MEMORY, "out of memory for workspace") : status,
           g->tally.sweeps, o);
}

/* A problem that the lanes cannot finish, or that is in error, gets the general solver's answer
 * or message. */
static void solve_group(graph *g, const batch *b, int64_t first, int64_t count, outcome *o)
{
    int sweeps[MOST_LANES];
    const bool in_lanes = fits_side_by_side(g, b);
    if (in_lanes)
        solve_side_by_side(g, b, first, count, sweeps);
    for (int64_t i = 0; i < count; i++)
        if (in_lanes && sweeps[i] != UNSOLVED)
            record(b, first + i, RJAC_OK, sweeps[i], o);
        else
            solve_alone(g, b, first + i, o);
}

/* Memory that runs out for one problem must not stop another thread halfway through writing its own. */
static void solve_range(graph *worker, const void *context, int64_t first, int64_t count)
{
    const division *d = context;
    const int64_t group = fits_side_by_side(worker, d->batch) ? kernels_of(worker)->lanes : 1;
    atomic_bool *shared = worker->out_of_memory;
    for (int64_t start = first; start < first + count; start += group) {
        atomic_bool own = false;
        worker->out_of_memory = &own;
        solve_group(worker, d->batch, start, smaller(group, first + count - start),
                    &d->outcomes[first / d->step]);
        worker->out_of_memory = shared;
    }
}

rjac_status solve_batch(graph *g, const batch *b, bool *started)
{
    const int64_t m = b->a.first.rows, n = b->a.first.cols, order = larger(1, smaller(m, n));
    const int64_t per_task =
        as_count(TASK_FMAS / ((double)larger(1, larger(m, n)) * (double)order * (double)order));
    const bool one_by_one = order >= PARALLEL_ORDER && b->count < 2 * (int64_t)graph_threads(g);
    int64_t step = larger(larger(1, per_task), divide_up(b->count, MOST_TASKS));
    step = one_by_one ? larger(1, b->count) : fits_side_by_side(g, b) ? round_up(step, MOST_LANES) : step;

    const int64_t tasks = divide_up(b->count, step);
    const division d = {b, step, graph_take(g, tasks, sizeof(outcome))};
    if (!d.outcomes)
        return RJAC_NO_MEMORY;
    for (int64_t t = 0; t < tasks; t++)
        d.outcomes[t] = (outcome){.status = RJAC_OK};
    *started = true;
    g->reports = false;
    if (one_by_one)
        for (int64_t i = 0; i < b->count; i++)
            solve_alone(g, b, i, d.outcomes);
    else
        FOR_RANGES(g, solve_range, &d, b->count, step);

    const outcome *failure = NULL;
    g->tally.sweeps = g->tally.single_sweeps = g->tally.rank = 0;
    g->tally.off_diagonal = 0;
    for (const outcome *o = d.outcomes; o < d.outcomes + tasks; o++) {
        g->tally.sweeps = larger(g->tally.sweeps, o->most_sweeps);
        if (!failure && o->status != RJAC_OK)
            failure = o;
    }
    if (!failure)
        return RJAC_OK;
    return fail(failure->status, "problem %" PRId64 " (counting from 0): %s", failure->first_failed,
                failure->message);
}
