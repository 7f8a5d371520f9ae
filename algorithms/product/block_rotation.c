#include "algorithms/product/block_rotation.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/product/winograd.h"
#include "runtime/random.h"

/* For a Q that outgrows L2, and may repay Strassen's product where the scaling lets it. */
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
    multiplier for_x, for_y; /* Q's first and last columns, or the shears L and U */
    scalar *scratch;
    /* Part of the paired kernel's rounding error is the same all down a column. Over the sweeps that would
     * add up to a term of rank one, sqrt(n) times the rest in norm. So each tile goes in with a random sign.
     */
    real sign;
} rotation;

/* Its panels come off the front of the rotation's scratch. */
static multiplier multiplier_of(rotation *r, block m, real balance)
{
    const panels packed = {r->scratch, m.cols, m.rows};
    if (balance > 0) {
        (void)pack_rows(r->kernels, balance, block_transpose(m), packed, 0);
        r->scratch += panels_size(m.cols, m.rows);
    }
    return (multiplier){m, balance, packed};
}

/* Y += X M */
static void shear(const rotation *r, block x, const multiplier *m, block y, lookahead *ahead)
{
    const panels rows = {r->scratch, x.rows, x.cols};
    if (m->balance > 0)
        r->kernels->paired(r->sign, pack_rows(r->kernels, r->sign / m->balance, x, rows, 0), m->packed, 1, y,
                           ahead);
    else
        r->product(1, x, m->plain, 1, y, ahead);
}

static void apply_shears(const rotation *r, int count, block x, block y, lookahead *ahead)
{
    ahead->products = count;
    shear(r, x, &r->for_y, y, ahead);
    shear(r, y, &r->for_x, x, ahead);
    if (count == 3)
        shear(r, x, &r->for_y, y, ahead);
}

static void apply_paired(const rotation *r, block x, block y, lookahead *ahead)
{
    const panels old = {r->scratch, x.rows, x.cols + y.cols};
    (void)pack_rows(r->kernels, r->sign / r->for_x.balance, x, old, 0);
    (void)pack_rows(r->kernels, r->sign / r->for_x.balance, y, old, x.cols);
    ahead->products = 2;
    r->kernels->paired(r->sign, old, r->for_x.packed, 0, x, ahead);
    r->kernels->paired(r->sign, old, r->for_y.packed, 0, y, ahead);
}

/* Its scratch is NULL if the graph has failed. */
static rotation prepare(graph *worker, const block_rotation *from, int64_t split, int64_t height)
{
    const block q = block_of(from->q);
    const int64_t order = q.rows, rest = order - split;
    const int64_t x_top = from->shears ? split : 0, y_rows = from->shears ? split : order;
    const real x_balance = balance_for(worker, (real)from->into_x.b_size, (real)from->into_x.a_size),
               y_balance = balance_for(worker, (real)from->into_y.b_size, (real)from->into_y.a_size);
    const int64_t packed = panels_size(split, order) + panels_size(rest, order) + panels_size(height, order);
    const size_t bytes = x_balance + y_balance > 0 ? (size_t)packed * sizeof(scalar) : rotate_scratch(order);
    rotation r = {.kernels = kernels_of(worker),
                  .product = product_kernel_of(worker),
                  .scratch = graph_scratch(worker, bytes)};
    if (r.scratch) {
        r.for_x = multiplier_of(&r, sub_block(q, x_top, 0, order - x_top, split), x_balance);
        r.for_y = multiplier_of(&r, sub_block(q, 0, split, y_rows, rest), y_balance);
    }
    return r;
}

static block tile_at(view a, int64_t i)
{
    return block_of(row_range(a, i, row_run(a, i)));
}

static void rotate_by_tiles(graph *worker, const block_rotation *from, view x, view y)
{
    rotation r = prepare(worker, from, x.cols, smaller(x.rows, x.tile));
    const block q = block_of(from->q);
    for (int64_t i = 0, next; r.scratch && i < x.rows; i = next) {
        next = i + row_run(x, i);
        uint64_t place = (uint64_t)((x.row + i) ^ x.col << 20 ^ y.col << 40);
        r.sign = next_random(&place) % 2 ? 1 : -1;
        lookahead ahead;
        lookahead_clear(&ahead);
        if (next < x.rows) {
            lookahead_add(&ahead, region_of(tile_at(y, next)));
            lookahead_add(&ahead, region_of(tile_at(x, next)));
        }
        if (from->shears)
            apply_shears(&r, from->shears, tile_at(x, i), tile_at(y, i), &ahead);
        else if (r.for_x.balance > 0)
            apply_paired(&r, tile_at(x, i), tile_at(y, i), &ahead);
        else
            r.kernels->rotate(r.product, tile_at(x, i), tile_at(y, i), q, r.scratch, &ahead);
    }
    if (from->shears)
        count_fmas(worker, x.rows, x.cols, from->shears * y.cols);
    else
        count_fmas(worker, x.rows, q.rows, q.rows);
}

void apply_rotation(graph *worker, const block_rotation *r, view x, view y)
{
    const cache_plan plan = plan_of(worker);
    const bool large = r->q.rows > plan.grain ||
                       plan_strassen_levels(&plan, settings_of(worker), x.rows, y.cols, r->q.rows) > 0;
    if (large && !r->shears)
        rotate_by_products(worker, x, y, r->q);
    else
        rotate_by_tiles(worker, r, x, y);
}
