#include "algorithms/factor/hermitian_factor.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/dense/sorting.h"
#include "algorithms/factor/cholesky.h"
#include "algorithms/factor/limits.h"

hermitian_factor factor_definite(graph *g, view a, const real *diagonal)
{
    const int64_t n = a.rows;
    const bool any_order = spread(diagonal, n) <= 2;
    hermitian_factor f = {.l = new_lower(g, n), .order = any_order ? NULL : new_indices(g, n)};
    real *roots = new_reals(g, n);
    if (any_order) {
        copy(g, a, f.l);
    } else if (!graph_failed(g)) {
        sort_descending(diagonal, n, f.order);
        const view whole = new_matrix(g, n, n);
        copy_hermitian(g, a, whole);
        gather_rows(g, whole, f.order);
        gather_columns(g, whole, f.order, NULL, f.l);
        matrix_free(g, whole);
    }

    const bool definite = !graph_failed(g) && cholesky(g, f.l) == 0 && !graph_failed(g);
    read_diagonal(g, f.l, roots);
    f.cancellation = definite ? cancellation_in(roots, diagonal, f.order, n) : 0;
    if (definite && are_in_range(roots, n)) {
        f.pivot_spread = spread(roots, n) * spread(roots, n);
    } else {
        matrix_free(g, f.l);
        f.l = no_matrix();
    }
    return f;
}

/* A's tiles on the diagonal hold both triangles, and the others stand for two. */
static real root_mean_square_eigenvalue(graph *g, view a)
{
    real sum = a.offsets ? 2 * sum_of_squares(g, a) : sum_of_squares(g, a);
    for (int64_t i = 0; a.offsets && i < a.rows; i += a.tile)
        sum -= sum_of_squares(g, part(a, i, i, a.tile, a.tile));
    return sqrt(sum / (real)a.rows);
}

hermitian_factor factor_shifted(graph *g, view a, real centre)
{
    hermitian_factor f = {.l = new_lower(g, a.rows), .pivot_spread = 1};
    if (centre != 0) {
        copy(g, a, f.l);
        add_to_diagonal(g, -centre, f.l);
    }
    /* It ends: no eigenvalue is further from the centre than sqrt(n) times their root mean square distance.
     */
    for (real reach = FIRST_SHIFT * root_mean_square_eigenvalue(g, centre != 0 ? f.l : a); !graph_failed(g);
         reach *= 2) {
        f.shift = reach - centre;
        copy(g, a, f.l);
        add_to_diagonal(g, f.shift, f.l);
        if (cholesky(g, f.l) == 0)
            break;
    }
    return f;
}

void drop_tail(hermitian_factor *f, int64_t rank)
{
    const int64_t positive = rank - f->negative;
    f->negative = 0;
    for (int64_t j = 0, kept = 0; j < rank; j++)
        if (f->columns[j] < f->above_gap) {
            f->columns[kept++] = f->columns[j];
            f->negative += j >= positive;
        }
}
