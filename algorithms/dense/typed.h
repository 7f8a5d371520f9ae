/* Where the runtime, which knows no types, meets the kernels of one precision. */
#ifndef ALGORITHMS_DENSE_TYPED_H
#define ALGORITHMS_DENSE_TYPED_H

#include "kernels/kernels.h"
#include "runtime/matrix.h"
#include "runtime/plan.h"

static inline const settings *settings_of(const graph *g)
{
    return &g->call->settings;
}

static inline const kernel_set *kernels_of(const graph *g)
{
    const kernel_choice k = settings_of(g)->kernel;
    return kernels_for(k == KERNEL_AVX512 ? AVX512 : k == KERNEL_AVX2 ? AVX2 : PORTABLE);
}

static inline cache_plan plan_of(const graph *g)
{
    return plan_for(g->call->caches, sizeof(scalar));
}

/* Every algorithm counts its scalar multiply-adds here, where it calls the leaf that does them. */
static inline void count_fmas(graph *g, int64_t m, int64_t n, int64_t k)
{
    g->tally.flops += FMA_FLOPS * (double)m * (double)n * (double)k;
}

/* A view that lies within one tile, or in a plain array. Its data is NULL if the tile is absent. */
static inline block block_of(view a)
{
    return (block){address(a, 0, 0),        a.rows,      a.cols, a.transposed ? a.ld : 1,
                   a.transposed ? 1 : a.ld, a.conjugated};
}

static inline scalar *at(view a, int64_t i, int64_t j)
{
    return address(a, i, j);
}

static inline view new_matrix(graph *g, int64_t rows, int64_t cols)
{
    return matrix_tiled(g, sizeof(scalar), rows, cols, plan_of(g).tile);
}

static inline view new_lower(graph *g, int64_t n)
{
    return matrix_lower(g, sizeof(scalar), n, plan_of(g).tile);
}

static inline view new_plain(graph *g, int64_t rows, int64_t cols)
{
    return matrix_plain(g, sizeof(scalar), rows, cols);
}

static inline view no_matrix(void)
{
    return view_of_array(NULL, sizeof(scalar), 0, 0, 1);
}

static inline real *new_reals(graph *g, int64_t count)
{
    return graph_take(g, count, sizeof(real));
}

static inline int64_t *new_indices(graph *g, int64_t count)
{
    return graph_take(g, count, sizeof(int64_t));
}

/* Where work on a view may be cut: at its tiles, or in a plain array at tiles of the plan's size. */
static inline int64_t cut_unit(const graph *g, view a)
{
    return a.tile == UNTILED ? plan_of(g).tile : a.tile;
}

/* The columns that one task takes in a pass: a tile's, or fewer if they are so long that few tasks would get
 * all. */
static inline int64_t pass_width(const graph *g, view a)
{
    enum { LEAST_WIDTH = 8, PASS_ENTRIES = 1 << 17 };
    return smaller(cut_unit(g, a), round_up(divide_up(PASS_ENTRIES, larger(1, a.rows)), LEAST_WIDTH));
}

#endif
