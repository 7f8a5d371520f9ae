#include "interfaces/cli/solve.h"

#include <math.h>
#include <string.h>

bool decomposition_allocate(decomposition *d, const dense *a, complaint *why)
{
    const int64_t m = a->rows, n = a->cols, all = m < n ? m : n;
    const int64_t k = d->part.kind == INDICES ? d->part.last - d->part.first + 1 : all;
    const dense real_type = {.is_single = a->is_single};
    return dense_create_like(&real_type, all, 1, &d->values, why) &&
           (!d->metric || dense_create_like(a, n, n, &d->factor, why)) &&
           (d->left_job == 'N' || dense_create_like(a, m, d->left_job == 'A' ? m : k, &d->left, why)) &&
           (d->right_job == 'N' ||
            dense_create_like(a, d->right_job == 'A' ? n : k, n, &d->right_adjoint, why));
}

void decomposition_free(decomposition *d)
{
    dense_free(&d->values);
    dense_free(&d->left);
    dense_free(&d->right_adjoint);
    dense_free(&d->factor);
}

/* Calls the twin that suits `matrix`. The arrays are void pointers, so one argument list serves all four. */
#define BY_PRECISION(matrix, s, d, c, z, ...)                                                                \
    ((matrix)->is_complex ? ((matrix)->is_single ? c(__VA_ARGS__) : z(__VA_ARGS__))                          \
                          : ((matrix)->is_single ? s(__VA_ARGS__) : d(__VA_ARGS__)))

static rjac_status solve_eig(const dense *a, decomposition *d, const rjac_options *options,
                             rjac_report *report)
{
    const bool with_vectors = d->left_job != 'N';
    void *matrix = with_vectors ? memcpy(d->left.data, a->data, dense_bytes(a)) : a->data;
    return BY_PRECISION(a, rjac_ssyev, rjac_dsyev, rjac_cheev, rjac_zheev, RJAC_COL_MAJOR,
                        with_vectors ? 'V' : 'N', 'L', a->rows, matrix, a->rows, d->values.data, options,
                        report);
}

static rjac_status solve_svd(const dense *a, decomposition *d, const rjac_options *options,
                             rjac_report *report)
{
    const int64_t ldvt = d->right_job == 'N' ? 1 : d->right_adjoint.rows;
    return BY_PRECISION(a, rjac_sgesvd, rjac_dgesvd, rjac_cgesvd, rjac_zgesvd, RJAC_COL_MAJOR, d->left_job,
                        d->right_job, a->rows, a->cols, a->data, a->rows, d->values.data, d->left.data,
                        a->rows, d->right_adjoint.data, ldvt, options, report);
}

/* The largest float up to x. A float exceeds it just if it exceeds x, so the interval keeps its values. */
static float float_bound(double x)
{
    const float nearest = (float)x;
    return nearest > x ? nextafterf(nearest, -INFINITY) : nearest;
}

static double double_bound(double x)
{
    return x;
}

/* The same for routines with an interval, whose bounds have the routine's precision. */
#define FOR_PART(matrix, CALL, s, d, c, z)                                                                   \
    ((matrix)->is_complex ? ((matrix)->is_single ? CALL(c, float) : CALL(z, double))                         \
                          : ((matrix)->is_single ? CALL(s, float) : CALL(d, double)))
#define RANGE(real)                                                                                          \
    real##_bound(d->part.above), real##_bound(d->part.up_to), d->part.first, d->part.last, &found

static rjac_status solve_part(const dense *a, decomposition *d, const rjac_options *options,
                              rjac_report *report)
{
    const int64_t m = a->rows, n = a->cols, ldvt = d->right_job == 'N' ? 1 : d->right_adjoint.rows;
    const char range = (char)(d->part.kind == WHOLE ? 'A' : d->part.kind == INDICES ? 'I' : 'V');
    const char left_job = d->left_job == 'N' ? 'N' : 'V', right_job = d->right_job == 'N' ? 'N' : 'V';
    void *b = d->metric ? memcpy(d->factor.data, d->metric->data, dense_bytes(a)) : NULL;
    int64_t found = 0;
#define SVD(routine, real)                                                                                   \
    routine(RJAC_COL_MAJOR, left_job, right_job, range, m, n, a->data, m, RANGE(real), d->values.data,       \
            d->left.data, m, d->right_adjoint.data, ldvt, options, report)
#define PENCIL(routine, real)                                                                                \
    routine(RJAC_COL_MAJOR, 1, left_job, range, 'L', n, a->data, n, b, n, RANGE(real), d->values.data,       \
            d->left.data, n, options, report)
#define EIG(routine, real)                                                                                   \
    routine(RJAC_COL_MAJOR, left_job, range, 'L', n, a->data, n, RANGE(real), d->values.data, d->left.data,  \
            n, options, report)
    const rjac_status status = d->is_svd
                                   ? FOR_PART(a, SVD, rjac_sgesvdx, rjac_dgesvdx, rjac_cgesvdx, rjac_zgesvdx)
                               : b ? FOR_PART(a, PENCIL, rjac_ssygvx, rjac_dsygvx, rjac_chegvx, rjac_zhegvx)
                                   : FOR_PART(a, EIG, rjac_ssyevx, rjac_dsyevx, rjac_cheevx, rjac_zheevx);
    d->values.rows = d->left.cols = found;
    return status;
}

rjac_status decomposition_solve(const dense *a, decomposition *d, const rjac_options *options,
                                rjac_report *report)
{
    if (d->part.kind != WHOLE || d->metric)
        return solve_part(a, d, options, report);
    return d->is_svd ? solve_svd(a, d, options, report) : solve_eig(a, d, options, report);
}

rjac_status dense_subtract_product(char op, const dense *a, const dense *b, dense *c,
                                   const rjac_options *options)
{
    const int64_t inner = op == 'N' ? a->cols : a->rows;
#define GEMM(routine, alpha, beta)                                                                           \
    routine(RJAC_COL_MAJOR, op, 'N', c->rows, c->cols, inner, alpha, a->data, a->rows, b->data, b->rows,     \
            beta, c->data, c->rows, options, NULL)
    if (!c->is_complex)
        return c->is_single ? GEMM(rjac_sgemm, -1, 1) : GEMM(rjac_dgemm, -1, 1);
    return c->is_single ? GEMM(rjac_cgemm, &(float complex){-1}, &(float complex){1})
                        : GEMM(rjac_zgemm, &(double complex){-1}, &(double complex){1});
#undef GEMM
}
