#include "algorithms/strassen_leaf.h"

#include <stdlib.h>

#include "algorithms/elementwise.h"
#include "algorithms/multiply.h"

enum {
    PIECE_DEPTHS = 2,  /* bounds a piece's rows and columns, and so the workspace */
    SCRATCH_TILES = 5, /* a tile of each quadrant of C, and one product */
    SLICE_SHARE = 2,   /* of a tile, summed at a time */
};

/* A leaf that does not split has one quadrant and one product, which begin the tables of one that does. */
static int quadrant_count(bool splits)
{
    return splits ? 4 : 1;
}

static int product_count(bool splits)
{
    return splits ? 7 : 1;
}

/* The factors for one side of a piece's products, side by side in a buffer. Each is rows x cols. */
typedef struct {
    view buffer;
    int32_t rows, cols;
    bool splits;
} factors;

static view factor_of(const factors *f, int p)
{
    return part(f->buffer, 0, p * (f->buffer.cols / product_count(f->splits)), f->rows, f->cols);
}

static view scratch_tile(const graph *worker, int number, int64_t rows, int64_t cols)
{
    const int64_t tile = plan_of(worker).tile;
    return view_of_array((scalar *)worker->scratch + number * (tile * tile + CACHE_LINE), sizeof(scalar),
                         rows, cols, larger(tile, round_up(rows, CACHE_LINE / sizeof(scalar))));
}

static bool is_one_block(view a, view like)
{
    return row_run(a, 0) == like.rows && column_run(a, 0) == like.cols && !a.transposed && !a.conjugated;
}

/* The result lies within a tile, or in a plain array. */
static void add_up(graph *worker, const sum *s, view result)
{
    block blocks[MOST_TERMS];
    real signs[MOST_TERMS];
    int whole = 0;
    for (; whole < s->count && is_one_block(s->terms[whole].matrix, result); whole++) {
        blocks[whole] = block_of(s->terms[whole].matrix);
        signs[whole] = real_part(s->terms[whole].factor);
    }
    if (whole > 0)
        kernels_of(worker)->sum(whole, signs, blocks, block_of(result), false);
    if (s->count == 0)
        rescale(worker, 0, result);
    for (int t = whole; t < s->count; t++)
        add_now(worker, s->terms[t].factor, s->terms[t].matrix, t == 0 ? 0 : 1, result);
}

/* One task's share: a column of tiles in every factor. */
typedef struct {
    sum sum;
    factors factors;
    role side;
    int32_t col;
} forming;

static void form_slice(graph *worker, const forming *f, int64_t i, int64_t j, int64_t rows, int64_t cols)
{
    const factors *to = &f->factors;
    const int parts = quadrant_count(to->splits);
    const bool is_large =
        (int64_t)to->buffer.rows * to->buffer.cols >= product_depth(worker) * product_depth(worker);
    block sums[4];
    for (int q = 0; q < parts; q++) {
        const sum slice = part_of_sum(quadrant_of_sum(f->sum, q, to->rows, to->cols), i, j, rows, cols);
        const view total = scratch_tile(worker, q, rows, cols);
        add_up(worker, &slice, total);
        sums[q] = block_of(total);
    }
    for (int p = 0; p < product_count(to->splits); p++) {
        const view factor = part(factor_of(to, p), i, j, rows, cols);
        for (int64_t top = 0, run; top < rows; top += run) {
            run = row_run(factor, top);
            block terms[2];
            real signs[2];
            int count = 0;
            for (int q = 0; q < parts; q++)
                if (STRASSEN_SIGNS[p][f->side][q]) {
                    signs[count] = STRASSEN_SIGNS[p][f->side][q];
                    terms[count++] = sub_block(sums[q], top, 0, run, cols);
                }
            kernels_of(worker)->sum(count, signs, terms, block_of(row_range(factor, top, run)), is_large);
        }
    }
}

/* Memory delivers long runs faster than short ones, so slices lie as the terms do. */
static void form_strip(graph *worker, const void *arguments)
{
    const forming *f = arguments;
    const int64_t tile = plan_of(worker).tile, end = smaller(f->col + tile, f->factors.cols);
    const view first = f->sum.terms->matrix;
    const bool long_columns = f->sum.count > 0 && !first.offsets && !first.transposed;
    const int64_t rows =
        long_columns ? smaller(round_up(f->factors.rows, tile), product_depth(worker)) : tile;
    const int64_t cols = first.transposed ? tile : larger(1, tile * tile / SLICE_SHARE / rows);
    for (int64_t i = 0; i < f->factors.rows; i += rows)
        for (int64_t j = f->col; j < end; j += cols)
            form_slice(worker, f, i, j, smaller(rows, f->factors.rows - i), smaller(cols, end - j));
}

static factors form(graph *g, leaf_space *space, role side, sum s, int64_t rows, int64_t cols)
{
    const int64_t halves = space->splits ? 2 : 1, tile = plan_of(g).tile;
    forming f = {s,
                 {space->buffers[side][space->uses[side]++ % BUFFERS], (int32_t)divide_up(rows, halves),
                  (int32_t)divide_up(cols, halves), space->splits},
                 side,
                 0};
    for (; f.col < f.factors.cols; f.col += (int32_t)tile) {
        for (int p = 0; p < product_count(space->splits); p++)
            writes(g, column_range(factor_of(&f.factors, p), f.col, tile));
        SUBMIT(g, form_strip, f);
    }
    return f.factors;
}

/* One task's share: a few tiles down one column, in every quadrant of the destinations. */
typedef struct {
    factors a, b;
    sum c;
    int32_t row, col, height;
    bool balanced;
} scattering;

static void foresee_tile(lookahead *ahead, view a)
{
    if (!is_empty(a))
        lookahead_add(ahead, region_of(block_of(part(a, 0, 0, row_run(a, 0), column_run(a, 0)))));
}

static sum destinations(const scattering *s, int q, int64_t i, int64_t rows, int64_t cols)
{
    return part_of_sum(quadrant_of_sum(s->c, q, s->a.rows, s->b.cols), i, s->col, rows, cols);
}

/* Product p's tile at row i, added to the quadrants' tiles in scratch, and those that it completes to their
 * destinations. It is computed in the place of one that it begins, or of the only one that takes it. */
static void add_product(graph *worker, const scattering *s, int p, int64_t i, lookahead *ahead)
{
    const int64_t tile = plan_of(worker).tile;
    const int parts = quadrant_count(s->a.splits);
    const signed char *signs = STRASSEN_SIGNS[p][DESTINATION];
    const view a = row_range(factor_of(&s->a, p), i, tile),
               b = column_range(factor_of(&s->b, p), s->col, tile);
    const bool shared = abs(signs[0]) + abs(signs[1]) + abs(signs[2]) + abs(signs[3]) > 1;

    int place = parts, completed = s->a.splits ? -1 : 0;
    for (int q = parts - 1; q >= 0; q--) {
        place = p == FIRST_PRODUCT_IN[q] || (signs[q] && !shared) ? q : place;
        completed = p == LAST_PRODUCT_IN[q] ? q : completed;
    }
    for (int q = 0; q < parts; q++)
        if (signs[q] && q != place)
            foresee_tile(ahead, scratch_tile(worker, q, a.rows, b.cols));
    const sum to = completed < 0 ? (sum){0} : destinations(s, completed, i, tile, tile);
    for (const term *t = to.terms; t < to.terms + to.count; t++)
        foresee_tile(ahead, t->matrix);

    const view result = scratch_tile(worker, place, a.rows, b.cols);
    multiply_now(worker, (product){1, a, b, shared ? 0 : 1, result, s->balanced ? 1 : 0}, ahead);
    for (int q = 0; q < parts; q++)
        if (signs[q] && q != place)
            add_now(worker, signs[q], result, p == FIRST_PRODUCT_IN[q] ? 0 : 1,
                    scratch_tile(worker, q, a.rows, b.cols));
    for (const term *t = to.terms; t < to.terms + to.count; t++)
        add_now(worker, t->factor, scratch_tile(worker, completed, a.rows, b.cols), t->keep, t->matrix);
}

static void multiply_and_scatter(graph *worker, const void *arguments)
{
    const scattering *s = arguments;
    const int64_t tile = plan_of(worker).tile, end = smaller(s->row + s->height, s->a.rows);
    const int products = product_count(s->a.splits);
    for (int64_t i = s->row; i < end; i += tile)
        for (int p = 0; p < products; p++) {
            const int next = (p + 1) % products;
            lookahead ahead;
            lookahead_clear(&ahead);
            foresee_tile(&ahead, row_range(factor_of(&s->a, next), next == 0 ? i + tile : i, tile));
            foresee_tile(&ahead, column_range(factor_of(&s->b, next), s->col, tile));
            add_product(worker, s, p, i, &ahead);
        }
}

/* Every leaf cuts its destinations alike, so the first entry of a patch can stand for it. */
static void scatter_products(graph *g, scattering s)
{
    const int32_t tile = (int32_t)plan_of(g).tile;
    for (s.col = 0; s.col < s.b.cols; s.col += tile)
        for (s.row = 0; s.row < s.a.rows; s.row += s.height) {
            for (int p = 0; p < product_count(s.a.splits); p++) {
                reads(g, row_range(factor_of(&s.a, p), s.row, s.height));
                reads(g, column_range(factor_of(&s.b, p), s.col, tile));
            }
            for (int q = 0; q < quadrant_count(s.a.splits); q++) {
                const sum to = destinations(&s, q, s.row, s.height, tile);
                for (const term *t = to.terms; t < to.terms + to.count; t++)
                    if (!is_empty(t->matrix))
                        writes_object(g, address(t->matrix, 0, 0));
            }
            SUBMIT(g, multiply_and_scatter, s);
        }
}

void multiply_leaf(graph *g, leaf_space *space, shape size, sum a, sum b, sum c)
{
    const shape most = space->piece, each = space->splits ? halved(most) : most;
    const int32_t height = (int32_t)product_patch(g, each.m, each.n, plan_of(g).tile);
    for (int64_t k = 0; k < size.k; k += most.k) {
        const int64_t depth = smaller(most.k, size.k - k);
        for (int64_t j = 0; j < size.n; j += most.n) {
            const int64_t cols = smaller(most.n, size.n - j);
            const factors right = form(g, space, RIGHT, part_of_sum(b, k, j, depth, cols), depth, cols);
            for (int64_t i = 0; i < size.m; i += most.m) {
                const int64_t rows = smaller(most.m, size.m - i);
                const factors left = form(g, space, LEFT, part_of_sum(a, i, k, rows, depth), rows, depth);
                scatter_products(g, (scattering){left, right, part_of_sum(c, i, j, rows, cols), 0, 0, height,
                                                 space->balanced});
            }
        }
        for (int t = 0; t < c.count; t++)
            c.terms[t].keep = 1;
    }
}

/* Equal pieces in whole units, so that none is a sliver. */
static int64_t piece_of(int64_t extent, int64_t pieces, int64_t unit)
{
    return smaller(extent, round_up(divide_up(extent, larger(1, pieces)), unit));
}

leaf_space take_leaf_space(graph *g, shape size, bool splits, bool balanced)
{
    const int64_t depth = product_depth(g), tile = plan_of(g).tile, unit = splits ? 2 * tile : tile;
    leaf_space space = {.splits = splits, .balanced = balanced};
    space.piece = (shape){piece_of(size.m, divide_up(size.m, PIECE_DEPTHS * depth), unit),
                          piece_of(size.n, divide_up(size.n, PIECE_DEPTHS * depth), unit),
                          piece_of(size.k, size.k / depth, unit)};
    const shape each = splits ? halved(space.piece) : space.piece;
    for (int i = 0; i < BUFFERS; i++) {
        space.buffers[LEFT][i] = new_matrix(g, each.m, splits ? 7 * round_up(each.k, tile) : each.k);
        space.buffers[RIGHT][i] = new_matrix(g, each.k, splits ? 7 * round_up(each.n, tile) : each.n);
    }
    graph_reserve_scratch(g, SCRATCH_TILES * (product_scratch(g) + CACHE_LINE * sizeof(scalar)));
    return space;
}
