#include "runtime/progress.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "runtime/error.h"

enum { DEFAULT_SWEEP_CAP = 100 }; /* ten times what hard matrices take */

void progress_note(const graph *g, const char *format, ...)
{
    if (!g->reports || !g->call->settings.verbose)
        return;
    char line[256];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    (void)fprintf(stderr, "rjac: %8.4f s  %s\n", graph_seconds(g), line);
}

bool progress_is_watched(const graph *g)
{
    return g->reports && (g->call->hooks.on_sweep || g->call->settings.verbose);
}

rjac_status progress_sweep(graph *g, const char *kind, double off_diagonal)
{
    g->tally.sweeps++;
    g->tally.off_diagonal = off_diagonal;
    if (!progress_is_watched(g))
        return RJAC_OK;

    progress_note(g, "sweep %" PRId64 " (%s): off-diagonal %.2e", g->tally.sweeps, kind, off_diagonal);
    const hooks *h = &g->call->hooks;
    const rjac_report so_far = graph_report(g);
    if (h->on_sweep && h->on_sweep(&so_far, h->user))
        return fail(RJAC_CANCELLED, "cancelled by the sweep callback after sweep %" PRId64, so_far.sweeps);
    return RJAC_OK;
}

int64_t progress_sweep_cap(const graph *g)
{
    return g->call->settings.max_sweeps == AUTO ? DEFAULT_SWEEP_CAP : g->call->settings.max_sweeps;
}

rjac_status progress_give_up(const graph *g)
{
    return fail(RJAC_NOT_CONVERGED,
                "not converged within the sweep cap, max_sweeps = %" PRId64
                " (off-diagonal measure %.2e); raise max_sweeps or tol",
                progress_sweep_cap(g), g->tally.off_diagonal);
}

rjac_status progress_abandon(const graph *g)
{
    if (progress_at_cap(g))
        return progress_give_up(g);
    progress_note(g, "this route is abandoned");
    return RJAC_NOT_CONVERGED;
}
