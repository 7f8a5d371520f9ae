#include "algorithms/dense/norms.h"

#include <inttypes.h>
#include <string.h>

#include "algorithms/dense/sorting.h"
#include "runtime/error.h"

enum { MOST_STRIPS = 64 }; /* each keeps a number for every row */

static int64_t strip_width(const graph *g, view a)
{
    return round_up(divide_up(a.cols, MOST_STRIPS), pass_width(g, a));
}

real spread_of_nonzeros(const real *x, int64_t n)
{
    real least = INFINITY, most = 0;
    for (int64_t i = 0; i < n; i++) {
        const real size = fabs(x[i]);
        least = size < least && size > 0 ? size : least;
        most = size > most ? size : most;
    }
    return most > 0 ? most / least : 1;
}

real spread(const real *x, int64_t n)
{
    for (int64_t i = 0; i < n; i++)
        if (x[i] == 0)
            return INFINITY;
    return spread_of_nonzeros(x, n);
}

typedef struct {
    view a;
    int64_t width;
    real *by_column;
    void *by_row; /* one array for each strip */
    const real *sizes;
} reduction;

static void survey_strip(graph *worker, const void *context, int64_t first, int64_t count)
{
    const reduction *r = context;
    scalar *by_row = (scalar *)r->by_row + first / r->width * r->a.rows;
    memset(by_row, 0, (size_t)r->a.rows * sizeof *by_row);
    memset(r->by_column + first, 0, (size_t)count * sizeof(real));
    for (int64_t i = 0, rows; i < r->a.rows; i += rows) {
        rows = row_run(r->a, i);
        for (int64_t j = first; j < first + count; j++) {
            if (!at(r->a, i, j))
                continue;
            const real largest = kernels_of(worker)->largest_part(rows, at(r->a, i, j), by_row + i);
            r->by_column[j] = largest > r->by_column[j] ? largest : r->by_column[j];
        }
    }
}

real *find_largest(graph *g, view a)
{
    const int64_t width = strip_width(g, a), strips = divide_up(a.cols, width);
    real *largest = new_reals(g, a.rows + a.cols);
    scalar *by_row = graph_take(g, strips * a.rows, sizeof *by_row);
    if (!by_row)
        return NULL;
    const reduction r = {a, width, largest + a.rows, by_row, NULL};
    FOR_RANGES(g, survey_strip, &r, a.cols, width);
    for (int64_t strip = 1; strip < strips; strip++)
        (void)kernels_of(g)->largest_part(a.rows, by_row + strip * a.rows, by_row);
    for (int64_t i = 0; i < a.rows; i++)
        largest[i] = real_part(by_row[i]) > imaginary_part(by_row[i]) ? real_part(by_row[i])
                                                                      : imaginary_part(by_row[i]);
    return largest;
}

extremes survey(graph *g, view a)
{
    if (a.transposed) {
        const extremes e = survey(g, transpose(a));
        return (extremes){e.largest, e.column_spread, e.row_spread, e.nonzero_column_spread,
                          e.nonzero_row_spread};
    }
    const scope local = graph_enter(g);
    const real *rows = is_empty(a) ? NULL : find_largest(g, a);
    extremes e = {0, 1, 1, 1, 1};
    if (rows)
        e = (extremes){largest_of(g, rows + a.rows, a.cols), spread(rows, a.rows),
                       spread(rows + a.rows, a.cols), spread_of_nonzeros(rows, a.rows),
                       spread_of_nonzeros(rows + a.rows, a.cols)};
    graph_leave(g, local);
    return e;
}

extremes survey_hermitian(graph *g, view a)
{
    const scope local = graph_enter(g);
    const int64_t n = a.rows;
    real *rows = find_largest(g, a);
    extremes e = {0, 1, 1, 1, 1};
    if (rows) {
        e.largest = largest_of(g, rows + n, n);
        for (int64_t i = 0; i < n; i++)
            rows[i] = rows[n + i] > rows[i] ? rows[n + i] : rows[i];
        e.row_spread = e.column_spread = spread_of_nonzeros(rows, n);
    }
    graph_leave(g, local);
    return e;
}

static bool is_light_row(view a, int64_t i, real largest)
{
    const int64_t n = a.rows;
    if (fabs(real_part(*at(a, i, i))) >= largest / GRADED)
        return false;
    int64_t heavy = 0, zeros = 0;
    for (int64_t j = n - 1; j >= 0 && 2 * heavy < n; j--) {
        const scalar x = j == i ? real_part(*at(a, i, i)) : *at(a, larger(i, j), smaller(i, j));
        heavy += fabs(real_part(x)) + fabs(imaginary_part(x)) >= largest / GRADED;
        zeros += x == 0;
    }
    return 2 * heavy < n && zeros < n;
}

bool has_light_row(view a, real largest)
{
    for (int64_t i = 0; i < a.rows; i++)
        if (is_light_row(a, i, largest))
            return true;
    return false;
}

typedef struct {
    view a;
    real largest;
    atomic_bool *found;
} row_search;

static void search_rows(graph *worker, const void *context, int64_t first, int64_t count)
{
    (void)worker;
    const row_search *s = context;
    for (int64_t i = first; i < first + count && !*s->found; i++)
        if (is_light_row(s->a, i, s->largest))
            *s->found = true;
}

bool find_light_row(graph *g, view a, real largest)
{
    atomic_bool found = false;
    const row_search s = {a, largest, &found};
    FOR_RANGES(g, search_rows, &s, a.rows, pass_width(g, a));
    return found;
}

int64_t *order_of_uneven_rows(graph *g, view a)
{
    const real *sizes = is_empty(a) ? NULL : find_largest(g, a);
    int64_t *order = sizes && 2 * spread(sizes, a.rows) > GRADED ? new_indices(g, a.rows) : NULL;
    if (order)
        sort_descending(sizes, a.rows, order);
    return order;
}

rjac_status refuse_not_finite(const char *name, view a, bool hermitian)
{
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = hermitian ? j : 0; i < a.rows; i++) {
            const real re = real_part(*at(a, i, j)),
                       im = hermitian && i == j ? 0 : imaginary_part(*at(a, i, j));
            const bool upper = hermitian && a.conjugated; /* which is what the caller stored */
            if (!isfinite(re) || !isfinite(im))
                return fail(RJAC_NOT_FINITE,
                            "%s holds %s at row %" PRId64 ", column %" PRId64
                            " (counting from 1); every entry must be finite",
                            name, isnan(re) || isnan(im) ? "NaN" : "Inf", (upper ? j : i) + 1,
                            (upper ? i : j) + 1);
        }
    return fail(RJAC_NOT_FINITE, "%s holds NaN or Inf; every entry must be finite", name);
}

static real sum_squares(const graph *g, view a, int64_t j, real scale)
{
    double sum = 0;
    for (int64_t i = 0, rows; i < a.rows; i += rows) {
        rows = row_run(a, i);
        sum += (double)kernels_of(g)->sum_squares(rows, at(a, i, j), scale);
    }
    return (real)sum;
}

real column_norm(const graph *g, view a, int64_t j)
{
    const real plain = sum_squares(g, a, j, 1);
    if (plain > REAL_MIN / (REAL_EPSILON * REAL_EPSILON) && plain <= REAL_MAX)
        return sqrt(plain);

    real largest = 0;
    for (int64_t i = 0; i < a.rows; i += row_run(a, i))
        largest = fmax(largest, kernels_of(g)->largest_part(row_run(a, i), at(a, i, j), NULL));
    const real scale = scale_toward(largest, 0);
    return sqrt(sum_squares(g, a, j, scale)) / scale;
}

static void norms_of_strip(graph *worker, const void *context, int64_t first, int64_t count)
{
    const reduction *r = context;
    for (int64_t j = first; j < first + count; j++)
        r->by_column[j] = column_norm(worker, r->a, j);
}

void column_norms(graph *g, view a, real *norms)
{
    const reduction r = {.a = a, .by_column = norms};
    FOR_RANGES(g, norms_of_strip, &r, a.cols, pass_width(g, a));
}

static real squares_of_block(const graph *g, block a)
{
    if (a.across == a.rows)
        return kernels_of(g)->sum_squares(a.rows * a.cols, a.data, 1);
    real sum = 0;
    for (int64_t j = 0; j < a.cols; j++)
        sum += kernels_of(g)->sum_squares(a.rows, entry(a, 0, j), 1);
    return sum;
}

static void squares_of_strip(graph *worker, const void *context, int64_t first, int64_t count)
{
    const reduction *r = context;
    real sum = 0;
    for (int64_t j = first, cols; j < first + count; j += cols) {
        cols = smaller(first + count - j, column_run(r->a, j));
        for (int64_t i = 0; i < r->a.rows; i += row_run(r->a, i))
            if (at(r->a, i, j))
                sum += squares_of_block(worker, block_of(part(r->a, i, j, row_run(r->a, i), cols)));
    }
    r->by_column[first / r->width] = sum;
}

real sum_of_squares(graph *g, view a)
{
    if (is_empty(a))
        return 0;
    if (a.transposed)
        a = transpose(a);
    real sums[MOST_STRIPS], sum = 0;
    const reduction r = {.a = a, .width = strip_width(g, a), .by_column = sums};
    FOR_RANGES(g, squares_of_strip, &r, a.cols, r.width);
    for (int64_t strip = 0; strip * r.width < a.cols && !graph_failed(g); strip++)
        sum += sums[strip];
    return sum;
}

typedef struct {
    view x, y;
    real *dots;
} dotting;

static void dots_of_strip(graph *worker, const void *context, int64_t first, int64_t count)
{
    const dotting *d = context;
    memset(d->dots + first, 0, (size_t)count * sizeof(real));
    for (int64_t i = 0, rows; i < d->x.rows; i += rows) {
        rows = smaller(row_run(d->x, i), row_run(d->y, i));
        for (int64_t j = first; j < first + count; j++)
            d->dots[j] += real_part(kernels_of(worker)->dot(rows, at(d->x, i, j), at(d->y, i, j)));
    }
}

void column_dots(graph *g, view x, view y, real *dots)
{
    const dotting d = {x, y, dots};
    FOR_RANGES(g, dots_of_strip, &d, x.cols, cut_unit(g, x));
}

typedef struct {
    view x;
    const real *weights;
    real *means;
} weighting;

static void weigh_strip(graph *worker, const void *context, int64_t first, int64_t count)
{
    (void)worker;
    const weighting *w = context;
    memset(w->means + first, 0, (size_t)count * sizeof(real));
    for (int64_t top = 0, rows; top < w->x.rows; top += rows) {
        rows = row_run(w->x, top);
        for (int64_t j = first; j < first + count; j++) {
            const scalar *x = at(w->x, top, j);
            real sum = 0;
#pragma omp simd reduction(+ : sum)
            for (int64_t i = 0; i < rows; i++)
                sum += w->weights[top + i] * squared_magnitude(x[i]);
            w->means[j] += sum;
        }
    }
}

void weighted_squares(graph *g, view x, const real *weights, real *means)
{
    const weighting w = {x, weights, means};
    FOR_RANGES(g, weigh_strip, &w, x.cols, cut_unit(g, x));
}

static void sum_strip(graph *worker, const void *context, int64_t first, int64_t count)
{
    (void)worker;
    const reduction *r = context;
    real *sums = (real *)r->by_row + first / r->width * r->a.rows;
    memset(sums, 0, (size_t)r->a.rows * sizeof *sums);
    for (int64_t j = first; j < first + count; j++)
        for (int64_t top = j + 1, rows; top < r->a.rows; top += rows) {
            rows = row_run(r->a, top);
            const scalar *x = at(r->a, top, j);
            const real *sizes = r->sizes;
            real column_sum = 0;
#pragma omp simd reduction(+ : column_sum)
            for (int64_t i = top; i < top + rows; i++) {
                real size = fabs(real_part(x[i - top])) + fabs(imaginary_part(x[i - top]));
                if (sizes)
                    size /= sizes[i] > sizes[j] ? sizes[i] : sizes[j];
                sums[i] += size;
                column_sum += size;
            }
            sums[j] += column_sum;
        }
}

real off_diagonal_norm(graph *g, view a, const real *sizes)
{
    if (is_empty(a))
        return 0;
    const int64_t n = a.rows, width = strip_width(g, a), strips = divide_up(n, width);
    real *sums = new_reals(g, strips * n), norm = 0;
    const reduction r = {a, width, NULL, sums, sizes};
    FOR_RANGES(g, sum_strip, &r, n, width);
    if (!graph_failed(g)) {
        for (int64_t strip = 1; strip < strips; strip++)
            for (int64_t i = 0; i < n; i++)
                sums[i] += sums[strip * n + i];
        for (int64_t i = 0; i < n; i++)
            norm = isnan(sums[i]) ? INFINITY : sums[i] > norm ? sums[i] : norm;
    }
    graph_give_back(g, sums);
    return norm;
}
