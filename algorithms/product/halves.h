/* The recursion within a task, which the products of tiles and the block rotations share. It halves the
 * longest side of a product, so that some level fits each cache, whatever its size. */
#ifndef ALGORITHMS_PRODUCT_HALVES_H
#define ALGORITHMS_PRODUCT_HALVES_H

#include "runtime/view.h"

typedef struct {
    int64_t first, count;
} span;

/* C(rows, cols) += A(rows, depth) B(depth, cols) */
typedef struct {
    span rows, cols, depth;
    bool opens;    /* no earlier box has added to this part of C */
    bool in_order; /* the depth never runs backwards, so an entry's bits do not depend on the box around it */
} box;

static inline box whole_box(int64_t rows, int64_t cols, int64_t depth, bool in_order)
{
    return (box){{0, rows}, {0, cols}, {0, depth}, true, in_order};
}

static inline int64_t leaves_in(box b, int64_t leaf)
{
    return divide_up(b.rows.count, leaf) * divide_up(b.cols.count, leaf) * divide_up(b.depth.count, leaf);
}

typedef void leaf_fn(void *job, const box *b);

/* Calls `run` on boxes that start at multiples of `leaf`, and have no longer side. Whichever half comes
 * second runs backwards, and so starts with an operand that is still in cache. The box is narrowed in place
 * and restored, since the stack competes for the smallest cache too. */
static inline void by_halves(leaf_fn *run, void *job, int64_t leaf, box *b, bool backwards)
{
    span *longest = b->cols.count >= b->rows.count ? &b->cols : &b->rows;
    longest = longest->count >= b->depth.count ? longest : &b->depth;
    if (longest->count <= leaf) {
        run(job, b);
        return;
    }
    const span whole = *longest;
    const bool opens = b->opens, deep = longest == &b->depth, descends = backwards && !(deep && b->in_order);
    const int64_t cut = half_in_units(whole.count, leaf);
    const span lower = {whole.first, cut}, upper = {whole.first + cut, whole.count - cut};

    *longest = descends ? upper : lower;
    by_halves(run, job, leaf, b, false);
    *longest = descends ? lower : upper;
    b->opens = opens && !deep;
    by_halves(run, job, leaf, b, true);
    *longest = whole, b->opens = opens;
}

#endif
