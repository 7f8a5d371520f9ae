/* A shortcut for a pair of column blocks that are nearly orthogonal and have no norms in common, as most pairs are
 * after the second sweep: its rotation is a few small products. Only the rotation needs to be exact here. The Gram
 * blocks merely steer later rotations, which is why this does not serve the two-sided sweep. */
#ifndef ALGORITHMS_SMALL_ANGLES_H
#define ALGORITHMS_SMALL_ANGLES_H

#include "algorithms/typed.h"

#define rotate_by_small_angles TYPED(rotate_by_small_angles)

typedef enum {
    NO_ROTATION,
    FULL_ROTATION,
    SHEAR, /* Q's diagonal blocks are I to within the tolerance, and are not set: it applies in half the flops */
} rotation_form;

/* The Gram matrix [first between^H; between second], and its diagonal. */
typedef struct {
    view first, between, second;
    const real *diagonal;
} gram_pair;

/* Sets Q, orthogonal to within `tolerance`, and updates the two diagonal blocks; or changes nothing that matters
 * and returns NO_ROTATION. `spare` is as large as Q. */
rotation_form rotate_by_small_angles(graph *worker, gram_pair gram, real tolerance, view q, view spare);

#endif
