/* Generic: see kernels/scalar.h. */
#include "bench/support/workload.h"

#include <cblas.h>
#include <lapacke.h>

#include "bench/support/program.h"
#include "tests/support/kinds.h"
#include "tests/support/measures.h"

#define LAPACK(name) PASTE(LAPACKE_, LETTER, name)
#define LAPACK_HERMITIAN(name) LAPACK(PASTE(HERMITIAN, name, ))
#define BLAS_GEMM PASTE(cblas_, LETTER, gemm)

enum { PROBES = 4 }; /* random vectors that stand for a whole product or factorization in its check */

static const scalar ONE = 1, ZERO = 0;
static const real WARM_CHANGE = (real)1e-6;

typedef struct {
    workload base;
    routine what;
    dense a, b;   /* never overwritten; B is the second factor, or the guess */
    dense result; /* what LAPACK would leave in place of A */
    dense u, vt;
    real *values;
    int64_t *pivots;
    lapack_int *lapack_pivots;
} instance;

static size_t bytes_of(dense a)
{
    return (size_t)(a.rows * a.cols) * sizeof(scalar);
}

static void reset(workload *w, solver by)
{
    const instance *p = (instance *)w;
    memcpy(p->result.data, p->what == WARM && by == RJAC ? p->b.data : p->a.data, bytes_of(p->a));
    if (p->what == SVD) {
        memset(p->u.data, 0, bytes_of(p->u));
        memset(p->vt.data, 0, bytes_of(p->vt));
    }
}

static char vectors_job(const instance *p)
{
    return p->what == EIG_VALUES ? 'N' : 'V';
}

static rjac_status solve_by_rjac(const instance *p, const rjac_options *o, rjac_report *r)
{
    const rjac_layout layout = RJAC_COL_MAJOR;
    const int64_t m = p->a.rows, n = p->a.cols;
    scalar *a = p->a.data, *result = p->result.data;
    switch (p->what) {
    case EIG:
    case EIG_VALUES: return PUBLIC_HERMITIAN(ev)(layout, vectors_job(p), 'L', n, result, n, p->values, o, r);
    case WARM: return PUBLIC_HERMITIAN(ev_warm)(layout, 'L', n, a, n, result, n, p->values, o, r);
    case SVD:
        return PUBLIC(gesvd)(layout, 'S', 'S', m, n, a, m, p->values, p->u.data, m, p->vt.data, n, o, r);
    case GEMM:
        return PUBLIC(gemm)(layout, 'N', 'N', m, n, n, AS_COEFFICIENT(ONE), a, m, p->b.data, n,
                            AS_COEFFICIENT(ZERO), result, m, o, r);
    default: return PUBLIC(getrf)(layout, m, n, result, m, p->pivots, o, r);
    }
}

static lapack_int solve_by_openblas(const instance *p)
{
    const int layout = LAPACK_COL_MAJOR, m = (int)p->a.rows, n = (int)p->a.cols;
    scalar *result = p->result.data;
    switch (p->what) {
    case SVD: return LAPACK(gesdd)(layout, 'S', m, n, result, m, p->values, p->u.data, m, p->vt.data, n);
    case GEMM:
        BLAS_GEMM(CblasColMajor, CblasNoTrans, CblasNoTrans, m, n, n, AS_COEFFICIENT(ONE), p->a.data, m,
                  p->b.data, n, AS_COEFFICIENT(ZERO), result, m);
        return 0;
    case LU: return LAPACK(getrf)(layout, m, n, result, m, p->lapack_pivots);
    default: return LAPACK_HERMITIAN(evd)(layout, vectors_job(p), 'L', n, result, n, p->values);
    }
}

/* Leaves V itself in `vt`. */
static lapack_int solve_by_gejsv(const instance *p)
{
    const int m = (int)p->a.rows, n = (int)p->a.cols;
    real scaling[7];
    lapack_int ranks[3];
    const lapack_int info =
        LAPACK(gejsv)(LAPACK_COL_MAJOR, 'C', 'U', 'V', 'N', 'N', 'N', m, n, p->result.data, m, p->values,
                      p->u.data, m, p->vt.data, n, scaling, ranks);
    for (int j = 0; j < n && info == 0; j++)
        p->values[j] *= scaling[0] / scaling[1];
    return info;
}

static void solve(workload *w, solver by, const rjac_options *options, rjac_report *report)
{
    const instance *p = (instance *)w;
    if (by == RJAC)
        require_rjac(solve_by_rjac(p, options, report));
    else
        require_lapack(by == GEJSV ? solve_by_gejsv(p) : solve_by_openblas(p));
}

static double norm_of(dense a)
{
    return (double)LAPACK(lange)(LAPACK_COL_MAJOR, '1', (int)a.rows, (int)a.cols, a.data, (int)a.rows);
}

/* ||A X - Y|| / (n eps ||A|| ||X||). Frees X and Y. */
static double mismatch_ratio(dense a, dense x, dense y)
{
    const dense error = product_of('N', a, 'N', x);
    for (int64_t i = 0; i < y.rows * y.cols; i++)
        error.data[i] -= y.data[i];
    const double ratio = norm_of(error) / ((double)a.cols * (double)REAL_EPSILON * norm_of(a) * norm_of(x));
    free(error.data);
    free(x.data);
    free(y.data);
    return ratio;
}

static double product_ratio(const instance *p)
{
    const dense z = gaussian(&(generator){2}, p->b.cols, PROBES);
    const double ratio =
        mismatch_ratio(p->a, product_of('N', p->b, 'N', z), product_of('N', p->result, 'N', z));
    free(z.data);
    return ratio;
}

static double lu_ratio(const instance *p, solver by)
{
    const int n = (int)p->a.cols;
    const dense y = gaussian(&(generator){2}, n, PROBES), x = duplicate(y);
    for (int i = 0; i < n && by == RJAC; i++)
        p->lapack_pivots[i] = (lapack_int)p->pivots[i];
    require_lapack(
        LAPACK(getrs)(LAPACK_COL_MAJOR, 'N', n, PROBES, p->result.data, n, p->lapack_pivots, x.data, n));
    return mismatch_ratio(p->a, x, y);
}

static double svd_ratio(const instance *p, solver by)
{
    const dense v = by == GEJSV ? duplicate(p->vt) : adjoint_of(p->vt);
    const double ratio = fmax(residual_ratio(p->a, p->u, p->values, v),
                              fmax(orthogonality_ratio(p->u), orthogonality_ratio(v)));
    free(v.data);
    return ratio;
}

static double values_ratio(const instance *p)
{
    const int n = (int)p->a.cols;
    const dense q = duplicate(p->a);
    real *expected = allocate(n, sizeof *expected);
    require_lapack(LAPACK_HERMITIAN(evd)(LAPACK_COL_MAJOR, 'V', 'L', n, q.data, n, expected));
    double worst = 0;
    for (int i = 0; i < n; i++)
        worst =
            isnan(p->values[i]) ? (double)INFINITY : fmax(worst, (double)fabs(p->values[i] - expected[i]));
    free(q.data);
    free(expected);
    return worst / (n * (double)REAL_EPSILON * norm_of(p->a));
}

static double error_ratio(const workload *w, solver by)
{
    const instance *p = (const instance *)w;
    switch (p->what) {
    case EIG_VALUES: return values_ratio(p);
    case SVD: return svd_ratio(p, by);
    case GEMM: return product_ratio(p);
    case LU: return lu_ratio(p, by);
    default:
        return fmax(residual_ratio(p->a, p->result, p->values, p->result), orthogonality_ratio(p->result));
    }
}

static double value(const workload *w, int64_t index)
{
    return (double)((const instance *)w)->values[index];
}

static void destroy(workload *w)
{
    instance *p = (instance *)w;
    void *const owned[] = {p->a.data, p->b.data, p->result.data,   p->u.data, p->vt.data,
                           p->values, p->pivots, p->lapack_pivots, p};
    for (size_t i = 0; i < COUNT(owned); i++)
        free(owned[i]);
}

static dense random_input(generator *g, routine what, int64_t rows, int64_t cols)
{
    return what == EIG || what == EIG_VALUES || what == WARM ? hermitian(g, cols) : gaussian(g, rows, cols);
}

static dense nearby_vectors(generator *g, dense a, real *values)
{
    const int n = (int)a.rows;
    const dense q = duplicate(a), change = hermitian(g, n);
    for (int64_t i = 0; i < a.rows * a.cols; i++)
        q.data[i] += WARM_CHANGE * change.data[i];
    free(change.data);
    require_lapack(LAPACK_HERMITIAN(evd)(LAPACK_COL_MAJOR, 'V', 'L', n, q.data, n, values));
    return q;
}

/* A guard against OpenBLAS 0.3.21, whose complex ?gesdd can crash by reading past the end of a matrix. */
static dense with_spare_column(int64_t rows, int64_t cols)
{
    return (dense){zeros(rows, cols + 1).data, rows, cols};
}

workload *TYPED(new_workload)(routine what, int64_t rows, int64_t cols, void *a)
{
    generator g = {1};
    instance *p = allocate(1, sizeof *p);
    *p = (instance){
        .base = {reset, solve, error_ratio, value, destroy, sizeof(real), sizeof(scalar), rows, cols},
        .what = what,
        .a = a ? (dense){a, rows, cols} : random_input(&g, what, rows, cols),
        .result = with_spare_column(rows, cols),
        .values = allocate(cols, sizeof *p->values),
        .pivots = allocate(cols, sizeof *p->pivots),
        .lapack_pivots = allocate(cols, sizeof *p->lapack_pivots)};
    if (what == WARM)
        p->b = nearby_vectors(&g, p->a, p->values);
    if (what == GEMM)
        p->b = gaussian(&g, cols, cols);
    if (what == SVD) {
        p->u = with_spare_column(rows, cols);
        p->vt = with_spare_column(cols, cols);
    }
    LAPACKE_set_nancheck(0); /* a pass over the matrix that is no part of the peer */
    return &p->base;
}

workload *TYPED(new_workload_of_kind)(routine what, int index, int64_t order)
{
    const dense a = (what == EIG ? HERMITIAN_KINDS : GENERAL_KINDS)[index].make(&(generator){1}, order);
    return TYPED(new_workload)(what, a.rows, a.cols, a.data);
}
