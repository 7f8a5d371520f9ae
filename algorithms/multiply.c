#include "algorithms/multiply.h"

#include "algorithms/elementwise.h"
#include "algorithms/packing.h"

enum { ENOUGH_TASKS = 16 }; /* for a large node; fewer and larger ones reuse more */

typedef struct {
    int64_t i, j, k;
    block a, b, c;
} leaf;

static leaf leaf_at(const product *p, int64_t most, int64_t i, int64_t j, int64_t k)
{
    const int64_t rows = smaller(most, smaller(row_run(p->a, i), row_run(p->c, i)));
    const int64_t depth = smaller(most, smaller(column_run(p->a, k), row_run(p->b, k)));
    const int64_t cols = smaller(most, smaller(column_run(p->b, j), column_run(p->c, j)));
    return (leaf){i,
                  j,
                  k,
                  block_of(part(p->a, i, k, rows, depth)),
                  block_of(part(p->b, k, j, depth, cols)),
                  block_of(part(p->c, i, j, rows, cols))};
}

/* The next leaf of a task; its C has no rows if there is none. A tile of C stays in cache while k runs,
 * unless A has to be copied: then that stays, for a whole row of C. */
static leaf leaf_after(const product *p, int64_t most, const leaf *l)
{
    const int64_t i = l->i + l->c.rows, j = l->j + l->c.cols, k = l->k + l->a.cols;
    const bool more_j = j < p->c.cols, more_k = k<p->a.cols, j_first = p->balance> 0 || !is_by_columns(l->a);
    if (more_j && (j_first || !more_k))
        return leaf_at(p, most, l->i, j, j_first ? l->k : 0);
    if (more_k)
        return leaf_at(p, most, l->i, j_first ? 0 : l->j, k);
    return i < p->c.rows ? leaf_at(p, most, i, 0, 0) : (leaf){0};
}

static void foresee(lookahead *ahead, const leaf *now, const leaf *next)
{
    lookahead_clear(ahead);
    if (next->c.data != now->c.data)
        lookahead_add(ahead, region_of(next->c));
    if (next->b.data != now->b.data)
        lookahead_add(ahead, region_of(next->b));
    if (next->a.data != now->a.data)
        lookahead_add(ahead, region_of(next->a));
}

/* The same product, with C stored by columns. */
static product as_stored(product p)
{
    if (p.c.transposed)
        p = (product){p.alpha, transpose(p.b), transpose(p.a),
                      p.beta,  transpose(p.c), p.balance > 0 ? 1 / p.balance : 0};
    if (p.c.conjugated)
        p = (product){conjugate(p.alpha), conjugated(p.a), conjugated(p.b),
                      conjugate(p.beta),  conjugated(p.c), p.balance};
    return p;
}

/* The kernel wants A by columns. Any other tile is copied once, and serves a whole row of C. */
static void classical_leaf(graph *worker, scalar alpha, leaf l, scalar beta, bool new_a, lookahead *ahead)
{
    const kernel_set *kernels = kernels_of(worker);
    if (!is_by_columns(l.a)) {
        const block copied = block_by_columns(graph_scratch(worker, product_scratch(worker)), l.a.rows,
                                              l.a.cols, round_up(l.a.rows, CACHE_LINE / sizeof(scalar)));
        if (!copied.data)
            return;
        if (new_a)
            kernels->axpby(1, l.a, 0, copied);
        l.a = copied;
    }
    kernels->product(alpha, l.a, l.b, beta, l.c, ahead);
}

static void paired_leaf(graph *worker, const product *p, int64_t most, leaf l, scalar beta, bool new_a,
                        lookahead *ahead)
{
    const kernel_set *kernels = kernels_of(worker);
    const int64_t size = panels_size(most, most);
    scalar *space = graph_scratch(worker, (size_t)(2 * size) * sizeof(scalar));
    if (!space)
        return;
    const panels a = new_a ? pack_rows(kernels, p->balance, l.a, space) : (panels){space, l.a.rows, l.a.cols};
    kernels->paired(p->alpha * (1 / p->balance), a, pack_columns(kernels, 1, l.b, space + size), beta, l.c,
                    ahead);
}

void multiply_now(graph *worker, product p)
{
    p = as_stored(p);
    /* A is read where it lies if that is a tile; otherwise in pieces that L2 holds. */
    const bool in_place = p.a.offsets && p.balance == 0 && is_by_columns(block_of(p.a));
    const int64_t most = in_place ? p.a.tile : plan_of(worker).tile;
    const scalar *last_a = NULL;
    for (leaf now = leaf_at(&p, most, 0, 0, 0), next; now.c.rows > 0; now = next) {
        lookahead ahead;
        next = leaf_after(&p, most, &now);
        foresee(&ahead, &now, &next);
        const scalar beta = now.k == 0 ? p.beta : 1;
        if (!now.a.data || !now.b.data || !now.c.data) {
            rescale(worker, beta, part(p.c, now.i, now.j, now.c.rows, now.c.cols));
            continue;
        }
        if (p.balance > 0)
            paired_leaf(worker, &p, most, now, beta, now.a.data != last_a, &ahead);
        else
            classical_leaf(worker, p.alpha, now, beta, now.a.data != last_a, &ahead);
        last_a = now.a.data;
        count_fmas(worker, now.c.rows, now.c.cols, now.a.cols);
    }
}

int64_t product_patch(const graph *g, int64_t rows, int64_t cols, int64_t tile)
{
    int64_t side = plan_of(g).grain;
    while (side > tile && divide_up(rows, side) * divide_up(cols, side) < ENOUGH_TASKS)
        side /= 2;
    return larger(tile, side / tile * tile);
}

static void multiply_patch(graph *worker, const void *arguments)
{
    multiply_now(worker, *(const product *)arguments);
}

static bool is_absent(view c)
{
    return !address(c, c.rows - 1, 0) && !address(c, 0, c.cols - 1);
}

/* Halves the longest side, so that consecutive tasks share operands at every level of the cache. */
static void multiply_halves(graph *g, product p, int64_t patch)
{
    const int64_t m = p.c.rows, n = p.c.cols, k = p.a.cols;
    product first = p, second = p;
    if (is_absent(p.c))
        return;
    if (k > larger(product_depth(g), cut_unit(g, p.a)) && k >= larger(m, n)) {
        const int64_t half = half_in_units(k, cut_unit(g, p.a));
        first.a = column_range(p.a, 0, half), second.a = column_range(p.a, half, k);
        first.b = row_range(p.b, 0, half), second.b = row_range(p.b, half, k);
        second.beta = 1;
    } else if (n > patch && n >= m) {
        const int64_t half = half_in_units(n, patch);
        first.b = column_range(p.b, 0, half), second.b = column_range(p.b, half, n);
        first.c = column_range(p.c, 0, half), second.c = column_range(p.c, half, n);
    } else if (m > patch) {
        const int64_t half = half_in_units(m, patch);
        first.a = row_range(p.a, 0, half), second.a = row_range(p.a, half, m);
        first.c = row_range(p.c, 0, half), second.c = row_range(p.c, half, m);
    } else {
        reads(g, p.a);
        reads(g, p.b);
        writes(g, p.c);
        SUBMIT(g, multiply_patch, p);
        return;
    }
    multiply_halves(g, first, patch);
    multiply_halves(g, second, patch);
}

void multiply_balanced(graph *g, real balance, scalar alpha, view a, view b, scalar beta, view c)
{
    if (is_empty(c) || graph_failed(g))
        return;
    if (a.cols == 0)
        rescale(g, beta, c);
    else
        multiply_halves(g, (product){alpha, a, b, beta, c, balance},
                        product_patch(g, c.rows, c.cols, cut_unit(g, c)));
}

void multiply(graph *g, scalar alpha, view a, view b, scalar beta, view c)
{
    multiply_balanced(g, 0, alpha, a, b, beta, c);
}
