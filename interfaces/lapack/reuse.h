/* The setting `reuse`: eigenproblems start from the vectors of the nearest earlier one. */
#ifndef INTERFACES_LAPACK_REUSE_H
#define INTERFACES_LAPACK_REUSE_H

#include "interfaces/lapack/eigenproblem.h"

#define solve_with_reuse TYPED(solve_with_reuse)

/* False if the setting is off or anything fails. The caller's arrays are then as they were, for a plain
 * solve. */
bool solve_with_reuse(const eigenproblem *p, int64_t *found);

#endif
