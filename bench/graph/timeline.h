/* A trace, read back as a graph. docs/scaling.md describes the file. Times are in seconds. */
#ifndef BENCH_GRAPH_TIMELINE_H
#define BENCH_GRAPH_TIMELINE_H

#include <stdbool.h>
#include <stdint.h>

enum { NONE = -1, MOST_NAMES = 64, NAME_BYTES = 48 };

typedef struct {
    int name; /* an index into the timeline's names */
    bool after_barrier, urgent;
    double duration, lead;
    int64_t predecessors;          /* how many */
    int64_t first_edge, last_edge; /* of the list of its successors */
} task;

typedef struct {
    int64_t successor, next;
} edge;

typedef struct {
    task *tasks; /* in order of submission */
    edge *edges;
    int64_t task_count, edge_count;
    char names[MOST_NAMES][NAME_BYTES];
    int name_count;
    double total, tail;
    int threads, window;

    /* Sums. A lead that follows a wait is serial code, as is the tail; any other is the cost of submission.
     */
    double in_tasks, serial, submission;
    int64_t submissions;
} timeline;

timeline read_timeline(const char *path);
void free_timeline(timeline *t);

/* Whether the submitting thread had just waited, or just started, when it began the lead of task i. */
static inline bool follows_wait(const timeline *t, int64_t i)
{
    return i == 0 || t->tasks[i].after_barrier || t->tasks[i - 1].urgent;
}

#endif
