#include "algorithms/fast_product.h"

#include "algorithms/elementwise.h"
#include "algorithms/multiply.h"
#include "algorithms/norms.h"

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

shortcuts safe_shortcuts(graph *g, scalar alpha, view a, view b)
{
    const int levels = planned_levels(g, a, b);
    /* The paired kernel alone repays the look at A and B from half of Strassen's cutoff. */
    const bool large = smaller(a.cols, smaller(a.rows, b.cols)) >= plan_of(g).strassen_cutoff * 7 / 16;
    if ((levels == 0 && !(large && pairing_pays(g))) || !is_evenly_scaled(g, alpha, a, b, levels))
        return (shortcuts){0};
    const bool too_deep = levels > MODEST_LEVELS && settings_of(g)->strassen_levels == AUTO &&
                          (has_like_quadrants(a) || has_like_quadrants(b));
    return (shortcuts){too_deep ? MODEST_LEVELS : levels, measured_balance(g, a, b)};
}

static void multiply_by(graph *g, shortcuts how, scalar alpha, view a, view b, scalar beta, view c)
{
    if (how.levels > 0)
        strassen(g, how, alpha, a, b, beta, c);
    else
        multiply_balanced(g, how.balance, alpha, a, b, beta, c);
}

void multiply_fast(graph *g, scalar alpha, view a, view b, scalar beta, view c)
{
    multiply_by(g, safe_shortcuts(g, alpha, a, b), alpha, a, b, beta, c);
}

void multiply_normwise(graph *g, view a, view b, view c)
{
    const shortcuts how = {(int)smaller(planned_levels(g, a, b), MODEST_LEVELS), measured_balance(g, a, b)};
    multiply_by(g, how, 1, a, b, 0, c);
}

void multiply_in_place(graph *g, view x, view w, scalar beta, bool normwise)
{
    const view space = new_matrix(g, smaller(x.rows, half_in_units(x.rows, plan_of(g).tile)), x.cols);
    for (int64_t i = 0; i < x.rows && !graph_failed(g); i += space.rows) {
        const view rows = row_range(x, i, space.rows), result = row_range(space, 0, rows.rows);
        if (normwise)
            multiply_normwise(g, rows, w, result);
        else
            multiply(g, 1, rows, w, 0, result);
        add(g, 1, result, beta, rows);
    }
    matrix_free(g, space);
}
