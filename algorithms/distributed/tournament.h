/* Which panels of columns meet in each step of a sweep, and where. There are two panels for each rank. */
#ifndef ALGORITHMS_DISTRIBUTED_TOURNAMENT_H
#define ALGORITHMS_DISTRIBUTED_TOURNAMENT_H

#include <stdbool.h>

typedef struct {
    enum {
        ACROSS_HALVES, /* of each group of 2 * size panels */
        WITHIN_HALVES, /* likewise, for an odd size */
        AT_DISTANCE,   /* the panels that are `size` apart, in turns 0 and 1 */
    } kind;
    int size, turn;
    bool in_band; /* only blocks near each other meet */
} step;

/* Rank i holds panels 2 i and 2 i + 1, whose blocks also meet among themselves. */
static const step HOME = {AT_DISTANCE, 1, 0, false};
static const step IDLE = {AT_DISTANCE, 1, -1, false};

static inline bool is_home(step s)
{
    return s.kind == HOME.kind && s.size == HOME.size && s.turn == HOME.turn;
}

/* Each returns the number of steps, of which the last is HOME. In a sweep every two panels meet, in the
 * node's order by halves: it takes panels - 1 steps, or one more unless that is a power of two. In the band,
 * those meet that are at most `reach` apart, in 2 * reach steps. */
int list_sweep_steps(int panels, step *steps);
int list_band_steps(int reach, step *steps);

/* Whether two panels that share a rank in this step are there to meet. */
static inline bool meet_in(step s, int first, int second)
{
    return s.kind != AT_DISTANCE || (second - first == s.size && first / s.size % 2 == s.turn);
}

/* From the rank that holds each panel to the one that will in step `s`. Every rank keeps one of its two,
 * unless that step is HOME. `work` is room for 2 * panels numbers. */
void reseat(int panels, const int *hosts, step s, int *work, int *next_hosts);

#endif
