#include "algorithms/dense/elementwise.h"

#include <string.h>

enum {
    PATCH_ENTRIES = 1 << 16, /* some tens of microseconds */
    SCALAR_TRIANGLE = 16,    /* too small to be worth splitting for the vector kernels */
};

static void rescale_block(const graph *g, scalar beta, block c)
{
    if (beta == 1)
        return;
    if (beta != 0) {
        kernels_of(g)->axpby(beta, c, 0, c);
        return;
    }
    if (c.down != 1)
        c = block_transpose(c);
    for (int64_t j = 0; j < c.cols; j++)
        memset(entry(c, 0, j), 0, (size_t)c.rows * sizeof(scalar));
}

/* How far from row i both views stay within a tile, and A within its bounds or beyond them. */
static int64_t common_row_run(view a, view c, int64_t i)
{
    return i < a.rows ? smaller(row_run(a, i), row_run(c, i)) : row_run(c, i);
}

static void add_now(graph *worker, scalar alpha, view a, scalar beta, view c)
{
    const kernel_set *kernels = kernels_of(worker);
    for (int64_t j = 0, cols; j < c.cols; j += cols) {
        cols = common_row_run(transpose(a), transpose(c), j);
        for (int64_t i = 0, rows; i < c.rows; i += rows) {
            rows = common_row_run(a, c, i);
            const block to = block_of(part(c, i, j, rows, cols));
            if (!to.data)
                continue;
            if (i < a.rows && j < a.cols && address(a, i, j))
                kernels->axpby(alpha, block_of(part(a, i, j, rows, cols)), beta, to);
            else
                rescale_block(worker, beta, to);
        }
    }
}

typedef struct {
    scalar alpha, beta;
    view a, c;
} sum;

static void add_patch(graph *worker, const void *arguments)
{
    const sum *s = arguments;
    add_now(worker, s->alpha, s->a, s->beta, s->c);
}

void add(graph *g, scalar alpha, view a, scalar beta, view c)
{
    if (!g->scheduler) {
        if (!graph_failed(g))
            add_now(g, alpha, a, beta, c);
        return;
    }
    if (a.transposed) { /* patches run the way A lies in memory */
        a = transpose(a);
        c = transpose(c);
    }
    const int64_t cols = cut_unit(g, c), rows = round_up(PATCH_ENTRIES / cols + 1, cols);
    for (int64_t j = 0; j < c.cols; j += cols)
        for (int64_t i = 0; i < c.rows; i += rows) {
            const sum s = {alpha, beta, part(a, i, j, rows, cols), part(c, i, j, rows, cols)};
            reads(g, s.a);
            writes(g, s.c);
            SUBMIT(g, add_patch, s);
        }
}

void rescale(graph *g, scalar beta, view c)
{
    if (beta != 1)
        add(g, 0, part(c, 0, 0, 0, 0), beta, c);
}

/* Splits at a tile boundary of either view while there is one, and then in the middle. */
static int64_t triangle_split(view a, view c)
{
    const view tiled = row_run(c, 0) < c.rows ? c : a;
    const int64_t first = row_run(tiled, 0);
    if (first == c.rows)
        return half_in_units(c.rows, SCALAR_TRIANGLE);
    return first + (c.rows - first) / 2 / tiled.tile * tiled.tile;
}

static void copy_lower_task(graph *worker, const void *arguments)
{
    const sum *s = arguments;
    copy_lower(worker, s->a, s->c);
}

void copy_lower(graph *g, view a, view c)
{
    const int64_t n = c.rows;
    if (n == 0 || graph_failed(g))
        return;
    if (g->scheduler && n <= cut_unit(g, c)) {
        const sum s = {.a = a, .c = c};
        reads(g, a);
        writes(g, c);
        SUBMIT(g, copy_lower_task, s);
    } else if (n <= SCALAR_TRIANGLE && row_run(a, 0) == n && row_run(c, 0) == n) {
        block from = block_of(a);
        const block to = block_of(c);
        from.conjugated ^= to.conjugated;
        for (int64_t j = 0; j < n; j++) {
            *entry(to, j, j) = real_part(*entry(from, j, j));
            for (int64_t i = j + 1; i < n; i++)
                *entry(to, i, j) = value_at(from, i, j);
        }
    } else {
        const int64_t half = triangle_split(a, c);
        const quadrants from = split_at(a, half, half), to = split_at(c, half, half);
        copy_lower(g, from.top_left, to.top_left);
        copy(g, from.bottom_left, to.bottom_left);
        copy_lower(g, from.bottom_right, to.bottom_right);
    }
}

void set_identity(graph *g, view c)
{
    rescale(g, 0, c);
    graph_wait(g);
    for (int64_t i = 0; i < smaller(c.rows, c.cols) && !graph_failed(g); i++)
        *at(c, i, i) = 1;
}

void add_to_diagonal(graph *g, real shift, view a)
{
    graph_wait(g);
    for (int64_t i = 0; i < a.rows && !graph_failed(g); i++)
        *at(a, i, i) += shift;
}

void read_diagonal(graph *g, view a, real *diagonal)
{
    graph_wait(g);
    for (int64_t i = 0; i < smaller(a.rows, a.cols) && !graph_failed(g); i++)
        diagonal[i] = real_part(*at(a, i, i));
}

typedef struct {
    view a, c;
    const int64_t *order;
    const scalar *factors;
} gathering;

static void gather_strip(graph *worker, const void *context, int64_t first, int64_t count)
{
    const gathering *s = context;
    const kernel_set *kernels = kernels_of(worker);
    /* A column of a transposed matrix shares its cache lines with the next ones, so it goes by short pieces.
     */
    const int64_t most = s->a.transposed || s->c.transposed ? cut_unit(worker, s->c) : s->c.rows;
    for (int64_t i = 0, rows; i < s->c.rows; i += rows) {
        rows = smaller(most, common_row_run(s->a, s->c, i));
        const view from = row_range(s->a, i, rows), to = row_range(s->c, i, rows);
        for (int64_t j = first; j < first + count; j++)
            if (at(to, 0, j))
                kernels->axpby(s->factors ? s->factors[j] : 1,
                               block_of(column_range(from, s->order ? s->order[j] : j, 1)), 0,
                               block_of(column_range(to, j, 1)));
    }
}

void gather_columns(graph *g, view a, const int64_t *order, const scalar *factors, view c)
{
    const gathering s = {a, c, order, factors};
    FOR_RANGES(g, gather_strip, &s, c.cols, pass_width(g, c));
}

static void gather_rows_of_strip(graph *worker, const void *context, int64_t first, int64_t count)
{
    const gathering *s = context;
    const view old = new_plain(worker, s->a.rows, 1);
    for (int64_t j = first; j < first + count && !graph_failed(worker); j++) {
        copy(worker, column_range(s->a, j, 1), old);
        const scalar *from = at(old, 0, 0);
        for (int64_t top = 0, rows; top < s->a.rows; top += rows) {
            scalar *to = at(s->a, top, j);
            rows = row_run(s->a, top);
            for (int64_t i = 0; i < rows; i++)
                to[i] = from[s->order[top + i]];
        }
    }
    matrix_free(worker, old);
}

void gather_rows(graph *g, view a, const int64_t *order)
{
    const gathering s = {.a = a, .order = order};
    FOR_RANGES(g, gather_rows_of_strip, &s, a.cols, pass_width(g, a));
}

void scatter_rows(graph *g, view a, const int64_t *order)
{
    int64_t *inverse = new_indices(g, a.rows);
    for (int64_t i = 0; inverse && i < a.rows; i++)
        inverse[order[i]] = i;
    gather_rows(g, a, inverse);
    graph_give_back(g, inverse);
}

void reorder_columns(graph *g, view *a, const int64_t *order)
{
    const view sorted = new_matrix(g, a->rows, a->cols);
    gather_columns(g, *a, order, NULL, sorted);
    matrix_free(g, *a);
    *a = sorted;
}

static void convert_reals(const void *from, void *to, int64_t count, bool to_single)
{
    if (to_single)
        for (int64_t i = 0; i < count; i++)
            ((float *)to)[i] = (float)((const real *)from)[i];
    else
        for (int64_t i = 0; i < count; i++)
            ((real *)to)[i] = (real)((const float *)from)[i];
}

/* Tiles are numbered by columns. */
static void convert_tiles(graph *worker, const void *context, int64_t first, int64_t count)
{
    const gathering *s = context;
    const int64_t tile = cut_unit(worker, s->c), down = divide_up(s->c.rows, tile);
    for (int64_t number = first; number < first + count; number++) {
        const int64_t left = number / down * tile;
        const view a = row_range(s->a, number % down * tile, tile);
        const view c = part(s->c, number % down * tile, left, tile, tile);
        for (int64_t i = 0, rows; i < c.rows && address(c, 0, 0); i += rows) {
            rows = row_run(a, i);
            for (int64_t j = 0; j < c.cols; j++)
                convert_reals(address(a, i, s->order ? s->order[left + j] : left + j), address(c, i, j),
                              rows * PARTS, a.element_size == sizeof(scalar));
        }
    }
}

void change_precision(graph *g, view a, const int64_t *order, view c)
{
    const gathering s = {.a = a, .c = c, .order = order};
    const int64_t tile = cut_unit(g, c);
    FOR_RANGES(g, convert_tiles, &s, divide_up(c.rows, tile) * divide_up(c.cols, tile),
               divide_up(PATCH_ENTRIES, tile * tile));
}
