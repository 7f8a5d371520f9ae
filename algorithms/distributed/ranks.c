#include "algorithms/distributed/ranks.h"

#include <stdio.h>

#include "algorithms/distributed/blacs.h"
#include "runtime/error.h"

enum {
    LONGEST_MESSAGE = 512,
    MOST_AT_ONCE = 1 << 26, /* entries in one message, which MPI counts in an int */
    ROWS_PER_RANK = 16, /* times columns_per_rank: past that, a thin matrix is too large for so few ranks */
    MOST_ENTRIES_PER_RANK = 1 << 27, /* while there are more ranks to be had */
};

int64_t columns_per_rank = 448;

int ranks_that_pay(int at_hand, int64_t m, int64_t n)
{
    const int64_t k = smaller(m, n), unit = columns_per_rank;
    const int64_t thin = larger(m, n) * smaller(k, unit) / (ROWS_PER_RANK * unit * unit);
    const int64_t wanted = larger(k / unit, larger(thin, m * n / MOST_ENTRIES_PER_RANK));
    return (int)larger(1, smaller(wanted, smaller(at_hand, k)));
}

ranks ranks_open(MPI_Comm all, int count)
{
    ranks r = {.context = NO_CONTEXT, .size = count, .threads = 1, .block = 1};
    MPI_Comm_rank(all, &r.me);
    MPI_Comm_split(all, r.me < count ? 0 : MPI_UNDEFINED, r.me, &r.comm);
    if (r.me >= count) {
        r.me = -1;
        return r;
    }
    const int one = 1;
    r.context = MPI_Comm_c2f(r.comm);
    blacs_gridinit_(&r.context, "R", &one, &count, 1);
    return r;
}

void ranks_close(ranks *r)
{
    if (r->me < 0)
        return;
    blacs_gridexit_(&r->context);
    MPI_Comm_free(&r->comm);
}

bool all_well(ranks *r)
{
    if (r->failed)
        return false;
    int failed = graph_failed(r->g);
    MPI_Allreduce(MPI_IN_PLACE, &failed, 1, MPI_INT, MPI_MAX, r->comm);
    r->failed = failed;
    if (failed)
        atomic_store(r->g->out_of_memory, true);
    return !failed;
}

bool all_have_room(ranks *r, int64_t bytes)
{
    graph_give_back(r->g, graph_take(r->g, bytes, 1));
    return all_well(r);
}

rjac_status agree(ranks *r, rjac_status own)
{
    if (r->g && !all_well(r))
        return RJAC_NO_MEMORY;
    int first = own == RJAC_OK ? r->size : r->me;
    MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, r->comm);
    if (first == r->size)
        return RJAC_OK;
    struct {
        rjac_status status;
        char message[LONGEST_MESSAGE];
    } failure = {own, ""};
    (void)snprintf(failure.message, sizeof failure.message, "%s", error_message());
    MPI_Bcast(&failure, sizeof failure, MPI_BYTE, first, r->comm);
    return fail(failure.status, "%s", failure.message);
}

/* MPI only advises that an all-reduce round a sum alike everywhere. */
void combine(ranks *r, MPI_Op op, void *x, int64_t count, MPI_Datatype type)
{
    if (!all_well(r))
        return;
    int size;
    MPI_Type_size(type, &size);
    for (int64_t done = 0; done < count; done += MOST_AT_ONCE) {
        char *at = (char *)x + done * size;
        const int now = (int)smaller(count - done, MOST_AT_ONCE);
        MPI_Reduce(r->me == 0 ? MPI_IN_PLACE : at, r->me == 0 ? at : NULL, now, type, op, 0, r->comm);
        MPI_Bcast(at, now, type, 0, r->comm);
    }
}

void broadcast(ranks *r, void *x, int64_t bytes)
{
    if (r->g && !all_well(r))
        return;
    for (int64_t done = 0; done < bytes; done += MOST_AT_ONCE)
        MPI_Bcast((char *)x + done, (int)smaller(bytes - done, MOST_AT_ONCE), MPI_BYTE, 0, r->comm);
}

typedef struct {
    ranks *r;
    rjac_status (*body)(graph *g, void *arguments);
    void *arguments;
    double started;
} team_work;

static rjac_status work_as_team(graph *g, const void *arguments)
{
    const team_work *w = arguments;
    g->call->started = w->started;
    g->tally = w->r->g->tally;
    g->reports = w->r->g->reports;
    w->r->g = g;
    return w->body(g, w->arguments);
}

rjac_status in_team(ranks *r, rjac_status (*body)(graph *g, void *arguments), void *arguments)
{
    graph *alone = r->g;
    if (r->threads == 1) {
        const scope local = graph_enter(alone);
        const rjac_status status = body(alone, arguments);
        graph_leave(alone, local);
        return status;
    }
    const team_work w = {r, body, arguments, alone->call->started};
    rjac_report counted;
    const rjac_status status = graph_run(alone->call, r->threads, work_as_team, &w, &counted);
    if (r->g != alone)
        alone->tally = counted;
    r->g = alone;
    return status;
}
