/* ?syev and ?sygv, their variants with a final d, x or r, and their Hermitian twins. The variants differ in
 * their workspace, and in whether they can select. */
#include "interfaces/lapack/failure.h"
#include "interfaces/lapack/reuse.h"
#include "interfaces/lapack/solver.h"
#include "interfaces/lapack/symbols.h"
#include "interfaces/lapack/workspace.h"

/* Where each routine has its lwork. */
enum { EV_LWORK = 8, GV_LWORK = 11, EVX_LWORK = 17, EVR_LWORK = 18, GVX_LWORK = 20 };

static eigenproblem standard(char jobz, char uplo, integer n, scalar *a, integer lda, real *w)
{
    const matrix whole = {a, n, n, lda};
    return (eigenproblem){capital(jobz),    capital(uplo), .a = whole, .part.range = 'A',
                          .in_place = true, .w = w,        .z = whole};
}

static eigenproblem generalized(eigenproblem p, integer itype, scalar *b, integer ldb)
{
    p.generalized = true;
    p.itype = itype;
    p.b = (matrix){b, p.a.rows, p.a.cols, ldb};
    return p;
}

/* The bounds that the range does not use are not read. */
static eigenproblem selecting(eigenproblem p, char range, const real *vl, const real *vu, const integer *il,
                              const integer *iu, scalar *z, integer ldz)
{
    p.part.range = capital(range);
    if (p.part.range == 'V')
        p.part = (selection){'V', .vl = *vl, .vu = *vu};
    if (p.part.range == 'I')
        p.part = (selection){'I', .il = *il, .iu = *iu};
    p.in_place = false;
    p.z = (matrix){z, p.a.rows, p.a.cols, ldz};
    return p;
}

static integer check(const eigenproblem *p)
{
    /* How far itype, range, and b with ldb push the later arguments back. */
    const int itype = p->generalized, range = !p->in_place, b = 2 * p->generalized;
    const int64_t n = p->a.rows, least_ld = larger(n, 1);
    const selection s = p->part;
    integer info = 0;
    require(&info, 1, !p->generalized || (p->itype >= 1 && p->itype <= 3));
    require(&info, 1 + itype, is_one_of(p->jobz, "NV"));
    require(&info, 2 + itype, is_one_of(s.range, "AVI"));
    require(&info, 2 + itype + range, is_one_of(p->uplo, "LU"));
    require(&info, 3 + itype + range, n >= 0);
    require(&info, 5 + itype + range, p->a.ld >= least_ld);
    require(&info, 8 + range, !p->generalized || p->b.ld >= least_ld);
    require(&info, 8 + itype + b, s.range != 'V' || n == 0 || !(s.vu <= s.vl));
    require(&info, 9 + itype + b, s.range != 'I' || (s.il >= 1 && s.il <= least_ld));
    require(&info, 10 + itype + b, s.range != 'I' || (s.iu >= smaller(n, s.il) && s.iu <= n));
    require(&info, 15 + itype + b, p->z.ld >= (p->jobz == 'V' ? least_ld : 1));
    return info;
}

static rjac_status solve_plainly(const eigenproblem *p, int64_t *found, rjac_report *report)
{
    const matrix a = p->a, b = p->b, z = p->z;
    const selection s = p->part;
    if (p->in_place && p->generalized)
        return solver()->gv(RJAC_COL_MAJOR, p->itype, p->jobz, p->uplo, a.rows, a.entries, a.ld, b.entries,
                            b.ld, p->w, NULL, report);
    if (p->in_place)
        return solver()->ev(RJAC_COL_MAJOR, p->jobz, p->uplo, a.rows, a.entries, a.ld, p->w, NULL, report);
    if (p->generalized)
        return solver()->gvx(RJAC_COL_MAJOR, p->itype, p->jobz, s.range, p->uplo, a.rows, a.entries, a.ld,
                             b.entries, b.ld, s.vl, s.vu, s.il, s.iu, found, p->w, z.entries, z.ld, NULL,
                             report);
    return solver()->evx(RJAC_COL_MAJOR, p->jobz, s.range, p->uplo, a.rows, a.entries, a.ld, s.vl, s.vu, s.il,
                         s.iu, found, p->w, z.entries, z.ld, NULL, report);
}

/* Returns `info`. */
static integer solve(const eigenproblem *p, int64_t *found)
{
    const int64_t n = p->a.rows, asked = p->part.range == 'I' ? p->part.iu - p->part.il + 1 : n;
    if (!solver())
        return fail(p->w, asked);
    if (solve_with_reuse(p, found))
        return 0;
    rjac_report report;
    const rjac_status status = ignore_lost_trace(solve_plainly(p, found, &report));
    if (status == RJAC_NOT_DEFINITE)
        return (integer)(n + report.failed_minor);
    return status == RJAC_OK ? 0 : fail(p->w, asked);
}

/* False after a query or an illegal argument. `m` may be NULL. */
static bool drive(const char *symbol, const eigenproblem *p, workspace given, lengths needed,
                  int lwork_position, integer *m, integer *info)
{
    *info = check(p);
    if (!admit(symbol, given, needed, lwork_position, info))
        return false;
    int64_t found = 0;
    if (p->a.rows > 0)
        *info = solve(p, &found);
    if (m)
        *m = *info == 0 ? (integer)found : 0;
    announce_lengths(given, needed);
    return true;
}

static lengths qr_lengths(double n)
{
    return (lengths){.work = (IS_COMPLEX ? 2 : 3) * n - 1};
}

static lengths divide_and_conquer_lengths(double n, char jobz)
{
    if (n <= 1)
        return (lengths){1, 1, 1};
    if (jobz != 'V')
        return (lengths){.work = (IS_COMPLEX ? 1 : 2) * n + 1, .rwork = n, .iwork = 1};
    return (lengths){.work = IS_COMPLEX ? 2 * n + n * n : 1 + 6 * n + 2 * n * n,
                     .rwork = 1 + 5 * n + 2 * n * n,
                     .iwork = 3 + 5 * n};
}

static lengths bisection_lengths(double n)
{
    return (lengths){.work = (IS_COMPLEX ? 2 : 8) * n};
}

static lengths mrrr_lengths(double n)
{
    return (lengths){.work = (IS_COMPLEX ? 2 : 26) * n, .rwork = 24 * n, .iwork = 10 * n};
}

/* `ifail` lists the vectors that did not converge, as many as `info` says. */
static void list_failures(const eigenproblem *p, integer m, integer info, integer *ifail)
{
    if (p->jobz != 'V')
        return;
    for (integer j = 0; j < m; j++)
        ifail[j] = 0;
    if (info == INFO_FAILED)
        ifail[0] = 1;
}

/* The first and last nonzero row of each column, from 1. */
static void list_supports(matrix z, integer *isuppz)
{
    for (int64_t j = 0; j < z.cols; j++) {
        int64_t first = 0, last = z.rows - 1;
        while (first < last && *at(z, first, j) == 0)
            first++;
        while (last > first && *at(z, last, j) == 0)
            last--;
        isuppz[2 * j] = (integer)(first + 1);
        isuppz[2 * j + 1] = (integer)(last + 1);
    }
}

void LAPACK_HERMITIAN(ev)(const char *jobz, const char *uplo, const integer *n, scalar *a, const integer *lda,
                          real *w, scalar *work, const integer *lwork, UNUSED_RWORK integer *info)
{
    const eigenproblem p = standard(*jobz, *uplo, *n, a, *lda, w);
    drive(__func__, &p, (workspace){.work = work, .lwork = lwork}, qr_lengths((double)*n), EV_LWORK, NULL,
          info);
}

void LAPACK_HERMITIAN(evd)(const char *jobz, const char *uplo, const integer *n, scalar *a,
                           const integer *lda, real *w, scalar *work, const integer *lwork,
                           RWORK_LRWORK integer *iwork, const integer *liwork, integer *info)
{
    const eigenproblem p = standard(*jobz, *uplo, *n, a, *lda, w);
    const workspace given = {WORK_AND_RWORK, .iwork = iwork, .liwork = liwork};
    drive(__func__, &p, given, divide_and_conquer_lengths((double)*n, p.jobz), EV_LWORK, NULL, info);
}

void LAPACK_HERMITIAN(evx)(const char *jobz, const char *range, const char *uplo, const integer *n, scalar *a,
                           const integer *lda, const real *vl, const real *vu, const integer *il,
                           const integer *iu, UNUSED const real *abstol, integer *m, real *w, scalar *z,
                           const integer *ldz, scalar *work, const integer *lwork,
                           UNUSED_RWORK UNUSED integer *iwork, integer *ifail, integer *info)
{
    const eigenproblem p = selecting(standard(*jobz, *uplo, *n, a, *lda, w), *range, vl, vu, il, iu, z, *ldz);
    const workspace given = {.work = work, .lwork = lwork};
    const bool needs_none = *n == 1 && !is_query(given); /* wrappers hold a query's answer to the formula */
    if (drive(__func__, &p, given, bisection_lengths(needs_none ? 0 : (double)*n), EVX_LWORK, m, info))
        list_failures(&p, *m, *info, ifail);
}

void LAPACK_HERMITIAN(evr)(const char *jobz, const char *range, const char *uplo, const integer *n, scalar *a,
                           const integer *lda, const real *vl, const real *vu, const integer *il,
                           const integer *iu, UNUSED const real *abstol, integer *m, real *w, scalar *z,
                           const integer *ldz, integer *isuppz, scalar *work, const integer *lwork,
                           RWORK_LRWORK integer *iwork, const integer *liwork, integer *info)
{
    const eigenproblem p = selecting(standard(*jobz, *uplo, *n, a, *lda, w), *range, vl, vu, il, iu, z, *ldz);
    const workspace given = {WORK_AND_RWORK, .iwork = iwork, .liwork = liwork};
    const bool ran = drive(__func__, &p, given, mrrr_lengths((double)*n), EVR_LWORK, m, info);
    /* LAPACK fills isuppz only when it is asked for every vector, and other callers may not allocate it. */
    if (ran && p.jobz == 'V' && p.part.range != 'V' && *m == *n)
        list_supports(p.z, isuppz);
}

void LAPACK_HERMITIAN(gv)(const integer *itype, const char *jobz, const char *uplo, const integer *n,
                          scalar *a, const integer *lda, scalar *b, const integer *ldb, real *w, scalar *work,
                          const integer *lwork, UNUSED_RWORK integer *info)
{
    const eigenproblem p = generalized(standard(*jobz, *uplo, *n, a, *lda, w), *itype, b, *ldb);
    drive(__func__, &p, (workspace){.work = work, .lwork = lwork}, qr_lengths((double)*n), GV_LWORK, NULL,
          info);
}

void LAPACK_HERMITIAN(gvd)(const integer *itype, const char *jobz, const char *uplo, const integer *n,
                           scalar *a, const integer *lda, scalar *b, const integer *ldb, real *w,
                           scalar *work, const integer *lwork, RWORK_LRWORK integer *iwork,
                           const integer *liwork, integer *info)
{
    const eigenproblem p = generalized(standard(*jobz, *uplo, *n, a, *lda, w), *itype, b, *ldb);
    const workspace given = {WORK_AND_RWORK, .iwork = iwork, .liwork = liwork};
    drive(__func__, &p, given, divide_and_conquer_lengths((double)*n, p.jobz), GV_LWORK, NULL, info);
}

void LAPACK_HERMITIAN(gvx)(const integer *itype, const char *jobz, const char *range, const char *uplo,
                           const integer *n, scalar *a, const integer *lda, scalar *b, const integer *ldb,
                           const real *vl, const real *vu, const integer *il, const integer *iu,
                           UNUSED const real *abstol, integer *m, real *w, scalar *z, const integer *ldz,
                           scalar *work, const integer *lwork, UNUSED_RWORK UNUSED integer *iwork,
                           integer *ifail, integer *info)
{
    const eigenproblem pencil = generalized(standard(*jobz, *uplo, *n, a, *lda, w), *itype, b, *ldb);
    const eigenproblem p = selecting(pencil, *range, vl, vu, il, iu, z, *ldz);
    const workspace given = {.work = work, .lwork = lwork};
    if (drive(__func__, &p, given, bisection_lengths((double)*n), GVX_LWORK, m, info))
        list_failures(&p, *m, *info, ifail);
}
