/* The bottom of Strassen's recursion, where sums are formed and multiplied at last.
 *
 * A leaf may take one more level by itself. It then reads each entry of its operands once for all seven
 * factors, and writes each entry of its destinations once for all seven products, so that this level adds
 * next to no traffic with memory. */
#ifndef ALGORITHMS_PRODUCT_STRASSEN_LEAF_H
#define ALGORITHMS_PRODUCT_STRASSEN_LEAF_H

#include "algorithms/product/strassen_factors.h"

#define take_leaf_space TYPED(take_leaf_space)
#define multiply_leaf TYPED(multiply_leaf)

enum { MOST_ROOMS = 8 };

typedef struct {
    shape piece;                  /* of a leaf, that the rooms hold at a time */
    factors rooms[2][MOST_ROOMS]; /* the next factors are formed while these products run */
    int room_count, uses[2];
} leaf_space;

/* For `count` leaves of one size, which take a level by themselves if they split, and the paired kernel if
 * they are balanced. Also reserves their scratch. */
leaf_space take_leaf_space(graph *g, shape size, int64_t count, bool splits, bool balanced);

/* C += A B. Nothing may write to the terms of A and B until it is done. */
void multiply_leaf(graph *g, leaf_space *space, shape size, sum a, sum b, sum c);

#endif
