/* The public calls that the symbols run on, in one precision. */
#ifndef INTERFACES_LAPACK_SOLVER_H
#define INTERFACES_LAPACK_SOLVER_H

#include "kernels/scalar.h"
#include "rjac.h"

#define solver TYPED(solver)

#define SOLVER_CALLS(X)                                                                                      \
    X(ev, PUBLIC_HERMITIAN(ev))                                                                              \
    X(evx, PUBLIC_HERMITIAN(evx))                                                                            \
    X(ev_warm, PUBLIC_HERMITIAN(ev_warm))                                                                    \
    X(gv, PUBLIC_HERMITIAN(gv))                                                                              \
    X(gvx, PUBLIC_HERMITIAN(gvx))                                                                            \
    X(gv_warm, PUBLIC_HERMITIAN(gv_warm))                                                                    \
    X(gesvd, PUBLIC(gesvd))                                                                                  \
    X(gemm, PUBLIC(gemm))                                                                                    \
    X(options_create, rjac_options_create)                                                                   \
    X(options_set, rjac_options_set)                                                                         \
    X(options_destroy, rjac_options_destroy)

#define POINTER_TO(member, function) __typeof__(function) *(member);
typedef struct {
    SOLVER_CALLS(POINTER_TO)
} solver_calls;

/* NULL if librjac.so cannot be loaded, or is too old. Once a thread has had the calls, it always gets them.
 */
const solver_calls *solver(void);

#endif
