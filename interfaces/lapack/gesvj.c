/* ?gesvj: the SVD of a tall matrix, with U in the place of A. */
#include "interfaces/lapack/failure.h"
#include "interfaces/lapack/scaled_svd.h"
#include "interfaces/lapack/solver.h"
#include "interfaces/lapack/symbols.h"
#include "interfaces/lapack/workspace.h"

enum { CTOL_POSITION = 12, LWORK_POSITION = 13 };

/* The real workspace on exit. */
enum { SCALE, NONZERO_VALUES, NORMAL_VALUES, SWEEPS, LARGEST_COSINE, LARGEST_SINE, STATISTICS };

typedef struct {
    char joba, jobu, jobv;
    matrix a;
    real *sva;
    int64_t mv;
    scalar *v;
    int64_t ldv;
} problem;

static bool applies_v(problem p)
{
    return is_one_of(p.jobv, "A");
}

/* The part of the caller's V that changes. */
static matrix v_of(problem p)
{
    const int64_t n = p.a.cols;
    const int64_t rows = applies_v(p) ? p.mv : n;
    return is_one_of(p.jobv, "N") || rows == 0 ? NO_MATRIX : (matrix){p.v, rows, n, p.ldv};
}

static integer check(problem p)
{
    integer info = 0;
    require(&info, 1, is_one_of(p.joba, "GLU"));
    require(&info, 2, is_one_of(p.jobu, "UFCN"));
    require(&info, 3, is_one_of(p.jobv, "VJAN"));
    require(&info, 4, p.a.rows >= 0);
    require(&info, 5, p.a.cols >= 0 && p.a.cols <= p.a.rows);
    require(&info, 7, p.a.ld >= p.a.rows);
    require(&info, 9, p.mv >= 0);
    require(&info, 11, v_of(p).ld >= v_of(p).rows);
    return info;
}

static lengths needed_lengths(double m, double n)
{
    if (n == 0)
        return (lengths){1, 1, 1};
    return (lengths){.work = IS_COMPLEX ? m + n : fmax(m + n, (double)STATISTICS),
                     .rwork = fmax(n, (double)STATISTICS)};
}

/* X = X V */
static rjac_status multiply_in_place(matrix x, matrix v)
{
    const matrix product = new_matrix(x.rows, x.cols);
    rjac_options *options = solver()->options_create();
#if IS_COMPLEX
    const scalar *const one = &(scalar){1}, *const zero = &(scalar){0};
#else
    const scalar one = 1, zero = 0;
#endif
    /* RJAC_ACCURACY is meant for the SVD, and a product would refuse it. */
    rjac_status status =
        product.entries && options ? solver()->options_set(options, "accuracy", "auto") : RJAC_NO_MEMORY;
    if (status == RJAC_OK)
        status = ignore_lost_trace(solver()->gemm(RJAC_COL_MAJOR, 'N', 'N', x.rows, v.cols, v.rows, one,
                                                  x.entries, x.ld, v.entries, v.ld, zero, product.entries,
                                                  product.ld, options, NULL));
    solver()->options_destroy(options);
    if (status == RJAC_OK)
        copy_matrix(product, x);
    free(product.entries);
    return status;
}

static rjac_status decompose_and_apply(matrix a, svd *result, matrix x)
{
    result->v = new_matrix(a.cols, a.cols);
    rjac_status status = result->v.entries ? scaled_svd(a, result) : RJAC_NO_MEMORY;
    if (status == RJAC_OK)
        status = multiply_in_place(x, result->v);
    free(result->v.entries);
    return status;
}

static void write_statistics(const svd *result, int64_t n, real *statistics)
{
    statistics[SCALE] = result->scale;
    statistics[NONZERO_VALUES] = (real)count_above(result->s, n, 0);
    statistics[NORMAL_VALUES] = (real)count_above(result->s, n, REAL_MIN / result->scale);
    statistics[SWEEPS] = (real)result->report.sweeps;
    statistics[LARGEST_COSINE] = (real)result->report.off_diagonal;
    statistics[LARGEST_SINE] = 0; /* a converged sweep rotates nothing */
}

static rjac_status decompose(problem p, matrix a, svd *result)
{
    const matrix v = v_of(p);
    return applies_v(p) && v.entries ? decompose_and_apply(a, result, v) : scaled_svd(a, result);
}

/* The rest of A may hold anything, such as the reflectors of a QR factorization. */
static rjac_status decompose_triangle(problem p, svd *result)
{
    const matrix triangle = new_matrix(p.a.rows, p.a.cols);
    if (!triangle.entries)
        return RJAC_NO_MEMORY;
    for (int64_t j = 0; j < p.a.cols; j++) {
        const span rows = rows_in_triangle(p.a, capital(p.joba), j);
        memcpy(at(triangle, rows.first, j), at(p.a, rows.first, j), (size_t)rows.count * sizeof(scalar));
    }
    const rjac_status status = decompose(p, triangle, result);
    free(triangle.entries);
    return status;
}

static integer solve(problem p, real *statistics)
{
    svd result = {.s = p.sva, .u = new_matrix(p.a.rows, p.a.cols), .v = v_of(p), .scale = 1};
    rjac_status status = RJAC_NO_MEMORY;
    if (result.u.entries && solver())
        status = is_one_of(p.joba, "G") ? decompose(p, p.a, &result) : decompose_triangle(p, &result);
    if (status == RJAC_OK && is_one_of(p.jobu, "N")) /* LAPACK then promises A = U diag(sva) */
        copy_weighted(result.u, p.sva, p.a);
    else if (status == RJAC_OK)
        copy_matrix(result.u, p.a);
    free(result.u.entries);

    const integer info = status == RJAC_OK ? 0 : fail(p.sva, p.a.cols);
    write_statistics(&result, p.a.cols, statistics);
    return info;
}

void LAPACK(gesvj)(const char *joba, const char *jobu, const char *jobv, const integer *m, const integer *n,
                   scalar *a, const integer *lda, real *sva, const integer *mv, scalar *v, const integer *ldv,
                   scalar *work, const integer *lwork, RWORK_LRWORK integer *info)
{
    const problem p = {*joba, *jobu, *jobv, {a, *m, *n, *lda}, sva, *mv, v, *ldv};
    const workspace given = {WORK_AND_RWORK};
    *info = check(p);
    if (is_one_of(*jobu, "C") && !is_query(given))
        require(info, CTOL_POSITION, real_work(given)[0] >= 1);
    if (admit(__func__, given, needed_lengths((double)*m, (double)*n), LWORK_POSITION, info) && *n > 0)
        *info = solve(p, real_work(given));
}
