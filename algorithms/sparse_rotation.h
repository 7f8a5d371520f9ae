/* In the last sweeps a pair's rotation often moves only a few of its columns, and is applied to those alone.
 */
#ifndef ALGORITHMS_SPARSE_ROTATION_H
#define ALGORITHMS_SPARSE_ROTATION_H

#include "algorithms/typed.h"

#define compress_rotation TYPED(compress_rotation)
#define rotate_sparsely TYPED(rotate_sparsely)

enum { MOST_MOVED = 24 }; /* past this, gathering the columns costs more than it saves */

typedef struct {
    int count; /* 0 if the rotation is dense */
    int32_t columns[MOST_MOVED];
} moved_columns;

/* If Q is the identity but for a few rows and columns, moves their entries to its top left corner. */
moved_columns compress_rotation(block q);

/* [X Y] = [X Y] Q, for a compressed Q. */
void rotate_sparsely(graph *worker, view x, view y, block q, const moved_columns *moved);

#endif
