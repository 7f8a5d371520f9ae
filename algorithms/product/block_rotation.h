/* The product of two block columns with their rotation, in place, in whichever form the rotation has. */
#ifndef ALGORITHMS_PRODUCT_BLOCK_ROTATION_H
#define ALGORITHMS_PRODUCT_BLOCK_ROTATION_H

#include "algorithms/product/product.h"

#define compress_rotation TYPED(compress_rotation)
#define apply_rotation TYPED(apply_rotation)

enum { MOST_MOVED = 24 }; /* past this, gathering the columns costs more than it saves */

typedef struct {
    view q;
    int shears; /* 0; or 2 or 3, and Q's off-diagonal blocks are L and U: Y += X U, X += Y L, Y += X U */
    accuracy into_x, into_y;
    int moved_count; /* 0; or Q is the identity but for these columns, which stand in its top left corner */
    int32_t moved[MOST_MOVED];
} block_rotation;

/* Gives it that last form, if few enough columns move, as they often do in the last sweeps. */
void compress_rotation(block_rotation *r);

/* [X Y] = [X Y] Q, inside a task. */
void apply_rotation(graph *worker, const block_rotation *r, view x, view y);

#endif
