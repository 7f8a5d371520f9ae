#include "algorithms/product/product.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/product/classical.h"
#include "algorithms/product/strassen.h"
#include "algorithms/product/winograd.h"

enum {
    SAFE_SPREAD = 16,  /* between rows or columns: about a digit lost on the smallest */
    GROWTH_BITS = 2,   /* of Strassen's intermediate sums, per level */
    MODEST_LEVELS = 2, /* a third takes twice the workspace, and doubles or triples the error */
};

static int planned_levels(const graph *g, view a, view b)
{
    const cache_plan plan = plan_of(g);
    return plan_strassen_levels(&plan, settings_of(g), a.rows, b.cols, a.cols);
}

static bool is_evenly_scaled(graph *g, scalar alpha, view a, view b, int levels)
{
    const extremes left = survey(g, a), right = survey(g, b);
    const real growth = ldexp((real)a.cols, GROWTH_BITS * levels);
    const bool in_range = left.largest * growth < REAL_MAX && right.largest * growth < REAL_MAX &&
                          left.largest * right.largest * growth * magnitude(alpha) < REAL_MAX;
    /* Along k, only opposite scalings of the two factors do harm. */
    const real spreads =
        fmax(fmax(left.row_spread, right.column_spread), fmin(left.column_spread, right.row_spread));
    return in_range && spreads <= SAFE_SPREAD;
}

/* Quadrants are alike if the entries have one sign or vary smoothly. Strassen's sums then double with each
 * level, where otherwise they grow by sqrt(2), and so do its errors. Judged along a line through each. */
static bool has_like_quadrants(view a)
{
    const int64_t rows = a.rows / 2, cols = a.cols / 2;
    real alike = 0, all = 0;
    for (int64_t t = 0; t < larger(rows, cols); t++) {
        const int64_t i = t % rows, j = (t + cols / 2) % cols;
        const scalar x = *at(a, i, j), y = *at(a, rows + i, cols + j);
        alike += magnitude(x + y) - magnitude(x - y);
        all += magnitude(x) + magnitude(y);
    }
    return fabs(alike) > all / 4;
}

static real measured_balance(graph *g, view a, view b)
{
    if (!pairing_pays(g))
        return 0;
    const real a_size = sqrt(sum_of_squares(g, a) / (real)a.rows);
    return balance_for(g, a_size, sqrt(sum_of_squares(g, b) / (real)b.cols));
}

shortcuts shortcuts_for(graph *g, accuracy need, scalar alpha, view a, view b)
{
    if (need.errors == BESIDE_ENTRIES || need.errors == BESIDE_GIVEN_NORMS)
        return (shortcuts){0, balance_for(g, (real)need.a_size, (real)need.b_size)};
    const int levels = planned_levels(g, a, b), modest = (int)smaller(levels, MODEST_LEVELS);
    if (need.errors == BESIDE_NORMS)
        return (shortcuts){modest, measured_balance(g, a, b)};

    /* The paired kernel alone repays the look at A and B from half of Strassen's cutoff. */
    const bool large = smaller(a.cols, smaller(a.rows, b.cols)) >= plan_of(g).strassen_cutoff * 7 / 16;
    if ((levels == 0 && !(large && pairing_pays(g))) || !is_evenly_scaled(g, alpha, a, b, levels))
        return (shortcuts){0};
    const bool too_deep = levels > modest && settings_of(g)->strassen_levels == AUTO &&
                          (has_like_quadrants(a) || has_like_quadrants(b));
    return (shortcuts){too_deep ? modest : levels, measured_balance(g, a, b)};
}

void multiply(graph *g, accuracy need, scalar alpha, view a, view b, scalar beta, view c)
{
    const shortcuts how = shortcuts_for(g, need, alpha, a, b);
    if (how.levels > 0)
        strassen(g, how, alpha, a, b, beta, c);
    else
        classical_product(g, (product){alpha, a, b, beta, c, how.balance});
}

void multiply_hermitian(graph *g, view a, view b, view c)
{
    multiply(g, ENTRYWISE, 1, a, b, 0, c);
    for (int64_t i = 0; a.lower && i + a.tile < a.rows; i += a.tile)
        multiply(g, ENTRYWISE, 1, adjoint(part(a, i + a.tile, i, a.rows, a.tile)),
                 row_range(b, i + a.tile, a.rows), 1, row_range(c, i, a.tile));
}

typedef struct {
    accuracy need;
    view x, w;
    scalar beta;
} in_place;

static void multiply_rows(graph *g, const void *context, int64_t first, int64_t count)
{
    const in_place *p = context;
    const view rows = row_range(p->x, first, count), result = new_matrix(g, count, rows.cols);
    multiply(g, p->need, 1, rows, p->w, 0, result);
    add(g, 1, result, p->beta, rows);
    matrix_free(g, result);
}

void multiply_in_place(graph *g, accuracy need, view x, view w, scalar beta)
{
    const cache_plan plan = plan_of(g);
    const in_place p = {need, x, w, beta};
    if (x.cols <= plan.grain) { /* a strip stays in one core's cache */
        FOR_RANGES(g, multiply_rows, &p, x.rows, plan.tile * divide_up(plan.grain, larger(1, x.cols)));
        return;
    }
    const int64_t half = half_in_units(x.rows, plan.tile);
    for (int64_t i = 0; i < x.rows && !graph_failed(g); i += half)
        multiply_rows(g, &p, i, smaller(half, x.rows - i));
}

void multiply_arrays(graph *g, scalar alpha, view a, view b, scalar beta, view c)
{
    if (alpha == 0 || a.cols == 0 || is_empty(c)) {
        rescale(g, beta, c);
        return;
    }
    const shortcuts how = shortcuts_for(g, NORMWISE_IF_EVEN, alpha, a, b);
    if (how.levels > 0 || smaller(a.cols, smaller(c.rows, c.cols)) > plan_of(g).tile) {
        strassen(g, how, alpha, a, b, beta, c);
        return;
    }
    /* No entry is used often enough to repay a conversion to tiles. */
    if (a.transposed || b.transposed || c.transposed)
        graph_reserve_scratch(g, product_scratch(g));
    multiply(g, ENTRYWISE, alpha, a, b, beta, c);
}
