/* The longest chain of tasks, waits and serial code: the time on cores without number. */
#ifndef BENCH_GRAPH_CRITICAL_PATH_H
#define BENCH_GRAPH_CRITICAL_PATH_H

#include "bench/graph/timeline.h"

typedef struct {
    double length;
    double submitter;           /* the part that is the submitting thread's own time */
    double seconds[MOST_NAMES]; /* the rest, by the name of the task */
    int64_t tasks[MOST_NAMES];
} critical_path;

critical_path find_critical_path(const timeline *t, bool submission_is_free);

#endif
