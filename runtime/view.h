/* Views of matrices. A view is a small value that splits and transposes without touching an entry. */
#ifndef RUNTIME_VIEW_H
#define RUNTIME_VIEW_H

#include <stdbool.h>
#include <stddef.h>

#include "runtime/integers.h"

enum {
    ABSENT = -1,         /* the offset of a tile that is not stored, and reads as zero */
    UNTILED = INT32_MAX, /* the tile size of an array that is one piece to the task graph */
};

/* Either Morton-ordered tiles, each by columns, or (with no `offsets`) one plain array by columns. A plain
 * array is still divided into tiles for the purpose of dependences. */
typedef struct {
    char *data;
    const int64_t *offsets; /* in bytes: tile (I, J) is entry I + J * grid_rows */
    int64_t ld;
    int32_t tile, grid_rows, element_size;
    bool transposed, conjugated;
    bool lower;       /* as stored, the tiles above the diagonal are absent */
    int64_t row, col; /* where the view starts, as the view sees the matrix */
    int64_t rows, cols;
} view;

typedef struct {
    view top_left, top_right, bottom_left, bottom_right;
} quadrants;

static inline view view_of_array(const void *data, size_t element_size, int64_t rows, int64_t cols,
                                 int64_t ld)
{
    return (view){.data = (char *)data,
                  .ld = ld,
                  .tile = UNTILED,
                  .element_size = (int32_t)element_size,
                  .rows = rows,
                  .cols = cols};
}

static inline bool is_empty(view a)
{
    return a.rows == 0 || a.cols == 0;
}

/* Clipped to the view, so that a ragged last block needs no case of its own. */
static inline view part(view a, int64_t i, int64_t j, int64_t rows, int64_t cols)
{
    a.row += i;
    a.col += j;
    a.rows = larger(0, smaller(rows, a.rows - i));
    a.cols = larger(0, smaller(cols, a.cols - j));
    return a;
}

static inline view row_range(view a, int64_t first, int64_t count)
{
    return part(a, first, 0, count, a.cols);
}

static inline view column_range(view a, int64_t first, int64_t count)
{
    return part(a, 0, first, a.rows, count);
}

static inline quadrants split_at(view a, int64_t i, int64_t j)
{
    return (quadrants){part(a, 0, 0, i, j), part(a, 0, j, i, a.cols), part(a, i, 0, a.rows, j),
                       part(a, i, j, a.rows, a.cols)};
}

static inline view transpose(view a)
{
    view t = a;
    t.transposed = !a.transposed;
    t.row = a.col, t.col = a.row;
    t.rows = a.cols, t.cols = a.rows;
    return t;
}

static inline view conjugated(view a)
{
    a.conjugated = !a.conjugated;
    return a;
}

static inline view adjoint(view a)
{
    return conjugated(transpose(a));
}

/* About half of `extent`, in whole units. */
static inline int64_t half_in_units(int64_t extent, int64_t unit)
{
    return divide_up(extent, 2 * unit) * unit;
}

/* How many rows from row i on, or columns from column j on, lie together in memory. */
static inline int64_t row_run(view a, int64_t i)
{
    return a.offsets ? smaller(a.rows - i, a.tile - (a.row + i) % a.tile) : a.rows - i;
}

static inline int64_t column_run(view a, int64_t j)
{
    return row_run(transpose(a), j);
}

/* The address of entry (i, j); NULL in an absent tile. */
static inline void *address(view a, int64_t i, int64_t j)
{
    const int64_t r = a.transposed ? a.col + j : a.row + i, c = a.transposed ? a.row + i : a.col + j;
    if (!a.offsets)
        return a.data + (r + c * a.ld) * a.element_size;
    const int64_t offset = a.offsets[r / a.tile + c / a.tile * a.grid_rows];
    return offset == ABSENT ? NULL : a.data + offset + (r % a.tile + c % a.tile * a.ld) * a.element_size;
}

#endif
