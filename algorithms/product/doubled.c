/* A's rows and B's columns are each cut into a first and a second slice, of so few bits that their products
 * add up exactly, and a rest. Then A B = A1 B1 + (A1 B2 + A2 B1) + (A1 B3 + A2 (B2 + B3) + A3 B). Where the
 * first two terms cancel their sum is exact too, so nothing needs compensation. */
#include "algorithms/product/doubled.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/product/product.h"

typedef struct {
    view a, b, c;
    const real *row_sizes, *column_sizes;
    int bits; /* of a slice */
} job;

typedef struct {
    view whole, first, second, after_first, after_second;
} slices;

static slices new_slices(graph *g, int64_t side)
{
    return (slices){new_plain(g, side, side), new_plain(g, side, side), new_plain(g, side, side),
                    new_plain(g, side, side), new_plain(g, side, side)};
}

/* Adding this and taking it away again rounds an entry of at most `size` to its first slice. */
static real rounder_for(real size, int bits)
{
    return size > 0 ? ldexp((real)0.75, ilogb(size) + 2 - ilogb(REAL_EPSILON) - bits) : 0;
}

static view like(view tile, view room)
{
    return part(room, 0, 0, tile.rows, tile.cols);
}

/* Of a tile with a rounder for each real or imaginary part down a column. */
static slices cut(graph *worker, view tile, const real *rounders, real finer, slices room)
{
    room = (slices){like(tile, room.whole), like(tile, room.first), like(tile, room.second),
                    like(tile, room.after_first), like(tile, room.after_second)};
    copy(worker, tile, room.whole);
    for (int64_t j = 0; j < tile.cols; j++) {
        const real *x = (real *)at(room.whole, 0, j);
        real *first = (real *)at(room.first, 0, j), *after_first = (real *)at(room.after_first, 0, j);
        real *second = (real *)at(room.second, 0, j), *after_second = (real *)at(room.after_second, 0, j);
#pragma omp simd
        for (int64_t i = 0; i < tile.rows * PARTS; i++) {
            first[i] = (x[i] + rounders[i]) - rounders[i];
            after_first[i] = x[i] - first[i];
            second[i] = (after_first[i] + finer * rounders[i]) - finer * rounders[i];
            after_second[i] = after_first[i] - second[i];
        }
    }
    return room;
}

static void multiply_tile(graph *worker, const job *w, int64_t i, int64_t j, int64_t side)
{
    const view c = part(w->c, i, j, side, side);
    const slices a_room = new_slices(worker, side), b_room = new_slices(worker, side);
    const view high = new_plain(worker, c.rows, c.cols), middle = new_plain(worker, c.rows, c.cols),
               low = new_plain(worker, c.rows, c.cols);
    real *of_a = new_reals(worker, 2 * side * PARTS);
    if (graph_failed(worker))
        return;
    real *of_b = of_a + side * PARTS;
    for (int64_t p = 0; p < c.rows * PARTS; p++)
        of_a[p] = rounder_for(w->row_sizes[i + p / PARTS], w->bits);
    for (int64_t p = 0; p < c.cols * PARTS; p++)
        of_b[p] = rounder_for(w->column_sizes[j + p / PARTS], w->bits);

    const real finer = ldexp((real)1, -w->bits);
    for (int64_t k = 0; k < w->a.cols; k += side) {
        const slices a = cut(worker, part(w->a, i, k, side, side), of_a, finer, a_room);
        const slices b = cut(worker, transpose(part(w->b, k, j, side, side)), of_b, finer, b_room);
        multiply(worker, ENTRYWISE, 1, a.first, transpose(b.first), k > 0, high);
        multiply(worker, ENTRYWISE, 1, a.first, transpose(b.second), k > 0, middle);
        multiply(worker, ENTRYWISE, 1, a.second, transpose(b.first), 1, middle);
        multiply(worker, ENTRYWISE, 1, a.first, transpose(b.after_second), k > 0, low);
        multiply(worker, ENTRYWISE, 1, a.second, transpose(b.after_first), 1, low);
        multiply(worker, ENTRYWISE, 1, a.after_second, transpose(b.whole), 1, low);
    }
    add(worker, 1, middle, 1, high);
    add(worker, 1, low, 1, high);
    copy(worker, high, c);
}

/* Tiles are numbered by columns. */
static void doubled_tiles(graph *worker, const void *context, int64_t first, int64_t count)
{
    const job *w = context;
    const int64_t side = smaller(plan_of(worker).tile, w->a.rows), down = divide_up(w->c.rows, side);
    for (int64_t number = first; number < first + count; number++) {
        const scope local = graph_enter(worker);
        multiply_tile(worker, w, number % down * side, number / down * side, side);
        graph_leave(worker, local);
    }
}

void multiply_doubled(graph *g, view a, view b, view c)
{
    if (graph_failed(g))
        return;
    const scope local = graph_enter(g);
    const real *of_a = find_largest(g, a), *of_b = find_largest(g, b);
    const int64_t side = smaller(plan_of(g).tile, a.rows);
    /* A complex term may be a product of two sums of parts. */
    const int bits = (-ilogb(REAL_EPSILON) - ilogb(2.0 * PARTS * PARTS * (double)a.cols - 1)) / 2;
    const job w = {a, b, c, of_a, of_b ? of_b + b.rows : NULL, bits};
    FOR_RANGES(g, doubled_tiles, &w, divide_up(c.rows, side) * divide_up(c.cols, side), 1);
    graph_leave(g, local);
}
