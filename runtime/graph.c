/* The task half of graph.h: the only file that makes OpenMP tasks. */
#include "runtime/graph.h"

#include <omp.h>
#include <string.h>

#include "runtime/error.h"
#include "runtime/float_mode.h"
#include "runtime/pages.h"
#include "runtime/team.h"
#include "runtime/trace.h"

enum {
    MOST_DEPENDENCES = 1024, /* of each kind; a task with more waits for all, and all wait for it */
    WINDOW_STEP = 64,        /* tasks between two looks at the window */
};

typedef struct {
    int count;
    const char *at[MOST_DEPENDENCES + 1]; /* and the task's entry of the window */
} address_list;

struct scheduler {
    graph *workers; /* one for each thread */
    int threads;
    address_list read, written;
    bool overflowed;
    int64_t submitted, finished; /* the second is a lower bound */
    char *window;                /* task k writes entry k % window_size */
    int64_t window_size;
    trace *trace;
};

typedef struct {
    task_fn *run;
    trace_event *event;
    _Alignas(max_align_t) char arguments[TASK_BYTES];
} task;

static void append(struct scheduler *s, address_list *list, const void *object)
{
    if (list->count == MOST_DEPENDENCES)
        s->overflowed = true;
    else if (object)
        list->at[list->count++] = object;
}

/* OpenMP matches dependences by address, so a view stands for the first entry of each tile that it meets. */
static void append_tiles(struct scheduler *s, address_list *list, view a)
{
    if (is_empty(a))
        return;
    for (int64_t j = -(a.col % a.tile); j < a.cols; j += a.tile)
        for (int64_t i = -(a.row % a.tile); i < a.rows; i += a.tile)
            append(s, list, address(a, i, j));
}

void reads(graph *g, view a)
{
    if (g->scheduler)
        append_tiles(g->scheduler, &g->scheduler->read, a);
}

void writes(graph *g, view a)
{
    if (g->scheduler)
        append_tiles(g->scheduler, &g->scheduler->written, a);
}

void reads_object(graph *g, const void *object)
{
    if (g->scheduler)
        append(g->scheduler, &g->scheduler->read, object);
}

void writes_object(graph *g, const void *object)
{
    if (g->scheduler)
        append(g->scheduler, &g->scheduler->written, object);
}

static void execute(const struct scheduler *s, const task *t)
{
    const int thread = omp_get_thread_num();
    graph *worker = &s->workers[thread];
    if (t->event)
        trace_start(t->event, thread);
    if (!graph_failed(worker))
        t->run(worker, t->arguments);
    if (t->event)
        trace_finish(s->trace, t->event);
}

/* libgomp queues blocked tasks without limit. Here a step of new tasks waits for the step one window older,
 * which bounds their memory and, unlike a taskwait, drains nothing. */
static void make_room(struct scheduler *s)
{
    if (s->submitted % WINDOW_STEP != 0 || s->submitted + WINDOW_STEP - s->finished <= s->window_size)
        return;
    const char *oldest = s->window + s->submitted % s->window_size;
    (void)oldest; /* compilers overlook a use in a depend clause */
    trace_pause(s->trace);
#pragma omp task if (0) depend(iterator(int i = 0 : WINDOW_STEP), in : oldest[i])
    {
    }
    trace_resume(s->trace);
}

/* An urgent task must share its arguments: libomp, standing in for libgomp, would not make the copy. */
static void spawn(struct scheduler *s, task t, bool urgent)
{
    const char *const *read = s->read.at, *const *written = s->written.at;
    const int read_count = s->read.count, written_count = s->written.count;
    (void)read, (void)written, (void)read_count, (void)written_count;
    /* clang-format off */
    if (urgent) {
        trace_pause(s->trace);
#pragma omp task if (0) firstprivate(s) shared(t) \
    depend(iterator(int i = 0 : read_count), in : read[i][0]) \
    depend(iterator(int i = 0 : written_count), inout : written[i][0])
        execute(s, &t);
        trace_resume(s->trace);
    } else {
#pragma omp task firstprivate(s, t) \
    depend(iterator(int i = 0 : read_count), in : read[i][0]) \
    depend(iterator(int i = 0 : written_count), inout : written[i][0])
        execute(s, &t);
    }
    /* clang-format on */
}

void graph_submit(graph *g, const char *name, task_fn *run, const void *arguments, size_t size, bool urgent)
{
    struct scheduler *s = g->scheduler;
    if (!s) {
        if (!graph_failed(g))
            run(g, arguments);
        return;
    }
    if (s->overflowed) {
        graph_wait(g);
        s->read.count = s->written.count = 0;
        s->overflowed = false;
        urgent = true;
    }
    if (!graph_failed(g)) {
        task t;
        t.run = run;
        t.event =
            trace_submit(s->trace, name, urgent, s->read.at, s->read.count, s->written.at, s->written.count);
        memcpy(t.arguments, arguments, size);
        make_room(s);
        s->written.at[s->written.count++] = s->window + s->submitted++ % s->window_size;
        spawn(s, t, urgent);
    }
    s->read.count = s->written.count = 0;
}

void graph_wait(graph *g)
{
    struct scheduler *s = g->scheduler;
    if (!s || s->finished == s->submitted)
        return;
    trace_pause(s->trace);
#pragma omp taskwait
    trace_resume(s->trace);
    trace_barrier(s->trace);
    s->finished = s->submitted;
}

typedef struct {
    range_fn *run;
    const void *context;
    int64_t first, count;
} range_task;

static void run_range(graph *worker, const void *arguments)
{
    const range_task *t = arguments;
    t->run(worker, t->context, t->first, t->count);
}

void graph_for_ranges(graph *g, const char *name, range_fn *run, const void *context, int64_t total,
                      int64_t step)
{
    graph_wait(g);
    for (int64_t first = 0; first < total; first += step) {
        const range_task t = {run, context, first, smaller(step, total - first)};
        graph_submit(g, name, run_range, &t, sizeof t, total <= step);
    }
    graph_wait(g);
}

int graph_threads(const graph *g)
{
    return g->scheduler ? g->scheduler->threads : 1;
}

static _Thread_local int pretended_team;

void graph_pretend_team(int cores)
{
    pretended_team = cores;
}

int graph_width(const graph *g)
{
    return g->scheduler && pretended_team > 0 ? pretended_team : graph_threads(g);
}

double graph_seconds(const graph *g)
{
    return omp_get_wtime() - g->call->started;
}

void graph_reserve_scratch(graph *g, size_t bytes)
{
    graph_wait(g);
    for (int thread = 0; thread < graph_threads(g); thread++)
        (void)graph_scratch(g->scheduler ? &g->scheduler->workers[thread] : g, bytes);
}

rjac_report graph_report(const graph *g)
{
    rjac_report total = g->tally;
    for (int thread = 0; g->scheduler && thread < g->scheduler->threads; thread++) {
        const rjac_report *own = &g->scheduler->workers[thread].tally;
        total.flops += own->flops;
        total.pivotings += own->pivotings;
        total.depth = larger(total.depth, own->depth);
    }
    total.threads = graph_threads(g);
    total.seconds = graph_seconds(g);
    total.workspace_bytes = atomic_load(&g->call->most_bytes_held);
    return total;
}

static void begin_graph(graph *g, call *c)
{
    memset(g, 0, offsetof(graph, arena));
    g->call = c;
    g->out_of_memory = &c->out_of_memory;
}

static void free_workspace(graph *g)
{
    graph_leave(g, (scope){0});
    graph_free_scratch(g);
}

static struct scheduler *create_scheduler(graph *g, int threads, trace *t)
{
    const int64_t window_size = (int64_t)threads * PENDING_PER_THREAD;
    struct scheduler *s = graph_take(g, 1, sizeof *s);
    graph *workers = graph_take(g, threads, sizeof *workers);
    char *window = graph_take(g, window_size, 1);
    if (!s || !workers || !window)
        return NULL;
    *s = (struct scheduler){
        .workers = workers, .threads = threads, .window = window, .window_size = window_size, .trace = t};
    for (int thread = 0; thread < threads; thread++)
        begin_graph(&workers[thread], g->call);
    return s;
}

typedef struct {
    graph *g;
    rjac_status (*body)(graph *g, const void *arguments);
    const void *arguments;
    rjac_status status;
} team_job;

static void join_team(void *context)
{
    team_job *job = context;
    struct scheduler *s = job->g->scheduler;
    const float_mode host = float_mode_enter_default();
    if (omp_get_thread_num() == 0) { /* `omp master` is deprecated, and `omp masked` needs GCC 12 */
        s->threads = omp_get_num_threads();
        job->status = job->body(job->g, job->arguments);
        graph_wait(job->g);
    }
#pragma omp barrier
    free_workspace(&s->workers[omp_get_thread_num()]);
    float_mode_restore(host);
}

static rjac_status run_in_team(graph *g, rjac_status (*body)(graph *, const void *), const void *arguments)
{
    team_job job = {g, body, arguments, RJAC_OK};
    team_run(g->scheduler->threads, join_team, &job);
    return job.status;
}

rjac_status graph_run(call *c, int threads, rjac_status (*body)(graph *g, const void *arguments),
                      const void *arguments, rjac_report *report)
{
    trace *t = NULL;
    c->started = omp_get_wtime();
    if (*c->settings.trace) {
        const rjac_status opened = trace_open(c->settings.trace, &t);
        if (opened != RJAC_OK)
            return opened;
    }

    const float_mode host = float_mode_enter_default();
    rjac_status status = RJAC_NO_MEMORY;
    graph g;
    begin_graph(&g, c);
    g.reports = true;
    if (threads == 1 && !t)
        status = body(&g, arguments);
    else if ((g.scheduler = create_scheduler(&g, threads, t)))
        status = run_in_team(&g, body, arguments);

    *report = graph_report(&g);
    g.scheduler = NULL;
    free_workspace(&g);
    pages_announce_workspace(report->workspace_bytes);
    if (graph_failed(&g))
        status = fail(RJAC_NO_MEMORY, "out of memory for workspace, after taking %lld bytes",
                      (long long)report->workspace_bytes);
    if (t)
        status = trace_close(t, (int)report->threads, status);
    float_mode_restore(host);
    return status;
}
