#include "algorithms/jacobi/base_case.h"

#include "algorithms/dense/elementwise.h"
#include "runtime/progress.h"

enum { START_SLACK = 1000 }; /* the bound below is seldom met, and the finish mends what a start leaves */

static void zero_padding(const graph *g, view a)
{
    const int64_t padded = round_up(a.rows, kernels_of(g)->lanes / PARTS);
    for (int64_t j = 0; j < a.cols && padded > a.rows; j++) {
        scalar *column = at(a, 0, j);
        for (int64_t i = a.rows; i < padded; i++)
            column[i] = 0;
    }
}

/* Returns the kernel's scratch, in the caller's scope; NULL if there is nothing for the kernel to do. */
static void *prepare(graph *g, const jacobi *job)
{
    copy_hermitian(g, job->a, job->a);
    graph_wait(g);
    if (graph_failed(g))
        return NULL;
    const hooks *h = &g->call->hooks;
    if (h->base_case && job->level > 0) {
        g->tally.flops += h->base_case(job->a.data, job->vectors.data, job->a.rows, job->a.ld, h->user);
        return NULL;
    }
    zero_padding(g, job->a);
    zero_padding(g, job->vectors);
    return graph_take(g, 1, sweep_scratch(job->a.rows));
}

/* A rotation is counted as a product with a 2 x 2 matrix, on one triangle of A and on the vectors. */
static int64_t sweep(graph *g, const jacobi *job, int64_t split, void *scratch)
{
    const int64_t rotations = kernels_of(g)->sweep(block_of(job->a), block_of(job->vectors), split,
                                                   job->negative, job->far, scratch);
    count_fmas(g, rotations, job->a.rows + job->vectors.rows, 4);
    return rotations;
}

static weight weigh(graph *g, const jacobi *job, real *diagonal)
{
    read_diagonal(g, job->a, diagonal);
    return kernels_of(g)->weigh(block_of(job->a), diagonal, diagonal, job->far, 1 / job->size);
}

static rjac_status converge_and_report(graph *g, const jacobi *job, void *scratch)
{
    for (weight now = weigh(g, job, scratch);;) {
        g->tally.off_diagonal = off_diagonal_measure(job, now);
        if (now.squares == 0)
            return RJAC_OK;
        if (progress_at_cap(g))
            return progress_give_up(g);
        (void)sweep(g, job, 0, scratch);
        /* The two triangles drift apart by rounding; the one that is weighed must be the one that rotates. */
        copy_hermitian(g, job->a, job->a);
        graph_wait(g);
        now = weigh(g, job, scratch);
        const rjac_status status = progress_sweep(g, "direct", off_diagonal_measure(job, now));
        if (status != RJAC_OK)
            return status;
    }
}

/* Each cosine is disturbed by fewer than n later rotations, each by at most a sine or cosine times a cosine.
 */
static bool leaves_nothing_far(const jacobi *job, column_sweep met)
{
    const real disturbance = (real)job->a.cols * fmax(met.sine, met.excess * job->far.relative);
    const real allowed = job->goal == UNTIL_A_START ? START_SLACK : 1;
    return job->far.relative > 0 && (met.excess <= GRAM_NOISE || disturbance * met.excess <= allowed);
}

static rjac_status orthogonalize_and_report(graph *g, const jacobi *job)
{
    const int64_t m = job->a.rows, n = job->a.cols;
    void *scratch = graph_take(g, 1, column_scratch(n));
    graph_wait(g);
    if (graph_failed(g))
        return RJAC_OK;
    zero_padding(g, job->a);
    for (;;) {
        const bool at_cap = progress_at_cap(g);
        const column_sweep met =
            kernels_of(g)->sweep_columns(block_of(job->a), job->negative, job->far, !at_cap, scratch);
        count_fmas(g, n * (n - 1) / 2 + 4 * met.rotations, m, 1);
        g->tally.off_diagonal = off_diagonal_measure(job, (weight){.excess = met.excess});
        if (met.rotations == 0)
            return met.excess <= GRAM_NOISE ? RJAC_OK : progress_give_up(g);
        g->tally.single_sweeps += job->goal == UNTIL_A_START;
        const rjac_status status = progress_sweep(g, "direct, one-sided", g->tally.off_diagonal);
        if (status != RJAC_OK || leaves_nothing_far(job, met))
            return status;
    }
}

rjac_status base_case_converge(graph *g, const jacobi *job, int64_t most_sweeps)
{
    if (job->side == COLUMNS)
        return orthogonalize_and_report(g, job);
    void *scratch = prepare(g, job);
    if (scratch && most_sweeps == 0)
        return converge_and_report(g, job, scratch);
    for (int64_t done = 0; scratch && done < most_sweeps && sweep(g, job, 0, scratch) > 0;)
        done++;
    return RJAC_OK;
}

void base_case_sweep(graph *g, const jacobi *job, int64_t split)
{
    void *scratch = prepare(g, job);
    if (scratch)
        (void)sweep(g, job, split, scratch);
}
