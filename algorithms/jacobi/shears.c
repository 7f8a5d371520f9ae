/* To first order the angles are Z_ij = between_ij / (sign first_jj - second_ii). With T = Z / 2, the tangents
 * of the half angles, the shears U = -sign T^H and L = 2 T (I + sign T^H T)^-1 make an exact rotation,
 * whatever T is. */
#include "algorithms/jacobi/shears.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/product/product.h"

/* Of ||Z||^2. Up to here the first-order angles reduce the block as well as a sweep of plane
 * rotations does. */
static const real LARGEST_SQUARE = (real)0.5;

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
        const real first = gram.sign * gram.diagonal[j];
#pragma omp simd
        for (int64_t i = 0; i < z.rows; i++)
            angles[i] = between[i] / (first - second[i]);
    }
}

/* To second order, first += Re(C^H Z) and second -= sign Re(Z C^H), where Re(M) = (M + M^H) / 2. */
static void update_gram(graph *worker, gram_pair gram, view z, view u, quadrants spare)
{
    multiply(worker, ENTRYWISE, -gram.sign / 2, u, gram.between, 0, spare.top_left);
    add(worker, 1, spare.top_left, 1, gram.first);
    add(worker, 1, adjoint(spare.top_left), 1, gram.first);
    multiply(worker, ENTRYWISE, -gram.sign / 2, z, adjoint(gram.between), 0, spare.bottom_right);
    add(worker, 1, spare.bottom_right, 1, gram.second);
    add(worker, 1, adjoint(spare.bottom_right), 1, gram.second);
}

/* L = L (I - W)^-1 = L (I + W) (I + W^2) (I + W^4) ..., until the rest is below rounding error. */
static void divide_by_series(graph *worker, view l, view w, real norm, real l_norm, quadrants spare)
{
    view square = spare.top_left;
    for (;;) {
        copy(worker, l, spare.bottom_left);
        multiply(worker, ENTRYWISE, 1, spare.bottom_left, w, 1, l);
        norm *= norm;
        if (l_norm * norm <= REAL_EPSILON / 4)
            return;
        multiply(worker, ENTRYWISE, 1, w, w, 0, square);
        const view old = w;
        w = square, square = old;
    }
}

block_rotation find_shears(graph *worker, gram_pair gram, real tolerance, view q, view spare)
{
    const int64_t split = gram.first.rows;
    const quadrants own = split_at(q, split, split), work = split_at(spare, split, split);
    const view z = own.bottom_left, u = own.top_right, w = own.top_left;
    if (gram.sign > 0 && !is_sorted_apart(gram.diagonal, split, q.rows))
        return (block_rotation){0};
    find_angles(gram, z);

    /* ||Z||_2^2 is at most ||Z^H Z||_F, which is at most ||Z||_F^2, and at least that over sqrt(split). */
    real square = sum_of_squares(worker, z);
    const real frobenius = sqrt(square);
    if (!(square <= LARGEST_SQUARE * sqrt((real)split)))
        return (block_rotation){0};
    add(worker, -gram.sign, adjoint(z), 0, u);
    if (square > tolerance) {
        multiply(worker, ENTRYWISE, (real)0.25, u, z, 0, w); /* W = -sign T^H T */
        square = 4 * sqrt(sum_of_squares(worker, w));
    }
    if (!(square <= LARGEST_SQUARE))
        return (block_rotation){0};

    update_gram(worker, gram, z, u, work);
    const int count = square <= tolerance ? 2 : 3;
    if (count == 3) {
        rescale(worker, (real)0.5, u);
        divide_by_series(worker, z, w, square / 4, sqrt(square), work);
    }
    /* The errors of a normwise product are alike in all its columns, and would swamp a short one. */
    if (gram.row_sizes[0] == 0 || gram.row_sizes[1] == 0)
        return (block_rotation){.q = q, .shears = count, .into_x = ENTRYWISE, .into_y = ENTRYWISE};
    const real u_size = (count == 3 ? frobenius / 2 : frobenius) / sqrt((real)u.cols);
    return (block_rotation){.q = q,
                            .shears = count,
                            .into_x = normwise_beside(gram.row_sizes[1], frobenius / sqrt((real)z.cols)),
                            .into_y = normwise_beside(gram.row_sizes[0], u_size)};
}
