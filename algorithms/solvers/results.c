#include "algorithms/solvers/results.h"

#include <inttypes.h>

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

orientations find_orientations(graph *g, view x, const int64_t *order, int64_t count)
{
    const search s = {x, order, {graph_take(g, count, sizeof(scalar)), new_indices(g, count)}};
    FOR_RANGES(g, orient_strip, &s, count, pass_width(g, x));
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

rjac_status refuse_lack_of_room(const char *name, view vectors, int64_t count)
{
    if (is_empty(vectors) || count <= vectors.cols)
        return RJAC_OK;
    return fail(RJAC_BAD_ARGUMENT,
                "ld%s = %" PRId64 "; it must be at least %" PRId64 ", the values in (vl, vu]", name,
                vectors.cols, count);
}

int64_t keep_wanted(graph *g, destination out, int64_t n, spectrum *s)
{
    if (out.wanted.by == ALL_VALUES)
        return n;
    int64_t *order = new_indices(g, n);
    real *values = new_reals(g, n);
    if (graph_failed(g))
        return 0;
    sort_descending(s->values, n, order);
    const places kept = selected_places(out.wanted, s->values, order, n);
    for (int64_t j = 0; j < kept.count; j++)
        values[j] = s->values[order[kept.first + j]];
    const view vectors = is_empty(out.vectors) ? no_matrix() : new_matrix(g, n, kept.count);
    gather_columns(g, s->vectors, order + kept.first, NULL, vectors);
    *s = (spectrum){values, vectors};
    return kept.count;
}

rjac_status store_spectrum(graph *g, spectrum s, int64_t count, destination out)
{
    int64_t *order = new_indices(g, count);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    rjac_status status = refuse_overflow("an eigenvalue", s.values, count);
    if (status != RJAC_OK || (status = refuse_lack_of_room("z", out.vectors, count)) != RJAC_OK)
        return status;
    for (int64_t i = 0; i < count; i++)
        s.values[i] = -s.values[i];
    sort_descending(s.values, count, order);
    const view vectors = column_range(out.vectors, 0, count);
    if (!is_empty(vectors))
        store_vectors(g, s.vectors, order, find_orientations(g, s.vectors, order, count), vectors);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    for (int64_t i = 0; i < count; i++)
        out.values[i] = -s.values[order[i]];
    if (out.found)
        *out.found = count;
    return RJAC_OK;
}
