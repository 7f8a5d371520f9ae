#include "algorithms/product/classical.h"

#include "algorithms/dense/elementwise.h"

int64_t product_patch(const graph *g, int64_t rows, int64_t cols, int64_t tile, bool copies)
{
    int64_t side = plan_of(g).grain;
    while (side > tile && divide_up(rows, side) * divide_up(cols, side) < enough_tasks(g, copies))
        side /= 2;
    return larger(tile, side / tile * tile);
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

/* The kernel reads A where it lies only if that is by columns, with C by columns too. */
static bool copies_operands(product p)
{
    return p.balance > 0 || (p.c.transposed ? !p.b.transposed : p.a.transposed);
}

void classical_product(graph *g, product p)
{
    if (is_empty(p.c) || graph_failed(g))
        return;
    if (p.a.cols == 0)
        rescale(g, p.beta, p.c);
    else
        multiply_halves(g, p, product_patch(g, p.c.rows, p.c.cols, cut_unit(g, p.c), copies_operands(p)));
}
