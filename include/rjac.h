/* rjac: symmetric eigendecompositions and SVDs by recursive Jacobi, with Strassen products and recursive LU.
 *
 * Every call blocks, needs no initialization and is safe from many threads at once. Arguments are LAPACKE's,
 * followed by `options` and `report`, either of which may be NULL. Unless a routine says otherwise, a call
 * that fails leaves the caller's arrays as they were. */
#ifndef RJAC_H
#define RJAC_H

#include <stdint.h>

#define RJAC_VERSION_MAJOR 1
#define RJAC_VERSION_MINOR 0
#define RJAC_VERSION_PATCH 0

#ifdef __GNUC__
#define RJAC_API __attribute__((visibility("default")))
#else
#define RJAC_API
#endif

#ifdef __cplusplus
#include <complex>
typedef std::complex<float> rjac_complex_float;
typedef std::complex<double> rjac_complex_double;
extern "C" {
#else
typedef float _Complex rjac_complex_float;
typedef double _Complex rjac_complex_double;
#endif

typedef enum { RJAC_ROW_MAJOR = 101, RJAC_COL_MAJOR = 102 } rjac_layout;

/* Later releases only append to this list. */
typedef enum {
    RJAC_OK,
    RJAC_BAD_ARGUMENT,
    RJAC_BAD_OPTION,
    RJAC_NOT_FINITE,
    RJAC_NO_MEMORY,
    RJAC_NOT_CONVERGED,
    RJAC_SINGULAR,
    RJAC_NOT_DEFINITE,
    RJAC_CANCELLED,
    RJAC_TRACE_LOST /* the results are complete; the file that `trace` names is not */
} rjac_status;

/* What a call did. It is filled in whether or not the call succeeds; a field that does not apply is 0. */
typedef struct {
    int64_t sweeps;          /* top-level sweeps that rotated something, of all kinds */
    double off_diagonal;     /* the largest off-diagonal entry last seen, in the stopping rule's measure */
    double flops;            /* real floating-point operations */
    int64_t depth;           /* levels of recursion below the whole problem */
    int64_t pivotings;       /* block rotations that went through LUPP or QRCP */
    int64_t threads;         /* size of the team */
    double seconds;          /* wall-clock time */
    int64_t zero_pivot;      /* getrf, getrs: the first i, from 1, with U(i,i) = 0 */
    int64_t rank;            /* gesvd: the values above max(m, n) * epsilon * s[0] */
    int64_t failed_minor;    /* sygv, hegv: order of the first leading minor of B that is not positive */
    int64_t single_sweeps;   /* those of `sweeps` that a double-precision call ran in single precision */
    int64_t workspace_bytes; /* the most memory held at once */
    int64_t reserved[52];
} rjac_report;

/* Settings. An option beats the variable RJAC_<NAME>, which beats the default. Calls only read their options,
 * so threads may share one object as long as none is changing it. */
typedef struct rjac_options rjac_options;

/* Runs on the calling thread after each top-level sweep. A nonzero result ends the call: RJAC_CANCELLED. */
typedef int (*rjac_sweep_fn)(const rjac_report *progress, void *user);

RJAC_API rjac_options *rjac_options_create(void); /* NULL when out of memory */
RJAC_API rjac_status rjac_options_set(rjac_options *options, const char *name, const char *value);
RJAC_API rjac_status rjac_options_set_int(rjac_options *options, const char *name, int64_t value);
RJAC_API rjac_status rjac_options_set_real(rjac_options *options, const char *name, double value);
RJAC_API void rjac_options_on_sweep(rjac_options *options, rjac_sweep_fn on_sweep, void *user);
RJAC_API void rjac_options_destroy(rjac_options *options);

/* This thread's last failure: what, where, and what is allowed. Empty if there has been none. */
RJAC_API const char *rjac_last_error(void);

/* A = Q diag(w) Q^H from the triangle `uplo` ('L', 'U') of A; w ascends. With jobz 'V', Q replaces A; with
 * 'N', A is left as it is. The first entry of largest magnitude in each vector is real and positive. */
RJAC_API rjac_status rjac_ssyev(rjac_layout layout, char jobz, char uplo, int64_t n, float *a, int64_t lda,
                                float *w, const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_dsyev(rjac_layout layout, char jobz, char uplo, int64_t n, double *a, int64_t lda,
                                double *w, const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_cheev(rjac_layout layout, char jobz, char uplo, int64_t n, rjac_complex_float *a,
                                int64_t lda, float *w, const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_zheev(rjac_layout layout, char jobz, char uplo, int64_t n, rjac_complex_double *a,
                                int64_t lda, double *w, const rjac_options *options, rjac_report *report);

/* The same, starting from a guess: q holds the vectors of a nearby matrix on entry, and those of A on exit.
 * Any finite guess gives the right answer; a good one gives it sooner. */
RJAC_API rjac_status rjac_ssyev_warm(rjac_layout layout, char uplo, int64_t n, const float *a, int64_t lda,
                                     float *q, int64_t ldq, float *w, const rjac_options *options,
                                     rjac_report *report);
RJAC_API rjac_status rjac_dsyev_warm(rjac_layout layout, char uplo, int64_t n, const double *a, int64_t lda,
                                     double *q, int64_t ldq, double *w, const rjac_options *options,
                                     rjac_report *report);
RJAC_API rjac_status rjac_cheev_warm(rjac_layout layout, char uplo, int64_t n, const rjac_complex_float *a,
                                     int64_t lda, rjac_complex_float *q, int64_t ldq, float *w,
                                     const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_zheev_warm(rjac_layout layout, char uplo, int64_t n, const rjac_complex_double *a,
                                     int64_t lda, rjac_complex_double *q, int64_t ldq, double *w,
                                     const rjac_options *options, rjac_report *report);

/* Part of the spectrum: all of it (range 'A'), the values in (vl, vu] ('V'), or the il-th to the iu-th
 * lowest, from 1 ('I'). *found gets their number, w (room for n) the values and, with jobz 'V', the n x
 * *found matrix Z their vectors. Z needs room for iu - il + 1 columns with 'I', and otherwise for as many as
 * may be found. */
RJAC_API rjac_status rjac_ssyevx(rjac_layout layout, char jobz, char range, char uplo, int64_t n,
                                 const float *a, int64_t lda, float vl, float vu, int64_t il, int64_t iu,
                                 int64_t *found, float *w, float *z, int64_t ldz, const rjac_options *options,
                                 rjac_report *report);
RJAC_API rjac_status rjac_dsyevx(rjac_layout layout, char jobz, char range, char uplo, int64_t n,
                                 const double *a, int64_t lda, double vl, double vu, int64_t il, int64_t iu,
                                 int64_t *found, double *w, double *z, int64_t ldz,
                                 const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_cheevx(rjac_layout layout, char jobz, char range, char uplo, int64_t n,
                                 const rjac_complex_float *a, int64_t lda, float vl, float vu, int64_t il,
                                 int64_t iu, int64_t *found, float *w, rjac_complex_float *z, int64_t ldz,
                                 const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_zheevx(rjac_layout layout, char jobz, char range, char uplo, int64_t n,
                                 const rjac_complex_double *a, int64_t lda, double vl, double vu, int64_t il,
                                 int64_t iu, int64_t *found, double *w, rjac_complex_double *z, int64_t ldz,
                                 const rjac_options *options, rjac_report *report);

/* `count` independent problems; problem i has its matrix at a + i * stride_a and its values at w + i *
 * stride_w. each[i], unless `each` is NULL, gets its status. A problem that fails is left as it was and does
 * not affect the others; the call returns the status of the first that failed. */
RJAC_API rjac_status rjac_ssyev_batch(rjac_layout layout, char jobz, char uplo, int64_t n, float *a,
                                      int64_t lda, int64_t stride_a, float *w, int64_t stride_w,
                                      int64_t count, rjac_status *each, const rjac_options *options,
                                      rjac_report *report);
RJAC_API rjac_status rjac_dsyev_batch(rjac_layout layout, char jobz, char uplo, int64_t n, double *a,
                                      int64_t lda, int64_t stride_a, double *w, int64_t stride_w,
                                      int64_t count, rjac_status *each, const rjac_options *options,
                                      rjac_report *report);
RJAC_API rjac_status rjac_cheev_batch(rjac_layout layout, char jobz, char uplo, int64_t n,
                                      rjac_complex_float *a, int64_t lda, int64_t stride_a, float *w,
                                      int64_t stride_w, int64_t count, rjac_status *each,
                                      const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_zheev_batch(rjac_layout layout, char jobz, char uplo, int64_t n,
                                      rjac_complex_double *a, int64_t lda, int64_t stride_a, double *w,
                                      int64_t stride_w, int64_t count, rjac_status *each,
                                      const rjac_options *options, rjac_report *report);

/* A x = w B x (itype 1), A B x = w x (2) or B A x = w x (3), for positive definite B. On success the triangle
 * `uplo` of B holds its Cholesky factor and, with jobz 'V', A holds the vectors, normalized as in LAPACK. */
RJAC_API rjac_status rjac_ssygv(rjac_layout layout, int64_t itype, char jobz, char uplo, int64_t n, float *a,
                                int64_t lda, float *b, int64_t ldb, float *w, const rjac_options *options,
                                rjac_report *report);
RJAC_API rjac_status rjac_dsygv(rjac_layout layout, int64_t itype, char jobz, char uplo, int64_t n, double *a,
                                int64_t lda, double *b, int64_t ldb, double *w, const rjac_options *options,
                                rjac_report *report);
RJAC_API rjac_status rjac_chegv(rjac_layout layout, int64_t itype, char jobz, char uplo, int64_t n,
                                rjac_complex_float *a, int64_t lda, rjac_complex_float *b, int64_t ldb,
                                float *w, const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_zhegv(rjac_layout layout, int64_t itype, char jobz, char uplo, int64_t n,
                                rjac_complex_double *a, int64_t lda, rjac_complex_double *b, int64_t ldb,
                                double *w, const rjac_options *options, rjac_report *report);

/* Part of a pencil's spectrum, chosen and returned as by syevx. B is replaced as by sygv. */
RJAC_API rjac_status rjac_ssygvx(rjac_layout layout, int64_t itype, char jobz, char range, char uplo,
                                 int64_t n, const float *a, int64_t lda, float *b, int64_t ldb, float vl,
                                 float vu, int64_t il, int64_t iu, int64_t *found, float *w, float *z,
                                 int64_t ldz, const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_dsygvx(rjac_layout layout, int64_t itype, char jobz, char range, char uplo,
                                 int64_t n, const double *a, int64_t lda, double *b, int64_t ldb, double vl,
                                 double vu, int64_t il, int64_t iu, int64_t *found, double *w, double *z,
                                 int64_t ldz, const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_chegvx(rjac_layout layout, int64_t itype, char jobz, char range, char uplo,
                                 int64_t n, const rjac_complex_float *a, int64_t lda, rjac_complex_float *b,
                                 int64_t ldb, float vl, float vu, int64_t il, int64_t iu, int64_t *found,
                                 float *w, rjac_complex_float *z, int64_t ldz, const rjac_options *options,
                                 rjac_report *report);
RJAC_API rjac_status rjac_zhegvx(rjac_layout layout, int64_t itype, char jobz, char range, char uplo,
                                 int64_t n, const rjac_complex_double *a, int64_t lda, rjac_complex_double *b,
                                 int64_t ldb, double vl, double vu, int64_t il, int64_t iu, int64_t *found,
                                 double *w, rjac_complex_double *z, int64_t ldz, const rjac_options *options,
                                 rjac_report *report);

/* A pencil, starting from a guess: x holds the vectors of a nearby pencil on entry, and those of this one on
 * exit. With fact 'N', B is replaced as by sygv. With 'F', b already holds that factor, and is only read. */
RJAC_API rjac_status rjac_ssygv_warm(rjac_layout layout, int64_t itype, char fact, char uplo, int64_t n,
                                     const float *a, int64_t lda, float *b, int64_t ldb, float *x,
                                     int64_t ldx, float *w, const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_dsygv_warm(rjac_layout layout, int64_t itype, char fact, char uplo, int64_t n,
                                     const double *a, int64_t lda, double *b, int64_t ldb, double *x,
                                     int64_t ldx, double *w, const rjac_options *options,
                                     rjac_report *report);
RJAC_API rjac_status rjac_chegv_warm(rjac_layout layout, int64_t itype, char fact, char uplo, int64_t n,
                                     const rjac_complex_float *a, int64_t lda, rjac_complex_float *b,
                                     int64_t ldb, rjac_complex_float *x, int64_t ldx, float *w,
                                     const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_zhegv_warm(rjac_layout layout, int64_t itype, char fact, char uplo, int64_t n,
                                     const rjac_complex_double *a, int64_t lda, rjac_complex_double *b,
                                     int64_t ldb, rjac_complex_double *x, int64_t ldx, double *w,
                                     const rjac_options *options, rjac_report *report);

/* A = U diag(s) V^H; s descends. Each job is 'N' (no vectors), 'S' (min(m, n) of them) or 'A' (all).
 * The first entry of largest magnitude in each of the first min(m, n) columns of V is real and positive. */
RJAC_API rjac_status rjac_sgesvd(rjac_layout layout, char jobu, char jobvt, int64_t m, int64_t n,
                                 const float *a, int64_t lda, float *s, float *u, int64_t ldu, float *vt,
                                 int64_t ldvt, const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_dgesvd(rjac_layout layout, char jobu, char jobvt, int64_t m, int64_t n,
                                 const double *a, int64_t lda, double *s, double *u, int64_t ldu, double *vt,
                                 int64_t ldvt, const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_cgesvd(rjac_layout layout, char jobu, char jobvt, int64_t m, int64_t n,
                                 const rjac_complex_float *a, int64_t lda, float *s, rjac_complex_float *u,
                                 int64_t ldu, rjac_complex_float *vt, int64_t ldvt,
                                 const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_zgesvd(rjac_layout layout, char jobu, char jobvt, int64_t m, int64_t n,
                                 const rjac_complex_double *a, int64_t lda, double *s, rjac_complex_double *u,
                                 int64_t ldu, rjac_complex_double *vt, int64_t ldvt,
                                 const rjac_options *options, rjac_report *report);

/* Some singular triplets: all min(m, n) (range 'A'), those with values in (vl, vu] ('V'), or the il-th to the
 * iu-th largest, from 1 ('I'). Each job is 'N' or 'V'. *found gets their number, s (room for min(m, n)) the
 * values, U (m x *found) and V^H (*found x n) the vectors. These need room as Z does in syevx. */
RJAC_API rjac_status rjac_sgesvdx(rjac_layout layout, char jobu, char jobvt, char range, int64_t m, int64_t n,
                                  const float *a, int64_t lda, float vl, float vu, int64_t il, int64_t iu,
                                  int64_t *found, float *s, float *u, int64_t ldu, float *vt, int64_t ldvt,
                                  const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_dgesvdx(rjac_layout layout, char jobu, char jobvt, char range, int64_t m, int64_t n,
                                  const double *a, int64_t lda, double vl, double vu, int64_t il, int64_t iu,
                                  int64_t *found, double *s, double *u, int64_t ldu, double *vt, int64_t ldvt,
                                  const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_cgesvdx(rjac_layout layout, char jobu, char jobvt, char range, int64_t m, int64_t n,
                                  const rjac_complex_float *a, int64_t lda, float vl, float vu, int64_t il,
                                  int64_t iu, int64_t *found, float *s, rjac_complex_float *u, int64_t ldu,
                                  rjac_complex_float *vt, int64_t ldvt, const rjac_options *options,
                                  rjac_report *report);
RJAC_API rjac_status rjac_zgesvdx(rjac_layout layout, char jobu, char jobvt, char range, int64_t m, int64_t n,
                                  const rjac_complex_double *a, int64_t lda, double vl, double vu, int64_t il,
                                  int64_t iu, int64_t *found, double *s, rjac_complex_double *u, int64_t ldu,
                                  rjac_complex_double *vt, int64_t ldvt, const rjac_options *options,
                                  rjac_report *report);

/* `count` independent SVDs, laid out and reported as in the batched eigensolver. */
RJAC_API rjac_status rjac_sgesvd_batch(rjac_layout layout, char jobu, char jobvt, int64_t m, int64_t n,
                                       const float *a, int64_t lda, int64_t stride_a, float *s,
                                       int64_t stride_s, float *u, int64_t ldu, int64_t stride_u, float *vt,
                                       int64_t ldvt, int64_t stride_vt, int64_t count, rjac_status *each,
                                       const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_dgesvd_batch(rjac_layout layout, char jobu, char jobvt, int64_t m, int64_t n,
                                       const double *a, int64_t lda, int64_t stride_a, double *s,
                                       int64_t stride_s, double *u, int64_t ldu, int64_t stride_u, double *vt,
                                       int64_t ldvt, int64_t stride_vt, int64_t count, rjac_status *each,
                                       const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_cgesvd_batch(rjac_layout layout, char jobu, char jobvt, int64_t m, int64_t n,
                                       const rjac_complex_float *a, int64_t lda, int64_t stride_a, float *s,
                                       int64_t stride_s, rjac_complex_float *u, int64_t ldu, int64_t stride_u,
                                       rjac_complex_float *vt, int64_t ldvt, int64_t stride_vt, int64_t count,
                                       rjac_status *each, const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_zgesvd_batch(rjac_layout layout, char jobu, char jobvt, int64_t m, int64_t n,
                                       const rjac_complex_double *a, int64_t lda, int64_t stride_a, double *s,
                                       int64_t stride_s, rjac_complex_double *u, int64_t ldu,
                                       int64_t stride_u, rjac_complex_double *vt, int64_t ldvt,
                                       int64_t stride_vt, int64_t count, rjac_status *each,
                                       const rjac_options *options, rjac_report *report);

/* C = alpha op(A) op(B) + beta C, each op being 'N', 'T' or 'C'. NaN, Inf and beta = 0 act as in BLAS. */
RJAC_API rjac_status rjac_sgemm(rjac_layout layout, char transa, char transb, int64_t m, int64_t n, int64_t k,
                                float alpha, const float *a, int64_t lda, const float *b, int64_t ldb,
                                float beta, float *c, int64_t ldc, const rjac_options *options,
                                rjac_report *report);
RJAC_API rjac_status rjac_dgemm(rjac_layout layout, char transa, char transb, int64_t m, int64_t n, int64_t k,
                                double alpha, const double *a, int64_t lda, const double *b, int64_t ldb,
                                double beta, double *c, int64_t ldc, const rjac_options *options,
                                rjac_report *report);
RJAC_API rjac_status rjac_cgemm(rjac_layout layout, char transa, char transb, int64_t m, int64_t n, int64_t k,
                                const rjac_complex_float *alpha, const rjac_complex_float *a, int64_t lda,
                                const rjac_complex_float *b, int64_t ldb, const rjac_complex_float *beta,
                                rjac_complex_float *c, int64_t ldc, const rjac_options *options,
                                rjac_report *report);
RJAC_API rjac_status rjac_zgemm(rjac_layout layout, char transa, char transb, int64_t m, int64_t n, int64_t k,
                                const rjac_complex_double *alpha, const rjac_complex_double *a, int64_t lda,
                                const rjac_complex_double *b, int64_t ldb, const rjac_complex_double *beta,
                                rjac_complex_double *c, int64_t ldc, const rjac_options *options,
                                rjac_report *report);

/* P A = L U in place, with LAPACK's pivots, from 1. RJAC_SINGULAR still returns the whole factorization. */
RJAC_API rjac_status rjac_sgetrf(rjac_layout layout, int64_t m, int64_t n, float *a, int64_t lda,
                                 int64_t *ipiv, const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_dgetrf(rjac_layout layout, int64_t m, int64_t n, double *a, int64_t lda,
                                 int64_t *ipiv, const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_cgetrf(rjac_layout layout, int64_t m, int64_t n, rjac_complex_float *a, int64_t lda,
                                 int64_t *ipiv, const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_zgetrf(rjac_layout layout, int64_t m, int64_t n, rjac_complex_double *a,
                                 int64_t lda, int64_t *ipiv, const rjac_options *options,
                                 rjac_report *report);

/* Solves op(A) X = B in place, from the factors that getrf returned. */
RJAC_API rjac_status rjac_sgetrs(rjac_layout layout, char trans, int64_t n, int64_t nrhs, const float *a,
                                 int64_t lda, const int64_t *ipiv, float *b, int64_t ldb,
                                 const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_dgetrs(rjac_layout layout, char trans, int64_t n, int64_t nrhs, const double *a,
                                 int64_t lda, const int64_t *ipiv, double *b, int64_t ldb,
                                 const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_cgetrs(rjac_layout layout, char trans, int64_t n, int64_t nrhs,
                                 const rjac_complex_float *a, int64_t lda, const int64_t *ipiv,
                                 rjac_complex_float *b, int64_t ldb, const rjac_options *options,
                                 rjac_report *report);
RJAC_API rjac_status rjac_zgetrs(rjac_layout layout, char trans, int64_t n, int64_t nrhs,
                                 const rjac_complex_double *a, int64_t lda, const int64_t *ipiv,
                                 rjac_complex_double *b, int64_t ldb, const rjac_options *options,
                                 rjac_report *report);

#ifdef __cplusplus
}
#endif

#endif
