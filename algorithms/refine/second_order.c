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

typedef struct {
    view weights;
    gaps between;
} division;

static void divide_by_gaps(graph *worker, const void *context, int64_t first, int64_t count)
{
    (void)worker;
    const division *d = context;
    for (int64_t j = first; j < first + count; j++)
        for (int64_t top = 0, rows; top < d->weights.rows; top += rows) {
            scalar *weights = at(d->weights, top, j);
            rows = row_run(d->weights, top);
            for (int64_t i = 0; i < rows; i++) {
                const real gap = d->between.of_window[j] - d->between.of_start[top + i];
                weights[i] *= fabs(gap) >= d->between.least_gap ? 1 / gap : 0;
            }
        }
}

void SINGLE(correct_by_start)(graph *g, view x, gaps between, view r)
{
    enum { COLUMNS_PER_TASK = 16 };
    const division d = {new_matrix(g, x.cols, r.cols), between};
    multiply(g, ENTRYWISE, 1, adjoint(x), r, 0, d.weights);
    FOR_RANGES(g, divide_by_gaps, &d, r.cols, COLUMNS_PER_TASK);
    multiply(g, ENTRYWISE, 1, x, d.weights, 0, r);
    matrix_free(g, d.weights);
}
