/* The product of two block columns with their rotation, in place, in whichever form the rotation has. */
#ifndef ALGORITHMS_PRODUCT_BLOCK_ROTATION_H
#define ALGORITHMS_PRODUCT_BLOCK_ROTATION_H

#include "algorithms/product/product.h"

#define apply_rotation TYPED(apply_rotation)

typedef struct {
    view q;
    int shears; /* 0; or 2 or 3, and Q's off-diagonal blocks are L and U: Y += X U, X += Y L, Y += X U */
    accuracy into_x, into_y;
} block_rotation;

/* [X Y] = [X Y] Q, inside a task. */
void apply_rotation(graph *worker, const block_rotation *r, view x, view y);

#endif
