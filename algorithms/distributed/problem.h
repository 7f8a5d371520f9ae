/* A problem that has been dealt to the ranks, and its answer, in the documented order and signs. */
#ifndef ALGORITHMS_DISTRIBUTED_PROBLEM_H
#define ALGORITHMS_DISTRIBUTED_PROBLEM_H

#include "algorithms/distributed/cyclic.h"

#define p_solve TYPED(p_solve)

typedef struct {
    enum { STANDARD, PENCIL, SINGULAR } kind;
    char uplo;       /* the triangles that hold a Hermitian A and B */
    int64_t type;    /* of a pencil */
    bool wanted[2];  /* the eigenvectors or U; and V^H */
    cyclic given[2]; /* A; and B, a guess, or nothing. They are used up */
    cyclic found[2];
    real *values; /* room for them */
} p_problem;

/* Into memory of the caller's scope. */
rjac_status p_solve(ranks *r, p_problem *p);

#endif
