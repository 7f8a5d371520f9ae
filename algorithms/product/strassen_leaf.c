#include "algorithms/product/strassen_leaf.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/product/classical.h"
#include "algorithms/product/winograd.h"

enum {
    PIECE_DEPTHS = 2,    /* bounds a piece's rows and columns, and so the workspace */
    LEAVES_PER_ROOM = 6, /* bounds it on a large team */
    LEAVES_AT_ONCE = 3,  /* whose destinations are apart, on average */
    LEAST_HALVED = 128,  /* side of a tile whose quarters are still worth a task */
    CORES_PER_ROOM = 8,
    SPARE = QUADRANTS, /* the scratch tile after those of C's quadrants */
};

/* Where a tile of each product is computed: in the place of a quadrant that it begins, on top of the only one
 * that takes it, or else on the side. */
static const struct {
    int place;
    bool on_top;
    int completes; /* this quadrant, or none */
} ROUTES[PRODUCTS] = {
    {0, false, -1},    /* begins C11 */
    {2, false, -1},    /* begins C21 */
    {1, false, -1},    /* begins C12 */
    {SPARE, false, 1}, /* joins C12 and C22 */
    {SPARE, false, 2}, /* joins C11 and C21 */
    {3, true, 3},      /* joins C22 alone */
    {0, true, 0},      /* joins C11 alone */
};

/* One task's share: a few squares down one column, in every quadrant of the destinations. A square is a tile,
 * or on a large team a quarter of one. */
typedef struct {
    factors a, b;
    sum c;
    int32_t row, col, height, side;
} scattering;

static sum destinations(const scattering *s, int q, int64_t i, int64_t rows)
{
    return part_of_sum(quadrant_of_sum(s->c, q, s->a.lines, s->b.lines), i, s->col, rows, s->side);
}

static void foresee_tile(lookahead *ahead, view a)
{
    if (!is_empty(a))
        lookahead_add(ahead, region_of(block_of(part(a, 0, 0, row_run(a, 0), column_run(a, 0)))));
}

static void foresee_factor(lookahead *ahead, const factors *f, int p, int64_t line, int64_t count, int64_t k)
{
    if (line >= f->lines)
        return;
    const panels t = packed_lines(f, p, line, count, k);
    lookahead_add(ahead, region_of(f->packed ? block_by_columns(t.data, panels_size(t.lines, t.depth), 1, 1)
                                             : plain_lines(f, p, line, count, k)));
}

/* Product p's tile at row i. Its last step also fetches `later`. */
static void multiply_tiles(graph *worker, const scattering *s, int p, int64_t i, block c, lookahead *later)
{
    const int64_t tile = s->a.tile;
    for (int64_t k = 0; k < s->a.depth; k += tile) {
        const bool last = k + tile >= s->a.depth;
        const int next = last ? (p + 1) % product_count(&s->a) : p;
        lookahead soon, *ahead = last ? later : &soon;
        lookahead_clear(&soon);
        foresee_factor(ahead, &s->a, next, last && next == 0 ? i + s->side : i, s->side, last ? 0 : k + tile);
        foresee_factor(ahead, &s->b, next, s->col, s->side, last ? 0 : k + tile);

        const scalar beta = k > 0 || ROUTES[p].on_top ? 1 : 0;
        if (s->a.packed)
            kernels_of(worker)->paired(1, packed_lines(&s->a, p, i, s->side, k),
                                       packed_lines(&s->b, p, s->col, s->side, k), beta, c, ahead);
        else
            product_kernel_of(worker)(1, plain_lines(&s->a, p, i, s->side, k),
                                      plain_lines(&s->b, p, s->col, s->side, k), beta, c, ahead);
    }
    count_fmas(worker, c.rows, c.cols, s->a.depth);
}

/* Adds product p's tile at row i to the quadrants' tiles in scratch, and one that it completes to its
 * destinations. */
static void add_product(graph *worker, const scattering *s, int p, int64_t i)
{
    const int64_t tile = s->a.tile, rows = smaller(s->side, s->a.lines - i),
                  cols = smaller(s->side, s->b.lines - s->col);
    const int place = ROUTES[p].place, completed = s->a.splits ? ROUTES[p].completes : 0;
    const signed char *signs = STRASSEN_SIGNS[p][DESTINATION];
    const sum to = completed < 0 ? (sum){0} : destinations(s, completed, i, s->side);

    lookahead later;
    lookahead_clear(&later);
    for (int q = 0; q < quadrant_count(&s->a); q++)
        if (signs[q] && q != place)
            foresee_tile(&later, scratch_tile(worker, tile, q, rows, cols));
    for (const term *t = to.terms; t < to.terms + to.count; t++)
        foresee_tile(&later, t->matrix);

    const view result = scratch_tile(worker, tile, place, rows, cols);
    multiply_tiles(worker, s, p, i, block_of(result), &later);
    for (int q = 0; q < quadrant_count(&s->a); q++)
        if (signs[q] && q != place)
            add(worker, signs[q], result, p == FIRST_PRODUCT_IN[q] ? 0 : 1,
                scratch_tile(worker, tile, q, rows, cols));
    for (const term *t = to.terms; t < to.terms + to.count; t++)
        add(worker, t->factor, scratch_tile(worker, tile, completed, rows, cols), t->keep, t->matrix);
}

static void multiply_and_scatter(graph *worker, const void *arguments)
{
    const scattering *s = arguments;
    for (int64_t i = s->row; i < smaller(s->row + s->height, s->a.lines); i += s->side)
        for (int p = 0; p < product_count(&s->a); p++)
            add_product(worker, s, p, i);
}

/* Every leaf cuts its destinations alike, so the first entry of a patch can stand for it in all quadrants. */
static void scatter_products(graph *g, scattering s)
{
    for (s.col = 0; s.col < s.b.lines; s.col += s.side)
        for (s.row = 0; s.row < s.a.lines; s.row += s.height) {
            for (int64_t k = 0; k < s.a.depth; k += s.a.tile)
                reads_object(g, strip_of(&s.a, k));
            reads_object(g, strip_of(&s.b, s.col));
            const sum to = destinations(&s, 0, s.row, s.height);
            for (const term *t = to.terms; t < to.terms + to.count; t++)
                if (!is_empty(t->matrix))
                    writes_object(g, address(t->matrix, 0, 0));
            SUBMIT(g, multiply_and_scatter, s);
        }
}

static factors next_room(leaf_space *space, role side)
{
    return space->rooms[side][space->uses[side]++ % space->room_count];
}

static int64_t tiles_in_product(const leaf_space *space)
{
    const factors *a = space->rooms[LEFT], *b = space->rooms[RIGHT];
    return divide_up(a->lines, a->tile) * divide_up(b->lines, b->tile);
}

/* As tall as leaves enough tasks. */
static int32_t task_height(const graph *g, const leaf_space *space)
{
    const int64_t tile = space->rooms[LEFT]->tile;
    int64_t tiles = plan_of(g).grain / tile;
    while (tiles > 1 && tiles_in_product(space) < tiles * enough_tasks(g, false))
        tiles /= 2;
    return (int32_t)(tiles * tile);
}

void multiply_leaf(graph *g, leaf_space *space, shape size, sum a, sum b, sum c)
{
    const shape most = space->piece;
    const int32_t tile = space->rooms[LEFT]->tile;
    const bool whole_tiles =
        LEAVES_AT_ONCE * tiles_in_product(space) >= graph_width(g) || tile < LEAST_HALVED;
    const int32_t side = whole_tiles ? tile : tile / 2;
    const int32_t height = whole_tiles ? task_height(g, space) : side;
    for (int64_t k = 0; k < size.k; k += most.k) {
        const int64_t depth = smaller(most.k, size.k - k);
        for (int64_t j = 0; j < size.n; j += most.n) {
            const int64_t cols = smaller(most.n, size.n - j);
            const factors right =
                form_factors(g, next_room(space, RIGHT), part_of_sum(b, k, j, depth, cols), cols, depth);
            for (int64_t i = 0; i < size.m; i += most.m) {
                const int64_t rows = smaller(most.m, size.m - i);
                const factors left =
                    form_factors(g, next_room(space, LEFT), part_of_sum(a, i, k, rows, depth), rows, depth);
                scatter_products(
                    g, (scattering){left, right, part_of_sum(c, i, j, rows, cols), 0, 0, height, side});
            }
        }
        for (int t = 0; t < c.count; t++)
            c.terms[t].keep = 1;
    }
}

/* Equal pieces in whole units, so that none is a sliver. */
static int64_t piece_of(int64_t extent, int64_t pieces, int64_t unit)
{
    return smaller(extent, round_up(divide_up(extent, larger(1, pieces)), unit));
}

leaf_space take_leaf_space(graph *g, shape size, int64_t count, bool splits, bool balanced)
{
    const int64_t depth = product_depth(g), tile = plan_of(g).tile, unit = splits ? 2 * tile : tile;
    leaf_space space = {
        .piece = {piece_of(size.m, divide_up(size.m, PIECE_DEPTHS * depth), unit),
                  piece_of(size.n, divide_up(size.n, PIECE_DEPTHS * depth), unit),
                  piece_of(size.k, size.k / depth, unit)},
        .room_count = (int)larger(
            2, smaller(MOST_ROOMS, smaller(count / LEAVES_PER_ROOM, graph_width(g) / CORES_PER_ROOM)))};
    const shape each = splits ? halved(space.piece) : space.piece;
    for (role side = LEFT; side <= RIGHT; side++)
        for (int i = 0; i < space.room_count; i++)
            space.rooms[side][i] =
                take_factors(g, (factors){.lines = (int32_t)(side == LEFT ? each.m : each.n),
                                          .depth = (int32_t)each.k,
                                          .side = side,
                                          .splits = splits,
                                          .packed = balanced});
    graph_reserve_scratch(g, (size_t)((SPARE + 1) * scratch_tile_size(tile)) * sizeof(scalar));
    return space;
}
