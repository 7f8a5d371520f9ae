#include "algorithms/product/block_rotation.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/product/halves.h"
#include "algorithms/product/winograd.h"
#include "runtime/random.h"

enum {
    REGISTER_ROWS = ROTATE_PANEL_BYTES / sizeof(scalar),
    NARROW_ORDER = 32,  /* below it, a band takes several such blocks to repay its calls */
    BANDS_IN_ORDER = 6, /* thinner bands read Q more often; thicker ones crowd it out */
};

/* For a Q that may repay Strassen's product, where the scaling lets it. */
static void rotate_by_products(graph *worker, view x, view y, view q)
{
    const view old = new_matrix(worker, x.rows, q.rows);
    copy(worker, x, column_range(old, 0, x.cols));
    copy(worker, y, column_range(old, x.cols, y.cols));
    multiply(worker, NORMWISE_IF_EVEN, 1, old, column_range(q, 0, x.cols), 0, x);
    multiply(worker, NORMWISE_IF_EVEN, 1, old, column_range(q, x.cols, y.cols), 0, y);
    matrix_free(worker, old);
}

/* A part of the rotation. With a balance, it is packed once for all the rows that it multiplies. */
typedef struct {
    block plain;
    real balance;
    panels packed;
} multiplier;

typedef struct {
    const kernel_set *kernels;
    product_kernel *product;
    int64_t leaf, height;    /* the latter of a band: the rows that are rotated together */
    multiplier for_x, for_y; /* Q's first and last columns, or the shears L and U */
    scalar *scratch;
    /* Part of the paired kernel's rounding error is the same all down a column. Over the sweeps that would
     * add up to a term of rank one, sqrt(n) times the rest in norm. So each tile goes in with a random sign.
     */
    real sign;
    int64_t band;   /* counted down the matrix, so that the order of its sums is the same in any strip */
    bool backwards; /* every other product is, and starts with the operands that are still in cache */
    lookahead ahead;
} rotation;

/* A factor is packed in slices, each as deep as a leaf. This is the one from entry k on. */
static panels slice_of(panels all, int64_t leaf, int64_t k)
{
    return (panels){all.data + k / leaf * panels_size(all.lines, leaf), all.lines,
                    smaller(leaf, all.depth - k)};
}

static int64_t sliced_size(int64_t lines, int64_t depth, int64_t leaf)
{
    return panels_size(lines, depth + depth / leaf);
}

/* As pack_rows. */
static void pack_slices(const rotation *r, real factor, block a, panels to, int64_t first)
{
    for (int64_t j = 0, cols; j < a.cols; j += cols) {
        const int64_t begun = (first + j) % r->leaf;
        cols = smaller(r->leaf - begun, a.cols - j);
        (void)pack_rows(r->kernels, factor, sub_block(a, 0, j, a.rows, cols),
                        slice_of(to, r->leaf, first + j - begun), begun);
    }
}

/* Its panels come off the front of the rotation's scratch. */
static multiplier multiplier_of(rotation *r, block m, real balance)
{
    const panels packed = {r->scratch, m.cols, m.rows};
    if (balance > 0) {
        pack_slices(r, balance, block_transpose(m), packed, 0);
        r->scratch += sliced_size(m.cols, m.rows, r->leaf);
    }
    return (multiplier){m, balance, packed};
}

/* C = A M + beta C. If M has a balance, A is packed in the rotation's scratch. */
typedef struct {
    rotation *r;
    block a;
    const multiplier *m;
    scalar beta;
    block c;
} band_product;

static void multiply_leaf(void *job, const box *b)
{
    const band_product *p = job;
    rotation *r = p->r;
    const int64_t i = b->rows.first, j = b->cols.first, k = b->depth.first;
    const block c = sub_block(p->c, i, j, b->rows.count, b->cols.count);
    const scalar beta = b->opens ? p->beta : 1;
    if (p->m->balance > 0) {
        const panels a = {r->scratch, p->c.rows, p->m->plain.rows};
        r->kernels->paired(r->sign, panels_from(slice_of(a, r->leaf, k), i),
                           panels_from(slice_of(p->m->packed, r->leaf, k), j), beta, c, &r->ahead);
    } else {
        r->product(1, sub_block(p->a, i, k, c.rows, b->depth.count),
                   sub_block(p->m->plain, k, j, b->depth.count, c.cols), beta, c, &r->ahead);
    }
}

static void multiply_band(band_product *p)
{
    box all = whole_box(p->c.rows, p->c.cols, p->m->plain.rows, false);
    by_halves(multiply_leaf, p, p->r->leaf, &all, p->r->backwards);
    p->r->backwards = !p->r->backwards;
}

/* Y += X M */
static void shear(rotation *r, block x, const multiplier *m, block y)
{
    if (m->balance > 0)
        pack_slices(r, r->sign / m->balance, x, (panels){r->scratch, x.rows, x.cols}, 0);
    multiply_band(&(band_product){r, x, m, 1, y});
}

static void shear_band(rotation *r, int count, block x, block y)
{
    shear(r, x, &r->for_y, y);
    shear(r, y, &r->for_x, x);
    if (count == 3)
        shear(r, x, &r->for_y, y);
}

/* The kernels write by columns, so a block that lies by rows is computed on the side. */
static void multiply_back(rotation *r, const block *old, const multiplier *m, const block *target)
{
    band_product p = {r, *old, m, 0, *target};
    if (!is_by_columns(*target))
        p.c = block_by_columns(entry(*old, 0, old->cols), target->rows, target->cols, old->across);
    multiply_band(&p);
    if (!is_by_columns(*target))
        r->kernels->axpby(1, p.c, 0, *target);
}

/* In place, by way of a copy. Bands take turns to start with X or Y, where the last one ended. */
static void rotate_band(rotation *r, block x, block y)
{
    const bool y_first = r->band % 2;
    const block old = block_by_columns(r->scratch, x.rows, x.cols + y.cols, r->height);
    if (r->for_x.balance > 0) {
        const panels packed = {old.data, old.rows, old.cols};
        pack_slices(r, r->sign / r->for_x.balance, x, packed, 0);
        pack_slices(r, r->sign / r->for_x.balance, y, packed, x.cols);
    } else {
        r->kernels->axpby(1, x, 0, sub_block(old, 0, 0, x.rows, x.cols));
        r->kernels->axpby(1, y, 0, sub_block(old, 0, x.cols, y.rows, y.cols));
    }
    multiply_back(r, &old, y_first ? &r->for_y : &r->for_x, y_first ? &y : &x);
    multiply_back(r, &old, y_first ? &r->for_x : &r->for_y, y_first ? &x : &y);
}

/* Past a leaf, a band grows with Q, so that the recursion has three sides to halve. Within one, a copy is to
 * stay in L1 and in half a leaf, and rows that need none go a tile at a time. */
static int64_t band_height(int64_t depth, int64_t leaf, bool copied, int64_t tile_rows)
{
    if (depth > leaf) {
        int64_t height = PANEL_LINES;
        while (height * BANDS_IN_ORDER < depth)
            height *= 2;
        return height;
    }
    if (!copied)
        return smaller(tile_rows, leaf);
    return smaller(REGISTER_ROWS * larger(1, NARROW_ORDER / depth),
                   round_up(leaf * leaf / (2 * depth), PANEL_LINES));
}

/* Its scratch is NULL if the graph has failed. */
static void prepare(graph *worker, rotation *r, const block_rotation *from, view x, int64_t leaf)
{
    const block q = block_of(from->q);
    const int64_t order = q.rows, split = x.cols, rest = order - split;
    const int64_t x_top = from->shears ? split : 0, y_rows = from->shears ? split : order;
    const real x_balance = balance_for(worker, (real)from->into_x.b_size, (real)from->into_x.a_size),
               y_balance = balance_for(worker, (real)from->into_y.b_size, (real)from->into_y.a_size);
    const bool packs = x_balance + y_balance > 0;
    r->kernels = kernels_of(worker);
    r->product = product_kernel_of(worker);
    r->leaf = leaf;
    r->height = band_height(y_rows, leaf, !packs && !from->shears, smaller(x.rows, x.tile));
    const int64_t room = packs ? sliced_size(split, order, leaf) + sliced_size(rest, order, leaf) +
                                     sliced_size(r->height, order, leaf)
                               : 2 * r->height * order;
    r->scratch = graph_scratch(worker, (size_t)room * sizeof(scalar));
    if (r->scratch) {
        r->for_x = multiplier_of(r, sub_block(q, x_top, 0, order - x_top, split), x_balance);
        r->for_y = multiplier_of(r, sub_block(q, 0, split, y_rows, rest), y_balance);
    }
}

static void rotate_tiles(rotation *r, int shears, block x, block y)
{
    const box band = whole_box(smaller(r->height, x.rows), y.cols, r->for_y.plain.rows, false);
    r->ahead.products =
        (int)((shears ? shears : 2) * divide_up(x.rows, r->height) * leaves_in(band, r->leaf));
    for (int64_t i = 0; i < x.rows; i += r->height, r->band++) {
        r->backwards = false;
        const int64_t rows = smaller(r->height, x.rows - i);
        const block left = sub_block(x, i, 0, rows, x.cols), right = sub_block(y, i, 0, rows, y.cols);
        if (shears)
            shear_band(r, shears, left, right);
        else
            rotate_band(r, left, right);
    }
}

static block tile_at(view a, int64_t i)
{
    return block_of(row_range(a, i, row_run(a, i)));
}

static void rotate_by_tiles(graph *worker, const block_rotation *from, view x, view y, int64_t leaf)
{
    rotation r;
    prepare(worker, &r, from, x, leaf);
    for (int64_t i = 0, next; r.scratch && i < x.rows; i = next) {
        next = i + row_run(x, i);
        uint64_t place = (uint64_t)((x.row + i) ^ x.col << 20 ^ y.col << 40);
        r.sign = next_random(&place) % 2 ? 1 : -1;
        r.band = (x.row + i) / x.tile * divide_up(x.tile, r.height);
        lookahead_clear(&r.ahead);
        if (next < x.rows) {
            lookahead_add(&r.ahead, region_of(tile_at(y, next)));
            lookahead_add(&r.ahead, region_of(tile_at(x, next)));
        }
        rotate_tiles(&r, from->shears, tile_at(x, i), tile_at(y, i));
    }
    if (from->shears)
        count_fmas(worker, x.rows, x.cols, from->shears * y.cols);
    else
        count_fmas(worker, x.rows, from->q.rows, from->q.rows);
}

void apply_rotation(graph *worker, const block_rotation *r, view x, view y)
{
    const cache_plan plan = plan_of(worker);
    if (!r->shears && plan_strassen_levels(&plan, settings_of(worker), x.rows, y.cols, r->q.rows) > 0)
        rotate_by_products(worker, x, y, r->q);
    else
        rotate_by_tiles(worker, r, x, y, plan_leaf(&plan, settings_of(worker)));
}
