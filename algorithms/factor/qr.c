#include "algorithms/factor/qr.h"

#include <string.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/factor/triangular.h"
#include "algorithms/product/product.h"

enum {
    PANEL = ROTATE_PANEL_BYTES / sizeof(scalar), /* V^H fills the product's register block */
    GROUP = 16,                                  /* columns of a panel that are eliminated one by one */
    STRIP = 48,                                  /* columns that one task updates */
    TREE_FAN = 4,                                /* rows of a block in the tall QR, per column */
    LEAST_BLOCK_ROWS = 512,
};

/* Grades R as well as strict pivoting does, and lets nearly every panel run its full width. */
static const real PIVOT_THRESHOLD = (real)0.25;

/* The product of the reflections I - 2 v v^H / (v^H v) in the columns of V is I - V L^-H V^H, where L is the
 * lower triangle of V^H V with its diagonal halved. */
typedef struct {
    view v, l;
} reflector;

static void finish_reflector(graph *g, reflector r)
{
    multiply(g, ENTRYWISE, 1, adjoint(r.v), r.v, 0, r.l);
    graph_wait(g);
    for (int64_t j = 0; j < r.l.rows && !graph_failed(g); j++)
        *at(r.l, j, j) = real_part(*at(r.l, j, j)) / 2;
}

/* C = Q C, or Q^H C. */
static void reflect(graph *worker, reflector r, bool inverse, view c)
{
    const view w = new_plain(worker, r.v.cols, c.cols);
    multiply(worker, ENTRYWISE, 1, adjoint(r.v), c, 0, w);
    solve_left(worker, ENTRYWISE, inverse ? r.l : adjoint(r.l), inverse ? LOWER : UPPER, w);
    multiply(worker, ENTRYWISE, -1, r.v, w, 1, c);
    matrix_free(worker, w);
}

/* Finds the v, with v[0] = 1, that reflects x onto its first entry, and does so. Returns 2 / (v^H v). */
static real eliminate(const graph *g, int64_t n, scalar *x, scalar *v)
{
    const kernel_set *kernels = kernels_of(g);
    const block column = block_by_columns(v, n, 1, n);
    const real scale = scale_toward(kernels->largest_part(n, x, NULL), 0);
    kernels->axpby(scale, block_by_columns(x, n, 1, n), 0, column);

    const real norm = sqrt(kernels->sum_squares(n, v, 1)), head = magnitude(v[0]);
    const scalar phase = head > REAL_MIN / REAL_EPSILON ? v[0] / head : 1;
    if (norm > 0)
        kernels->axpby(conjugate(phase) / (head + norm), column, 0, column);
    v[0] = 1;
    memset(x, 0, (size_t)n * sizeof *x);
    x[0] = -phase * (norm / scale);
    return 2 / kernels->sum_squares(n, v, 1);
}

typedef struct {
    view a;
    real threshold;
    int64_t *order; /* NULL: no pivoting */
    real *norms;    /* of what is left of each column */
    int64_t done;   /* rows */
} factorization;

static void swap_columns(factorization *f, int64_t i, int64_t j)
{
    scalar *x = at(f->a, 0, i), *y = at(f->a, 0, j);
    for (int64_t row = 0; i != j && row < f->a.rows; row++) {
        const scalar kept = x[row];
        x[row] = y[row], y[row] = kept;
    }
    const int64_t index = f->order[i];
    const real norm = f->norms[i];
    f->order[i] = f->order[j], f->order[j] = index;
    f->norms[i] = f->norms[j], f->norms[j] = norm;
}

static int64_t longest_column(const factorization *f, int64_t first, int64_t end)
{
    int64_t longest = first;
    real most = f->norms[first];
    for (int64_t j = first + 1; j < end; j++)
        if (f->norms[j] > most)
            most = f->norms[longest = j];
    return longest;
}

/* Brings the longest columns up to `end` before `middle`, and returns the least norm that their pivots must
 * have beside the others. */
static real choose_columns(factorization *f, int64_t middle, int64_t end)
{
    if (!f->order)
        return 0;
    for (int64_t j = f->done; j < middle; j++)
        swap_columns(f, j, longest_column(f, j, end));
    return middle == end ? 0 : f->threshold * f->norms[longest_column(f, middle, end)];
}

/* Eliminates the columns up to `end`, one for each column of V, until they have shrunk too far. */
static void factor_group(graph *g, factorization *f, int64_t end, real least_pivot, view v)
{
    const kernel_set *kernels = kernels_of(g);
    for (int64_t step = 0; step < v.cols; step++, f->done++) {
        const int64_t k = f->done, rows = f->a.rows - k;
        if (f->order) {
            swap_columns(f, k, longest_column(f, k, end));
            if (f->norms[k] < least_pivot)
                return;
        }
        scalar *direction = at(v, v.rows - rows, step);
        memset(at(v, 0, step), 0, (size_t)(v.rows - rows) * sizeof(scalar));
        const real tau = eliminate(g, rows, at(f->a, k, k), direction);
        for (int64_t j = k + 1; j < end; j++) {
            scalar *x = at(f->a, k, j);
            kernels->axpby(-tau * kernels->dot(rows, direction, x),
                           block_by_columns(direction, rows, 1, rows), 1, block_by_columns(x, rows, 1, rows));
            if (f->order)
                f->norms[j] = column_norm(g, row_range(f->a, k + 1, rows), j);
        }
        count_fmas(g, rows, end - k, 2);
    }
}

typedef struct {
    reflector q;
    view columns;
    real *norms; /* NULL if they are not needed */
} update;

/* Norms are computed afresh while the strip is in cache: downdating them would cancel. */
static void update_strip(graph *worker, const void *context, int64_t first, int64_t count)
{
    const update *u = context;
    const view strip = column_range(u->columns, first, count);
    reflect(worker, u->q, true, strip);
    if (u->norms)
        column_norms(worker, row_range(strip, u->q.v.cols, strip.rows), u->norms + first);
}

/* Applies the latest reflections, in V, to the columns from `middle` to `end`. L is room for the rest of Q.
 */
static void catch_up(graph *g, const factorization *f, view v, view l, int64_t middle, int64_t end)
{
    const update u = {{v, part(l, 0, 0, v.cols, v.cols)},
                      part(f->a, f->done - v.cols, middle, v.rows, end - middle),
                      f->order ? f->norms + middle : NULL};
    finish_reflector(g, u.q);
    FOR_RANGES(g, update_strip, &u, end - middle, STRIP);
}

/* Runs one panel, with room for its reflector in `space`, and returns V. Only a group of columns at a time is
 * serial, and the rest of the panel then catches up by products. */
static view advance(graph *g, factorization *f, reflector space)
{
    const int64_t top = f->done, end = smaller(top + PANEL, f->a.cols), rows = f->a.rows - top;
    const view v = part(space.v, 0, 0, rows, smaller(rows, end - top));
    const real least_pivot = choose_columns(f, end, f->a.cols);
    for (int64_t step = 0, count = 1; count > 0 && step < v.cols && !graph_failed(g); step += count) {
        const int64_t middle = smaller(f->done + GROUP, end);
        factor_group(g, f, middle, fmax(least_pivot, choose_columns(f, middle, end)),
                     column_range(v, step, GROUP));
        count = f->done - top - step;
        if (count > 0 && middle < end)
            catch_up(g, f, part(v, step, step, rows, count), space.l, middle, end);
    }
    const view found = column_range(v, 0, f->done - top);
    catch_up(g, f, found, space.l, end, f->a.cols);
    return found;
}

static bool has_more(const factorization *f, const real *floors)
{
    for (int64_t j = f->done; j < f->a.cols && f->done < f->a.rows; j++)
        if (!floors || f->norms[j] > floors[f->order[j]])
            return true;
    return false;
}

int64_t qr_pivoted(graph *g, view a, real threshold, real negligible, int64_t *order)
{
    const scope local = graph_enter(g);
    const int64_t width = smaller(PANEL, a.cols);
    const reflector space = {new_plain(g, a.rows, width), new_plain(g, width, width)};
    factorization f = {.a = a, .threshold = threshold, .order = order, .norms = new_reals(g, a.cols)};
    real *floors = order ? new_reals(g, a.cols) : NULL;
    graph_wait(g);
    if (floors)
        column_norms(g, a, f.norms);
    for (int64_t j = 0; floors && j < a.cols; j++)
        order[j] = j, floors[j] = negligible * f.norms[j];
    while (!graph_failed(g) && has_more(&f, floors))
        (void)advance(g, &f, space);
    graph_leave(g, local);
    return f.done;
}

int64_t qr_of_sorted_rows(graph *g, view a, real negligible, int64_t *order)
{
    const scope local = graph_enter(g);
    const int64_t *rows = order_of_uneven_rows(g, a);
    if (rows)
        gather_rows(g, a, rows);
    graph_leave(g, local);
    return qr_pivoted(g, a, PIVOT_THRESHOLD, negligible, order);
}

typedef struct {
    view a, stack;
    int64_t block_rows;
    bool graded_rows;
} tree_level;

static void reduce_block(graph *g, const void *context, int64_t first, int64_t count)
{
    const tree_level *t = context;
    const int64_t n = t->a.cols;
    const scope local = graph_enter(g);
    const view rows = new_plain(g, count, n), r = row_range(t->stack, first / t->block_rows * n, n);
    int64_t *order = t->graded_rows ? new_indices(g, n) : NULL;
    copy(g, row_range(t->a, first, count), rows);
    if (order) {
        (void)qr_of_sorted_rows(g, rows, 0, order);
        for (int64_t j = 0; j < n && !graph_failed(g); j++)
            copy(g, column_range(rows, j, 1), column_range(r, order[j], 1));
    } else {
        (void)qr_pivoted(g, rows, 0, 0, NULL);
        copy(g, rows, r);
    }
    graph_leave(g, local);
}

view qr_tall(graph *g, view a, bool graded_rows)
{
    const int64_t n = a.cols, block_rows = larger(TREE_FAN * n, LEAST_BLOCK_ROWS);
    const int64_t blocks = divide_up(a.rows, block_rows);
    const tree_level t = {a, new_plain(g, blocks * n, n), block_rows, graded_rows};
    if (blocks == 1 || graph_failed(g)) {
        reduce_block(g, &t, 0, a.rows);
        return t.stack;
    }
    FOR_RANGES(g, reduce_block, &t, a.rows, block_rows);
    const view r = qr_tall(g, t.stack, graded_rows);
    matrix_free(g, t.stack);
    return r;
}

typedef struct {
    view v, l; /* of all panels, side by side */
    const scalar *phases;
    view x;
    int64_t kept;
} basis;

static void expand_strip(graph *worker, const void *context, int64_t first, int64_t count)
{
    const basis *b = context;
    first += b->kept;
    const view strip = new_plain(worker, b->x.rows, count);
    rescale(worker, 0, strip);
    for (int64_t j = 0; j < strip.cols; j++)
        *at(strip, first + j, j) = first + j < b->v.cols ? b->phases[first + j] : 1;
    /* Later panels leave these columns of the identity alone. */
    for (int64_t k = (smaller(first + count, b->v.cols) - 1) / PANEL * PANEL; k >= 0 && b->v.cols > 0;
         k -= PANEL) {
        const view v = part(b->v, k, k, b->v.rows, PANEL);
        reflect(worker, (reflector){v, part(b->l, 0, k, v.cols, v.cols)}, false,
                row_range(strip, k, strip.rows));
    }
    copy(worker, strip, column_range(b->x, first, count));
    matrix_free(worker, strip);
}

void qr_basis(graph *g, view x, int64_t count, int64_t kept)
{
    const scope local = graph_enter(g);
    const int64_t width = smaller(PANEL, count);
    scalar *phases = graph_take(g, count, sizeof *phases);
    const basis b = {new_plain(g, x.rows, count), new_plain(g, width, count), phases, x, kept};
    const view space = new_plain(g, x.rows, width);
    copy(g, x, b.v);
    graph_wait(g);

    factorization f = {.a = b.v};
    for (int64_t k = 0; k < count && !graph_failed(g); k = f.done) {
        const view v = advance(g, &f, (reflector){space, column_range(b.l, k, width)});
        for (int64_t j = k; j < f.done; j++) {
            const scalar diagonal = *at(b.v, j, j);
            phases[j] = magnitude(diagonal) > REAL_MIN / REAL_EPSILON ? diagonal / magnitude(diagonal) : 1;
        }
        copy(g, v, part(b.v, k, k, x.rows, width)); /* R is not needed */
        graph_wait(g);
    }
    matrix_free(g, space);
    FOR_RANGES(g, expand_strip, &b, x.cols - kept, STRIP);
    graph_leave(g, local);
}
