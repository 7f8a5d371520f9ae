/* The signed factor over the ranks, for which ScaLAPACK has no routine. */
#ifndef ALGORITHMS_DISTRIBUTED_SIGNED_FACTOR_H
#define ALGORITHMS_DISTRIBUTED_SIGNED_FACTOR_H

#include "algorithms/distributed/factors.h"

#define p_factor_signed TYPED(p_factor_signed)

/* Of scale A. Its columns are still to be put in the order that it lists. */
p_factor p_factor_signed(ranks *r, real scale, cyclic a);

#endif
