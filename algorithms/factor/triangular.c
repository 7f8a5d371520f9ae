#include "algorithms/factor/triangular.h"

#include "algorithms/product/classical.h"

typedef struct {
    view t, b;
    triangle shape;
} system_of;

/* The kernel solves from the right, so it is given B^T: as it lies if B is by rows, and else as a copy. */
static void solve_tiles(graph *worker, const void *arguments)
{
    const system_of *s = arguments;
    const kernel_set *kernels = kernels_of(worker);
    const block t = block_transpose(block_of(s->t));
    const triangle shape = {!s->shape.lower, s->shape.unit_diagonal};
    const int64_t most = plan_of(worker).tile;

    for (int64_t j = 0, cols; j < s->b.cols; j += cols) {
        cols = smaller(most, column_run(s->b, j));
        const block b = block_transpose(block_of(column_range(s->b, j, cols)));
        count_fmas(worker, cols, t.rows, t.rows / 2);
        if (is_by_columns(b)) {
            kernels->solve(t, shape, b);
            continue;
        }
        const block rows = block_by_columns(graph_scratch(worker, (size_t)(most * t.rows) * sizeof(scalar)),
                                            b.rows, b.cols, most);
        if (!rows.data)
            return;
        kernels->axpby(1, b, 0, rows);
        kernels->solve(t, shape, rows);
        kernels->axpby(1, rows, 0, b);
    }
}

void solve_left(graph *g, accuracy need, view t, triangle shape, view b)
{
    if (is_empty(b) || graph_failed(g))
        return;
    const int64_t n = t.rows, tile = cut_unit(g, b.offsets ? b : t);
    if (n <= tile) {
        const int64_t strip = product_patch(g, n, b.cols, tile, false);
        for (int64_t j = 0; j < b.cols; j += strip) {
            const system_of s = {t, column_range(b, j, strip), shape};
            reads(g, t);
            writes(g, s.b);
            SUBMIT(g, solve_tiles, s);
        }
        return;
    }
    const int64_t half = half_in_units(n, tile);
    const quadrants q = split_at(t, half, half);
    const view top = row_range(b, 0, half), bottom = row_range(b, half, n);
    if (shape.lower) {
        solve_left(g, need, q.top_left, shape, top);          /* X1 = T11^-1 B1 */
        multiply(g, need, -1, q.bottom_left, top, 1, bottom); /* B2 -= T21 X1 */
        solve_left(g, need, q.bottom_right, shape, bottom);   /* X2 = T22^-1 B2 */
    } else {
        solve_left(g, need, q.bottom_right, shape, bottom); /* X2 = T22^-1 B2 */
        multiply(g, need, -1, q.top_right, bottom, 1, top); /* B1 -= T12 X2 */
        solve_left(g, need, q.top_left, shape, top);        /* X1 = T11^-1 B1 */
    }
}
