#include "interfaces/c/batch.h"

enum { FIXED_FMAS = 5000 }; /* what the smallest problem costs, counted as multiply-adds */

typedef struct {
    const batch *batch;
    bool *started;
} arguments;

static rjac_status run(graph *g, const void *context)
{
    const arguments *x = context;
    return solve_batch(g, x->batch, x->started);
}

rjac_status request_run_batch(const request *r, const batch *b, const rjac_options *options,
                              rjac_report *report)
{
    const double m = (double)b->a.first.rows, n = (double)b->a.first.cols;
    const double fmas = (double)b->count * (20 * m * n * fmin(m, n) + FIXED_FMAS);
    bool started = false;
    const rjac_status status = request_run(r, fmas, run, &(arguments){b, &started}, options, report);
    for (int64_t i = 0; status == RJAC_NO_MEMORY && !started && b->each && i < b->count; i++)
        b->each[i] = status;
    return status;
}
