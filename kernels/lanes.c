/* Scalar Jacobi with one small matrix in each lane. */
#include "kernels/leaves.h"
#include "kernels/plane.h"

typedef struct {
    vec part[PARTS];
} lanes;

INLINE lanes *at(lane_matrix a, int64_t i, int64_t j)
{
    return (lanes *)(void *)a.data + i + j * a.ld;
}

/* [x y] = [x y] J. An entry that is stored as its conjugate has sign -1. */
INLINE void rotate_entries(rotation r, lanes *x, real x_sign, lanes *y, real y_sign)
{
    const vec x_re = x->part[0], y_re = y->part[0];
    x->part[0] = r.c * x_re - r.s_re * y_re;
    y->part[0] = r.c * y_re + r.s_re * x_re;
    if (IS_COMPLEX) {
        const vec x_im = x_sign * x->part[PARTS - 1], y_im = y_sign * y->part[PARTS - 1];
        x->part[0] -= r.s_im * y_im;
        y->part[0] -= r.s_im * x_im;
        x->part[PARTS - 1] = x_sign * (r.c * x_im - r.s_re * y_im + r.s_im * y_re);
        y->part[PARTS - 1] = y_sign * (r.c * y_im + r.s_re * x_im + r.s_im * x_re);
    }
}

INLINE void rotate_columns(rotation r, lane_matrix a, int64_t p, int64_t q, int64_t first_row)
{
    for (int64_t i = first_row; i < a.rows; i++)
        rotate_entries(r, at(a, i, p), 1, at(a, i, q), 1);
}

INLINE rotation two_sided_rotation(lane_matrix a, int64_t p, int64_t q, rule far)
{
    const vec a_pp = at(a, p, p)->part[0], a_qq = at(a, q, q)->part[0];
    const lanes a_qp = *at(a, q, p);
    return rotation_for(a_pp, a_qq, a_qp.part[0], -a_qp.part[PARTS - 1], two_sided_limit(a_pp, a_qq, far),
                        NULL);
}

INLINE void rotate_lower_triangle(rotation r, lane_matrix a, int64_t p, int64_t q)
{
    for (int64_t k = 0; k < p; k++)
        rotate_entries(r, at(a, p, k), -1, at(a, q, k), -1);
    for (int64_t k = p + 1; k < q; k++)
        rotate_entries(r, at(a, k, p), 1, at(a, q, k), -1);
    rotate_columns(r, a, p, q, q + 1);
    at(a, p, p)->part[0] -= r.shift;
    at(a, q, q)->part[0] += r.shift;
    FOR_UNROLLED (part, PARTS)
        at(a, q, p)->part[part] = choose(r.active, splat(0), at(a, q, p)->part[part]);
}

/* From the Gram matrix of columns p and q. */
INLINE rotation one_sided_rotation(lane_matrix g, int64_t p, int64_t q, rule far)
{
    vec a_pp = splat(0), a_qq = splat(0), re = splat(0), im = splat(0);
    for (int64_t i = 0; i < g.rows; i++) {
        const lanes x = *at(g, i, p), y = *at(g, i, q);
        FOR_UNROLLED (part, PARTS) {
            a_pp += x.part[part] * x.part[part];
            a_qq += y.part[part] * y.part[part];
            re += x.part[part] * y.part[part];
        }
        if (IS_COMPLEX)
            im += x.part[0] * y.part[PARTS - 1] - x.part[PARTS - 1] * y.part[0];
    }
    return rotation_for(a_pp, a_qq, re, im,
                        greater(far.relative * root(a_pp) * root(a_qq), splat(far.absolute)), NULL);
}

/* The first index of step k's next pair, from p on; or the order, if there is none. */
INLINE int64_t next_pair(int64_t p, int64_t k, int64_t n)
{
    while (p < n && ((p ^ k) < p || (p ^ k) >= n))
        p++;
    return p;
}

INLINE rotation find_rotation(lane_matrix a, int64_t p, int64_t q, rule far, bool one_sided)
{
    return one_sided ? one_sided_rotation(a, p, q, far) : two_sided_rotation(a, p, q, far);
}

/* The pairs of a step are disjoint, so each rotation's square roots overlap the updates of the one before. */
INLINE mask run_step(lane_matrix a, lane_matrix vectors, int64_t k, rule far, bool one_sided,
                     int64_t *rotations)
{
    mask rotated = {0};
    int64_t next = next_pair(0, k, a.cols);
    rotation ahead = find_rotation(a, next, next ^ k, far, one_sided);
    while (next < a.cols) {
        const rotation r = ahead;
        const int64_t p = next, q = p ^ k;
        next = next_pair(p + 1, k, a.cols);
        if (next < a.cols)
            ahead = find_rotation(a, next, next ^ k, far, one_sided);
        if (!any(r.active))
            continue;
        if (one_sided)
            rotate_columns(r, a, p, q, 0);
        else
            rotate_lower_triangle(r, a, p, q);
        rotate_columns(r, vectors, p, q, 0);
        rotated |= r.active;
        ++*rotations;
    }
    return rotated;
}

INLINE lane_counts run_sweeps(lane_matrix a, lane_matrix vectors, rule far, int most_sweeps, bool one_sided)
{
    lane_counts counts = {0};
    for (int sweep = 0; sweep < most_sweeps; sweep++) {
        mask rotated = {0};
        for (int64_t k = step_count(a.cols); k > 0; k--)
            rotated |= run_step(a, vectors, k, far, one_sided, &counts.rotations);
        if (!any(rotated))
            break;
        for (int lane = 0; lane < LANES; lane++)
            counts.sweeps[lane] += rotated[lane] != 0;
    }
    return counts;
}

lane_counts KERNEL(diagonalize_lanes)(lane_matrix a, lane_matrix q, rule far, int most_sweeps)
{
    return run_sweeps(a, q, far, most_sweeps, false);
}

lane_counts KERNEL(orthogonalize_lanes)(lane_matrix g, lane_matrix v, rule far, int most_sweeps)
{
    return run_sweeps(g, v, far, most_sweeps, true);
}

INLINE vec square_of(lanes x)
{
    return square_of_parts(x.part[0], x.part[PARTS - 1]);
}

/* Column j times re + i im. */
INLINE void scale_column(lane_matrix x, int64_t j, vec re, vec im)
{
    for (int64_t i = 0; i < x.rows; i++) {
        const lanes old = *at(x, i, j);
        at(x, i, j)->part[0] = IS_COMPLEX ? re * old.part[0] - im * old.part[PARTS - 1] : re * old.part[0];
        if (IS_COMPLEX)
            at(x, i, j)->part[PARTS - 1] = re * old.part[PARTS - 1] + im * old.part[0];
    }
}

void KERNEL(normalize_lanes)(lane_matrix x, real *norms)
{
    for (int64_t j = 0; j < x.cols && x.rows > 0; j++) {
        vec sum = splat(0);
        for (int64_t i = 0; i < x.rows; i++)
            sum += square_of(*at(x, i, j));
        store(norms + j * LANES, root(sum));
        scale_column(x, j, 1 / root(sum), splat(0));
    }
}

void KERNEL(orient_lanes)(lane_matrix v, lane_matrix u)
{
    for (int64_t j = 0; j < v.cols && v.rows > 0; j++) {
        lanes leader = *at(v, 0, j);
        vec largest = square_of(leader), row = splat(0);
        for (int64_t i = 1; i < v.rows; i++) {
            const vec square = square_of(*at(v, i, j));
            const mask leads = square > largest;
            FOR_UNROLLED (part, PARTS)
                leader.part[part] = choose(leads, at(v, i, j)->part[part], leader.part[part]);
            row = choose(leads, splat((real)i), row);
            largest = greater(largest, square);
        }
        const vec size = IS_COMPLEX ? root(largest) : absolute(leader.part[0]);
        const vec re = leader.part[0] / size, im = -leader.part[PARTS - 1] / size;
        scale_column(v, j, re, im);
        scale_column(u, j, re, im);
        for (int64_t i = 0; IS_COMPLEX && i < v.rows; i++)
            at(v, i, j)->part[PARTS - 1] = choose(row == (real)i, splat(0), at(v, i, j)->part[PARTS - 1]);
    }
}
