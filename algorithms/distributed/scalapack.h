/* What we use of PBLAS and ScaLAPACK, which have no header, in one precision. */
#ifndef ALGORITHMS_DISTRIBUTED_SCALAPACK_H
#define ALGORITHMS_DISTRIBUTED_SCALAPACK_H

#include "algorithms/distributed/blacs.h"
#include "kernels/scalar.h"

#define PARALLEL(name) PASTE(PASTE(p, LETTER, ), name, _) /* gemm -> pzgemm_ */

#if IS_COMPLEX
#define BY_KIND(if_real, if_complex) if_complex
#define IF_COMPLEX(...) __VA_ARGS__,
#else
#define BY_KIND(if_real, if_complex) if_real
#define IF_COMPLEX(...)
#endif

#define pgemr2d PARALLEL(gemr2d)
#define pgemm PARALLEL(gemm)
#define ptrmm PARALLEL(trmm)
#define ptrsm PARALLEL(trsm)
#define ppotrf PARALLEL(potrf)
#define pgeqrf PARALLEL(geqrf)
#define pgeqpf PARALLEL(geqpf)
#define pherk PARALLEL(BY_KIND(syrk, herk))
#define pher2k PARALLEL(BY_KIND(syr2k, her2k))
#define ptranc PARALLEL(BY_KIND(tran, tranc))
#define pungqr PARALLEL(BY_KIND(orgqr, ungqr))

/* A submatrix is four arguments. */
/* NOLINTBEGIN(bugprone-macro-parentheses): it declares them */
#define SUBMATRIX(type, name) type *name, const int *i##name, const int *j##name, const descriptor *of_##name
/* NOLINTEND(bugprone-macro-parentheses) */

void pgemr2d(const int *m, const int *n, SUBMATRIX(const scalar, a), SUBMATRIX(scalar, b),
             const int *context);
void pgemm(const char *op_a, const char *op_b, const int *m, const int *n, const int *k, const scalar *alpha,
           SUBMATRIX(const scalar, a), SUBMATRIX(const scalar, b), const scalar *beta, SUBMATRIX(scalar, c));
void pherk(const char *uplo, const char *op, const int *n, const int *k, const real *alpha,
           SUBMATRIX(const scalar, a), const real *beta, SUBMATRIX(scalar, c));
void pher2k(const char *uplo, const char *op, const int *n, const int *k, const scalar *alpha,
            SUBMATRIX(const scalar, a), SUBMATRIX(const scalar, b), const real *beta, SUBMATRIX(scalar, c));
void ptranc(const int *m, const int *n, const scalar *alpha, SUBMATRIX(const scalar, a), const scalar *beta,
            SUBMATRIX(scalar, c));

typedef void triangular_routine(const char *side, const char *uplo, const char *op, const char *diagonal,
                                const int *m, const int *n, const scalar *alpha, SUBMATRIX(const scalar, a),
                                SUBMATRIX(scalar, b));
triangular_routine ptrmm, ptrsm;

void ppotrf(const char *uplo, const int *n, SUBMATRIX(scalar, a), int *info, size_t);
void pgeqrf(const int *m, const int *n, SUBMATRIX(scalar, a), scalar *tau, scalar *work, const int *lwork,
            int *info);
void pgeqpf(const int *m, const int *n, SUBMATRIX(scalar, a), int *pivots, scalar *tau, scalar *work,
            const int *lwork, IF_COMPLEX(real *rwork, const int *lrwork) int *info);
void pungqr(const int *m, const int *n, const int *k, SUBMATRIX(scalar, a), const scalar *tau, scalar *work,
            const int *lwork, int *info);

#endif
