/* The SVD in the form that ?gesvj and ?gejsv share: A = scale U diag(s) V^H, for a tall A. */
#ifndef INTERFACES_LAPACK_SCALED_SVD_H
#define INTERFACES_LAPACK_SCALED_SVD_H

#include "interfaces/lapack/matrix.h"
#include "rjac.h"

#define count_above TYPED(count_above)
#define scaled_svd TYPED(scaled_svd)

typedef struct {
    real *s;
    matrix u, v; /* either may be NO_MATRIX; U is thin or square */
    real scale;  /* 1, unless the largest value would overflow */
    rjac_report report;
} svd;

/* Fills in the arrays of `result`, its scale and its report. A is not changed. */
rjac_status scaled_svd(matrix a, svd *result);

/* How many of n descending values exceed the bound. */
int64_t count_above(const real *s, int64_t n, real bound);

#endif
