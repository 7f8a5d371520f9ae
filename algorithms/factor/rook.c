#include "algorithms/factor/rook.h"

#include <string.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/dense/sorting.h"

enum {
    PANEL = 32, /* columns between two updates of the rest */
    NONE = -1,
};

static const real LAST_BITS = 4 * REAL_EPSILON;

/* Bunch and Parlett's (1 + sqrt 17) / 8, for the least growth. */
static const real DOMINANCE = (real)0.6404;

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
    e->held->fetch(e, p, x);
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
    scalar *l = at(e->l, 0, 0), *c = at(e->c, 0, 0);
    if (e->held->exchange)
        e->held->exchange(e, p, q);
    for (int64_t j = 0; j < e->width; j++)
        SWAP(scalar, l[p + j * e->l.ld], l[q + j * e->l.ld]);
    for (int64_t j = 0; j < e->width + 2; j++)
        SWAP(scalar, c[p + j * e->c.ld], c[q + j * e->c.ld]);
    SWAP(scalar, e->diagonal[p], e->diagonal[q]);
    SWAP(live_row, e->rows[p], e->rows[q]);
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
    scalar *to = e->held->next_column(e);
    combine(e, alpha / sqrt(fabs(pivot)), beta / sqrt(fabs(pivot)), column);
    if (to)
        memset(to, 0, (size_t)e->n * sizeof *to);
    for (int64_t i = e->next; to && i < e->n; i++)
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
    e->log_determinant += log(fabs((double)pivot));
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
    e->log_determinant += 2 * log((double)size) + log((double)(1 - a * c));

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

void eliminate_all(graph *g, elimination *e)
{
    while (e->next < e->n && !graph_failed(g)) {
        step(g, e);
        if (e->width + 2 > PANEL) {
            e->held->update(g, e);
            e->width = 0;
        }
    }
}

elimination begin_elimination(graph *g, int64_t n, const real *diagonal, real off_diagonal, real floor)
{
    elimination e = {.kernels = kernels_of(g),
                     .l = new_plain(g, n, smaller(n, PANEL) + 2),
                     .c = new_plain(g, n, smaller(n, PANEL) + 2),
                     .diagonal = graph_take(g, n, sizeof(scalar)),
                     .rows = graph_take(g, n, sizeof(live_row)),
                     .signs = new_reals(g, n),
                     .n = n,
                     .least_scale = INFINITY};
    rescale(g, 0, e.c);
    graph_wait(g);
    /* Above a floor the values are promised to n eps beside the 2-norm, which the 1-norm may overstate. */
    const real top = largest_of(g, diagonal, n) + floor;
    const real norm = floor > 0 ? fmax(top, off_diagonal / sqrt((real)n)) / 2 : off_diagonal + top;
    e.budget = (real)n * REAL_EPSILON * norm;
    for (int64_t i = 0; i < n && !graph_failed(g); i++) {
        e.diagonal[i] = diagonal[i];
        e.rows[i] = (live_row){i, fabs(diagonal[i]) + floor, 0};
    }
    return e;
}

hermitian_factor describe_signed_factor(const elimination *e, real *norms, int64_t *columns)
{
    hermitian_factor f = {.l = no_matrix(), .columns = columns, .least_scale = e->least_scale};
    f.mean_pivot = (real)exp(e->log_determinant / (double)larger(1, e->rank));
    f.pivot_spread = spread(norms, e->rank) * spread(norms, e->rank);
    sort_descending(norms, e->rank, columns);
    for (int64_t j = 1, last = 0; j < e->rank; j++) {
        const real gap = pow(norms[columns[j - 1]] / norms[columns[j]], (real)2);
        last = larger(last, columns[j - 1]);
        f.above_gap = gap > f.widest_gap ? last + 1 : f.above_gap;
        f.widest_gap = fmax(f.widest_gap, gap);
    }
    for (int64_t j = 0; j < e->rank; j++) {
        f.negative += e->signs[j] < 0;
        norms[j] = e->signs[j] < 0 ? -1 / norms[j] : norms[j];
    }
    sort_descending(norms, e->rank, columns);
    return f;
}
