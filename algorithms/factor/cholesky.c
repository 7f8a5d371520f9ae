#include "algorithms/factor/cholesky.h"

#include <string.h>

#include "algorithms/factor/triangular.h"
#include "algorithms/product/product.h"

typedef struct {
    view a;
    _Atomic int64_t *failed_minor;
} diagonal_tile;

/* Column by column, each from those to its left. */
static void factor_tile(graph *worker, const void *arguments)
{
    const diagonal_tile *d = arguments;
    const kernel_set *kernels = kernels_of(worker);
    const block a = block_of(d->a);
    for (int64_t j = 0; j < a.cols && a.data && !*d->failed_minor; j++) {
        const block column = sub_block(a, j, j, a.rows - j, 1);
        block row = block_transpose(sub_block(a, j, 0, 1, j));
        row.conjugated = true;
        if (j > 0)
            kernels->product(-1, sub_block(a, j, 0, column.rows, j), row, 1, column, NULL);
        count_fmas(worker, column.rows, j, 1);

        const real pivot = real_part(*column.data);
        if (!(pivot > 0)) {
            *d->failed_minor = d->a.row + j + 1;
            return;
        }
        kernels->axpby(1 / sqrt(pivot), column, 0, column);
        *column.data = sqrt(pivot);
        memset(entry(a, 0, j), 0, (size_t)j * sizeof(scalar));
    }
}

static void factor(graph *g, view a, _Atomic int64_t *failed_minor)
{
    if (*failed_minor)
        return;
    if (a.rows <= a.tile) {
        const diagonal_tile d = {a, failed_minor};
        writes(g, a);
        SUBMIT(g, factor_tile, d);
        return;
    }
    const int64_t half = half_in_units(a.rows, a.tile);
    const quadrants q = split_at(a, half, half);

    factor(g, q.top_left, failed_minor);
    solve_right(g, adjoint(q.top_left), UPPER, q.bottom_left); /* L21 = A21 L11^-H */
    multiply(g, ENTRYWISE, -1, q.bottom_left, adjoint(q.bottom_left), 1,
             q.bottom_right); /* A22 -= L21 L21^H */
    factor(g, q.bottom_right, failed_minor);
}

int64_t cholesky(graph *g, view a)
{
    _Atomic int64_t failed_minor = 0;
    factor(g, a, &failed_minor);
    graph_wait(g);
    return failed_minor;
}
