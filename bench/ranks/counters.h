/* What this rank sends, counted at MPI's profiling interface, so that BLACS is counted too. */
#ifndef BENCH_RANKS_COUNTERS_H
#define BENCH_RANKS_COUNTERS_H

typedef struct {
    double bytes, messages;
} traffic;

/* The pieces of the one-sided sweeps; other messages to one rank; and collective operations. Along a tree,
 * one of those takes a message for each rank but the root, which is shared out evenly; an all-reduce takes
 * two. */
enum { PIECES, OTHER_MESSAGES, COLLECTIVES, KINDS };

extern traffic sent[KINDS];

#endif
