#include "bench/graph/critical_path.h"

#include "bench/support/program.h"

/* A time, and the last task on the chain that leads to it. */
typedef struct {
    double time;
    int64_t cause;
} moment;

static moment later(moment a, moment b)
{
    return b.time > a.time ? b : a;
}

/* Returns the end of the whole call. */
static moment find_earliest_starts(const timeline *t, bool submission_is_free, moment *starts)
{
    moment submitter = {0, NONE}, all_done = submitter;
    for (int64_t i = 0; i < t->task_count; i++) {
        const task *next = &t->tasks[i];
        if (next->after_barrier)
            submitter = later(submitter, all_done);
        if (follows_wait(t, i) || !submission_is_free)
            submitter.time += next->lead;
        starts[i] = later(submitter, starts[i]);

        const moment end = {starts[i].time + next->duration, i};
        for (int64_t e = next->first_edge; e != NONE; e = t->edges[e].next)
            starts[t->edges[e].successor] = later(starts[t->edges[e].successor], end);
        all_done = later(all_done, end);
        if (next->urgent)
            submitter = end;
    }
    all_done.time += t->tail;
    return all_done;
}

critical_path find_critical_path(const timeline *t, bool submission_is_free)
{
    moment *starts = allocate(t->task_count, sizeof *starts);
    const moment end = find_earliest_starts(t, submission_is_free, starts);
    critical_path path = {.length = end.time, .submitter = end.time};
    for (int64_t i = end.cause; i != NONE; i = starts[i].cause) {
        path.seconds[t->tasks[i].name] += t->tasks[i].duration;
        path.tasks[t->tasks[i].name]++;
        path.submitter -= t->tasks[i].duration;
    }
    free(starts);
    return path;
}
