#include "algorithms/product/strassen_factors.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/product/classical.h"

enum { SLICE_SHARE = 2 }; /* of a tile, summed at a time; the rest is room for padding */

static int64_t rows_of(const factors *f)
{
    return f->side == LEFT ? f->lines : f->depth;
}

static int64_t cols_of(const factors *f)
{
    return f->side == LEFT ? f->depth : f->lines;
}

factors take_factors(graph *g, factors like)
{
    const int64_t tile = plan_of(g).tile;
    like.tile = (int32_t)tile;
    like.tile_size =
        (int32_t)panels_size(smaller(tile, like.lines), round_up(smaller(tile, like.depth), PANEL_LINES));
    like.tiles_down = (int32_t)divide_up(rows_of(&like), tile);
    const int64_t tiles = divide_up(cols_of(&like), tile) * product_count(&like) * like.tiles_down;
    like.data = graph_take(g, tiles * like.tile_size, sizeof(scalar));
    return like;
}

static bool is_one_block(view a, view like)
{
    return row_run(a, 0) == like.rows && column_run(a, 0) == like.cols && !a.transposed && !a.conjugated;
}

/* The result is a plain array. */
static void add_up(graph *worker, const sum *s, view result)
{
    block_sum whole = {0};
    for (const term *t = s->terms; t < s->terms + s->count && is_one_block(t->matrix, result); t++) {
        whole.factors[whole.count] = real_part(t->factor);
        whole.terms[whole.count++] = block_of(t->matrix);
    }
    if (whole.count > 0)
        kernels_of(worker)->sum(&whole, block_of(result), false);
    if (s->count == 0)
        rescale(worker, 0, result);
    for (int t = whole.count; t < s->count; t++)
        add(worker, s->terms[t].factor, s->terms[t].matrix, t == 0 ? 0 : 1, result);
}

/* One task's share: a strip. */
typedef struct {
    sum sum;
    factors to;
    int32_t col;
    bool past_cache;
} forming;

/* To (i, j) of factor p, where i starts a tile. */
static void store_part(graph *worker, const forming *f, int p, int64_t i, int64_t j, block_sum *s)
{
    const bool left = f->to.side == LEFT;
    const panels to = left ? tile_of(&f->to, p, i, f->col) : tile_of(&f->to, p, f->col, i);
    if (!f->to.packed) {
        const block place =
            sub_block(as_block(to, f->to.side), 0, j - f->col, s->terms->rows, s->terms->cols);
        kernels_of(worker)->sum(s, place, f->past_cache);
    } else if (left) {
        kernels_of(worker)->pack(s, to, j - f->col, f->past_cache);
    } else {
        for (int t = 0; t < s->count; t++)
            s->terms[t] = block_transpose(s->terms[t]);
        kernels_of(worker)->pack(s, panels_from(to, j - f->col), 0, f->past_cache);
    }
}

static void form_slice(graph *worker, const forming *f, int64_t i, int64_t j, int64_t rows, int64_t cols)
{
    const factors *to = &f->to;
    block sums[QUADRANTS];
    for (int q = 0; q < quadrant_count(to); q++) {
        const sum slice = part_of_sum(quadrant_of_sum(f->sum, q, rows_of(to), cols_of(to)), i, j, rows, cols);
        const view total = scratch_tile(worker, to->tile, q, rows, cols);
        add_up(worker, &slice, total);
        sums[q] = block_of(total);
    }
    for (int64_t top = 0; top < rows; top += to->tile)
        for (int p = 0; p < product_count(to); p++) {
            block_sum factor = {0};
            for (int q = 0; q < quadrant_count(to); q++)
                if (STRASSEN_SIGNS[p][to->side][q]) {
                    factor.factors[factor.count] = STRASSEN_SIGNS[p][to->side][q];
                    factor.terms[factor.count++] =
                        sub_block(sums[q], top, 0, smaller(to->tile, rows - top), cols);
                }
            store_part(worker, f, p, i + top, j, &factor);
        }
}

/* Memory delivers long runs faster than short ones, so slices lie as the terms do. Their columns come in
 * whole groups of A's depth, or whole panels of B's lines. */
static shape slice_shape(const forming *f)
{
    const int64_t tile = f->to.tile, entries = tile * tile / SLICE_SHARE;
    const int64_t unit = f->to.side == LEFT ? GROUP_DEPTH : PANEL_LINES;
    const view first = f->sum.terms->matrix;
    if (first.transposed)
        return (shape){.m = tile, .n = tile};
    const int64_t tallest = first.offsets ? tile : entries / PANEL_LINES;
    const int64_t rows = smaller(round_up(rows_of(&f->to), tile), tallest);
    return (shape){.m = rows, .n = larger(1, entries / rows / unit) * unit};
}

static void form_strip(graph *worker, const void *arguments)
{
    const forming *f = arguments;
    const shape slice = slice_shape(f);
    const int64_t height = rows_of(&f->to), end = smaller(f->col + f->to.tile, cols_of(&f->to));
    for (int64_t i = 0; i < height; i += slice.m)
        for (int64_t j = f->col; j < end; j += slice.n)
            form_slice(worker, f, i, j, smaller(slice.m, height - i), smaller(slice.n, end - j));
}

factors form_factors(graph *g, factors room, sum s, int64_t lines, int64_t depth)
{
    const int64_t halves = room.splits ? 2 : 1;
    room.lines = (int32_t)divide_up(lines, halves);
    room.depth = (int32_t)divide_up(depth, halves);
    forming f = {.sum = s, .to = room, .past_cache = lines * depth >= product_depth(g) * product_depth(g)};
    for (; f.col < cols_of(&room); f.col += room.tile) {
        writes_object(g, strip_of(&room, f.col));
        SUBMIT(g, form_strip, f);
    }
    return room;
}
