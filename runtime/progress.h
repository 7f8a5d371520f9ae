/* What a call tells of itself while it runs: the sweep count and its cap, the callback, and the
 * verbose log. */
#ifndef RUNTIME_PROGRESS_H
#define RUNTIME_PROGRESS_H

#include "runtime/graph.h"

/* Counts a top-level sweep. RJAC_CANCELLED if the caller's callback asks for it. */
rjac_status progress_sweep(graph *g, const char *kind, double off_diagonal);

/* Whether anyone sees the figure that is passed to progress_sweep before the call ends. */
bool progress_is_watched(const graph *g);

int64_t progress_sweep_cap(const graph *g);

static inline bool progress_at_cap(const graph *g)
{
    return g->tally.sweeps >= progress_sweep_cap(g);
}

/* RJAC_NOT_CONVERGED, with its message. */
rjac_status progress_give_up(const graph *g);

/* The same status from a shortcut that has stopped making progress, short of the cap. */
rjac_status progress_abandon(const graph *g);

/* Whether a plainer route is to take over. */
static inline bool has_given_up(const graph *g, rjac_status status)
{
    return status == RJAC_NOT_CONVERGED && !progress_at_cap(g) && !graph_failed(g);
}

/* A line of the verbose log. */
void progress_note(const graph *g, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
