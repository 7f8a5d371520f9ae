/* The operands of a Strassen leaf, summed and laid out as the kernel reads them. */
#ifndef ALGORITHMS_PRODUCT_STRASSEN_FACTORS_H
#define ALGORITHMS_PRODUCT_STRASSEN_FACTORS_H

#include "algorithms/product/strassen_sums.h"

#define take_factors TYPED(take_factors)
#define form_factors TYPED(form_factors)

/* One side's factor of one product, or of all seven. Each has `lines` rows if it is on the left and `lines`
 * columns if on the right, of `depth` entries. */
typedef struct {
    scalar *data;
    int32_t lines, depth;
    int32_t tile, tile_size, tiles_down;
    role side;
    bool splits; /* there are seven, of half the size of the sum */
    bool packed; /* its tiles are panels, and not blocks by columns */
} factors;

/* `like` gives the side, the form and the largest size. */
factors take_factors(graph *g, factors like);

/* Of a sum of the given size, into the room that take_factors made. Needs QUADRANTS scratch tiles. */
factors form_factors(graph *g, factors room, sum s, int64_t lines, int64_t depth);

/* Without a split there is one quadrant and one product, which begin Strassen's tables. */
static inline int quadrant_count(const factors *f)
{
    return f->splits ? QUADRANTS : 1;
}

static inline int product_count(const factors *f)
{
    return f->splits ? PRODUCTS : 1;
}

/* The tile of factor p that starts at this line and depth. A strip's tiles lie together, so that the task
 * that forms it is the first to touch only a page or two. */
static inline panels tile_of(const factors *f, int p, int64_t line, int64_t k)
{
    const int64_t strip = (f->side == LEFT ? k : line) / f->tile,
                  row = (f->side == LEFT ? line : k) / f->tile;
    const int64_t number = (strip * product_count(f) + p) * f->tiles_down + row;
    return (panels){f->data + number * f->tile_size, smaller(f->tile, f->lines - line),
                    smaller(f->tile, f->depth - k)};
}

/* A tile that is not packed. */
static inline block as_block(panels t, role side)
{
    const int64_t rows = side == LEFT ? t.lines : t.depth, cols = side == LEFT ? t.depth : t.lines;
    return block_by_columns(t.data, rows, cols, round_up(rows, PANEL_LINES));
}

/* Up to `count` lines of one tile of factor p, in either form. */
static inline panels packed_lines(const factors *f, int p, int64_t line, int64_t count, int64_t k)
{
    const panels rest = panels_from(tile_of(f, p, line - line % f->tile, k), line % f->tile);
    return (panels){rest.data, smaller(count, rest.lines), rest.depth};
}

static inline block plain_lines(const factors *f, int p, int64_t line, int64_t count, int64_t k)
{
    const int64_t first = line % f->tile;
    const panels t = tile_of(f, p, line - first, k);
    count = smaller(count, t.lines - first);
    return f->side == LEFT ? sub_block(as_block(t, LEFT), first, 0, count, t.depth)
                           : sub_block(as_block(t, RIGHT), 0, first, t.depth, count);
}

/* A column of tiles in all the factors is one object to the task graph. */
static inline const void *strip_of(const factors *f, int64_t col)
{
    return f->side == LEFT ? tile_of(f, 0, 0, col).data : tile_of(f, 0, col, 0).data;
}

/* The spare entries keep the tiles out of each other's cache sets. */
static inline int64_t scratch_tile_size(int64_t tile)
{
    return tile * tile + CACHE_LINE;
}

/* One that is taller than a tile has padded columns, and so must have fewer entries. */
static inline view scratch_tile(const graph *worker, int64_t tile, int number, int64_t rows, int64_t cols)
{
    return view_of_array((scalar *)worker->scratch + number * scratch_tile_size(tile), sizeof(scalar), rows,
                         cols, rows <= tile ? tile : round_up(rows, PANEL_LINES) + PANEL_LINES);
}

#endif
