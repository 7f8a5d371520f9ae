/* The library's routines for a matrix whose precision is known only at run time. */
#ifndef INTERFACES_CLI_SOLVE_H
#define INTERFACES_CLI_SOLVE_H

#include "interfaces/cli/files/dense.h"
#include "interfaces/cli/part.h"
#include "rjac.h"

/* A = left diag(values) right_adjoint. For an eigenproblem `left` holds the vectors, and `right_adjoint` is
 * not used. The jobs are LAPACK's letters for the SVD: 'N', 'S' or 'A'. */
typedef struct {
    bool is_svd;
    char left_job, right_job;
    spectrum_part part;  /* resolved */
    const dense *metric; /* B, for A x = w B x; or NULL */
    dense values, left, right_adjoint;
    dense factor; /* of B */
} decomposition;

/* Makes room for the results of `d`, whose kind and jobs are set. The caller frees `d` in any case. */
bool decomposition_allocate(decomposition *d, const dense *a, complaint *why);
void decomposition_free(decomposition *d);

/* Leaves `a` as it is. For an interval, `values` and `left` then shrink to what it holds, while
 * `right_adjoint` keeps its spare rows. */
rjac_status decomposition_solve(const dense *a, decomposition *d, const rjac_options *options,
                                rjac_report *report);

/* C -= op(A) B, where op is 'N' or 'C'. */
rjac_status dense_subtract_product(char op, const dense *a, const dense *b, dense *c,
                                   const rjac_options *options);

#endif
