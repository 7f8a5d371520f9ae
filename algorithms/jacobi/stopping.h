/* When the sweeps are done, have stalled, or have run out; and what the caller hears of each. */
#ifndef ALGORITHMS_JACOBI_STOPPING_H
#define ALGORITHMS_JACOBI_STOPPING_H

#include "algorithms/jacobi/sweeper.h"

#define stopping_for TYPED(stopping_for)
#define meets_goal TYPED(meets_goal)
#define is_out_of_sweeps TYPED(is_out_of_sweeps)
#define work_harder_if_slow TYPED(work_harder_if_slow)
#define report_sweep TYPED(report_sweep)

typedef struct {
    bool (*is_done)(graph *g, sweeper *s);
    weight (*weigh)(graph *g, sweeper *s, weight met); /* what is left after a sweep that met so much */
} stopping;

const stopping *stopping_for(const jacobi *job);

/* Whether a sweep over columns that met this weight was the last that they need. */
bool meets_goal(const jacobi *job, weight w);
bool is_out_of_sweeps(const graph *g, const sweeper *s);
void work_harder_if_slow(const graph *g, sweeper *s);
rjac_status report_sweep(graph *g, const sweeper *s);

#endif
