/* The task graph of one call, and the memory that its tasks work in.
 *
 * An algorithm names what a task reads and writes, then submits it. The result is that of running the tasks
 * in the order of submission, whatever the team does, so it has the same bits on any number of threads. Each
 * task gets a graph of its own thread, on which tasks run at once: there it may call any algorithm.
 *
 * A lack of memory fails the whole graph and every later task is skipped. An algorithm therefore needs to ask
 * graph_failed only before it reads or writes workspace itself. */
#ifndef RUNTIME_GRAPH_H
#define RUNTIME_GRAPH_H

#include <stdatomic.h>

#include "runtime/settings.h"
#include "runtime/topology.h"
#include "runtime/view.h"

enum {
    CACHE_LINE = 64,
#ifdef __SANITIZE_ADDRESS__
    ARENA_BYTES = CACHE_LINE, /* no room, so that every request has its bounds checked */
#else
    ARENA_BYTES = 4096,
#endif
    TASK_BYTES = 672,        /* most that a task's arguments may take */
    PENDING_PER_THREAD = 256 /* tasks submitted and not finished */
};

typedef struct graph graph;
typedef void task_fn(graph *worker, const void *arguments);

/* What all threads of a call share. */
typedef struct {
    settings settings; /* with `kernel` resolved */
    const caches *caches;
    hooks hooks;
    bool keeps_parts; /* a complex result's real and imaginary parts each need their own accuracy */
    double started;
    atomic_bool out_of_memory;
    _Atomic int64_t bytes_held, most_bytes_held;
} call;

struct graph {
    _Alignas(CACHE_LINE) call *call;
    atomic_bool *out_of_memory;  /* the call's, unless this graph is to fail alone */
    struct scheduler *scheduler; /* NULL where tasks run at once */
    bool reports;                /* its sweeps are the call's: it is not some task's graph */
    rjac_report tally;           /* what this thread has counted */
    struct allocation *allocations;
    int64_t allocations_made;
    void *scratch;
    struct allocation *scratch_record;
    _Alignas(CACHE_LINE) char arena[ARENA_BYTES]; /* for small requests, which malloc would dominate */
};

/* Runs `body` on the calling thread, in a team of at most `threads`, and returns its status unless memory ran
 * out. Frees all workspace and fills in `report`. */
rjac_status graph_run(call *c, int threads, rjac_status (*body)(graph *g, const void *arguments),
                      const void *arguments, rjac_report *report);

/* The counts of all threads so far. No task may be pending. */
rjac_report graph_report(const graph *g);

int graph_threads(const graph *g);

/* The cores that the tasks are to keep busy. It may set their size and order, but never the arithmetic. */
int graph_width(const graph *g);

/* For simulations and tests: this thread's next calls make the tasks of a team of `cores`, and run them on
 * whatever team they have. 0 ends that. */
void graph_pretend_team(int cores);

double graph_seconds(const graph *g);

static inline bool graph_failed(const graph *g)
{
    return atomic_load_explicit(g->out_of_memory, memory_order_relaxed);
}

/* Dependences of the next task: on every tile that a view meets, or on any other object by its address. */
void reads(graph *g, view a);
void writes(graph *g, view a);
void reads_object(graph *g, const void *object);
void writes_object(graph *g, const void *object);

/* The arguments are copied. An urgent task is on the critical path: this thread runs it as soon as it can,
 * ahead of older tasks, and submits nothing until then. */
void graph_submit(graph *g, const char *name, task_fn *run, const void *arguments, size_t size, bool urgent);

#define SUBMIT_AS(g, run, arguments, urgent)                                                                 \
    do {                                                                                                     \
        _Static_assert(sizeof(arguments) <= TASK_BYTES, "arguments too large for a task");                   \
        graph_submit(g, #run, run, &(arguments), sizeof(arguments), urgent);                                 \
    } while (0)
#define SUBMIT(g, run, arguments) SUBMIT_AS(g, run, arguments, false)
#define SUBMIT_URGENT(g, run, arguments) SUBMIT_AS(g, run, arguments, true)

void graph_wait(graph *g);

/* Calls `run` on [0, total) in ranges of `step`, in parallel, after all earlier tasks and before all later
 * ones. */
typedef void range_fn(graph *worker, const void *context, int64_t first, int64_t count);
void graph_for_ranges(graph *g, const char *name, range_fn *run, const void *context, int64_t total,
                      int64_t step);
#define FOR_RANGES(g, run, context, total, step) graph_for_ranges(g, #run, run, context, total, step)

/* Workspace, aligned to a cache line; NULL if the graph has failed. It lasts until its scope or the call
 * ends. Giving back and leaving a scope first wait for the pending tasks. */
void *graph_take(graph *g, int64_t count, size_t size);
void graph_give_back(graph *g, const void *memory);

typedef struct {
    int64_t first_allocation;
} scope;

scope graph_enter(const graph *g);
void graph_leave(graph *g, scope s);

/* The running task's buffer for a leaf; the next request may move it. NULL if the graph has failed. */
void *graph_scratch(graph *worker, size_t bytes);
void graph_free_scratch(graph *worker);

/* Makes sure that no request of up to `bytes` can fail on any thread. */
void graph_reserve_scratch(graph *g, size_t bytes);

/* A size that was computed in floating point because it might overflow. */
static inline int64_t as_count(double count)
{
    return count < 0x1p62 ? (int64_t)count : INT64_MAX;
}

#endif
