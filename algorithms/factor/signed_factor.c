/* Rook pivoting from the largest diagonal entry, which for a semidefinite matrix is pivoted Cholesky. Within
 * a panel, only the columns that are looked at are brought up to date. */
#include "algorithms/factor/signed_factor.h"

#include <string.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/dense/sorting.h"
#include "algorithms/product/product.h"

enum {
    PANEL = 32, /* columns between two updates of the rest */
    STRIP = 48, /* that one task updates */
    NONE = -1,
};

static const real LAST_BITS = 4 * REAL_EPSILON;

/* Bunch and Parlett's (1 + sqrt 17) / 8, for the least growth. */
static const real DOMINANCE = (real)0.6404;

typedef struct {
    int64_t index; /* in A */
    real scale;    /* of the terms that its diagonal entry is the sum of */
    real dropped;  /* the 1-norm of its entries that were taken for zero */
} row;

typedef struct {
    const kernel_set *kernels;
    view rest; /* from `next` on, the lower triangle of what is left, but for the panel. G lies to its left */
    view l, c; /* the panel: what is left is rest - L C^H */
    scalar *diagonal; /* of what is left */
    row *rows;
    real *signs; /* of G's columns */
    int64_t n, next, width, rank;
    real budget; /* for the 1-norm of what is dropped */
    real least_scale;
    bool indefinite;
} elimination;

/* Rows from `next` on. */
static block live_part(const elimination *e, view a, int64_t j, int64_t cols)
{
    return block_of(part(a, e->next, j, e->n, cols));
}

/* Puts column p of what is left into C's next column, or the one after if the column `before` is there: their
 * common entry must not be rounded in two ways. Returns the row of its largest entry off the diagonal; p if
 * there is none. */
static int64_t look_at(graph *g, const elimination *e, int64_t p, int64_t before)
{
    const int64_t to = e->width + (before != NONE);
    scalar *x = at(e->c, 0, to);
    const scalar *across = at(e->rest, p, 0);
    for (int64_t i = e->next; i < p; i++)
        x[i] = conjugate(across[i * e->rest.ld]);
    memcpy(x + p, at(e->rest, p, p), (size_t)(e->n - p) * sizeof *x);
    if (e->width > 0)
        e->kernels->product(-1, live_part(e, e->l, 0, e->width),
                            block_of(adjoint(part(e->c, p, 0, 1, e->width))), 1, live_part(e, e->c, to, 1),
                            NULL);
    count_fmas(g, e->n - e->next, e->width, 1);

    if (before != NONE)
        x[before] = conjugate(*at(e->c, p, e->width));
    /* What a zero diagonal entry gains from one pivot, the next often takes away exactly. */
    const real own = fabs(real_part(x[p])) > LAST_BITS * e->rows[p].scale ? real_part(x[p]) : 0;
    x[p] = 0;
    const int64_t largest = e->next + e->kernels->pivot_index(e->n - e->next, x + e->next);
    const bool found = x[largest] != 0;
    x[p] = own;
    return found ? largest : p;
}

#define SWAP(type, x, y)                                                                                     \
    do {                                                                                                     \
        const type kept = (x);                                                                               \
        (x) = (y), (y) = kept;                                                                               \
    } while (0)

/* Exchanges places p and q <= p, once column p is in C. */
static void exchange(elimination *e, int64_t p, int64_t q)
{
    if (p == q)
        return;
    const scalar *moved = at(e->rest, 0, q);
    scalar *across = at(e->rest, p, 0), *l = at(e->l, 0, 0), *c = at(e->c, 0, 0);
    for (int64_t i = q + 1; i < p; i++)
        across[i * e->rest.ld] = conjugate(moved[i]);
    across[p * e->rest.ld] = moved[q];
    memcpy(across + p * e->rest.ld + 1, moved + p + 1, (size_t)(e->n - p - 1) * sizeof *moved);
    for (int64_t j = 0; j < e->width; j++)
        SWAP(scalar, l[p + j * e->l.ld], l[q + j * e->l.ld]);
    for (int64_t j = 0; j < e->width + 2; j++)
        SWAP(scalar, c[p + j * e->c.ld], c[q + j * e->c.ld]);
    SWAP(scalar, e->diagonal[p], e->diagonal[q]);
    SWAP(row, e->rows[p], e->rows[q]);
}

/* Whether column p, which is X, is rounding error beside the scales of its own rows and beside A. A matrix
 * that has been definite so far has no rounding error to speak of yet. */
static bool is_negligible(const elimination *e, int64_t p, const scalar *x)
{
    const real noise = LAST_BITS * (e->indefinite || real_part(x[p]) < 0 ? (real)e->n : 1);
    if (magnitude(x[p]) > noise * e->rows[p].scale)
        return false;
    const real own = noise * sqrt(e->rows[p].scale);
    real sum = e->rows[p].dropped;
    for (int64_t i = e->next; i < e->n; i++) {
        const real size = fabs(real_part(x[i])) + fabs(imaginary_part(x[i]));
        if (size > own * sqrt(e->rows[i].scale) || e->rows[i].dropped + size > e->budget)
            return false;
        sum += size;
    }
    return sum <= e->budget;
}

static void drop(elimination *e, int64_t p)
{
    const scalar *x = at(e->c, 0, e->width);
    for (int64_t i = e->next; i < e->n; i++)
        e->rows[i].dropped += fabs(real_part(x[i])) + fabs(imaginary_part(x[i]));
    exchange(e, p, e->next++);
}

/* out = alpha C(:, width) + beta C(:, width + 1) */
static void combine(const elimination *e, scalar alpha, scalar beta, block out)
{
    e->kernels->axpby(alpha, live_part(e, e->c, e->width, 1), 0, out);
    if (beta != 0)
        e->kernels->axpby(beta, live_part(e, e->c, e->width + 1, 1), 1, out);
}

/* The next column of G is that combination over sqrt|pivot|, in A's own order of rows. */
static void append_column(elimination *e, scalar alpha, scalar beta, real pivot)
{
    const block column = live_part(e, e->l, e->l.cols - 1, 1);
    scalar *to = at(e->rest, 0, e->rank);
    combine(e, alpha / sqrt(fabs(pivot)), beta / sqrt(fabs(pivot)), column);
    memset(to, 0, (size_t)e->n * sizeof *to);
    for (int64_t i = e->next; i < e->n; i++)
        to[e->rows[i].index] = column.data[i - e->next];
    e->signs[e->rank++] = copysign((real)1, pivot);
    e->indefinite |= pivot < 0;
}

/* The pivot's columns are in L and C. */
static void join_panel(elimination *e, int64_t count)
{
    e->next += count;
    for (; count > 0; count--, e->width++) {
        const scalar *l = at(e->l, 0, e->width), *c = at(e->c, 0, e->width);
        for (int64_t i = e->next; i < e->n; i++) {
            const real term = real_part(l[i]) * real_part(c[i]) + imaginary_part(l[i]) * imaginary_part(c[i]);
            e->diagonal[i] -= term;
            e->rows[i].scale += fabs(term);
        }
    }
}

static void eliminate_one(elimination *e, int64_t p)
{
    exchange(e, p, e->next);
    const real pivot = real_part(*at(e->c, e->next, e->width));
    e->least_scale = fmin(e->least_scale, e->rows[e->next].scale);
    combine(e, 1 / pivot, 0, live_part(e, e->l, e->width, 1));
    append_column(e, 1, 0, pivot);
    join_panel(e, 1);
}

/* The pivot is size [a conj(u); u c], with |u| = 1 and a and c under DOMINANCE. */
static void eliminate_two(elimination *e, int64_t p, int64_t q)
{
    const int64_t k = e->next;
    exchange(e, p, k);
    exchange(e, q == k ? p : q, k + 1);
    const real size = magnitude(*at(e->c, k + 1, e->width));
    const scalar u = *at(e->c, k + 1, e->width) / size;
    const real a = real_part(*at(e->c, k, e->width)) / size,
               c = real_part(*at(e->c, k + 1, e->width + 1)) / size;
    e->least_scale = fmin(e->least_scale, size + sqrt(e->rows[k].scale) * sqrt(e->rows[k + 1].scale));

    const real inverse = 1 / ((a * c - 1) * size);
    combine(e, c * inverse, -u * inverse, live_part(e, e->l, e->width, 1));
    combine(e, -conjugate(u) * inverse, a * inverse, live_part(e, e->l, e->width + 1, 1));

    /* A plane rotation, of tangent t, splits it into one value of each sign. */
    const real half_gap = (c - a) / 2, t = 1 / (half_gap + copysign(hypot(half_gap, (real)1), half_gap));
    append_column(e, 1, -t * u, (a - t) * size * (1 + t * t));
    append_column(e, t * conjugate(u), 1, (c + t) * size * (1 + t * t));
    join_panel(e, 2);
}

/* Climbs to a negligible column, a dominant diagonal entry, or an entry that is about the largest of its row
 * and its column. */
static void step(graph *g, elimination *e)
{
    const scalar *x = at(e->c, 0, e->width), *y = at(e->c, 0, e->width + 1);
    int64_t p = e->next + e->kernels->pivot_index(e->n - e->next, e->diagonal + e->next);
    for (int64_t q = look_at(g, e, p, NONE), r;; p = q, q = r) {
        /* The square of a shorter column could not hold a cosine of eps. */
        const bool out_of_range =
            fmax(magnitude(x[p]), magnitude(x[q])) < (real)e->n * REAL_MIN / REAL_EPSILON;
        if (out_of_range || is_negligible(e, p, x)) {
            drop(e, p);
            return;
        }
        if (!(magnitude(x[p]) < DOMINANCE * magnitude(x[q]))) {
            eliminate_one(e, p);
            return;
        }
        r = look_at(g, e, q, p);
        const real top = fmax(magnitude(y[r]), magnitude(y[p]));
        if (magnitude(y[q]) < DOMINANCE * top && !(top > (real)1.5 * magnitude(x[q])) &&
            !is_negligible(e, q, y)) {
            eliminate_two(e, p, q);
            return;
        }
        e->kernels->axpby(1, live_part(e, e->c, e->width + 1, 1), 0, live_part(e, e->c, e->width, 1));
    }
}

static void update_strip(graph *worker, const void *context, int64_t first, int64_t count)
{
    const elimination *e = context;
    const int64_t j = e->next + first;
    multiply(worker, ENTRYWISE, -1, part(e->l, j, 0, e->n, e->width),
             adjoint(part(e->c, j, 0, count, e->width)), 1, part(e->rest, j, j, e->n, count));
}

static void eliminate_all(graph *g, elimination *e)
{
    while (e->next < e->n && !graph_failed(g)) {
        step(g, e);
        if (e->width + 2 > PANEL) {
            FOR_RANGES(g, update_strip, e, e->n - e->next, STRIP);
            e->width = 0;
        }
    }
}

static elimination begin(graph *g, view a, real floor)
{
    const int64_t n = a.rows;
    elimination e = {.kernels = kernels_of(g),
                     .rest = new_plain(g, n, n),
                     .l = new_plain(g, n, smaller(n, PANEL) + 2),
                     .c = new_plain(g, n, smaller(n, PANEL) + 2),
                     .diagonal = graph_take(g, n, sizeof(scalar)),
                     .rows = graph_take(g, n, sizeof(row)),
                     .signs = new_reals(g, n),
                     .n = n,
                     .least_scale = INFINITY};
    copy(g, a, e.rest);
    rescale(g, 0, e.c);
    read_diagonal(g, a, e.signs);
    e.budget = (real)n * REAL_EPSILON * (off_diagonal_norm(g, a, NULL) + largest_of(g, e.signs, n) + floor);
    for (int64_t i = 0; i < n && !graph_failed(g); i++) {
        e.diagonal[i] = e.signs[i];
        e.rows[i] = (row){i, fabs(e.signs[i]) + floor, 0};
    }
    return e;
}

hermitian_factor factor_signed(graph *g, view a, real floor)
{
    hermitian_factor f = {.columns = new_indices(g, a.rows)};
    elimination e = begin(g, a, floor);
    eliminate_all(g, &e);
    f.l = column_range(e.rest, 0, e.rank);
    f.least_scale = e.least_scale;
    real *keys = new_reals(g, e.rank);
    column_norms(g, f.l, keys);
    if (graph_failed(g))
        return f;
    f.pivot_spread = spread(keys, e.rank) * spread(keys, e.rank);
    sort_descending(keys, e.rank, f.columns);
    for (int64_t j = 1; j < e.rank; j++)
        f.widest_gap = fmax(f.widest_gap, pow(keys[f.columns[j - 1]] / keys[f.columns[j]], (real)2));
    for (int64_t j = 0; j < e.rank; j++) {
        f.negative += e.signs[j] < 0;
        keys[j] = e.signs[j] < 0 ? -1 / keys[j] : keys[j];
    }
    sort_descending(keys, e.rank, f.columns);
    return f;
}
