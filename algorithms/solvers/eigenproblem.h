/* A Hermitian matrix, copied, checked, surveyed and scaled for the eigensolver. */
#ifndef ALGORITHMS_SOLVERS_EIGENPROBLEM_H
#define ALGORITHMS_SOLVERS_EIGENPROBLEM_H

#include "algorithms/refine/selection.h"
#include "algorithms/solvers/route.h"

#define load_eigenproblem TYPED(load_eigenproblem)
#define lower_eigenproblem TYPED(lower_eigenproblem)
#define multiply_eigenproblem TYPED(multiply_eigenproblem)
#define scale_eigenproblem TYPED(scale_eigenproblem)

typedef struct {
    view a; /* the lower triangle of sign 2^exponent A - floor I */
    real floor;
    real sign; /* a negative definite matrix is solved as its negative */
    int exponent;
    real largest, *diagonal;
    eigen_facts facts;

    view guess; /* may be empty, or not finite */
    selection wanted;
    bool want_vectors;
} eigenproblem;

/* Fills in a problem that has its guess, and room for `a` and `diagonal`. */
rjac_status load_eigenproblem(graph *g, view source, eigenproblem *p);

/* Takes `floor` off the diagonal. */
void lower_eigenproblem(graph *g, eigenproblem *p, real floor);

/* By a power of two, or its negative. */
void multiply_eigenproblem(graph *g, eigenproblem *p, real factor);

/* Brings the largest entry near 2^exponent. */
void scale_eigenproblem(graph *g, eigenproblem *p, int exponent);

#endif
