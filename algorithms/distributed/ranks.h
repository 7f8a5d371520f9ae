/* The ranks that share a solve, and how they stay in step.
 *
 * All run the same code and take the same decisions, from small arrays of which each has an equal copy. Only
 * a lack of memory can set one apart. Every collective step therefore begins with all_well, and once that has
 * failed no step communicates: a rank whose graph has failed may leave by any path that ends in all_well.
 *
 * Only the calling thread uses MPI. Its graph runs tasks at once, and a team exists only within in_team, so
 * that the BLAS under PBLAS has the cores to itself. */
#ifndef ALGORITHMS_DISTRIBUTED_RANKS_H
#define ALGORITHMS_DISTRIBUTED_RANKS_H

#include <mpi.h>

#include "runtime/graph.h"

typedef struct {
    graph *g;
    MPI_Comm comm; /* our own */
    int context;   /* of BLACS: one row */
    int size, me;  /* `me` is negative on a rank that is left out */
    int threads;
    int64_t block; /* the columns that are dealt at a time: a power of two */
    bool failed;   /* and all know it */
} ranks;

/* The columns that repay one more rank: two break even at about twice this. The tests lower it. */
extern int64_t columns_per_rank;

/* Of those at hand, for an m x n matrix. */
int ranks_that_pay(int at_hand, int64_t m, int64_t n);

/* The first `count` of `all`, which all call this. */
ranks ranks_open(MPI_Comm all, int count);
void ranks_close(ranks *r);

/* False, and the graph fails here too, if it has failed on any rank. */
bool all_well(ranks *r);

/* The same, if every rank could also take so many bytes more. ScaLAPACK ends the program if it cannot. */
bool all_have_room(ranks *r, int64_t bytes);

/* The status and message of the first rank that reports a failure. */
rjac_status agree(ranks *r, rjac_status own);

/* In place, and with the same bits on every rank. */
void combine(ranks *r, MPI_Op op, void *x, int64_t count, MPI_Datatype type);
void broadcast(ranks *r, void *x, int64_t bytes);

/* Runs `body` on a graph with this rank's threads, which is r->g meanwhile. Its workspace ends with it. */
rjac_status in_team(ranks *r, rjac_status (*body)(graph *g, void *arguments), void *arguments);

#endif
