#include "bench/graph/replay.h"

#include "bench/support/program.h"

typedef struct {
    int64_t task; /* NONE while idle */
    double until;
} core;

/* Core 0 submits. */
typedef struct {
    const timeline *t;
    double now;
    core *cores;
    int core_count;
    int64_t pending;     /* tasks submitted and not finished */
    int64_t *obstacles;  /* by task: unfinished predecessors, and one more until it is submitted */
    int64_t *unfinished; /* by task: 1 from its submission to its end */
    int64_t *ready, head, tail;
} replay;

static void remove_obstacle(replay *r, int64_t i)
{
    if (--r->obstacles[i] == 0 && !r->t->tasks[i].urgent)
        r->ready[r->tail++] = i;
}

static void complete(replay *r, int64_t i)
{
    r->pending--;
    r->unfinished[i] = 0;
    for (int64_t e = r->t->tasks[i].first_edge; e != NONE; e = r->t->edges[e].next)
        remove_obstacle(r, r->t->edges[e].successor);
}

/* Gives ready tasks to idle cores, the submitter last. Returns the core that will finish first, if any. */
static core *dispatch(replay *r, bool submitter_helps)
{
    core *first = NULL;
    for (int k = r->core_count - 1; k >= 0; k--) {
        core *c = &r->cores[k];
        if (c->task == NONE && r->head < r->tail && (k > 0 || submitter_helps)) {
            c->task = r->ready[r->head++];
            c->until = r->now + r->t->tasks[c->task].duration;
        }
        if (c->task != NONE && (!first || c->until < first->until))
            first = c;
    }
    return first;
}

static void finish(replay *r, core *c)
{
    r->now = c->until;
    complete(r, c->task);
    c->task = NONE;
}

/* The other cores go on while the submitter is busy. */
static void spend(replay *r, double seconds)
{
    const double end = r->now + seconds;
    for (core *c; (c = dispatch(r, false)) && c->until <= end;)
        finish(r, c);
    r->now = end;
}

/* The submitter runs tasks meanwhile, and cannot leave one half done. */
static void wait_for_zero(replay *r, const int64_t *count)
{
    for (core *c; (*count > 0 || r->cores[0].task != NONE) && (c = dispatch(r, *count > 0));)
        finish(r, c);
}

static void submit(replay *r, int64_t i)
{
    const task *next = &r->t->tasks[i];
    const int64_t window = (int64_t)r->t->window * r->core_count;
    if (next->after_barrier)
        wait_for_zero(r, &r->pending);
    spend(r, next->lead);
    if (i >= window)
        wait_for_zero(r, &r->unfinished[i - window]);
    r->pending++;
    r->unfinished[i] = 1;
    remove_obstacle(r, i);
    if (next->urgent) {
        wait_for_zero(r, &r->obstacles[i]);
        spend(r, next->duration);
        complete(r, i);
    }
}

double predicted_seconds(const timeline *t, int cores)
{
    replay r = {.t = t,
                .cores = allocate(cores, sizeof(core)),
                .core_count = cores,
                .obstacles = allocate(t->task_count, sizeof(int64_t)),
                .unfinished = allocate(t->task_count, sizeof(int64_t)),
                .ready = allocate(t->task_count, sizeof(int64_t))};
    for (int k = 0; k < cores; k++)
        r.cores[k].task = NONE;
    for (int64_t i = 0; i < t->task_count; i++)
        r.obstacles[i] = t->tasks[i].predecessors + 1;

    for (int64_t i = 0; i < t->task_count; i++)
        submit(&r, i);
    wait_for_zero(&r, &r.pending);

    free(r.cores);
    free(r.obstacles);
    free(r.unfinished);
    free(r.ready);
    return r.now + t->tail;
}
