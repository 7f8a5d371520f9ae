#include "algorithms/solvers/results.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/sorting.h"
#include "runtime/error.h"
#include "runtime/pages.h"

typedef struct {
    view x;
    const int64_t *order;
    orientations found;
} search;

/* The magnitude, without the cost of hypot where the squares are in range. */
static real ordering_size(scalar x)
{
    if (!IS_COMPLEX)
        return magnitude(x);
    const real square = squared_magnitude(x);
    return square >= REAL_MIN && square <= REAL_MAX ? sqrt(square) : magnitude(x);
}

/* The first entry of largest magnitude. */
static int64_t leading_entry(const graph *g, int64_t n, const scalar *x)
{
    if (!IS_COMPLEX)
        return kernels_of(g)->pivot_index(n, x);
    int64_t leader = 0;
    real largest = 0;
    for (int64_t i = 0; i < n; i++)
        if (ordering_size(x[i]) > largest)
            largest = ordering_size(x[i]), leader = i;
    return leader;
}

static void orient_strip(graph *worker, const void *context, int64_t first, int64_t count)
{
    const search *s = context;
    for (int64_t j = first; j < first + count; j++) {
        scalar leader = 1;
        real largest = 0;
        s->found.rows[j] = 0;
        for (int64_t top = 0, rows; top < s->x.rows; top += rows) {
            rows = row_run(s->x, top);
            const scalar *x = at(s->x, top, s->order ? s->order[j] : j);
            const int64_t i = leading_entry(worker, rows, x);
            if (ordering_size(x[i]) > largest)
                largest = ordering_size(x[i]), leader = x[i], s->found.rows[j] = top + i;
        }
        s->found.phases[j] = conjugate(leader) / magnitude(leader);
    }
}

orientations find_orientations(graph *g, view x, const int64_t *order)
{
    const search s = {x, order, {graph_take(g, x.cols, sizeof(scalar)), new_indices(g, x.cols)}};
    FOR_RANGES(g, orient_strip, &s, x.cols, pass_width(g, x));
    return s.found;
}

void store_vectors(graph *g, view x, const int64_t *order, orientations o, view out)
{
    pages_expect_output(out);
    gather_columns(g, x, order, o.phases, out);
    for (int64_t j = 0; IS_COMPLEX && o.rows && j < out.cols && !graph_failed(g); j++)
        *at(out, o.rows[j], j) = real_part(*at(out, o.rows[j], j));
}

rjac_status refuse_overflow(const char *kind, const real *values, int64_t n)
{
    for (int64_t i = 0; i < n; i++)
        if (!isfinite(values[i]))
            return fail(RJAC_NOT_FINITE,
                        "%s exceeds the largest number of this precision; scale the matrix down", kind);
    return RJAC_OK;
}

rjac_status store_spectrum(graph *g, spectrum s, int64_t n, real *values, view vectors)
{
    const rjac_status status = refuse_overflow("an eigenvalue", s.values, n);
    int64_t *order = new_indices(g, n);
    if (status != RJAC_OK || !order)
        return order ? status : RJAC_NO_MEMORY;
    for (int64_t i = 0; i < n; i++)
        s.values[i] = -s.values[i];
    sort_descending(s.values, n, order);
    if (!is_empty(vectors))
        store_vectors(g, s.vectors, order, find_orientations(g, s.vectors, order), vectors);
    for (int64_t i = 0; i < n && !graph_failed(g); i++)
        values[i] = -s.values[order[i]];
    return graph_failed(g) ? RJAC_NO_MEMORY : RJAC_OK;
}
