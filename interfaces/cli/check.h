/* LAPACK's test ratios for a computed decomposition. A backward stable solver keeps them near 1. */
#ifndef INTERFACES_CLI_CHECK_H
#define INTERFACES_CLI_CHECK_H

#include "interfaces/cli/solve.h"

typedef struct {
    double residual;      /* |A - U S V^H| / (max(m, n) eps |A|), in the 1-norm */
    double orthogonality; /* |I - Q^H Q| / (rows eps), the larger for Q = U and Q = V */
} test_ratios;

/* `right` is V, or U again for an eigenproblem. Part of a spectrum, or a pencil, has the residual A V - B U
 * S; for a pencil both ratios also allow for the sizes of B and U. */
bool measure_ratios(const dense *a, const decomposition *d, const dense *right, const rjac_options *options,
                    test_ratios *ratios, complaint *why);

#endif
