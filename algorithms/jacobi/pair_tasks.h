/* The three things done for a pair of blocks. Each takes a pair_task. */
#ifndef ALGORITHMS_JACOBI_PAIR_TASKS_H
#define ALGORITHMS_JACOBI_PAIR_TASKS_H

#include "algorithms/jacobi/sweeper.h"

#define gram_strip TYPED(gram_strip)
#define solve_pair TYPED(solve_pair)
#define rotate_strip TYPED(rotate_strip)

typedef struct {
    const sweeper *sweeper;
    slot *slot;
    pair pair;
    view x, y;
    int64_t strip;
} pair_task;

/* Y^H X, into the slot's Gram block for this strip. */
task_fn gram_strip;

/* Finds the slot's rotation, if the pair is far, and applies it to the pair's own blocks. X is block
 * (J, I). */
task_fn solve_pair;

/* [X Y] = [X Y] Q, for the slot's rotation. */
task_fn rotate_strip;

#endif
