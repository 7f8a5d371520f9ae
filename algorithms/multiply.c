#include "algorithms/multiply.h"

#include "algorithms/elementwise.h"

enum { ENOUGH_TASKS = 64 }; /* for a large node; fewer and larger ones reuse more */

/* The kernel wants A by columns. Any other tile is copied once, and serves a whole row of C. */
static block by_columns(graph *worker, block a)
{
    if (!a.data || is_by_columns(a))
        return a;
    const block packed = block_by_columns(graph_scratch(worker, product_scratch(worker)), a.rows, a.cols,
                                          round_up(a.rows, CACHE_LINE / sizeof(scalar)));
    if (packed.data)
        kernels_of(worker)->axpby(1, a, 0, packed);
    return packed;
}

/* For A within one tile. */
static void multiply_row(graph *worker, scalar alpha, view a, view b, scalar beta, view c)
{
    const block left = by_columns(worker, block_of(a));
    for (int64_t j = 0, cols; j < c.cols; j += cols) {
        cols = smaller(column_run(b, j), column_run(c, j));
        const view target = column_range(c, j, cols);
        const block right = block_of(column_range(b, j, cols)), result = block_of(target);
        if (!result.data)
            continue;
        if (left.data && right.data) {
            kernels_of(worker)->product(alpha, left, right, beta, result);
            count_fmas(worker, c.rows, cols, a.cols);
        } else {
            rescale(worker, beta, target);
        }
    }
}

void multiply_now(graph *worker, scalar alpha, view a, view b, scalar beta, view c)
{
    if (c.transposed) {
        multiply_now(worker, alpha, transpose(b), transpose(a), beta, transpose(c));
        return;
    }
    if (c.conjugated) {
        multiply_now(worker, conjugate(alpha), conjugated(a), conjugated(b), conjugate(beta), conjugated(c));
        return;
    }
    /* A is read where it lies if that is a tile; otherwise in pieces that L2 holds. */
    const int64_t most = a.offsets && !a.transposed && !a.conjugated ? a.tile : plan_of(worker).tile;
    for (int64_t k = 0, depth; k < a.cols; k += depth) {
        depth = smaller(most, smaller(column_run(a, k), row_run(b, k)));
        for (int64_t i = 0, rows; i < c.rows; i += rows) {
            rows = smaller(most, smaller(row_run(a, i), row_run(c, i)));
            multiply_row(worker, alpha, part(a, i, k, rows, depth), row_range(b, k, depth), k == 0 ? beta : 1,
                         row_range(c, i, rows));
        }
    }
}

int64_t product_patch(const graph *g, int64_t rows, int64_t cols, int64_t tile)
{
    int64_t side = plan_of(g).grain;
    while (side > tile && divide_up(rows, side) * divide_up(cols, side) < ENOUGH_TASKS)
        side /= 2;
    return larger(tile, side / tile * tile);
}

typedef struct {
    scalar alpha, beta;
    view a, b, c;
} product;

static void multiply_patch(graph *worker, const void *arguments)
{
    const product *p = arguments;
    multiply_now(worker, p->alpha, p->a, p->b, p->beta, p->c);
}

static bool is_absent(view c)
{
    return !address(c, c.rows - 1, 0) && !address(c, 0, c.cols - 1);
}

/* Halves the longest side, so that consecutive tasks share operands at every level of the cache. */
static void multiply_halves(graph *g, product p, int64_t patch)
{
    const int64_t m = p.c.rows, n = p.c.cols, k = p.a.cols;
    product first = p, second = p;
    if (is_absent(p.c))
        return;
    if (k > larger(product_depth(g), cut_unit(g, p.a)) && k >= larger(m, n)) {
        const int64_t half = half_in_units(k, cut_unit(g, p.a));
        first.a = column_range(p.a, 0, half), second.a = column_range(p.a, half, k);
        first.b = row_range(p.b, 0, half), second.b = row_range(p.b, half, k);
        second.beta = 1;
    } else if (n > patch && n >= m) {
        const int64_t half = half_in_units(n, patch);
        first.b = column_range(p.b, 0, half), second.b = column_range(p.b, half, n);
        first.c = column_range(p.c, 0, half), second.c = column_range(p.c, half, n);
    } else if (m > patch) {
        const int64_t half = half_in_units(m, patch);
        first.a = row_range(p.a, 0, half), second.a = row_range(p.a, half, m);
        first.c = row_range(p.c, 0, half), second.c = row_range(p.c, half, m);
    } else {
        reads(g, p.a);
        reads(g, p.b);
        writes(g, p.c);
        SUBMIT(g, multiply_patch, p);
        return;
    }
    multiply_halves(g, first, patch);
    multiply_halves(g, second, patch);
}

void multiply(graph *g, scalar alpha, view a, view b, scalar beta, view c)
{
    if (is_empty(c) || graph_failed(g))
        return;
    if (a.cols == 0)
        rescale(g, beta, c);
    else
        multiply_halves(g, (product){alpha, beta, a, b, c}, product_patch(g, c.rows, c.cols, cut_unit(g, c)));
}
