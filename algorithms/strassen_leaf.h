/* The bottom of Strassen's recursion, where sums are formed and multiplied at last.
 *
 * A leaf may take one more level by itself. It then reads each entry of its operands once for all seven
 * factors, and writes each entry of its destinations once for all seven products, so that this level adds
 * next to no traffic with memory. */
#ifndef ALGORITHMS_STRASSEN_LEAF_H
#define ALGORITHMS_STRASSEN_LEAF_H

#include "algorithms/strassen_sums.h"

#define take_leaf_space TYPED(take_leaf_space)
#define multiply_leaf TYPED(multiply_leaf)

enum { BUFFERS = 2 }; /* the next factors are formed while this product runs */

typedef struct {
    bool splits;   /* takes a level by itself */
    bool balanced; /* the factors suit the paired kernel */
    shape piece;   /* of a leaf, that the buffers hold at a time */
    view buffers[2][BUFFERS];
    int uses[2];
} leaf_space;

/* For leaves of one size. Also reserves their scratch. */
leaf_space take_leaf_space(graph *g, shape size, bool splits, bool balanced);

/* C += A B. Nothing may write to the terms of A and B until it is done. */
void multiply_leaf(graph *g, leaf_space *space, shape size, sum a, sum b, sum c);

#endif
