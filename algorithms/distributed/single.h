/* What runs in single precision, as in refine/single_start.h and refine/second_order.h. Compiled for s and c,
 * and called from all four. */
#ifndef ALGORITHMS_DISTRIBUTED_SINGLE_H
#define ALGORITHMS_DISTRIBUTED_SINGLE_H

#include "algorithms/distributed/cyclic.h"

/* Each replaces its matrix by nearly orthogonal columns. */
rjac_status SINGLE(p_sweep_factor)(ranks *r, cyclic l, int64_t negative);
rjac_status SINGLE(p_sweep_general)(ranks *r, cyclic *a, float unresolved);

float SINGLE(p_skew_norm)(ranks *r, cyclic a);
float SINGLE(p_spectral_norm)(ranks *r, cyclic a);

#endif
