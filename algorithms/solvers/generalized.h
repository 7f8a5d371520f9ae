/* The definite generalized eigenproblem, reduced by B = L L^H to a standard one, or to an SVD. */
#ifndef ALGORITHMS_SOLVERS_GENERALIZED_H
#define ALGORITHMS_SOLVERS_GENERALIZED_H

#include "algorithms/solvers/results.h"

#define generalized_eigen TYPED(generalized_eigen)

typedef enum { AX_IS_WBX = 1, ABX_IS_WX, BAX_IS_WX } pencil_type; /* LAPACK's itype */

typedef struct {
    pencil_type type;
    view a, b;     /* lower triangles */
    bool factored; /* L stands in B's place already; else it replaces B on success */
    view guess;    /* empty, or the vectors of a nearby pencil */
} pencil;

/* The vectors may go to A, or to the guess. It writes all or nothing. */
rjac_status generalized_eigen(graph *g, pencil p, destination out);

#endif
