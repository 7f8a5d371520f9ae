/* A definite pencil, copied, checked, scaled and factored for the generalized solver. */
#ifndef ALGORITHMS_SOLVERS_PENCIL_H
#define ALGORITHMS_SOLVERS_PENCIL_H

#include "algorithms/dense/typed.h"

#define load_pencil TYPED(load_pencil)

typedef enum { AX_IS_WBX = 1, ABX_IS_WX, BAX_IS_WX } pencil_type; /* LAPACK's itype */

typedef struct {
    pencil_type type;
    view a, b;     /* lower triangles */
    bool factored; /* L stands in B's place already; else it replaces B on success */
    view guess;    /* empty, or the vectors of a nearby pencil */
} pencil;

typedef struct {
    view a;             /* all of 2^(2 a_half) A */
    view l;             /* the Cholesky factor of 2^(2 b_half) B */
    int a_half, b_half; /* which bring the entries to order one, if that underflows none */

    /* For a graded pencil whose A is definite too; else `order` is NULL. */
    const int64_t *order; /* in which B's diagonal descends once A's is scaled to ones */
    real sign;            /* of A's eigenvalues */
    view l_a, l_b;        /* the Cholesky factors of sign A and of B, in that order */
} loaded_pencil;

/* Into memory of the caller's scope. */
rjac_status load_pencil(graph *g, pencil p, loaded_pencil *loaded);

#endif
