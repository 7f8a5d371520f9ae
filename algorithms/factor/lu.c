#include "algorithms/factor/lu.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/factor/triangular.h"
#include "algorithms/product/product.h"

typedef struct {
    view a;
    int64_t *pivots; /* relative to row `offset` above the view's first */
    int64_t offset, count;
    bool backwards;
} exchange;

static void swap_entries(scalar *x, scalar *y, int64_t count, int64_t stride)
{
#pragma omp simd
    for (int64_t j = 0; j < count; j++) {
        const scalar kept = x[j * stride];
        x[j * stride] = y[j * stride];
        y[j * stride] = kept;
    }
}

static void swap_strip(graph *worker, const void *arguments)
{
    (void)worker;
    const exchange *e = arguments;
    for (int64_t step = 0; step < e->count; step++) {
        const int64_t i = e->backwards ? e->count - 1 - step : step, other = e->pivots[i] - e->offset;
        if (other != i && e->a.transposed)
            swap_entries(at(e->a, i, 0), at(e->a, other, 0), e->a.cols, 1);
        else if (other != i)
            swap_entries(at(e->a, i, 0), at(e->a, other, 0), e->a.cols, e->a.ld);
    }
}

/* The last pivot stands for them all: each panel waits for the one before. */
static void swap_rows(graph *g, exchange e)
{
    const view a = e.a;
    for (int64_t j = 0; j < a.cols && e.count > 0; j += e.a.cols) {
        e.a = column_range(a, j, column_run(a, j));
        reads_object(g, &e.pivots[e.count - 1]);
        writes(g, e.a);
        SUBMIT(g, swap_strip, e);
    }
}

static void factor_column(graph *g, view a, int64_t *pivot, int64_t offset)
{
    scalar *x = at(a, 0, 0);
    const int64_t largest = kernels_of(g)->pivot_index(a.rows, x);
    *pivot = offset + largest;
    swap_entries(x, x + largest, largest != 0, 1);

    const real size = magnitude(*x);
    const block below = block_by_columns(x + 1, a.rows - 1, 1, a.rows);
    if (size >= REAL_MIN && size <= 1 / REAL_MIN)
        kernels_of(g)->axpby(1 / *x, below, 0, below);
    else if (size > 0) /* its reciprocal is out of range */
        for (int64_t i = 1; i < a.rows; i++)
            x[i] /= *x;
}

static void factor(graph *g, view a, int64_t *pivots, int64_t offset);

/* The same recursion, on a copy whose columns are contiguous. */
static void factor_panel(graph *worker, const void *arguments)
{
    const exchange *e = arguments;
    const view panel = new_plain(worker, e->a.rows, e->a.cols);
    copy(worker, e->a, panel);
    factor(worker, panel, e->pivots, e->offset);
    copy(worker, panel, e->a);
    matrix_free(worker, panel);
}

/* For a tall view that starts at row `offset`. */
static void factor(graph *g, view a, int64_t *pivots, int64_t offset)
{
    if (is_empty(a) || graph_failed(g))
        return;
    const bool contiguous = !a.offsets && !a.transposed && !g->scheduler;
    if (contiguous && a.cols == 1) {
        factor_column(g, a, pivots, offset);
        return;
    }
    if (!contiguous && a.cols <= a.tile) {
        const exchange panel = {a, pivots, offset, a.cols, false};
        writes(g, a);
        writes_object(g, &pivots[a.cols - 1]);
        SUBMIT_URGENT(g, factor_panel, panel);
        return;
    }
    const int64_t half = half_in_units(a.cols, contiguous ? 1 : a.tile);
    const quadrants q = split_at(a, half, half);

    factor(g, column_range(a, 0, half), pivots, offset);
    swap_rows(g, (exchange){column_range(a, half, a.cols), pivots, offset, half, false});
    solve_left(g, ENTRYWISE, q.top_left, UNIT_LOWER, q.top_right);                    /* U12 = L11^-1 A12 */
    multiply(g, NORMWISE_IF_EVEN, -1, q.bottom_left, q.top_right, 1, q.bottom_right); /* A22 -= L21 U12 */
    factor(g, q.bottom_right, pivots + half, offset + half);
    swap_rows(g, (exchange){q.bottom_left, pivots + half, offset + half, a.cols - half, false});
}

void lu_factor(graph *g, view a, int64_t *pivots)
{
    const int64_t steps = smaller(a.rows, a.cols);
    const view tall = column_range(a, 0, steps), rest = column_range(a, steps, a.cols);
    factor(g, tall, pivots, 0);
    swap_rows(g, (exchange){rest, pivots, 0, steps, false});
    /* The rest starts within a tile, and its first strip must end with it. */
    const int64_t ragged = rest.cols ? column_run(rest, 0) : 0;
    solve_left(g, ENTRYWISE, tall, UNIT_LOWER, column_range(rest, 0, ragged));
    solve_left(g, ENTRYWISE, tall, UNIT_LOWER, column_range(rest, ragged, rest.cols));
    graph_wait(g);
}

void lu_solve(graph *g, char op, view factors, const int64_t *pivots, view b)
{
    const exchange rows = {b, (int64_t *)pivots, 0, b.rows, op != 'N'};
    if (op == 'N') {
        swap_rows(g, rows);
        solve_left(g, ENTRYWISE, factors, UNIT_LOWER, b);
        solve_left(g, ENTRYWISE, factors, UPPER, b);
    } else {
        const view flipped = op == 'C' ? adjoint(factors) : transpose(factors);
        solve_left(g, ENTRYWISE, flipped, LOWER, b);
        solve_left(g, ENTRYWISE, flipped, UNIT_UPPER, b);
        swap_rows(g, rows);
    }
}
