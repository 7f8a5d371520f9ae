#include "algorithms/refine/second_order.h"

#include "algorithms/dense/norms.h"
#include "algorithms/product/product.h"
#include "runtime/random.h"

enum { POWER_STEPS = 4 };

void SINGLE(second_order_term)(graph *g, view a, view b, view result)
{
    multiply(g, ENTRYWISE, 1, a, b, 0, result);
    if (a.data != b.data)
        multiply(g, ENTRYWISE, -1, b, a, 1, result);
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
