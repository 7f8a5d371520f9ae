/* ?gesvd and ?gesdd: the SVD of any matrix. The second has one job letter for both U and V^H. */
#include "interfaces/lapack/failure.h"
#include "interfaces/lapack/matrix.h"
#include "interfaces/lapack/solver.h"
#include "interfaces/lapack/symbols.h"
#include "interfaces/lapack/workspace.h"

enum { GESDD_A = 4, GESDD_LWORK = 12, GESVD_LWORK = 13 }; /* positions */
enum { LAPACK_BLOCK = 32 };

/* U or V^H. */
typedef struct {
    char job; /* 'A': all; 'S': min(m, n) vectors; 'O': as many, over A; 'N': none */
    scalar *entries;
    int64_t ld;
} vectors;

typedef struct {
    matrix a;
    real *s;
    vectors u, vt;
} problem;

static int64_t short_side(const problem *p)
{
    return smaller(p->a.rows, p->a.cols);
}

/* `jobs` is how many job letters come first. */
static void check_sizes(const problem *p, int jobs, integer *info)
{
    const int64_t m = p->a.rows, n = p->a.cols;
    const int64_t u_rows = is_one_of(p->u.job, "AS") ? m : 0;
    const int64_t vt_rows = p->vt.job == 'A' ? n : p->vt.job == 'S' ? short_side(p) : 0;
    require(info, jobs + 1, m >= 0);
    require(info, jobs + 2, n >= 0);
    require(info, jobs + 4, p->a.ld >= larger(m, 1));
    require(info, jobs + 7, p->u.ld >= larger(u_rows, 1));
    require(info, jobs + 9, p->vt.ld >= larger(vt_rows, 1));
}

static rjac_status decompose(const problem *p)
{
    return ignore_lost_trace(solver()->gesvd(RJAC_COL_MAJOR, p->u.job, p->vt.job, p->a.rows, p->a.cols,
                                             p->a.entries, p->a.ld, p->s, p->u.entries, p->u.ld,
                                             p->vt.entries, p->vt.ld, NULL, NULL));
}

static rjac_status decompose_over_a(problem p)
{
    const bool left = p.u.job == 'O';
    const matrix thin = left ? new_matrix(p.a.rows, short_side(&p)) : new_matrix(short_side(&p), p.a.cols);
    *(left ? &p.u : &p.vt) = (vectors){'S', thin.entries, thin.ld};
    const rjac_status status = thin.entries ? decompose(&p) : RJAC_NO_MEMORY;
    if (status == RJAC_OK)
        copy_matrix(thin, p.a);
    free(thin.entries);
    return status;
}

/* Returns `info`. */
static integer solve(const problem *p)
{
    if (short_side(p) == 0)
        return 0;
    const bool over_a = p->u.job == 'O' || p->vt.job == 'O';
    return solver() && (over_a ? decompose_over_a(*p) : decompose(p)) == RJAC_OK ? 0
                                                                                 : fail(p->s, short_side(p));
}

/* From here on, n is the short side and m the long one. LAPACK needs other lengths if m is so much longer
 * that it starts with a QR factorization. */
static double gesvd_length(double m, double n, bool skips_long_vectors)
{
    if (n == 0)
        return 1;
    if (skips_long_vectors && m >= floor((float)n * 1.6F))
        m = n;
    return IS_COMPLEX ? 2 * n + m : fmax(3 * n + m, 5 * n);
}

static double gesdd_length(double m, double n, char job)
{
    const double square = n * n;
    const bool starts_with_qr = m >= floor(IS_COMPLEX ? n * 17 / 9 : n * 11 / 6);
    const double bidiagonal = IS_COMPLEX ? 0 : job == 'N' ? 7 * n : 3 * square + 4 * n;
    if (n == 0)
        return 1;
    if (!starts_with_qr && IS_COMPLEX)
        return 2 * n + m + (job == 'O' ? square : 0);
    if (!starts_with_qr)
        return 3 * n + fmax(m, bidiagonal + (job == 'O' ? square : 0));
    switch (job) {
    case 'N': return bidiagonal + (IS_COMPLEX ? 3 : 1) * n;
    case 'O': return bidiagonal + 3 * n + 2 * square;
    case 'S': return bidiagonal + 3 * n + square;
    default: return fmax(bidiagonal + 3 * n, n + m) + square;
    }
}

/* LAPACK answers a query with room for its blocks, and programs lean on that when they call for other shapes.
 */
static double gesdd_advice(double m, double n, char job)
{
    return fmax(gesdd_length(m, n, job), (3 + 2 * LAPACK_BLOCK) * n + m);
}

static bool has_nan(matrix a)
{
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = 0; i < a.rows; i++)
            if (isunordered(real_part(*at(a, i, j)), imaginary_part(*at(a, i, j))))
                return true;
    return false;
}

void LAPACK(gesvd)(const char *jobu, const char *jobvt, const integer *m, const integer *n, scalar *a,
                   const integer *lda, real *s, scalar *u, const integer *ldu, scalar *vt,
                   const integer *ldvt, scalar *work, const integer *lwork, RWORK integer *info)
{
    const problem p = {{a, *m, *n, *lda}, s, {capital(*jobu), u, *ldu}, {capital(*jobvt), vt, *ldvt}};
    const workspace given = {.work = work, .lwork = lwork};
    const bool skips_long_vectors = (*m >= *n ? p.u : p.vt).job == 'N' && !is_query(given);
    const lengths needed = {
        .work = gesvd_length((double)larger(*m, *n), (double)short_side(&p), skips_long_vectors)};
    *info = 0;
    require(info, 1, is_one_of(*jobu, "ASON"));
    require(info, 2, is_one_of(*jobvt, p.u.job == 'O' ? "ASN" : "ASON"));
    check_sizes(&p, 2, info);
    if (!admit(__func__, given, needed, GESVD_LWORK, info))
        return;
    *info = solve(&p);
    announce_lengths(given, needed);
#if IS_COMPLEX
    real *superdiagonal = rwork;
#else
    real *superdiagonal = work + 1;
#endif
    for (int64_t i = 0; i < smaller(short_side(&p), *lwork) - 1; i++)
        superdiagonal[i] = 0; /* what QR iterations would leave, and LAPACKE returns */
}

void LAPACK(gesdd)(const char *jobz, const integer *m, const integer *n, scalar *a, const integer *lda,
                   real *s, scalar *u, const integer *ldu, scalar *vt, const integer *ldvt, scalar *work,
                   const integer *lwork, UNUSED_RWORK UNUSED integer *iwork, integer *info)
{
    const char job = capital(*jobz);
    problem p = {{a, *m, *n, *lda}, s, {job, u, *ldu}, {job, vt, *ldvt}};
    if (job == 'O') /* the long vectors go over A */
        (*m >= *n ? &p.vt : &p.u)->job = 'S';
    const workspace given = {.work = work, .lwork = lwork};
    const lengths needed = {.work = (is_query(given) ? gesdd_advice : gesdd_length)(
                                (double)larger(*m, *n), (double)short_side(&p), job)};
    *info = 0;
    require(info, 1, is_one_of(job, "ASON"));
    check_sizes(&p, 1, info);
    if (!admit(__func__, given, needed, GESDD_LWORK, info))
        return;
    *info = solve(&p);
    if (*info != 0 && has_nan(p.a))
        *info = -GESDD_A; /* as in LAPACK, which does not tell xerbla */
    announce_lengths(given, needed);
}
