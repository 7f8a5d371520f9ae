/* The exported routines of one precision, as a Fortran compiler calls them. The lengths that it appends for
 * character arguments are left out: only the first letter counts, and many C callers do not pass them. */
#ifndef INTERFACES_LAPACK_SYMBOLS_H
#define INTERFACES_LAPACK_SYMBOLS_H

#include "interfaces/lapack/arguments.h"
#include "rjac.h"

#define LAPACK(name) PASTE(LETTER, name, SUFFIX)                /* gesvj -> zgesvj_, zgesvj_64_ */
#define LAPACK_HERMITIAN(name) LAPACK(PASTE(HERMITIAN, name, )) /* ev -> dsyev_, zheev_ */

#define UNUSED __attribute__((unused))

/* The real workspace that only the complex routines take, with the comma that follows it. */
#if IS_COMPLEX
#define RWORK real *rwork,
#define UNUSED_RWORK UNUSED RWORK
#define RWORK_LRWORK RWORK const integer *lrwork,
#else
#define RWORK
#define UNUSED_RWORK
#define RWORK_LRWORK
#endif

RJAC_API void LAPACK_HERMITIAN(ev)(const char *jobz, const char *uplo, const integer *n, scalar *a,
                                   const integer *lda, real *w, scalar *work, const integer *lwork,
                                   RWORK integer *info);
RJAC_API void LAPACK_HERMITIAN(evd)(const char *jobz, const char *uplo, const integer *n, scalar *a,
                                    const integer *lda, real *w, scalar *work, const integer *lwork,
                                    RWORK_LRWORK integer *iwork, const integer *liwork, integer *info);
RJAC_API void LAPACK_HERMITIAN(evx)(const char *jobz, const char *range, const char *uplo, const integer *n,
                                    scalar *a, const integer *lda, const real *vl, const real *vu,
                                    const integer *il, const integer *iu, const real *abstol, integer *m,
                                    real *w, scalar *z, const integer *ldz, scalar *work,
                                    const integer *lwork, RWORK integer *iwork, integer *ifail,
                                    integer *info);
RJAC_API void LAPACK_HERMITIAN(evr)(const char *jobz, const char *range, const char *uplo, const integer *n,
                                    scalar *a, const integer *lda, const real *vl, const real *vu,
                                    const integer *il, const integer *iu, const real *abstol, integer *m,
                                    real *w, scalar *z, const integer *ldz, integer *isuppz, scalar *work,
                                    const integer *lwork, RWORK_LRWORK integer *iwork, const integer *liwork,
                                    integer *info);
RJAC_API void LAPACK_HERMITIAN(gv)(const integer *itype, const char *jobz, const char *uplo, const integer *n,
                                   scalar *a, const integer *lda, scalar *b, const integer *ldb, real *w,
                                   scalar *work, const integer *lwork, RWORK integer *info);
RJAC_API void LAPACK_HERMITIAN(gvd)(const integer *itype, const char *jobz, const char *uplo,
                                    const integer *n, scalar *a, const integer *lda, scalar *b,
                                    const integer *ldb, real *w, scalar *work, const integer *lwork,
                                    RWORK_LRWORK integer *iwork, const integer *liwork, integer *info);
RJAC_API void LAPACK_HERMITIAN(gvx)(const integer *itype, const char *jobz, const char *range,
                                    const char *uplo, const integer *n, scalar *a, const integer *lda,
                                    scalar *b, const integer *ldb, const real *vl, const real *vu,
                                    const integer *il, const integer *iu, const real *abstol, integer *m,
                                    real *w, scalar *z, const integer *ldz, scalar *work,
                                    const integer *lwork, RWORK integer *iwork, integer *ifail,
                                    integer *info);
RJAC_API void LAPACK(gesvd)(const char *jobu, const char *jobvt, const integer *m, const integer *n,
                            scalar *a, const integer *lda, real *s, scalar *u, const integer *ldu, scalar *vt,
                            const integer *ldvt, scalar *work, const integer *lwork, RWORK integer *info);
RJAC_API void LAPACK(gesdd)(const char *jobz, const integer *m, const integer *n, scalar *a,
                            const integer *lda, real *s, scalar *u, const integer *ldu, scalar *vt,
                            const integer *ldvt, scalar *work, const integer *lwork, RWORK integer *iwork,
                            integer *info);
RJAC_API void LAPACK(gesvj)(const char *joba, const char *jobu, const char *jobv, const integer *m,
                            const integer *n, scalar *a, const integer *lda, real *sva, const integer *mv,
                            scalar *v, const integer *ldv, scalar *work, const integer *lwork,
                            RWORK_LRWORK integer *info);
RJAC_API void LAPACK(gejsv)(const char *joba, const char *jobu, const char *jobv, const char *jobr,
                            const char *jobt, const char *jobp, const integer *m, const integer *n, scalar *a,
                            const integer *lda, real *sva, scalar *u, const integer *ldu, scalar *v,
                            const integer *ldv, scalar *work, const integer *lwork,
                            RWORK_LRWORK integer *iwork, integer *info);

#endif
