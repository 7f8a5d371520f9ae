/* A problem with its arrays, which rjac or OpenBLAS can solve again and again. */
#ifndef BENCH_SUPPORT_WORKLOAD_H
#define BENCH_SUPPORT_WORKLOAD_H

#include <stddef.h>

#include "rjac.h"

/* All but EIG_VALUES with vectors; the SVD's are thin, and only its matrix may be tall. WARM starts from the
 * vectors of a matrix that differs by 1e-6. */
typedef enum { EIG, EIG_VALUES, WARM, SVD, GEMM, LU } routine;

/* OPENBLAS is ?syevd or ?heevd, ?gesdd, ?gemm or ?getrf. */
typedef enum { RJAC, OPENBLAS, GEJSV } solver;

typedef struct workload workload;
struct workload {
    void (*reset)(workload *w, solver by); /* restores the input, and touches every page of the output */
    void (*solve)(workload *w, solver by, const rjac_options *options, rjac_report *report);
    double (*error_ratio)(const workload *w, solver by); /* the worst of LAPACK's test ratios that apply */
    double (*value)(const workload *w, int64_t index);
    void (*destroy)(workload *w);
    size_t real_bytes, scalar_bytes;
    int64_t rows, cols;
};

/* Each takes over `a`, a matrix by columns from malloc; NULL stands for a seeded Gaussian one. */
typedef workload *workload_fn(routine what, int64_t rows, int64_t cols, void *a);
workload_fn new_workload_s, new_workload_d, new_workload_c, new_workload_z;

/* For EIG, entry `index` of HERMITIAN_KINDS, and for SVD, of GENERAL_KINDS; see tests/support/kinds.h. */
typedef workload *kind_workload_fn(routine what, int index, int64_t order);
kind_workload_fn new_workload_of_kind_s, new_workload_of_kind_d, new_workload_of_kind_c,
    new_workload_of_kind_z;

static inline const char *routine_name(routine what)
{
    static const char *const names[] = {"eig", "values", "warm", "svd", "gemm", "lu"};
    return names[what];
}

#endif
