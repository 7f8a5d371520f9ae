/* With Z_ij = between_ij / (first_jj - second_ii) and K = [0 -Z^H; Z 0],
 *
 *     Q = I + K + K^2 / 2 + K^3 / 8    has    Q^H Q = I - K^6 / 64. */
#include "algorithms/small_angles.h"

#include "algorithms/elementwise.h"
#include "algorithms/multiply.h"

static bool is_sorted_apart(const real *diagonal, int64_t split, int64_t order)
{
    real least = INFINITY;
    for (int64_t j = 0; j < split; j++)
        least = diagonal[j] < least ? diagonal[j] : least;
    for (int64_t i = split; i < order; i++)
        if (!(diagonal[i] < least))
            return false;
    return true;
}

static void find_angles(gram_pair gram, view z)
{
    const real *second = gram.diagonal + z.cols;
    for (int64_t j = 0; j < z.cols; j++) {
        const scalar *between = at(gram.between, 0, j);
        scalar *angles = at(z, 0, j);
        const real first = gram.diagonal[j];
#pragma omp simd
        for (int64_t i = 0; i < z.rows; i++)
            angles[i] = between[i] / (first - second[i]);
    }
}

static real sum_of_squares(const graph *g, view a)
{
    real sum = 0;
    for (int64_t j = 0; j < a.cols; j++)
        sum += kernels_of(g)->sum_squares(a.rows, at(a, 0, j), 1);
    return sum;
}

static void add_identity(view a)
{
    for (int64_t j = 0; j < a.cols; j++)
        *at(a, j, j) += 1;
}

/* To second order, first += Re(C^H Z) and second -= Re(Z C^H), where Re(M) = (M + M^H) / 2. */
static void update_gram(graph *worker, gram_pair gram, view z, view minus_z_adjoint, quadrants spare)
{
    multiply(worker, (real)-0.5, minus_z_adjoint, gram.between, 0, spare.top_left);
    add(worker, 1, spare.top_left, 1, gram.first);
    add(worker, 1, adjoint(spare.top_left), 1, gram.first);
    multiply(worker, (real)-0.5, z, adjoint(gram.between), 0, spare.bottom_right);
    add(worker, 1, spare.bottom_right, 1, gram.second);
    add(worker, 1, adjoint(spare.bottom_right), 1, gram.second);
}

rotation_form rotate_by_small_angles(graph *worker, gram_pair gram, real tolerance, view q, view spare)
{
    const int64_t split = gram.first.rows;
    const quadrants to = split_at(q, split, split), work = split_at(spare, split, split);
    const view z = work.bottom_left;
    if (!is_sorted_apart(gram.diagonal, split, q.rows))
        return NO_ROTATION;
    find_angles(gram, z);

    /* ||Z||_2^2 is at most ||Z^H Z||_F, which lies between these two. */
    const real most = sum_of_squares(worker, z), least = most / sqrt((real)split);
    const real allowed = 4 * cbrt(REAL_EPSILON);
    if (!(least <= allowed))
        return NO_ROTATION;
    add(worker, -1, adjoint(z), 0, to.top_right);
    real norm_squared = most;
    if (most > tolerance) {
        multiply(worker, (real)0.5, to.top_right, z, 0, to.top_left); /* -Z^H Z / 2 */
        norm_squared = 2 * sqrt(sum_of_squares(worker, to.top_left));
    }
    if (!(norm_squared <= allowed))
        return NO_ROTATION;

    update_gram(worker, gram, z, to.top_right, work);
    copy(worker, z, to.bottom_left);
    if (norm_squared <= tolerance)
        return SHEAR;
    multiply(worker, (real)0.5, z, to.top_right, 0, to.bottom_right); /* -Z Z^H / 2 */
    multiply(worker, (real)0.25, z, to.top_left, 1, to.bottom_left);  /* Z - Z Z^H Z / 8 */
    add(worker, -1, adjoint(to.bottom_left), 0, to.top_right);
    add_identity(to.top_left);
    add_identity(to.bottom_right);
    return FULL_ROTATION;
}
