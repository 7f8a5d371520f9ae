/* The elimination of rook.h on one array. From place `next` on it holds the lower triangle of the rest, and
 * G lies to the left of that. */
#include "algorithms/factor/signed_factor.h"

#include <string.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/factor/rook.h"
#include "algorithms/product/product.h"

enum { STRIP = 48 }; /* columns that one task updates */

static view rest_of(const elimination *e)
{
    return *(const view *)e->rest;
}

static void fetch(const elimination *e, int64_t p, scalar *x)
{
    const view rest = rest_of(e);
    const scalar *across = at(rest, p, 0);
    for (int64_t i = e->next; i < p; i++)
        x[i] = conjugate(across[i * rest.ld]);
    memcpy(x + p, at(rest, p, p), (size_t)(e->n - p) * sizeof *x);
}

static void exchange(const elimination *e, int64_t p, int64_t q)
{
    const view rest = rest_of(e);
    const scalar *moved = at(rest, 0, q);
    scalar *across = at(rest, p, 0);
    for (int64_t i = q + 1; i < p; i++)
        across[i * rest.ld] = conjugate(moved[i]);
    across[p * rest.ld] = moved[q];
    memcpy(across + p * rest.ld + 1, moved + p + 1, (size_t)(e->n - p - 1) * sizeof *moved);
}

static void update_strip(graph *worker, const void *context, int64_t first, int64_t count)
{
    const elimination *e = context;
    const int64_t j = e->next + first;
    multiply(worker, ENTRYWISE, -1, part(e->l, j, 0, e->n, e->width),
             adjoint(part(e->c, j, 0, count, e->width)), 1, part(rest_of(e), j, j, e->n, count));
}

static void update(graph *g, const elimination *e)
{
    FOR_RANGES(g, update_strip, e, e->n - e->next, STRIP);
}

static scalar *next_column(const elimination *e)
{
    return at(rest_of(e), 0, e->rank);
}

hermitian_factor factor_signed(graph *g, view a, real floor)
{
    static const holder IN_ONE_ARRAY = {fetch, exchange, update, next_column};
    const int64_t n = a.rows;
    const view rest = new_plain(g, n, n);
    int64_t *columns = new_indices(g, n);
    const scope local = graph_enter(g);
    real *sizes = new_reals(g, n);
    copy(g, a, rest);
    read_diagonal(g, a, sizes);
    elimination e = begin_elimination(g, n, sizes, off_diagonal_norm(g, a, NULL), floor);
    e.held = &IN_ONE_ARRAY;
    e.rest = &rest;
    eliminate_all(g, &e);

    const view l = column_range(rest, 0, e.rank);
    column_norms(g, l, sizes);
    hermitian_factor f = graph_failed(g) ? (hermitian_factor){0} : describe_signed_factor(&e, sizes, columns);
    f.l = l;
    graph_leave(g, local);
    return f;
}
