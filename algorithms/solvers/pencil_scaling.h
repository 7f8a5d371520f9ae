/* What the diagonals of a pencil say of its scaling, wherever it is held; and why a pencil is refused. */
#ifndef ALGORITHMS_SOLVERS_PENCIL_SCALING_H
#define ALGORITHMS_SOLVERS_PENCIL_SCALING_H

#include <inttypes.h>

#include "algorithms/dense/norms.h"
#include "algorithms/dense/sorting.h"
#include "algorithms/solvers/pencil.h"
#include "runtime/error.h"

/* Half the exponent that brings the largest entry to order one; or the diagonal, which goes down `span`
 * binades from there, to either side of one, if it would else come near underflow. */
static inline int half_exponent_for(int of_largest, int span)
{
    const int top = span > REAL_MAX_EXP * 3 / 4 ? (int)smaller(span / 2, REAL_MAX_EXP * 7 / 8) : 0;
    return (int)larger(2 - REAL_MAX_EXP, smaller(top - of_largest - 1, REAL_MAX_EXP - 2)) / 2;
}

static inline int span_below(real largest, const real *diagonal, int64_t n)
{
    int span = 0;
    for (int64_t i = 0; i < n; i++)
        if (diagonal[i] != 0)
            span = (int)larger(span, ilogb(largest) - ilogb(diagonal[i]));
    return span;
}

/* The h by which 2^(2 h) is to scale a matrix. Its diagonal is replaced by the signed roots of the new one.
 */
static inline int scale_diagonal(real largest, real *diagonal, int64_t n)
{
    const int half = largest > 0 ? half_exponent_for(ilogb(largest), span_below(largest, diagonal, n)) : 0;
    for (int64_t i = 0; i < n; i++)
        diagonal[i] = ldexp(copysign(sqrt(fabs(diagonal[i])), diagonal[i]), half);
    return half;
}

/* NULL if the diagonals are so even that any order will do, or if their signs show that A is not definite. It
 * uses up the roots of B's. */
static inline int64_t *graded_order(graph *g, pencil_type type, const real *of_a, real *of_b, int64_t n)
{
    for (int64_t i = 0; i < n; i++) {
        if (!(of_a[i] * copysign((real)1, of_a[0]) > 0))
            return NULL;
        of_b[i] = type == AX_IS_WBX ? of_b[i] / fabs(of_a[i]) : of_b[i] * fabs(of_a[i]);
    }
    int64_t *order = spread(of_b, n) > sqrt((real)GRADED) ? new_indices(g, n) : NULL;
    if (order)
        sort_descending(of_b, n, order);
    return order;
}

static inline rjac_status refuse_indefinite(graph *g, int64_t minor)
{
    g->tally.failed_minor = minor;
    return fail(RJAC_NOT_DEFINITE,
                "B is not positive definite: its leading minor of order %" PRId64 " is not positive", minor);
}

static inline rjac_status refuse_nearly_singular(void)
{
    return fail(RJAC_NOT_FINITE, "an eigenvalue overflows: B is too close to singular");
}

#endif
