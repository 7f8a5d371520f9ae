/* The arguments with which a routine asks for part of a spectrum. */
#ifndef INTERFACES_C_RANGE_H
#define INTERFACES_C_RANGE_H

#include <float.h>
#include <inttypes.h>

#include "algorithms/refine/selection.h"
#include "interfaces/c/request.h"

/* Of n values, which il and iu count from the largest down. */
static inline selection require_range(request *r, char range, real vl, real vu, int64_t il, int64_t iu,
                                      int64_t n)
{
    range = require_letter(r, "range", range, "AVI");
    if (range == 'V') {
        /* Equal ends hold nothing. They are allowed, since the caller's may have been rounded to them. */
        const int digits = IS_DOUBLE ? DBL_DECIMAL_DIG : FLT_DECIMAL_DIG;
        require(r, islessequal(vl, vu) || n == 0,
                "vl = %.*g and vu = %.*g; vl must be less than or equal to vu", digits, (double)vl, digits,
                (double)vu);
        return (selection){.by = BY_VALUE, .above = vl, .up_to = vu};
    }
    if (range == 'I') {
        require(r, il >= 1 && il <= larger(1, n), "il = %" PRId64 "; it must be from 1 to %" PRId64, il,
                larger(1, n));
        require(r, iu >= smaller(il, n) && iu <= n,
                "iu = %" PRId64 "; it must be from %" PRId64 " to %" PRId64, iu, smaller(il, n), n);
    }
    if (range != 'I' || r->status != RJAC_OK || iu - il + 1 == n)
        return EVERYTHING;
    return (selection){.by = BY_INDEX, .ranks = {il - 1, iu - il + 1}};
}

/* The vectors that an array must have room for. How many an interval holds is not known yet: if the leading
 * dimension `bounds` their number, the solver checks that they fit. */
static inline int64_t room_for(selection s, int64_t n, int64_t ld, bool bounds)
{
    return s.by == BY_INDEX ? s.ranks.count : s.by == BY_VALUE && bounds ? smaller(n, larger(ld, 1)) : n;
}

#endif
