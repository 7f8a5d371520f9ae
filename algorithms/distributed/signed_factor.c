/* Every rank runs the node's elimination, on a panel of its own. The rest stays where it is, in A's order: a
 * column that is looked at is broadcast, and each rank updates those that it holds. */
#include "algorithms/distributed/signed_factor.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/factor/rook.h"
#include "algorithms/product/product.h"

enum { STRIP = 64 }; /* columns that one task updates */

typedef struct {
    ranks *r;
    cyclic rest, g;
    view l, c; /* the panel in A's order; C has the rows of this rank's columns */
    elimination e;
} shared_elimination;

/* Only an update can fail, and all ranks learn of that at once, so this needs no all_well. */
static void fetch(const elimination *e, int64_t p, scalar *x)
{
    const shared_elimination *s = e->rest;
    const int owner = owner_of(s->r, s->rest, e->rows[p].index);
    const scalar *own =
        owner == s->r->me ? at(s->rest.here, 0, local_column(s->r, s->rest, e->rows[p].index)) : NULL;
    for (int64_t i = e->next; own && i < e->n; i++)
        x[i] = own[e->rows[i].index];
    MPI_Bcast(x + e->next, (int)(e->n - e->next) * PARTS, REAL_TYPE, owner, s->r->comm);
}

static void update_strip(graph *worker, const void *context, int64_t first, int64_t count)
{
    const shared_elimination *s = context;
    multiply(worker, ENTRYWISE, -1, column_range(s->l, 0, s->e.width),
             adjoint(part(s->c, first, 0, count, s->e.width)), 1, column_range(s->rest.here, first, count));
}

static void update(graph *g, const elimination *e)
{
    const shared_elimination *s = e->rest;
    for (int64_t j = 0; j < e->width; j++) {
        scalar *l = at(s->l, 0, j);
        const scalar *from = at(e->l, 0, j);
        for (int64_t i = 0; i < e->n; i++)
            l[e->rows[i].index] = i < e->next ? 0 : from[i];
    }
    for (int64_t i = 0; i < e->n; i++) {
        if (owner_of(s->r, s->rest, e->rows[i].index) != s->r->me)
            continue;
        const int64_t own = local_column(s->r, s->rest, e->rows[i].index);
        for (int64_t j = 0; j < e->width; j++)
            *at(s->c, own, j) = i < e->next ? 0 : *at(e->c, i, j);
    }
    FOR_RANGES(g, update_strip, s, s->rest.here.cols, STRIP);
    (void)all_well(s->r);
}

static scalar *next_column(const elimination *e)
{
    const shared_elimination *s = e->rest;
    return owner_of(s->r, s->g, e->rank) == s->r->me ? at(s->g.here, 0, local_column(s->r, s->g, e->rank))
                                                     : NULL;
}

static rjac_status eliminate(graph *g, void *arguments)
{
    shared_elimination *s = arguments;
    if (all_well(s->r))
        eliminate_all(g, &s->e);
    return RJAC_OK;
}

p_factor p_factor_signed(ranks *r, real scale, cyclic a)
{
    static const holder OVER_RANKS = {fetch, NULL, update, next_column};
    graph *g = r->g;
    const int64_t n = a.rows;
    real *sizes = new_reals(g, n);
    int64_t *columns = new_indices(g, n);
    shared_elimination s = {.r = r, .rest = p_scaled_copy(r, scale, a), .g = p_new_matrix(r, n, n)};
    p_read_diagonal(r, s.rest, sizes);
    s.e = begin_elimination(g, n, sizes, p_off_diagonal_norm(r, s.rest, NULL), 0);
    s.e.held = &OVER_RANKS;
    s.e.rest = &s;
    s.l = new_plain(g, n, s.e.l.cols);
    s.c = new_plain(g, s.rest.here.cols, s.e.l.cols);
    (void)in_team(r, eliminate, &s);
    p_free(r, s.rest);

    p_factor f = {.l = p_leading_columns(r, s.g, s.e.rank)};
    p_column_norms(r, f.l, sizes);
    if (!r->failed)
        f.of = describe_signed_factor(&s.e, sizes, columns);
    return f;
}
