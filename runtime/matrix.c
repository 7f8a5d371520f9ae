#include "runtime/matrix.h"

enum {
    LEAST_TILE = 8,                  /* below this, the tile table would rival the matrix */
    ALIASING_STRIDE = 8 * CACHE_LINE /* columns a multiple of this apart compete for a few cache sets */
};

typedef struct {
    int64_t *offsets;
    int64_t grid_rows, grid_cols;
    int64_t tile, cols, column_bytes;
    int64_t stacked,
        stack_step; /* tiles of a low last row that share one's room, and the bytes between them */
    bool lower;
    int64_t next; /* offset of the next tile */
} layout;

/* Visits the side x side square of tiles at (I, J) in Morton order. Only tiles that exist take room. */
static void place_tiles(layout *l, int64_t I, int64_t J, int64_t side)
{
    if (I >= l->grid_rows || J >= l->grid_cols)
        return;
    if (side > 1) {
        const int64_t half = side / 2;
        place_tiles(l, I, J, half);
        place_tiles(l, I + half, J, half);
        place_tiles(l, I, J + half, half);
        place_tiles(l, I + half, J + half, half);
    } else if (l->lower && I < J) {
        l->offsets[I + J * l->grid_rows] = ABSENT;
    } else if (I == l->grid_rows - 1 && J % l->stacked != 0) {
        l->offsets[I + J * l->grid_rows] = l->offsets[I + (J - 1) * l->grid_rows] + l->stack_step;
    } else {
        /* The spare line keeps a row or column of tiles from mapping to the same cache sets. */
        l->offsets[I + J * l->grid_rows] = l->next;
        l->next +=
            round_up(smaller(l->tile, l->cols - J * l->tile) * l->column_bytes, CACHE_LINE) + CACHE_LINE;
    }
}

static view tiled(graph *g, size_t element_size, int64_t rows, int64_t cols, int64_t tile, bool lower)
{
    if (tile < LEAST_TILE || larger(rows, cols) <= tile || rows == 0 || cols == 0)
        return matrix_plain(g, element_size, rows, cols);

    view a = view_of_array(NULL, element_size, rows, cols, smaller(tile, rows));
    layout l = {.grid_rows = divide_up(rows, tile),
                .grid_cols = divide_up(cols, tile),
                .tile = tile,
                .cols = cols,
                .column_bytes = a.ld * a.element_size,
                .stack_step = round_up(((rows - 1) % tile + 1) * a.element_size, CACHE_LINE),
                .lower = lower};
    l.stacked = larger(1, l.column_bytes / l.stack_step);

    /* One allocation holds the tiles and then their table, so its size is known before any is placed. */
    const double count = lower ? (double)l.grid_rows * (double)(l.grid_rows + 1) / 2
                               : (double)l.grid_rows * (double)l.grid_cols;
    const int64_t last_row_columns = smaller(cols, divide_up(l.grid_cols, l.stacked) * tile);
    const double columns = (double)last_row_columns + (lower ? (count - (double)l.grid_cols) * (double)tile
                                                             : (double)(l.grid_rows - 1) * (double)cols);
    const double lines = columns * (double)l.column_bytes / CACHE_LINE + 2 * count + 1;
    const double table_lines = (double)l.grid_rows * (double)l.grid_cols * sizeof(int64_t) / CACHE_LINE + 1;
    a.data = graph_take(g, as_count(lines + table_lines), CACHE_LINE);
    if (!a.data)
        return part(a, 0, 0, 0, 0);

    int64_t side = 1;
    while (side < larger(l.grid_rows, l.grid_cols))
        side *= 2;
    a.offsets = l.offsets = (int64_t *)(void *)(a.data + as_count(lines) * CACHE_LINE);
    a.tile = (int32_t)tile;
    a.grid_rows = (int32_t)l.grid_rows;
    a.lower = lower;
    place_tiles(&l, 0, 0, side);
    return a;
}

view matrix_tiled(graph *g, size_t element_size, int64_t rows, int64_t cols, int64_t tile)
{
    return tiled(g, element_size, rows, cols, tile, false);
}

view matrix_lower(graph *g, size_t element_size, int64_t n, int64_t tile)
{
    return tiled(g, element_size, n, n, tile, true);
}

view matrix_plain(graph *g, size_t element_size, int64_t rows, int64_t cols)
{
    const int64_t line = CACHE_LINE / (int64_t)element_size;
    int64_t ld = rows < line && cols > CACHE_LINE ? larger(rows, 1) : round_up(larger(rows, 1), line);
    if (ld % (ALIASING_STRIDE / (int64_t)element_size) == 0)
        ld += line;
    const void *data = graph_take(g, as_count((double)ld * (double)cols), element_size);
    return data ? view_of_array(data, element_size, rows, cols, ld)
                : view_of_array(NULL, element_size, 0, 0, 1);
}

void matrix_free(graph *g, view a)
{
    graph_give_back(g, a.data);
}
