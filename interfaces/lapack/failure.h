/* LAPACK has one code for a computation that fails: info > 0, no convergence. */
#ifndef INTERFACES_LAPACK_FAILURE_H
#define INTERFACES_LAPACK_FAILURE_H

#include "kernels/scalar.h"
#include "rjac.h"

/* Never above the order, where the generalized drivers would blame B. */
enum { INFO_FAILED = 1 };

/* `info` cannot warn, and a lost trace must not cost results that have already replaced the input. */
static inline rjac_status ignore_lost_trace(rjac_status status)
{
    return status == RJAC_TRACE_LOST ? RJAC_OK : status;
}

/* Returns `info`. The values become NaN, for the programs that never look at it. */
static inline int fail(real *values, int64_t count)
{
    for (int64_t i = 0; i < count; i++)
        values[i] = NAN;
    return INFO_FAILED;
}

#endif
