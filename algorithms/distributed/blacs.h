/* What we use of BLACS, which has no header. Its Fortran names take MPI's Fortran handles, and so leave the
 * host's table of C handles alone. */
#ifndef ALGORITHMS_DISTRIBUTED_BLACS_H
#define ALGORITHMS_DISTRIBUTED_BLACS_H

#include <stddef.h>

enum {
    NO_CONTEXT = -1,
    GET_COMMUNICATOR = 10, /* of a grid, for blacs_get */
    DENSE = 1,             /* a descriptor's type */
};

/* ScaLAPACK's array of nine integers. */
typedef struct {
    int type, context, rows, cols, row_block, col_block, first_row, first_col, ld;
} descriptor;

void blacs_get_(const int *context, const int *what, int *value);
void blacs_gridinit_(int *context, const char *order, const int *rows, const int *cols, size_t);
void blacs_gridinfo_(const int *context, int *rows, int *cols, int *my_row, int *my_col);
void blacs_gridexit_(const int *context);
void pb_topget_(const int *context, const char *operation, const char *scope, char *topology, size_t, size_t,
                size_t);
void pb_topset_(const int *context, const char *operation, const char *scope, const char *topology, size_t,
                size_t, size_t);
int numroc_(const int *n, const int *block, const int *me, const int *first, const int *count);

/* This rank's place in a grid; all negative if it has none. */
typedef struct {
    int rows, cols, row, col;
} grid_place;

static inline grid_place place_in(int context)
{
    grid_place p;
    blacs_gridinfo_(&context, &p.rows, &p.cols, &p.row, &p.col);
    return p;
}

#endif
