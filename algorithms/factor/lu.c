#include "algorithms/factor/lu.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/factor/triangular.h"
#include "algorithms/product/product.h"

enum {
    SERIAL_COLUMNS = 16, /* narrower updates would not repay a task */
    STRIP_TILES = 4,     /* or as many entries, in a narrow panel */
    MOST_STRIPS = 64,
};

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

/* C -= A B. Within a panel's copy it is so thin that cutting it up would cost as much as computing it. */
static void eliminate(graph *g, bool within_panel, view a, view b, view c)
{
    if (!within_panel) {
        multiply(g, NORMWISE_IF_EVEN, -1, a, b, 1, c);
    } else if (!is_empty(c)) {
        kernels_of(g)->product(-1, block_of(a), block_of(b), 1, block_of(c), NULL);
        count_fmas(g, c.rows, c.cols, a.cols);
    }
}

static void factor_panel(graph *g, view a, view room, int64_t *pivots, int64_t offset);

/* For a tall view that starts at row `offset`. With room for a panel, it stops at those. */
static void factor(graph *g, view a, view room, int64_t *pivots, int64_t offset)
{
    if (is_empty(a) || graph_failed(g))
        return;
    const bool by_panels = room.cols > 0;
    if (by_panels && a.cols <= room.cols) {
        factor_panel(g, a, room, pivots, offset);
        return;
    }
    if (a.cols == 1) {
        factor_column(g, a, pivots, offset);
        return;
    }
    const int64_t half = half_in_units(a.cols, by_panels ? room.cols : 1);
    const quadrants q = split_at(a, half, half);

    factor(g, column_range(a, 0, half), room, pivots, offset);
    swap_rows(g, (exchange){column_range(a, half, a.cols), pivots, offset, half, false});
    solve_left(g, ENTRYWISE, q.top_left, UNIT_LOWER, q.top_right);        /* U12 = L11^-1 A12 */
    eliminate(g, !by_panels, q.bottom_left, q.top_right, q.bottom_right); /* A22 -= L21 U12 */
    factor(g, q.bottom_right, room, pivots + half, offset + half);
    swap_rows(g, (exchange){q.bottom_left, pivots + half, offset + half, a.cols - half, false});
}

/* A panel is factored in a copy whose columns are contiguous. Only the search for a few columns' pivots is
 * serial; strips of rows are copied and updated in parallel. */
typedef struct {
    view a, copy;
    int64_t *pivots;
    int64_t offset, strip_rows;
    int64_t first, middle, end; /* the columns before the middle are factored, and update those after it */
    int64_t top;                /* of a strip */
} panel;

static view strip_of(const panel *p, view a)
{
    return row_range(a, p->top, p->strip_rows);
}

static void load_strip(graph *worker, const void *arguments)
{
    const panel *p = arguments;
    copy(worker, strip_of(p, p->a), strip_of(p, p->copy));
}

static void store_strip(graph *worker, const void *arguments)
{
    const panel *p = arguments;
    copy(worker, strip_of(p, p->copy), strip_of(p, p->a));
}

static view rows_of_u(const panel *p)
{
    return part(p->copy, p->first, p->middle, p->middle - p->first, p->end - p->middle);
}

/* Factors the last few columns before the middle, and then finds the rows of U that the update needs. */
static void find_pivots(graph *worker, const void *arguments)
{
    const panel *p = arguments;
    const int64_t j = (p->middle - 1) / SERIAL_COLUMNS * SERIAL_COLUMNS, count = p->middle - j;
    const view below = row_range(p->copy, j, p->copy.rows);
    factor(worker, column_range(below, j, count), no_matrix(), p->pivots + j, p->offset + j);
    swap_rows(worker, (exchange){column_range(below, 0, j), p->pivots + j, p->offset + j, count, false});
    swap_rows(worker, (exchange){column_range(below, p->middle, below.cols), p->pivots + j, p->offset + j,
                                 count, false});
    const view u = rows_of_u(p);
    solve_left(worker, ENTRYWISE, part(p->copy, p->first, p->first, u.rows, u.rows), UNIT_LOWER, u);
}

static void eliminate_in_strip(graph *worker, const void *arguments)
{
    const panel *p = arguments;
    const view u = rows_of_u(p),
               rows = row_range(strip_of(p, p->copy), p->top ? 0 : p->middle, p->strip_rows);
    eliminate(worker, true, column_range(rows, p->first, u.rows), u, column_range(rows, p->middle, u.cols));
}

/* The recursion by halves, unrolled: the k-th few columns complete a left half whose width is the lowest bit
 * of k. */
static void factor_panel(graph *g, view a, view room, int64_t *pivots, int64_t offset)
{
    const int64_t tile = cut_unit(g, a);
    const int64_t strip_rows =
        round_up(larger(STRIP_TILES * tile * tile / room.cols, room.rows / MOST_STRIPS), tile);
    panel p = {a, part(room, 0, 0, a.rows, a.cols), pivots, offset, .strip_rows = strip_rows};
    for (p.top = 0; p.top < a.rows; p.top += p.strip_rows) {
        reads(g, strip_of(&p, a));
        writes_object(g, at(room, p.top, 0));
        SUBMIT(g, load_strip, p);
    }
    reads(g, a); /* so that the updates that it waits for go first */
    for (int64_t k = 1; p.middle < a.cols; k++) {
        const int64_t width = (k & -k) * SERIAL_COLUMNS;
        p.first = k * SERIAL_COLUMNS - width;
        p.middle = smaller(k * SERIAL_COLUMNS, a.cols);
        p.end = smaller(p.middle + width, a.cols);
        for (int64_t top = 0; top < a.rows; top += p.strip_rows)
            writes_object(g, at(room, top, 0));
        writes_object(g, &pivots[a.cols - 1]);
        SUBMIT_URGENT(g, find_pivots, p);
        for (p.top = 0; p.top < a.rows && p.middle < p.end; p.top += p.strip_rows) {
            writes_object(g, at(room, p.top, 0));
            SUBMIT(g, eliminate_in_strip, p);
        }
    }
    for (p.top = 0; p.top < a.rows; p.top += p.strip_rows) {
        reads_object(g, at(room, p.top, 0));
        writes(g, strip_of(&p, a));
        SUBMIT(g, store_strip, p);
    }
}

void lu_factor(graph *g, view a, int64_t *pivots)
{
    const int64_t steps = smaller(a.rows, a.cols);
    const view tall = column_range(a, 0, steps), rest = column_range(a, steps, a.cols);
    const view room = new_plain(g, a.rows, smaller(steps, cut_unit(g, a)));
    factor(g, tall, room, pivots, 0);
    swap_rows(g, (exchange){rest, pivots, 0, steps, false});
    /* The rest starts within a tile, and its first strip must end with it. */
    const int64_t ragged = rest.cols ? column_run(rest, 0) : 0;
    solve_left(g, ENTRYWISE, tall, UNIT_LOWER, column_range(rest, 0, ragged));
    solve_left(g, ENTRYWISE, tall, UNIT_LOWER, column_range(rest, ragged, rest.cols));
    matrix_free(g, room);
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
