/* The exported routines of one precision, as a Fortran compiler calls them. The lengths that it appends for
 * character arguments are left out: only the first letter counts, and many C callers do not pass them. */
#ifndef INTERFACES_LAPACK_SYMBOLS_H
#define INTERFACES_LAPACK_SYMBOLS_H

#include "kernels/scalar.h"
#include "rjac.h"

#define LAPACK(name) PASTE(LETTER, name, _)                     /* gesvj -> zgesvj_ */
#define LAPACK_HERMITIAN(name) LAPACK(PASTE(HERMITIAN, name, )) /* ev -> dsyev_, zheev_ */

/* The real workspace that only the complex routines take, with the comma that follows it. */
#if IS_COMPLEX
#define UNUSED_RWORK __attribute__((unused)) real *rwork,
#define RWORK_LRWORK real *rwork, const int *lrwork,
#else
#define UNUSED_RWORK
#define RWORK_LRWORK
#endif

RJAC_API void LAPACK_HERMITIAN(ev)(const char *jobz, const char *uplo, const int *n, scalar *a,
                                   const int *lda, real *w, scalar *work, const int *lwork,
                                   UNUSED_RWORK int *info);
RJAC_API void LAPACK_HERMITIAN(evd)(const char *jobz, const char *uplo, const int *n, scalar *a,
                                    const int *lda, real *w, scalar *work, const int *lwork,
                                    RWORK_LRWORK int *iwork, const int *liwork, int *info);
RJAC_API void LAPACK_HERMITIAN(gv)(const int *itype, const char *jobz, const char *uplo, const int *n,
                                   scalar *a, const int *lda, scalar *b, const int *ldb, real *w,
                                   scalar *work, const int *lwork, UNUSED_RWORK int *info);
RJAC_API void LAPACK_HERMITIAN(gvd)(const int *itype, const char *jobz, const char *uplo, const int *n,
                                    scalar *a, const int *lda, scalar *b, const int *ldb, real *w,
                                    scalar *work, const int *lwork, RWORK_LRWORK int *iwork,
                                    const int *liwork, int *info);
RJAC_API void LAPACK(gesvj)(const char *joba, const char *jobu, const char *jobv, const int *m, const int *n,
                            scalar *a, const int *lda, real *sva, const int *mv, scalar *v, const int *ldv,
                            scalar *work, const int *lwork, RWORK_LRWORK int *info);
RJAC_API void LAPACK(gejsv)(const char *joba, const char *jobu, const char *jobv, const char *jobr,
                            const char *jobt, const char *jobp, const int *m, const int *n, scalar *a,
                            const int *lda, real *sva, scalar *u, const int *ldu, scalar *v, const int *ldv,
                            scalar *work, const int *lwork, RWORK_LRWORK int *iwork, int *info);

#endif
