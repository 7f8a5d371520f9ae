#include "algorithms/refine/second_order.h"

#include "algorithms/dense/norms.h"
#include "algorithms/product/product.h"
#include "runtime/random.h"

enum { POWER_STEPS = 4 };

void SINGLE(second_order_term)(graph *g, double epsilon, view a, view b, view result)
{
    const real a_longest = largest_column_norm(g, a),
               b_longest = a.data == b.data ? a_longest : largest_column_norm(g, b);
    /* A normwise product spreads the errors of the longest columns over all entries. */
    const bool negligible = a_longest * b_longest * REAL_EPSILON <= epsilon;
    multiply(g, negligible ? normwise_beside(a_longest, b_longest) : ENTRYWISE, 1, a, b, 0, result);
    if (a.data != b.data)
        multiply(g, negligible ? normwise_beside(b_longest, a_longest) : ENTRYWISE, -1, b, a, 1, result);
}

float SINGLE(skew_norm)(graph *g, view a)
{
    return off_diagonal_norm(g, a, NULL);
}

float SINGLE(spectral_norm)(graph *g, view a)
{
    view x = matrix_tiled(g, sizeof(scalar), a.rows, 1, a.tile),
         y = matrix_tiled(g, sizeof(scalar), a.rows, 1, a.tile);
    uint64_t state = 0;
    for (int64_t i = 0; i < a.rows && !graph_failed(g); i++)
        *at(x, i, 0) = (real)random_unit_variance(&state);
    real norm = 0;
    for (int step = 0; step <= POWER_STEPS && !graph_failed(g); step++) {
        column_norms(g, x, &norm);
        if (step == POWER_STEPS || !(norm > REAL_MIN))
            break;
        multiply(g, ENTRYWISE, 1 / norm, a, x, 0, y);
        const view old = x;
        x = y, y = old;
    }
    return norm;
}
