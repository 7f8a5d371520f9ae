#include "algorithms/patch.h"

#include "algorithms/balance.h"
#include "algorithms/elementwise.h"
#include "algorithms/packing.h"

enum {
    STAIR = 2 * PANEL_LINES, /* columns of a triangle at a time */
    HELD_OF_B = 2,           /* tiles, which is as wide as a patch gets */
};

typedef struct {
    int64_t i, j, k;
    block a, b, c;
} leaf;

/* A product under way. Tiles that the kernel cannot read where they lie are held in scratch: one of A, and if
 * they are packed, a row of B. */
typedef struct {
    product p;
    const kernel_set *kernels;
    int64_t most; /* side of a leaf */
    scalar *scratch;
    const scalar *held[1 + HELD_OF_B];
} patch;

static leaf leaf_at(const patch *w, int64_t i, int64_t j, int64_t k)
{
    const product *p = &w->p;
    const int64_t rows = smaller(w->most, smaller(row_run(p->a, i), row_run(p->c, i)));
    const int64_t depth = smaller(w->most, smaller(column_run(p->a, k), row_run(p->b, k)));
    const int64_t cols = smaller(w->most, smaller(column_run(p->b, j), column_run(p->c, j)));
    return (leaf){i,
                  j,
                  k,
                  block_of(part(p->a, i, k, rows, depth)),
                  block_of(part(p->b, k, j, depth, cols)),
                  block_of(part(p->c, i, j, rows, cols))};
}

/* The next leaf; its C has no rows if there is none. The order of the indices leaves in place what cost most
 * to get there. */
static leaf leaf_after(const patch *w, const leaf *l)
{
    enum { ROW, COLUMN, DEPTH };
    static const int keeping_c[] = {DEPTH, COLUMN, ROW}, keeping_a[] = {COLUMN, DEPTH, ROW},
                     keeping_a_and_b[] = {COLUMN, ROW, DEPTH};
    const int *order = w->p.balance > 0 ? keeping_a_and_b : w->scratch ? keeping_a : keeping_c;
    const int64_t steps[] = {l->c.rows, l->c.cols, l->a.cols},
                  ends[] = {w->p.c.rows, w->p.c.cols, w->p.a.cols};
    int64_t next[] = {l->i, l->j, l->k};
    for (const int *index = order; index < order + 3; index++) {
        next[*index] += steps[*index];
        if (next[*index] < ends[*index])
            return leaf_at(w, next[ROW], next[COLUMN], next[DEPTH]);
        next[*index] = 0;
    }
    return (leaf){0};
}

static int64_t place_of_b(const patch *w, const leaf *l)
{
    return 1 + l->j / w->most % HELD_OF_B;
}

static void foresee(lookahead *ahead, const patch *w, const leaf *now, const leaf *next)
{
    lookahead_clear(ahead);
    if (next->c.data != now->c.data)
        lookahead_add(ahead, region_of(next->c));
    if (next->b.data != now->b.data && next->b.data != w->held[place_of_b(w, next)])
        lookahead_add(ahead, region_of(next->b));
    if (next->a.data != now->a.data)
        lookahead_add(ahead, region_of(next->a));
}

static block held_by_columns(patch *w, block a)
{
    const block copied = block_by_columns(w->scratch, a.rows, a.cols, round_up(a.rows, PANEL_LINES));
    if (w->held[0] != a.data)
        w->kernels->axpby(1, a, 0, copied);
    w->held[0] = a.data;
    return copied;
}

static panels held_packed(patch *w, int64_t place, real factor, block lines)
{
    scalar *space = w->scratch + place * panels_size(w->most, w->most);
    if (w->held[place] == lines.data)
        return (panels){space, lines.rows, lines.cols};
    w->held[place] = lines.data;
    return pack_rows(w->kernels, factor, lines, space);
}

/* The leaf's columns from j on, from row j down. */
static void multiply_stair(patch *w, const leaf *l, int64_t j, int64_t cols, lookahead *ahead)
{
    const product *p = &w->p;
    const scalar beta = l->k == 0 ? p->beta : 1;
    const block c = sub_block(l->c, j, j, l->c.rows - j, cols);
    if (p->balance > 0) {
        const panels a = held_packed(w, 0, p->balance, l->a);
        const panels b = held_packed(w, place_of_b(w, l), 1, block_transpose(l->b));
        w->kernels->paired(p->alpha * (1 / p->balance), panels_from(a, j), panels_from(b, j), beta, c, ahead);
    } else {
        const block a = w->scratch ? held_by_columns(w, l->a) : l->a;
        w->kernels->product(p->alpha, sub_block(a, j, 0, c.rows, a.cols), sub_block(l->b, 0, j, a.cols, cols),
                            beta, c, ahead);
    }
}

static void multiply_leaf(graph *worker, patch *w, const leaf *l, lookahead *ahead)
{
    const view c = w->p.c;
    if (!l->a.data || !l->b.data || !l->c.data) {
        rescale(worker, l->k == 0 ? w->p.beta : 1, part(c, l->i, l->j, l->c.rows, l->c.cols));
        return;
    }
    const bool on_diagonal = c.lower && c.row + l->i == c.col + l->j;
    const int64_t step = on_diagonal ? STAIR : l->c.cols;
    ahead->products = (int)divide_up(l->c.cols, 2 * step);
    for (int64_t j = 0; j < smaller(l->c.rows, l->c.cols); j += step) {
        const int64_t cols = smaller(step, l->c.cols - j);
        multiply_stair(w, l, j, cols, ahead);
        count_fmas(worker, l->c.rows - j, cols, l->a.cols);
    }
}

/* The same product, with C stored by columns. */
static product as_stored(product p)
{
    if (p.c.transposed)
        p = (product){p.alpha, transpose(p.b), transpose(p.a),
                      p.beta,  transpose(p.c), swapped_balance(p.balance)};
    if (p.c.conjugated)
        p = (product){conjugate(p.alpha), conjugated(p.a), conjugated(p.b),
                      conjugate(p.beta),  conjugated(p.c), p.balance};
    return p;
}

void multiply_now(graph *worker, product p)
{
    patch w = {.p = as_stored(p), .kernels = kernels_of(worker), .most = plan_of(worker).tile};
    if (p.balance > 0 || !is_by_columns(block_of(w.p.a))) {
        const size_t packed = (size_t)((1 + HELD_OF_B) * panels_size(w.most, w.most)) * sizeof(scalar);
        w.scratch = graph_scratch(worker, p.balance > 0 ? packed : product_scratch(worker));
        if (!w.scratch)
            return;
    } else if (w.p.a.offsets) {
        w.most = w.p.a.tile;
    }
    for (leaf now = leaf_at(&w, 0, 0, 0), next; now.c.rows > 0; now = next) {
        lookahead ahead;
        next = leaf_after(&w, &now);
        foresee(&ahead, &w, &now, &next);
        multiply_leaf(worker, &w, &now, &ahead);
    }
}
