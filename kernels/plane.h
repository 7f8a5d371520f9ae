/* Plane rotations, one to a lane, and the order in which the base cases take them. */
#ifndef KERNELS_PLANE_H
#define KERNELS_PLANE_H

#include "kernels/vector.h"

/* J = [c s; -conj(s) c] makes J^H [a_pp a_pq; conj(a_pq) a_qq] J = diag(a_pp - shift, a_qq + shift). The
 * hyperbolic J = [c -s; -conj(s) c], with c^2 - |s|^2 = 1, takes the shift from both. */
typedef struct {
    vec c, s_re, s_im, shift;
    mask active; /* the other lanes hold the identity, exactly */
} rotation;

/* 2^-e for x in [2^e, 2^(e+1)). */
INLINE vec inverse_power_of_two(vec x)
{
    const real_bits exponent_field = ((real_bits)2 * REAL_MAX_EXP - 1) << MANTISSA_BITS;
    return (vec)(exponent_field - ((real_bits)1 << MANTISSA_BITS) - ((mask)x & exponent_field));
}

INLINE vec size_of(vec re, vec im)
{
    return IS_COMPLEX ? absolute(re) + absolute(im) : absolute(re);
}

/* An angle of at most pi/4, whose tangent is x / w; and r, with 2 r w = w^2 + |x|^2. A hyperbolic one has
 * 2 r w = w^2 - |x|^2. */
typedef struct {
    vec x_re, x_im, w, r;
} angle;

INLINE vec square_of_parts(vec re, vec im)
{
    return IS_COMPLEX ? re * re + im * im : re * re;
}

/* It is exactly zero outside the active lanes. `hyperbolic` marks lanes, or is NULL. */
INLINE angle angle_for(vec a_pp, vec a_qq, vec a_pq_re, vec a_pq_im, mask active, const mask *hyperbolic)
{
    const vec gap =
        hyperbolic ? choose(*hyperbolic, absolute(a_qq) + absolute(a_pp), a_qq - a_pp) : a_qq - a_pp;
    const vec half_gap = gap * (real)0.5;

    /* Scaled to order one, so that the squares below neither overflow nor lose the larger term. */
    const vec scale = inverse_power_of_two(greater(absolute(half_gap), size_of(a_pq_re, a_pq_im)));
    const vec signed_scale = choose(active, (vec)((mask)scale | sign_bits(half_gap)), splat(0));
    vec h = choose(active, half_gap * signed_scale, splat(1));
    const vec x_re = a_pq_re * signed_scale, x_im = IS_COMPLEX ? a_pq_im * signed_scale : splat(0);
    vec square = square_of_parts(x_re, x_im);
    if (hyperbolic) { /* nearly equal columns would need an unbounded angle, and get there in steps */
        h = choose(*hyperbolic, greater(h, (real)1.01 * root(square)), h);
        square = choose(*hyperbolic, -square, square);
    }
    const vec r = root(h * h + square);
    return (angle){x_re, x_im, h + r, r};
}

/* The rotation in the lanes where |a_pq| exceeds `limit`. */
INLINE rotation rotation_for(vec a_pp, vec a_qq, vec a_pq_re, vec a_pq_im, vec limit, const mask *hyperbolic)
{
    const mask active = size_of(a_pq_re, a_pq_im) > limit;
    if (!any(active))
        return (rotation){splat(1), splat(0), splat(0), splat(0), active};
    const angle a = angle_for(a_pp, a_qq, a_pq_re, a_pq_im, active, hyperbolic);
    const vec inverse_w = 1 / a.w, c = root(a.w / (a.r + a.r));
    const vec t_re = a.x_re * inverse_w, t_im = a.x_im * inverse_w;
    return (rotation){c, c * t_re, c * t_im, IS_COMPLEX ? t_re * a_pq_re + t_im * a_pq_im : t_re * a_pq_re,
                      active};
}

/* Stricter than the rule's geometric mean, and needs no square root. The angle is for choosing subproblems
 * only. */
INLINE vec two_sided_limit(vec a_pp, vec a_qq, rule far)
{
    const vec limit = greater(far.relative * lesser(absolute(a_pp), absolute(a_qq)), splat(far.absolute));
    return choose(absolute(a_pp - a_qq) < far.gap, splat(INFINITY), limit);
}

/* Step k of a sweep pairs each index i with i ^ k, for k from step_count(n) down to 1. The pairs of a step
 * are disjoint, every pair comes once, and a row finds its partner by one permutation of the lanes. */
static inline int64_t step_count(int64_t n)
{
    return n < 2 ? 0 : (INT64_C(2) << (63 - __builtin_clzll((uint64_t)n - 1))) - 1;
}

#endif
