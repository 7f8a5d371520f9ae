/* ?syev, ?syevd, ?sygv, ?sygvd and their Hermitian twins. The `d` drivers differ only in their workspace. */
#include <stddef.h>

#include "interfaces/lapack/arguments.h"
#include "interfaces/lapack/failure.h"
#include "interfaces/lapack/symbols.h"
#include "interfaces/lapack/workspace.h"

enum { STANDARD_LWORK_POSITION = 8, GENERALIZED_LWORK_POSITION = 11 };

typedef struct {
    const char *jobz, *uplo;
    int n;
    scalar *a;
    int lda;
    real *w;
    const int *itype; /* NULL for the standard problem, which has no B */
    scalar *b;
    int ldb;
} problem;

static lengths qr_lengths(double n)
{
    return (lengths){.work = (IS_COMPLEX ? 2 : 3) * n - 1};
}

static lengths divide_and_conquer_lengths(double n, bool vectors)
{
    if (n <= 1)
        return (lengths){1, 1, 1};
    if (!vectors)
        return (lengths){.work = (IS_COMPLEX ? 1 : 2) * n + 1, .rwork = n, .iwork = 1};
    return (lengths){.work = IS_COMPLEX ? 2 * n + n * n : 1 + 6 * n + 2 * n * n,
                     .rwork = 1 + 5 * n + 2 * n * n,
                     .iwork = 3 + 5 * n};
}

static int check(problem p)
{
    const int shift = p.itype ? 1 : 0; /* itype comes first */
    const int least_ld = p.n > 1 ? p.n : 1;
    int info = 0;
    require(&info, 1, !p.itype || (*p.itype >= 1 && *p.itype <= 3));
    require(&info, shift + 1, is_one_of(p.jobz, "NV"));
    require(&info, shift + 2, is_one_of(p.uplo, "LU"));
    require(&info, shift + 3, p.n >= 0);
    require(&info, shift + 5, p.lda >= least_ld);
    require(&info, 8, !p.itype || p.ldb >= least_ld);
    return info;
}

static int solve(problem p)
{
    const char jobz = is_one_of(p.jobz, "V") ? 'V' : 'N';
    const char uplo = is_one_of(p.uplo, "U") ? 'U' : 'L';
    rjac_report report;
    const rjac_status status =
        p.itype ? PUBLIC_HERMITIAN(gv)(RJAC_COL_MAJOR, *p.itype, jobz, uplo, p.n, p.a, p.lda, p.b, p.ldb, p.w,
                                       NULL, &report)
                : PUBLIC_HERMITIAN(ev)(RJAC_COL_MAJOR, jobz, uplo, p.n, p.a, p.lda, p.w, NULL, &report);
    if (status == RJAC_NOT_DEFINITE)
        return p.n + (int)report.failed_minor;
    return ignore_lost_trace(status) == RJAC_OK ? 0 : fail(p.w, p.n);
}

static void drive(const char *symbol, problem p, workspace given, int *info)
{
    const lengths needed =
        given.liwork ? divide_and_conquer_lengths(p.n, is_one_of(p.jobz, "V")) : qr_lengths(p.n);
    *info = check(p);
    if (!admit(symbol, given, needed, p.itype ? GENERALIZED_LWORK_POSITION : STANDARD_LWORK_POSITION, info))
        return;
    if (p.n > 0)
        *info = solve(p);
    announce_lengths(given, needed);
}

void LAPACK_HERMITIAN(ev)(const char *jobz, const char *uplo, const int *n, scalar *a, const int *lda,
                          real *w, scalar *work, const int *lwork, UNUSED_RWORK int *info)
{
    drive(__func__, (problem){jobz, uplo, *n, a, *lda, w, .itype = NULL},
          (workspace){.work = work, .lwork = lwork}, info);
}

void LAPACK_HERMITIAN(evd)(const char *jobz, const char *uplo, const int *n, scalar *a, const int *lda,
                           real *w, scalar *work, const int *lwork, RWORK_LRWORK int *iwork,
                           const int *liwork, int *info)
{
    drive(__func__, (problem){jobz, uplo, *n, a, *lda, w, .itype = NULL},
          (workspace){WORK_AND_RWORK, .iwork = iwork, .liwork = liwork}, info);
}

void LAPACK_HERMITIAN(gv)(const int *itype, const char *jobz, const char *uplo, const int *n, scalar *a,
                          const int *lda, scalar *b, const int *ldb, real *w, scalar *work, const int *lwork,
                          UNUSED_RWORK int *info)
{
    drive(__func__, (problem){jobz, uplo, *n, a, *lda, w, itype, b, *ldb},
          (workspace){.work = work, .lwork = lwork}, info);
}

void LAPACK_HERMITIAN(gvd)(const int *itype, const char *jobz, const char *uplo, const int *n, scalar *a,
                           const int *lda, scalar *b, const int *ldb, real *w, scalar *work, const int *lwork,
                           RWORK_LRWORK int *iwork, const int *liwork, int *info)
{
    drive(__func__, (problem){jobz, uplo, *n, a, *lda, w, itype, b, *ldb},
          (workspace){WORK_AND_RWORK, .iwork = iwork, .liwork = liwork}, info);
}
