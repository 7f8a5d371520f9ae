/* The definite generalized eigenproblem, reduced by B = L L^H to a standard one, or to an SVD. */
#ifndef ALGORITHMS_SOLVERS_GENERALIZED_H
#define ALGORITHMS_SOLVERS_GENERALIZED_H

#include "algorithms/dense/typed.h"

#define generalized_eigen TYPED(generalized_eigen)

typedef enum { AX_IS_WBX = 1, ABX_IS_WX, BAX_IS_WX } pencil_type; /* LAPACK's itype */

/* A and B are lower triangles. On success L replaces B. `vectors` may be empty, or A. */
rjac_status generalized_eigen(graph *g, pencil_type type, view a, view b, real *values, view vectors);

#endif
