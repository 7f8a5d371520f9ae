/* The task timeline, in the Trace Event format that Perfetto opens. Each event also carries the task's place
 * in the graph, so that the run can be replayed on more cores; docs/scaling.md describes the fields. A NULL
 * trace records nothing. */
#ifndef RUNTIME_TRACE_H
#define RUNTIME_TRACE_H

#include <stdbool.h>

#include "rjac.h"

typedef struct trace trace;
typedef struct trace_event trace_event;

rjac_status trace_open(const char *path, trace **opened);

/* Writes the file and frees the trace. Returns `status`, or an error if that was RJAC_OK and the trace is
 * lost. */
rjac_status trace_close(trace *t, int threads, rjac_status status);

/* On the submitting thread. The time between pause and resume is waiting, not the cost of submission. */
trace_event *trace_submit(trace *t, const char *name, bool urgent, const char *const *read, int read_count,
                          const char *const *written, int written_count);
void trace_pause(trace *t);
void trace_resume(trace *t);
void trace_barrier(trace *t);

/* On the thread that runs the task. */
void trace_start(trace_event *e, int thread);
void trace_finish(trace *t, trace_event *e);

#endif
