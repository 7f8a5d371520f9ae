/* Matrices in a call's workspace. Their entries start undefined, so the workers that fill them touch them
 * first. Out of memory gives an empty view and a failed graph. */
#ifndef RUNTIME_MATRIX_H
#define RUNTIME_MATRIX_H

#include "runtime/graph.h"

/* Tiles in Morton order. A matrix that fits one tile, or whose tiles would be tiny, is a plain array. */
view matrix_tiled(graph *g, size_t element_size, int64_t rows, int64_t cols, int64_t tile);

/* The same without the tiles above the diagonal. */
view matrix_lower(graph *g, size_t element_size, int64_t n, int64_t tile);

/* Columns are padded to whole cache lines, unless the matrix is a long flat strip. */
view matrix_plain(graph *g, size_t element_size, int64_t rows, int64_t cols);

/* Frees one before its scope ends, once the pending tasks have run. */
void matrix_free(graph *g, view a);

#endif
