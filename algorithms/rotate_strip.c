/* The task that applies a pair's rotation, in whichever form its slot has it. */
#include "algorithms/elementwise.h"
#include "algorithms/fast_product.h"
#include "algorithms/packing.h"
#include "algorithms/pair_tasks.h"

/* For a Q that outgrows L2, and may repay Strassen's product where the scaling lets it. */
static void rotate_by_products(graph *worker, view x, view y, view q)
{
    const view old = new_matrix(worker, x.rows, q.rows);
    copy(worker, x, column_range(old, 0, x.cols));
    copy(worker, y, column_range(old, x.cols, y.cols));
    multiply_fast(worker, 1, old, column_range(q, 0, x.cols), 0, x);
    multiply_fast(worker, 1, old, column_range(q, x.cols, y.cols), 0, y);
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
    multiplier for_x, for_y; /* Q's first and last columns, or the shears L and U */
    scalar *scratch;
} rotation;

/* Its panels come off the front of the rotation's scratch. */
static multiplier multiplier_of(rotation *r, block m, real balance)
{
    if (balance == 0)
        return (multiplier){.plain = m};
    const panels packed = pack_columns(r->kernels, balance, m, r->scratch);
    r->scratch += panels_size(packed.lines, packed.depth);
    return (multiplier){m, balance, packed};
}

/* Y += X M */
static void shear(const rotation *r, block x, const multiplier *m, block y, lookahead *ahead)
{
    if (m->balance > 0)
        r->kernels->paired(1, pack_rows(r->kernels, 1 / m->balance, x, r->scratch), m->packed, 1, y, ahead);
    else
        r->kernels->product(1, x, m->plain, 1, y, ahead);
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
    const real factor = 1 / r->for_x.balance;
    const panels old = {r->scratch, x.rows, x.cols + y.cols};
    r->kernels->pack(&(block_sum){1, {factor}, {x}}, old, 0, false);
    r->kernels->pack(&(block_sum){1, {factor}, {y}}, old, x.cols, false);
    ahead->products = 2;
    r->kernels->paired(1, old, r->for_x.packed, 0, x, ahead);
    r->kernels->paired(1, old, r->for_y.packed, 0, y, ahead);
}

/* Its scratch is NULL if the graph has failed. */
static rotation prepare(graph *worker, const slot *from, block q, int64_t split, int64_t height)
{
    const int64_t order = q.rows, rest = order - split;
    const shears s = from->shears;
    const bool packs = s.count ? s.u_balance > 0 || s.l_balance > 0 : from->balance > 0;
    const int64_t packed = panels_size(split, order) + panels_size(rest, order) + panels_size(height, order);
    rotation r = {.kernels = kernels_of(worker),
                  .scratch =
                      graph_scratch(worker, packs ? (size_t)packed * sizeof(scalar) : rotate_scratch(order))};
    if (r.scratch && s.count) {
        r.for_x = multiplier_of(&r, sub_block(q, split, 0, rest, split), s.l_balance);
        r.for_y = multiplier_of(&r, sub_block(q, 0, split, split, rest), s.u_balance);
    } else if (r.scratch) {
        r.for_x = multiplier_of(&r, sub_block(q, 0, 0, order, split), from->balance);
        r.for_y = multiplier_of(&r, sub_block(q, 0, split, order, rest), from->balance);
    }
    return r;
}

static block tile_at(view a, int64_t i)
{
    return block_of(row_range(a, i, row_run(a, i)));
}

static void rotate_by_tiles(graph *worker, const slot *from, view x, view y, block q)
{
    const rotation r = prepare(worker, from, q, x.cols, smaller(x.rows, x.tile));
    const int shear_count = from->shears.count;
    for (int64_t i = 0, next; r.scratch && i < x.rows; i = next) {
        next = i + row_run(x, i);
        lookahead ahead;
        lookahead_clear(&ahead);
        if (next < x.rows) {
            lookahead_add(&ahead, region_of(tile_at(y, next)));
            lookahead_add(&ahead, region_of(tile_at(x, next)));
        }
        if (shear_count)
            apply_shears(&r, shear_count, tile_at(x, i), tile_at(y, i), &ahead);
        else if (from->balance > 0)
            apply_paired(&r, tile_at(x, i), tile_at(y, i), &ahead);
        else
            r.kernels->rotate(tile_at(x, i), tile_at(y, i), q, r.scratch, &ahead);
    }
    if (shear_count)
        count_fmas(worker, x.rows, x.cols, shear_count * y.cols);
    else
        count_fmas(worker, x.rows, q.rows, q.rows);
}

void rotate_strip(graph *worker, const void *arguments)
{
    const pair_task *t = arguments;
    if (!t->slot->rotated)
        return;
    const int64_t order = t->x.cols + t->y.cols;
    const view q = part(t->slot->q, 0, 0, order, order);
    const cache_plan plan = plan_of(worker);
    const bool large = order > plan.grain ||
                       plan_strassen_levels(&plan, settings_of(worker), t->x.rows, t->y.cols, order) > 0;
    if (t->slot->moved.count > 0)
        rotate_sparsely(worker, t->x, t->y, block_of(q), &t->slot->moved);
    else if (large && !t->slot->shears.count)
        rotate_by_products(worker, t->x, t->y, q);
    else
        rotate_by_tiles(worker, t->slot, t->x, t->y, block_of(q));
}
