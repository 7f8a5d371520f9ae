#include "algorithms/distributed/factors.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/dense/sorting.h"
#include "algorithms/distributed/algebra.h"
#include "algorithms/factor/limits.h"
#include "algorithms/factor/orthonormalize.h"

p_factor p_factor_definite(ranks *r, real scale, cyclic a, const real *diagonal)
{
    const int64_t n = a.rows;
    p_factor f = {.of.order = spread(diagonal, n) <= 2 ? NULL : new_indices(r->g, n)};
    real *roots = new_reals(r->g, n);
    if (f.of.order)
        sort_descending(diagonal, n, f.of.order);
    f.l = p_in_order(r, scale, a, f.of.order);
    const bool factored = p_cholesky(r, f.l) == 0;
    p_read_diagonal(r, f.l, roots);
    f.of.cancellation = factored && !r->failed ? cancellation_in(roots, diagonal, f.of.order, n) : 0;
    if (f.of.cancellation > 0 && are_in_range(roots, n)) {
        f.of.pivot_spread = spread(roots, n) * spread(roots, n);
    } else {
        p_free(r, f.l);
        f.l = p_no_matrix();
    }
    return f;
}

p_factor p_factor_shifted(ranks *r, real scale, cyclic a, real centre)
{
    p_factor f = {.l = p_scaled_copy(r, scale, a), .of.pivot_spread = 1};
    p_add_to_diagonal(r, -centre, f.l);
    real squares = sum_of_squares(r->g, f.l.here);
    combine(r, MPI_SUM, &squares, 1, REAL_TYPE);
    for (real reach = FIRST_SHIFT * sqrt(squares / (real)a.rows); !graph_failed(r->g); reach *= 2) {
        f.of.shift = reach - centre;
        add(r->g, scale, a.here, 0, f.l.here);
        p_add_to_diagonal(r, f.of.shift, f.l);
        if (p_cholesky(r, f.l) == 0)
            break;
    }
    return f;
}

/* The rows of R after which no more than the share `negligible` is left of any column. */
static int64_t rank_of(ranks *r, cyclic upper, real negligible)
{
    int64_t rank = 0;
    FOR_OWN_COLUMNS (r, upper, l, j) {
        const real most = negligible * column_norm(r->g, row_range(upper.here, 0, j + 1), l);
        int64_t rows = j + 1;
        for (real left = 0; rows > rank; rows--)
            if ((left = hypot(left, magnitude(*at(upper.here, rows - 1, l)))) > most)
                break;
        rank = larger(rank, rows);
    }
    combine(r, MPI_MAX, &rank, 1, MPI_INT64_T);
    return rank;
}

cyclic p_preconditioned_columns(ranks *r, cyclic a, real negligible, real *pivots)
{
    graph *g = r->g;
    int64_t *order = new_indices(g, a.rows);
    const real *sizes = p_find_largest(r, a);
    if (!sizes)
        return p_no_matrix();
    sort_descending(sizes, a.rows, order); /* so that every row's error is small beside that row */
    gather_rows(g, a.here, order);
    p_qr_pivoted(r, a, order);
    p_read_diagonal(r, a, pivots);
    const cyclic columns = p_adjoint(r, p_row_range(a, 0, rank_of(r, a, negligible)));
    p_free(r, a);
    scatter_rows(g, columns.here, order);
    for (int64_t j = 0; j < a.cols && !graph_failed(g); j++)
        pivots[j] = fabs(pivots[j]);
    return columns;
}

bool p_normalize_columns(ranks *r, cyclic x)
{
    int all_unit = normalize_columns(r->g, x.here);
    combine(r, MPI_MIN, &all_unit, 1, MPI_INT);
    return all_unit;
}

void p_orthonormalize_by_gram(ranks *r, cyclic x, cyclic gram)
{
    (void)p_cholesky(r, gram);
    p_triangular_solve(r, 'R', 'C', gram, x);
}

static bool try_cholesky_qr(ranks *r, cyclic x)
{
    const cyclic gram = p_lower_gram(r, x, x);
    const real departure = p_off_diagonal_norm(r, gram, NULL);
    if (departure > (real)x.rows * REAL_EPSILON / 2 && departure <= NEARLY_ORTHONORMAL)
        p_orthonormalize_by_gram(r, x, gram);
    p_free(r, gram);
    return departure <= NEARLY_ORTHONORMAL;
}

void p_orthonormalize(ranks *r, cyclic x, int64_t count)
{
    if (x.cols == 0 ||
        (p_normalize_columns(r, p_leading_columns(r, x, count)) && count == x.cols && try_cholesky_qr(r, x)))
        return;
    p_qr_basis(r, x, count);
    if (count == x.cols && p_normalize_columns(r, x))
        (void)try_cholesky_qr(r, x);
}

void p_complete_basis(ranks *r, cyclic x, int64_t count)
{
    if (count == x.cols)
        return;
    const cyclic given = p_scaled_copy(r, 1, p_leading_columns(r, x, count));
    p_qr_basis(r, x, count);
    copy(r->g, given.here, p_leading_columns(r, x, count).here);
    p_free(r, given);
}
