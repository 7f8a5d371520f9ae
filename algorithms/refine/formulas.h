/* The formulas of the fold and of the clusters, apart from where their matrices are held. */
#ifndef ALGORITHMS_REFINE_FORMULAS_H
#define ALGORITHMS_REFINE_FORMULAS_H

#include "algorithms/refine/clusters.h"

enum {
    FOLD_TIGHTENING = 32, /* of the next sweep's angles, until their norm is small enough */
};

/* Zero if it is not small. */
static inline single_scalar angle_of(scalar entry, real gap, real most)
{
    const bool small = fabs(real_part(entry)) + fabs(imaginary_part(entry)) < most * fabs(gap);
    return (single_scalar)(small ? entry / gap : 0);
}

/* What a rotation leaves of an entry: its angle was rounded, or was zero. */
static inline scalar left_by(single_scalar angle, scalar entry, real gap)
{
    return entry - gap * (scalar)angle;
}

/* An entry of E, in units of `size`. The part that is rotated away counts half in the commutator, and the
 * part that stays in full. */
static inline single_scalar commutator_factor(single_scalar angle, scalar entry, real gap, real size)
{
    return (single_scalar)((entry + left_by(angle, entry, gap)) * (1 / (2 * size)));
}

/* W^H W = I + K^4 / 4, and K^2 is rounded to single precision. */
static inline real loss_of_orthogonality(real k_norm)
{
    const real k_squared = k_norm * k_norm;
    return k_squared * k_squared / 4 + k_squared * (real)FLT_EPSILON;
}

static inline real third_order_term(real second_order, real k_spectral_norm)
{
    return second_order * (k_spectral_norm + (real)FLT_EPSILON);
}

/* The next sweep's angles are smaller still, and join K: exp(K + K') differs from exp(K) exp(K') by a
 * rotation that changes S by about ||E|| ||K'||. This is the most that ||K'|| may be. Angles far above
 * sqrt(eps) are few, so their error falls on a few columns. If those are nearly unit vectors, its 1-norm is
 * sqrt(n) times more. */
static inline real next_angles_allowed(int64_t n, real margin, real e_norm, real angle)
{
    const real if_spread = 2 * (real)n * REAL_EPSILON / margin / e_norm,
               if_few = 2 * if_spread / sqrt((real)n);
    return fmin(fmin(if_spread, fmax(if_few, 32 * sqrt(REAL_EPSILON))), angle);
}

/* The shortest runs, of two or more, that no column reaches out of. Returns their number. Their couplings are
 * left at 0. */
static inline int64_t list_runs(const int64_t *reach, const real *diagonal, int64_t n, cluster *runs)
{
    int64_t count = 0, last = 0;
    cluster c = {0, 0, 0, INFINITY, -INFINITY, 0};
    for (int64_t j = 0; j < n; j++) {
        last = larger(last, reach[j]);
        c.count++;
        c.area += reach[j] - j;
        c.least = fmin(c.least, diagonal[j]);
        c.most = fmax(c.most, diagonal[j]);
        if (j < last)
            continue;
        if (c.count > 1)
            runs[count++] = c;
        c = (cluster){j + 1, 0, 0, INFINITY, -INFINITY, 0};
    }
    return count;
}

/* No column weighs more than it could if each of its n entries just passed the rule. */
static inline bool is_rounding_error(cluster c, rule noise, int64_t n)
{
    const real nearest_zero = fmax((real)0, fmax(c.least, -c.most));
    return c.coupling <= sqrt((real)n / 2) * fmax(noise.absolute, noise.relative * nearest_zero);
}

/* The median brings a denser cluster within it to zero, where a factor resolves it. But a shift would cost a
 * wide, positive run its small eigenvalues. */
static inline real centre_of(cluster c, real median)
{
    return c.least > 0 && c.most > 2 * c.least ? 0 : median;
}

/* Of a cluster of that order, in a matrix of order n at `depth`. */
static inline int depth_of_cluster(int64_t order, int64_t n, int depth)
{
    return 6 * order > 5 * n ? PLAIN_DEPTH : depth + 1;
}

#endif
