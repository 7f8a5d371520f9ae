/* rjac over MPI ranks, on matrices in ScaLAPACK's block-cyclic layout.
 *
 * A matrix is four arguments, as in ScaLAPACK: this rank's array, the row and the column at which the
 * submatrix starts (from 1), and the descriptor. All of a call's matrices are on one BLACS grid, with any
 * block sizes.
 *
 * Every rank of that grid makes the call, from the thread that may use MPI, with the same arguments and
 * settings. All get the same status, message and values. A call that fails leaves every array as it was. A
 * rank outside the grid may call too: it gets RJAC_OK at once, and nothing is written. Inputs are only read,
 * so an output may take the place of one. The rest is as in rjac.h. */
#ifndef RJAC_MPI_H
#define RJAC_MPI_H

#include "rjac.h"

#ifdef __cplusplus
extern "C" {
#endif

/* As rjac_last_error, for the calls of this header. */
RJAC_API const char *rjac_mpi_last_error(void);

/* A = Z diag(w) Z^H from the triangle `uplo` of A; w ascends. With jobz 'N', Z and its descriptor are
 * ignored. */
RJAC_API rjac_status rjac_pssyev(char jobz, char uplo, int64_t n, const float *a, int64_t ia, int64_t ja,
                                 const int *desca, float *w, float *z, int64_t iz, int64_t jz,
                                 const int *descz, const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_pdsyev(char jobz, char uplo, int64_t n, const double *a, int64_t ia, int64_t ja,
                                 const int *desca, double *w, double *z, int64_t iz, int64_t jz,
                                 const int *descz, const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_pcheev(char jobz, char uplo, int64_t n, const rjac_complex_float *a, int64_t ia,
                                 int64_t ja, const int *desca, float *w, rjac_complex_float *z, int64_t iz,
                                 int64_t jz, const int *descz, const rjac_options *options,
                                 rjac_report *report);
RJAC_API rjac_status rjac_pzheev(char jobz, char uplo, int64_t n, const rjac_complex_double *a, int64_t ia,
                                 int64_t ja, const int *desca, double *w, rjac_complex_double *z, int64_t iz,
                                 int64_t jz, const int *descz, const rjac_options *options,
                                 rjac_report *report);

/* The same from a guess: Q holds the vectors of a nearby matrix on entry, and those of A on exit. */
RJAC_API rjac_status rjac_pssyev_warm(char uplo, int64_t n, const float *a, int64_t ia, int64_t ja,
                                      const int *desca, float *q, int64_t iq, int64_t jq, const int *descq,
                                      float *w, const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_pdsyev_warm(char uplo, int64_t n, const double *a, int64_t ia, int64_t ja,
                                      const int *desca, double *q, int64_t iq, int64_t jq, const int *descq,
                                      double *w, const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_pcheev_warm(char uplo, int64_t n, const rjac_complex_float *a, int64_t ia,
                                      int64_t ja, const int *desca, rjac_complex_float *q, int64_t iq,
                                      int64_t jq, const int *descq, float *w, const rjac_options *options,
                                      rjac_report *report);
RJAC_API rjac_status rjac_pzheev_warm(char uplo, int64_t n, const rjac_complex_double *a, int64_t ia,
                                      int64_t ja, const int *desca, rjac_complex_double *q, int64_t iq,
                                      int64_t jq, const int *descq, double *w, const rjac_options *options,
                                      rjac_report *report);

/* A x = w B x (itype 1), A B x = w x (2) or B A x = w x (3), for positive definite B. The vectors are
 * normalized as in LAPACK. */
RJAC_API rjac_status rjac_pssygv(int64_t itype, char jobz, char uplo, int64_t n, const float *a, int64_t ia,
                                 int64_t ja, const int *desca, const float *b, int64_t ib, int64_t jb,
                                 const int *descb, float *w, float *z, int64_t iz, int64_t jz,
                                 const int *descz, const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_pdsygv(int64_t itype, char jobz, char uplo, int64_t n, const double *a, int64_t ia,
                                 int64_t ja, const int *desca, const double *b, int64_t ib, int64_t jb,
                                 const int *descb, double *w, double *z, int64_t iz, int64_t jz,
                                 const int *descz, const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_pchegv(int64_t itype, char jobz, char uplo, int64_t n, const rjac_complex_float *a,
                                 int64_t ia, int64_t ja, const int *desca, const rjac_complex_float *b,
                                 int64_t ib, int64_t jb, const int *descb, float *w, rjac_complex_float *z,
                                 int64_t iz, int64_t jz, const int *descz, const rjac_options *options,
                                 rjac_report *report);
RJAC_API rjac_status rjac_pzhegv(int64_t itype, char jobz, char uplo, int64_t n, const rjac_complex_double *a,
                                 int64_t ia, int64_t ja, const int *desca, const rjac_complex_double *b,
                                 int64_t ib, int64_t jb, const int *descb, double *w, rjac_complex_double *z,
                                 int64_t iz, int64_t jz, const int *descz, const rjac_options *options,
                                 rjac_report *report);

/* A = U diag(s) V^H; s descends. Each job is 'N' (no vectors), or 'V' or 'S' (min(m, n) of them). */
RJAC_API rjac_status rjac_psgesvd(char jobu, char jobvt, int64_t m, int64_t n, const float *a, int64_t ia,
                                  int64_t ja, const int *desca, float *s, float *u, int64_t iu, int64_t ju,
                                  const int *descu, float *vt, int64_t ivt, int64_t jvt, const int *descvt,
                                  const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_pdgesvd(char jobu, char jobvt, int64_t m, int64_t n, const double *a, int64_t ia,
                                  int64_t ja, const int *desca, double *s, double *u, int64_t iu, int64_t ju,
                                  const int *descu, double *vt, int64_t ivt, int64_t jvt, const int *descvt,
                                  const rjac_options *options, rjac_report *report);
RJAC_API rjac_status rjac_pcgesvd(char jobu, char jobvt, int64_t m, int64_t n, const rjac_complex_float *a,
                                  int64_t ia, int64_t ja, const int *desca, float *s, rjac_complex_float *u,
                                  int64_t iu, int64_t ju, const int *descu, rjac_complex_float *vt,
                                  int64_t ivt, int64_t jvt, const int *descvt, const rjac_options *options,
                                  rjac_report *report);
RJAC_API rjac_status rjac_pzgesvd(char jobu, char jobvt, int64_t m, int64_t n, const rjac_complex_double *a,
                                  int64_t ia, int64_t ja, const int *desca, double *s, rjac_complex_double *u,
                                  int64_t iu, int64_t ju, const int *descu, rjac_complex_double *vt,
                                  int64_t ivt, int64_t jvt, const int *descvt, const rjac_options *options,
                                  rjac_report *report);

#ifdef __cplusplus
}
#endif

#endif
