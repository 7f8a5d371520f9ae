#include "algorithms/distributed/rayleigh_ritz.h"

#include "algorithms/dense/norms.h"
#include "algorithms/dense/sorting.h"
#include "algorithms/distributed/algebra.h"
#include "algorithms/distributed/factors.h"
#include "algorithms/jacobi/one_sided.h"
#include "runtime/progress.h"

/* S = X^H (A + shift I) X. Through a factor, its entries are small beside the norms of the columns of L^H X.
 */
static cyclic projection_of(ranks *r, p_operator a, cyclic x)
{
    const cyclic y = a.is_factor ? p_scaled_copy(r, 1, x) : p_new_matrix(r, x.rows, x.cols);
    cyclic s;
    if (a.is_factor) {
        p_triangular_multiply(r, 'L', 'C', a.matrix, y);
        s = p_lower_gram(r, y, y);
    } else {
        p_multiply(r, 'N', a.matrix, x, y);
        s = p_new_matrix(r, x.cols, x.cols);
        p_multiply(r, 'C', x, y, s);
    }
    p_free(r, y);
    p_mirror(r, 'L', s);
    return s;
}

/* Sorts S and X by S's diagonal, unless each entry is near its place already. */
static void sort_by_quotient(ranks *r, cyclic *s, cyclic *x, const real *quotients)
{
    int64_t *order = new_indices(r->g, s->cols), farthest = 0;
    if (!order)
        return;
    sort_descending(quotients, s->cols, order);
    for (int64_t j = 0; j < s->cols; j++)
        farthest = larger(farthest, larger(order[j] - j, j - order[j]));
    if (farthest > p_rotation_block(r, s->cols) / 2) {
        const cyclic sorted = p_in_order(r, 1, *s, order);
        p_free(r, *s);
        *s = sorted;
        p_reorder_columns(r, x, order);
    }
}

static rjac_status secure_small_values(p_refinement f, p_operator a, real most_spread, real *values)
{
    ranks *r = f.r;
    f.s = projection_of(r, a, f.x);
    p_free(r, a.matrix);
    p_read_diagonal(r, f.s, values);
    const real condition = graph_failed(r->g) ? INFINITY : spread(values, f.s.rows);
    if (!(condition <= most_spread))
        return progress_abandon(r->g);
    /* An angle t moves an eigenvalue by t^2 times the gap. */
    const real angle = fmin(sqrt(REAL_EPSILON / condition) / 4, f.how.settled_from);
    const rjac_status status = p_settle(f, (rule){cosine_noise(f.s.rows), REAL_MIN, angle, 0});
    p_read_diagonal(r, f.s, values);
    p_free(r, f.s);
    return status;
}

rjac_status p_refine_eigenpairs(p_refinement f, p_operator a, real most_spread, bool want_vectors,
                                p_spectrum *found)
{
    ranks *r = f.r;
    const int64_t n = a.matrix.rows;
    real *values = found->values;
    f.s = projection_of(r, a, found->vectors);
    if (!f.how.graded)
        p_free(r, a.matrix);
    p_read_diagonal(r, f.s, values);
    f.how.noise = REAL_EPSILON * largest_of(r->g, values, n) / 2;
    sort_by_quotient(r, &f.s, &found->vectors, values);
    progress_note(r->g, "the matrix is in the basis of the starting vectors");

    p_add_to_diagonal(r, -a.shift, f.s);
    p_read_diagonal(r, f.s, values);
    f.how.size = fmax(largest_of(r->g, values, n), a.shift / 4);
    f.how.settled_from = f.how.graded ? pow(REAL_EPSILON, (real)0.75) : 0;
    f.x = want_vectors || f.how.graded ? found->vectors : p_no_matrix();
    const rjac_status status = p_refine(f);
    p_read_diagonal(r, f.s, values);
    p_free(r, f.s);
    return f.how.graded && status == RJAC_OK ? secure_small_values(f, a, most_spread, values) : status;
}

rjac_status p_refine_triplets(p_refinement f, cyclic a, bool want_left, p_triplets *t)
{
    ranks *r = f.r;
    f.x = t->right;
    for (int refinements = 0;; refinements++) {
        const cyclic y = p_new_matrix(r, a.rows, a.cols);
        p_multiply(r, 'N', a, t->right, y);
        f.s = p_gram(r, y, y);
        p_column_norms(r, y, t->values);
        const real largest = largest_of(r->g, t->values, a.cols);
        /* What Gram-Schmidt on A V would leave off the diagonal. */
        const bool done = p_off_diagonal_norm(r, f.s, t->values) <= 2 * (real)a.cols * REAL_EPSILON * largest;
        if (done && want_left)
            p_orthonormalize_by_gram(r, t->left = y, f.s);
        else
            p_free(r, y);
        f.how.size = largest * largest;
        const rjac_status status = done                             ? RJAC_OK
                                   : refinements < MOST_REFINEMENTS ? p_refine(f)
                                                                    : progress_abandon(r->g);
        p_free(r, f.s);
        if (done || status != RJAC_OK)
            return status;
    }
}
