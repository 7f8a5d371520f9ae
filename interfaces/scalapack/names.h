/* The calls of rjac_mpi.h in one precision. */
#ifndef INTERFACES_SCALAPACK_NAMES_H
#define INTERFACES_SCALAPACK_NAMES_H

#include "kernels/scalar.h"
#include "rjac_mpi.h"

#define DISTRIBUTED(name) PASTE(rjac_p, LETTER, name) /* gesvd -> rjac_pzgesvd */
#define DISTRIBUTED_HERMITIAN(name)                                                                          \
    DISTRIBUTED(PASTE(HERMITIAN, name, )) /* ev -> rjac_pdsyev, rjac_pzheev                                  \
                                           */

static inline bool wants_vectors(char job)
{
    return job != 'N' && job != 'n';
}

#endif
