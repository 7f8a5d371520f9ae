#include "interfaces/lapack/scaled_svd.h"

#include "interfaces/lapack/failure.h"
#include "interfaces/lapack/solver.h"

static char job_for(matrix vectors)
{
    if (!vectors.entries)
        return 'N';
    return vectors.cols == vectors.rows ? 'A' : 'S';
}

/* Leaves V^H in the place of V. */
static rjac_status decompose(matrix a, svd *r)
{
    return ignore_lost_trace(solver()->gesvd(RJAC_COL_MAJOR, job_for(r->u), job_for(r->v), a.rows, a.cols,
                                             a.entries, a.ld, r->s, r->u.entries, r->u.ld, r->v.entries,
                                             r->v.ld, NULL, &r->report));
}

/* ||A||_2 <= sqrt(PARTS m n) REAL_MAX. A power of two costs no accuracy, and one more bit covers rounding. */
static real safe_scale(matrix a)
{
    return (real)ldexp(1.0, ilogb(sqrt((double)PARTS * (double)(a.rows * a.cols))) + 2);
}

static rjac_status decompose_shrunk(matrix a, svd *r)
{
    const matrix shrunk = new_matrix(a.rows, a.cols);
    if (!shrunk.entries)
        return RJAC_NO_MEMORY;
    r->scale = safe_scale(a);
    for (int64_t j = 0; j < a.cols; j++)
        divide_column(a, j, r->scale, shrunk);
    const rjac_status status = decompose(shrunk, r);
    free(shrunk.entries);
    return status;
}

static void conjugate_transpose(matrix square)
{
    for (int64_t j = 0; j < square.cols; j++) {
        for (int64_t i = 0; i <= j; i++) {
            const scalar upper = *at(square, i, j);
            *at(square, i, j) = conjugate(*at(square, j, i));
            *at(square, j, i) = conjugate(upper);
        }
    }
}

rjac_status scaled_svd(matrix a, svd *result)
{
    /* Many callers ignore the scale, so it leaves 1 only after an overflow. A NaN or Inf in A fails twice. */
    result->scale = 1;
    rjac_status status = decompose(a, result);
    if (status == RJAC_NOT_FINITE)
        status = decompose_shrunk(a, result);
    if (status == RJAC_OK)
        conjugate_transpose(result->v);
    return status;
}

int64_t count_above(const real *s, int64_t n, real bound)
{
    int64_t count = 0;
    while (count < n && s[count] > bound)
        count++;
    return count;
}
