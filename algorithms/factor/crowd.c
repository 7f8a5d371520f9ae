/* Inverse iteration on one probe says how far the crowd is from the shift, to about two digits. A Cholesky
 * factorization at the new shift proves that it is still below, and serves the next round. */
#include "algorithms/factor/crowd.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/factor/cholesky.h"
#include "algorithms/factor/probes.h"
#include "algorithms/factor/triangular.h"
#include "runtime/progress.h"

enum {
    STEPS = 8,
    LEAST_GAIN = 16, /* of a round; the edge of a smooth spectrum gives about 10 */
    LEAST_GAP = 32,  /* in units of rounding error, that Cholesky's own errors do not cross */
};

static const real LEAST_SHARE = (real)0.2; /* of the eigenvalues, that make a crowd */

typedef struct {
    real distance, doubt; /* the crowd begins between their difference and the distance; or both are 0 */
} sighting;

static sighting sight_crowd(graph *g, view l)
{
    const scope local = graph_enter(g);
    const view probe = new_probes(g, l.rows, 1, NULL), x = new_matrix(g, l.rows, 1);
    real length = 0, growth = 1, overlap = 0, half_way = 0;
    column_norms(g, probe, &length);
    add(g, 1 / length, probe, 0, x);
    bool crowded = true;
    for (int step = 1; step <= STEPS && crowded; step++) {
        solve_left(g, ENTRYWISE, l, LOWER, x);
        solve_left(g, ENTRYWISE, adjoint(l), UPPER, x);
        column_norms(g, x, &growth);
        rescale(g, 1 / growth, x);
        column_dots(g, probe, x, &overlap);
        crowded = !graph_failed(g) && overlap * overlap >= LEAST_SHARE * length * length;
        half_way = step == STEPS / 2 ? 1 / growth : half_way;
    }
    graph_leave(g, local);
    /* Near a crowd the error falls like 1 / step, so it is about the last half's progress. */
    return crowded ? (sighting){1 / growth, 2 * (half_way - 1 / growth)} : (sighting){0, 0};
}

static bool factors_at(graph *g, view a, real floor, view l)
{
    copy(g, a, l);
    add_to_diagonal(g, -floor, l);
    return !graph_failed(g) && cholesky(g, l) == 0;
}

real floor_of_crowd(graph *g, view a, view l, real largest)
{
    const scope local = graph_enter(g);
    const real noise = 2 * REAL_EPSILON * largest;
    view shifted = no_matrix();
    real floor = 0;
    for (sighting crowd; (crowd = sight_crowd(g, l)).distance > 0; l = shifted) {
        /* From just above, the crowd is negative rounding error, which a signed factor drops. */
        if (crowd.doubt <= LEAST_GAP * noise) {
            floor += crowd.distance + noise;
            break;
        }
        shifted = is_empty(shifted) ? new_lower(g, a.rows) : shifted;
        real gap = crowd.doubt;
        while (LEAST_GAIN * gap < crowd.distance && !factors_at(g, a, floor + crowd.distance - gap, shifted))
            gap *= LEAST_GAIN / 2.0f;
        if (!(LEAST_GAIN * gap < crowd.distance))
            break;
        floor += crowd.distance - gap;
    }
    graph_leave(g, local);
    return floor;
}
