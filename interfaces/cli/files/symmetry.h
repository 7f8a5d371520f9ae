/* The eigensolver reads one triangle, so the other must be checked. */
#ifndef INTERFACES_CLI_FILES_SYMMETRY_H
#define INTERFACES_CLI_FILES_SYMMETRY_H

#include "interfaces/cli/files/dense.h"

/* Replaces A by (A + A^H) / 2 if the two differ only by rounding errors of relative size `epsilon`, and sets
 * `gap` to their largest difference. Otherwise names the worst pair of entries. */
bool symmetrize_input(dense *a, double epsilon, double *gap, complaint *why);

#endif
