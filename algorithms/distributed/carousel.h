/* The columns of a one-sided sweep, as they travel between the ranks.
 *
 * They are cut into four equal pieces for each rank, and two pieces make a panel of the tournament. To the
 * node's task graph they are one matrix of the full size, whose tiles are absent unless their piece is here.
 * A piece is one message. It leaves right after its last meeting of a step, and is awaited only before its
 * first of the next, so that other meetings hide its journey. */
#ifndef ALGORITHMS_DISTRIBUTED_CAROUSEL_H
#define ALGORITHMS_DISTRIBUTED_CAROUSEL_H

#include "algorithms/distributed/ranks.h"
#include "algorithms/distributed/tournament.h"

enum {
    PIECES_PER_RANK = 4,
    BERTHS = 2 * PIECES_PER_RANK, /* for those of this step and the next */
};

typedef struct {
    int piece;           /* that is here or on its way here; else negative */
    bool is_new;         /* it has not been in a meeting since it came */
    MPI_Request journey; /* of that piece, or of the last one to leave */
} berth;

typedef struct {
    ranks *r;
    view columns;
    int64_t width; /* of a piece, in whole tiles */
    int64_t *offsets, tile_bytes;
    MPI_Datatype tile_type;
    berth berths[BERTHS];
    int *hosts, *next_hosts, *work; /* of the panels */
} carousel;

/* At HOME, with undefined entries, in the caller's scope. It is of no use if the graph has failed. */
carousel new_carousel(ranks *r, size_t element_size, int64_t rows, int64_t cols, int64_t tile, int64_t width);

static inline view piece_of(const carousel *c, int piece)
{
    return column_range(c->columns, piece * c->width, c->width);
}

typedef struct {
    void (*meet)(void *context, step s, int first, int second); /* pieces, with first <= second */
    void (*welcome)(void *context, int piece); /* before its first meeting here; may be NULL */
    void *context;
    bool all_at_once; /* one meeting in a step, from the first of the four pieces to the last */
} meetings;

/* Takes the steps, from HOME and back there. Every rank does so to the end, even if its graph fails. */
void go_round(carousel *c, const step *steps, int count, meetings m);

#endif
