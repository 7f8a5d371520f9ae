#include "runtime/trace.h"

#include <errno.h>
#include <inttypes.h>
#include <omp.h>
#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/error.h"
#include "runtime/graph.h"

struct trace_event {
    trace_event *next;
    const char *name;
    int64_t id, listed_for; /* the last task that named this one as a predecessor */
    double lead, start, finish;
    int thread, read_count, written_count;
    bool urgent, after_barrier;
    const char *objects[]; /* those read, then those written */
};

struct trace {
    FILE *file;
    trace_event *first, **last;
    int64_t count;
    double origin;
    double busy_since, lead; /* the submitting thread's own time since the last task */
    bool paused, after_barrier, out_of_memory;
};

/* Who has touched one object since it was last written. Edges are worked out from this after the run. */
typedef struct {
    const char *object;
    trace_event *writer, **readers;
    size_t reader_count;
} history;

rjac_status trace_open(const char *path, trace **opened)
{
    trace *t = calloc(1, sizeof *t);
    if (!t)
        return fail(RJAC_NO_MEMORY, "out of memory for the trace");
    t->file = fopen(path, "we");
    if (!t->file) {
        free(t);
        return fail(RJAC_BAD_OPTION, "trace = '%.200s' cannot be written: %s", path, strerror(errno));
    }
    t->last = &t->first;
    t->origin = t->busy_since = omp_get_wtime();
    *opened = t;
    return RJAC_OK;
}

void trace_pause(trace *t)
{
    if (!t)
        return;
    t->lead += omp_get_wtime() - t->busy_since;
    t->paused = true;
}

void trace_resume(trace *t)
{
    if (!t)
        return;
    t->busy_since = omp_get_wtime();
    t->paused = false;
}

void trace_barrier(trace *t)
{
    if (t)
        t->after_barrier = true;
}

trace_event *trace_submit(trace *t, const char *name, bool urgent, const char *const *read, int read_count,
                          const char *const *written, int written_count)
{
    if (!t)
        return NULL;
    trace_pause(t);
    trace_event *e = malloc(sizeof *e + (size_t)(read_count + written_count) * sizeof(const char *));
    if (e) {
        *e = (trace_event){.name = name,
                           .id = t->count++,
                           .listed_for = -1,
                           .lead = t->lead,
                           .read_count = read_count,
                           .written_count = written_count,
                           .urgent = urgent,
                           .after_barrier = t->after_barrier};
        memcpy(e->objects, read, (size_t)read_count * sizeof *read);
        memcpy(e->objects + read_count, written, (size_t)written_count * sizeof *written);
        *t->last = e;
        t->last = &e->next;
    }
    t->out_of_memory |= !e;
    t->lead = 0;
    t->after_barrier = false;
    trace_resume(t);
    return e;
}

void trace_start(trace_event *e, int thread)
{
    e->thread = thread;
    e->start = omp_get_wtime();
}

void trace_finish(trace *t, trace_event *e)
{
    e->finish = omp_get_wtime();
    if (e->thread == 0 && !t->paused) /* OpenMP chose to run it in the middle of a submission */
        t->busy_since += e->finish - e->start;
}

static int by_object(const void *a, const void *b)
{
    const uintptr_t x = (uintptr_t)((const history *)a)->object, y = (uintptr_t)((const history *)b)->object;
    return (x > y) - (x < y);
}

static void free_history(void *h)
{
    free(((history *)h)->readers);
    free(h);
}

static history *history_of(void **tree, const char *object)
{
    history *const *found = tfind(&(history){.object = object}, tree, by_object);
    if (found)
        return *found;
    history *fresh = malloc(sizeof *fresh);
    if (!fresh)
        return NULL;
    *fresh = (history){.object = object};
    if (tsearch(fresh, tree, by_object))
        return fresh;
    free(fresh);
    return NULL;
}

static void write_edge(FILE *file, trace_event *before, const trace_event *e, int *edges)
{
    if (!before || before == e || before->listed_for == e->id)
        return;
    before->listed_for = e->id;
    (void)fprintf(file, "%s%" PRId64, (*edges)++ ? "," : "", before->id);
}

/* False if memory ran out. */
static bool write_predecessors(FILE *file, void **tree, trace_event *e)
{
    int edges = 0;
    for (int i = 0; i < e->read_count + e->written_count; i++) {
        history *h = history_of(tree, e->objects[i]);
        if (!h)
            return false;
        write_edge(file, h->writer, e, &edges);
        if (i < e->read_count) {
            trace_event **grown = realloc(h->readers, (h->reader_count + 1) * sizeof(trace_event *));
            if (!grown)
                return false;
            h->readers = grown;
            h->readers[h->reader_count++] = e;
        } else {
            while (h->reader_count > 0)
                write_edge(file, h->readers[--h->reader_count], e, &edges);
            h->writer = e;
        }
    }
    return true;
}

/* In microseconds, through integers: %f would follow the host's locale. */
static void write_time(FILE *file, const char *key, double seconds)
{
    const int64_t nanoseconds = seconds > 0 ? (int64_t)(seconds * 1e9) : 0;
    (void)fprintf(file, "\"%s\":%" PRId64 ".%03" PRId64 ",", key, nanoseconds / 1000, nanoseconds % 1000);
}

static void write_events(trace *t)
{
    void *tree = NULL;
    for (trace_event *e = t->first; e; e = e->next) {
        if (e->after_barrier) { /* which already orders everything before it */
            tdestroy(tree, free_history);
            tree = NULL;
        }
        (void)fprintf(t->file, "{\"name\":\"%s\",\"ph\":\"X\",\"pid\":0,\"tid\":%d,", e->name, e->thread);
        write_time(t->file, "ts", e->start - t->origin);
        write_time(t->file, "dur", e->finish - e->start);
        (void)fprintf(t->file, "\"args\":{\"id\":%" PRId64 ",", e->id);
        write_time(t->file, "lead", e->lead);
        (void)fprintf(t->file, "\"barrier\":%d,\"urgent\":%d,\"after\":[", e->after_barrier, e->urgent);
        t->out_of_memory |= !write_predecessors(t->file, &tree, e);
        (void)fprintf(t->file, "]}}%s\n", e->next ? "," : "");
    }
    tdestroy(tree, free_history);
}

rjac_status trace_close(trace *t, int threads, rjac_status status)
{
    trace_pause(t);
    (void)fprintf(t->file, "{\"otherData\":{");
    write_time(t->file, "total", omp_get_wtime() - t->origin);
    write_time(t->file, "tail", t->lead);
    (void)fprintf(t->file, "\"threads\":%d,\"window\":%d},\"traceEvents\":[\n", threads, PENDING_PER_THREAD);
    write_events(t);
    (void)fprintf(t->file, "]}\n");

    const bool incomplete = ferror(t->file) || t->out_of_memory;
    const bool lost = fclose(t->file) != 0 || incomplete;
    for (trace_event *e = t->first, *next; e; e = next) {
        next = e->next;
        free(e);
    }
    free(t);
    if (lost && status == RJAC_OK)
        return fail(RJAC_TRACE_LOST, "the results are complete, but the trace could not be written: %s",
                    strerror(errno));
    return status;
}
