#include "algorithms/jacobi/jacobi.h"

#include "algorithms/jacobi/base_case.h"
#include "runtime/progress.h"

enum { INNER_SWEEP_CAP = 30 }; /* a subproblem left unfinished only slows the sweep above it */

/* Algorithms 3 and 4: sweep until no pair of blocks is far from diagonal. */
rjac_status converge(graph *g, sweeper *s, const stopping *stop, schedule *sweep)
{
    for (rjac_status status; !graph_failed(g) && !stop->is_done(g, s); s->sweeps++) {
        if (s->job->level > 0 && s->sweeps == INNER_SWEEP_CAP)
            break;
        if (is_out_of_sweeps(g, s))
            return progress_abandon(g);
        work_harder_if_slow(g, s); /* with LUPP, if it has stalled */
        s->before = s->left;
        s->left = stop->weigh(g, s, sweep(g, s)); /* for each pair: solve its subproblem, pivot, rotate */
        if ((status = report_sweep(g, s)) != RJAC_OK)
            return status;
    }
    return RJAC_OK;
}

rjac_status jacobi_converge(graph *g, const jacobi *job)
{
    const scope local = graph_enter(g);
    rjac_status status = RJAC_OK;
    if (job->block == 0) {
        status = base_case_converge(g, job, job->level == 0 ? 0 : INNER_SWEEP_CAP);
    } else if (!graph_failed(g)) {
        sweeper s = sweeper_for(g, job);
        status = converge(g, &s, stopping_for(job), schedule_for(g, job));
        if (status == RJAC_OK && job->goal == UNTIL_A_START)
            polish_band(g, s);
    }
    graph_leave(g, local);
    return status;
}

void jacobi_sweep_once(graph *g, const jacobi *job, int64_t split)
{
    const scope local = graph_enter(g);
    if (job->block == 0) {
        base_case_sweep(g, job, split);
    } else {
        sweeper s = sweeper_for(g, job);
        s.partial = true;
        s.split = split;
        (void)sweep_cyclically(g, &s);
    }
    graph_leave(g, local);
}
