/* The fold of refine/fold.h over the ranks. Each pass is on whole columns, and its products are PBLAS's. */
#ifndef ALGORITHMS_DISTRIBUTED_FOLD_H
#define ALGORITHMS_DISTRIBUTED_FOLD_H

#include "algorithms/distributed/cyclic.h"

#define p_try_fold TYPED(p_try_fold)

real p_try_fold(ranks *r, cyclic s, cyclic x, real size, real angle, real margin);

#endif
