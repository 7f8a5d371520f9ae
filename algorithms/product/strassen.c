/* The recursion passes down sums of quadrants without forming them. A leaf adds up each operand while it
 * converts it to tiles, and adds each tile of its product to all its destinations while that is in cache. */
#include "algorithms/product/strassen.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/product/strassen_leaf.h"
#include "algorithms/product/winograd.h"

enum {
    FUSED_LEVELS = 2, /* past this, re-reading the terms costs more than storing their sum */
    MOST_STAGES = 8,
};
_Static_assert(1 << FUSED_LEVELS <= MOST_TERMS, "each level doubles the terms");

typedef struct {
    view a, b, c;
} operands;

typedef struct {
    operands stage[MOST_STAGES]; /* where sums are stored, every FUSED_LEVELS levels */
    leaf_space leaves;
} workspace;

static sum signed_quadrants(sum s, int p, role r, int64_t rows, int64_t cols)
{
    sum result = {0};
    for (int q = 0; q < QUADRANTS; q++) {
        const real sign = STRASSEN_SIGNS[p][r][q];
        const sum quadrant = quadrant_of_sum(s, q, rows, cols);
        for (const term *t = quadrant.terms; sign != 0 && t < quadrant.terms + quadrant.count; t++)
            if (!is_empty(t->matrix))
                result.terms[result.count++] =
                    (term){t->matrix, sign * t->factor, p == FIRST_PRODUCT_IN[q] ? t->keep : 1};
    }
    return result;
}

static void store_sum(graph *g, sum s, view result)
{
    rescale(g, s.count > 0, result);
    for (int t = 0; t < s.count; t++)
        add(g, s.terms[t].factor, s.terms[t].matrix, t > 0, result);
}

static void multiply_sums(graph *g, workspace *w, int levels, shape size, sum a, sum b, sum c);

static void seven_products(graph *g, workspace *w, int levels, shape size, sum a, sum b, sum c)
{
    const shape half = halved(size);
    for (int p = 0; p < PRODUCTS; p++)
        multiply_sums(g, w, levels - 1, half, signed_quadrants(a, p, LEFT, half.m, half.k),
                      signed_quadrants(b, p, RIGHT, half.k, half.n),
                      signed_quadrants(c, p, DESTINATION, half.m, half.n));
}

static void multiply_sums(graph *g, workspace *w, int levels, shape size, sum a, sum b, sum c)
{
    if (c.count == 0)
        return;
    if (levels == 0) {
        multiply_leaf(g, &w->leaves, size, a, b, c);
    } else if (levels % FUSED_LEVELS != 0) {
        seven_products(g, w, levels, size, a, b, c);
    } else {
        const operands stored = w->stage[levels / FUSED_LEVELS];
        store_sum(g, a, stored.a);
        store_sum(g, b, stored.b);
        graph_wait(g);
        seven_products(g, w, levels, size, single_term(stored.a, 1, 0), single_term(stored.b, 1, 0),
                       single_term(stored.c, 1, 0));
        graph_wait(g);
        for (const term *t = c.terms; t < c.terms + c.count; t++)
            add(g, t->factor, stored.c, t->keep, t->matrix);
    }
}

static workspace take_workspace(graph *g, int levels, shape size, bool leaves_split, bool balanced)
{
    workspace w = {0};
    int64_t leaves = 1;
    while (levels > 0) {
        leaves = smaller(leaves, PRODUCTS) * PRODUCTS; /* a stored sum is waited for */
        size = halved(size);
        if (--levels > 0 && levels % FUSED_LEVELS == 0)
            w.stage[levels / FUSED_LEVELS] = (operands){
                new_matrix(g, size.m, size.k), new_matrix(g, size.k, size.n), new_matrix(g, size.m, size.n)};
    }
    w.leaves = take_leaf_space(g, size, leaves, leaves_split, balanced);
    return w;
}

void strassen(graph *g, shortcuts how, scalar alpha, view a, view b, scalar beta, view c)
{
    if (c.transposed) {
        how.balance = swapped_balance(how.balance);
        strassen(g, how, alpha, transpose(b), transpose(a), beta, transpose(c));
        return;
    }
    if (graph_failed(g))
        return;
    const scope local = graph_enter(g);
    const shape size = {c.rows, c.cols, a.cols};
    const real scale = how.balance > 0 ? how.balance : 1;
    const bool leaves_split = how.levels > FUSED_LEVELS;
    const int levels = leaves_split ? how.levels - 1 : how.levels;
    workspace w = take_workspace(g, levels, size, leaves_split, how.balance > 0);
    if (!graph_failed(g))
        (levels > 0 ? seven_products : multiply_sums)(g, &w, levels, size, single_term(a, scale, 0),
                                                      single_term(b, 1 / scale, 0),
                                                      single_term(c, alpha, beta));
    graph_leave(g, local);
}
