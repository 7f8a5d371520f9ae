#include "algorithms/pairs.h"

#include <string.h>

#include "algorithms/elementwise.h"
#include "algorithms/multiply.h"
#include "algorithms/small_angles.h"
#include "algorithms/strassen.h"
#include "algorithms/subproblem.h"

enum {
    STRIP_FMAS = 1 << 24, /* a few hundred microseconds of rotation */
    LEAST_STRIP = 32,     /* columns that one task weighs */
};

static const real SMALL_COSINE = (real)0.1;

/* The error of two shears only mixes the columns within a block, which the finish in double precision sorts
 * out anyway. */
static const real ROUGH_SHEAR = (real)1e-4;

/* A pair's workspace. Pairs take turns at a ring of these, and its address orders their tasks. */
struct slot {
    view a, q;
    view partial_grams; /* G_J^H G_I, one for each strip */
    real *diagonal;
    bool rotated;
    int shears; /* how many stand for the rotation; 0 if it is all of Q */
};

typedef struct {
    const sweeper *sweeper;
    struct slot *slot;
    pair pair;
    view x, y;
    int64_t strip;
} pair_task;

static view block_column(const sweeper *s, view a, int64_t J)
{
    return column_range(a, J * s->job->block, s->job->block);
}

static view block_at(const sweeper *s, view a, int64_t I, int64_t J)
{
    return row_range(block_column(s, a, J), I * s->job->block, s->job->block);
}

/* Block (I, I) of the Hermitian or Gram matrix. */
static view diagonal_block(const sweeper *s, int64_t I)
{
    if (s->job->side == HERMITIAN_MATRIX)
        return block_at(s, s->job->a, I, I);
    const view gram = block_column(s, s->grams, I);
    return row_range(gram, 0, gram.cols);
}

static weight combined(weight a, weight b)
{
    return (weight){a.excess > b.excess ? a.excess : b.excess, a.squares + b.squares};
}

static weight weigh_block(const graph *g, const sweeper *s, view a, const real *row_diagonal,
                          const real *col_diagonal)
{
    const bool as_cosines = s->job->side == COLUMNS && s->job->far.relative > 0;
    return kernels_of(g)->weigh(block_of(a), row_diagonal, col_diagonal, s->job->far,
                                as_cosines ? 0 : 1 / s->job->size);
}

static bool is_cyclic(const graph *g)
{
    const ordering_choice ordering = settings_of(g)->ordering;
    return ordering == ORDERING_AUTO || ordering == ORDERING_ROW || ordering == ORDERING_COLUMN;
}

/* Every diagonal block belongs to a pair of neighbours, and that is enough. */
static effort effort_for(const graph *g, const sweeper *s, pair p)
{
    const bool neighbours = p.second == p.first + 1;
    if (s->solve_fully)
        return CONVERGENCE;
    if (s->crossing_only)
        return CROSSING_PAIRS;
    return neighbours || !is_cyclic(g) || s->job->nearly_diagonal ? ALL_PAIRS : CROSSING_PAIRS;
}

/* Sorting gathers close eigenvalues in close blocks, and saves sweeps. Algorithm 1 has none, and inside a
 * partial sweep it would part pairs that have yet to meet. */
static bool sorts(const graph *g, const sweeper *s)
{
    return !s->partial && settings_of(g)->method != METHOD_SCALAR && !g->call->hooks.base_case;
}

/* Between columns of very different lengths the angles are small even when the cosines are not. */
static bool may_shear(const sweeper *s, effort how_far, weight w)
{
    const bool pivoted = s->pivot == PIVOT_LUPP || s->pivot == PIVOT_QRCP;
    return s->job->side == COLUMNS && how_far == CROSSING_PAIRS && !pivoted && s->job->far.relative > 0 &&
           w.excess * s->job->far.relative <= SMALL_COSINE;
}

static void solve_pair(graph *worker, const void *arguments)
{
    const pair_task *t = arguments;
    const sweeper *s = t->sweeper;
    struct slot *slot = t->slot;
    const view first = diagonal_block(s, t->pair.first), second = diagonal_block(s, t->pair.second),
               between = t->x;
    const int64_t split = first.rows, order = split + second.rows;
    for (int64_t strip = 1; s->job->side == COLUMNS && strip < s->strips; strip++)
        add(worker, 1, block_column(s, slot->partial_grams, strip), 1, between);

    const effort how_far = effort_for(worker, s, t->pair);
    real *upper = slot->diagonal, *lower = upper + split;
    read_diagonal(worker, first, upper);
    read_diagonal(worker, second, lower);
    weight w = weigh_block(worker, s, between, lower, upper);
    if (how_far != CROSSING_PAIRS)
        w = combined(w, combined(weigh_block(worker, s, first, upper, upper),
                                 weigh_block(worker, s, second, lower, lower)));
    weight *met = &s->weights[t->pair.second + t->pair.first * s->blocks];
    *met = combined(*met, w);
    slot->rotated = w.squares > 0;
    slot->shears = 0;
    if (!slot->rotated)
        return;

    const view a = part(slot->a, 0, 0, order, order), q = part(slot->q, 0, 0, order, order);
    if (may_shear(s, how_far, w)) {
        const real tolerance = s->job->rough ? ROUGH_SHEAR : REAL_EPSILON / 4;
        slot->shears = find_shears(worker, (gram_pair){first, between, second, upper}, tolerance, q, a);
        if (slot->shears > 0)
            return;
    }
    const quadrants gathered = split_at(a, split, split);
    copy(worker, first, gathered.top_left);
    copy(worker, between, gathered.bottom_left);
    copy(worker, second, gathered.bottom_right);
    solve_subproblem(worker, s->job, (subproblem){a, q, split, how_far, s->pivot, sorts(worker, s)});
    copy(worker, gathered.top_left, first);
    copy(worker, gathered.bottom_left, between);
    copy(worker, gathered.bottom_right, second);
}

/* Blocks so large that Strassen's product may pay, where their scaling lets it. */
static void rotate_by_products(graph *worker, view x, view y, view q)
{
    const view old = new_matrix(worker, x.rows, q.rows);
    copy(worker, x, column_range(old, 0, x.cols));
    copy(worker, y, column_range(old, x.cols, y.cols));
    multiply_fast(worker, 1, old, column_range(q, 0, x.cols), 0, x);
    multiply_fast(worker, 1, old, column_range(q, x.cols, y.cols), 0, y);
    matrix_free(worker, old);
}

static void apply_shears(const kernel_set *kernels, int shears, block x, block y, block q, lookahead *ahead)
{
    const block u = sub_block(q, 0, x.cols, x.cols, y.cols), l = sub_block(q, x.cols, 0, y.cols, x.cols);
    kernels->product(1, x, u, 1, y, ahead);
    kernels->product(1, y, l, 1, x, ahead);
    if (shears == 3)
        kernels->product(1, x, u, 1, y, ahead);
}

static void rotate_strip(graph *worker, const void *arguments)
{
    const pair_task *t = arguments;
    if (!t->slot->rotated)
        return;
    const int shears = t->slot->shears;
    const int64_t order = t->x.cols + t->y.cols;
    const view q = part(t->slot->q, 0, 0, order, order);
    const cache_plan plan = plan_of(worker);
    if (!shears && plan_strassen_levels(&plan, settings_of(worker), t->x.rows, t->y.cols, order) > 0) {
        rotate_by_products(worker, t->x, t->y, q);
        return;
    }

    scalar *scratch = graph_scratch(worker, rotate_scratch(order));
    for (int64_t i = 0, rows; scratch && i < t->x.rows; i += rows) {
        rows = row_run(t->x, i);
        const block x = block_of(row_range(t->x, i, rows)), y = block_of(row_range(t->y, i, rows));
        lookahead ahead;
        lookahead_clear(&ahead);
        if (i + rows < t->x.rows) {
            lookahead_add(&ahead, region_of(block_of(row_range(t->y, i + rows, row_run(t->y, i + rows)))));
            lookahead_add(&ahead, region_of(block_of(row_range(t->x, i + rows, row_run(t->x, i + rows)))));
        }
        if (shears)
            apply_shears(kernels_of(worker), shears, x, y, block_of(q), &ahead);
        else
            kernels_of(worker)->rotate(x, y, block_of(q), scratch, &ahead);
    }
    if (shears)
        count_fmas(worker, t->x.rows, t->x.cols, shears * t->y.cols);
    else
        count_fmas(worker, t->x.rows, order, order);
}

static void select_strip(pair_task *t, view x, view y)
{
    t->x = row_range(x, t->strip * t->sweeper->strip_rows, t->sweeper->strip_rows);
    t->y = row_range(y, t->strip * t->sweeper->strip_rows, t->sweeper->strip_rows);
}

/* Blocks may be smaller than the tiles, and those that share one do not depend on each other. */
static void writes_blocks(graph *g, const sweeper *s, view block_of_columns)
{
    for (int64_t i = 0; g->scheduler && i < block_of_columns.rows; i += s->job->block)
        writes_object(g, address(block_of_columns, i, 0));
}

/* [X Y] = [X Y] Q */
static void rotate(graph *g, pair_task t, view x, view y)
{
    for (t.strip = 0; t.strip * t.sweeper->strip_rows < x.rows; t.strip++) {
        select_strip(&t, x, y);
        reads_object(g, t.slot);
        writes_blocks(g, t.sweeper, t.x);
        writes_blocks(g, t.sweeper, t.y);
        SUBMIT(g, rotate_strip, t);
    }
}

static void submit_hermitian_pair(graph *g, pair_task t)
{
    const sweeper *s = t.sweeper;
    const view a = s->job->a;
    const int64_t I = t.pair.first, J = t.pair.second, b = s->job->block;
    t.x = block_at(s, a, J, I);
    writes_blocks(g, s, diagonal_block(s, I));
    writes_blocks(g, s, diagonal_block(s, J));
    writes_blocks(g, s, t.x);
    writes_object(g, t.slot);
    SUBMIT(g, solve_pair, t);

    /* Above the diagonal, a block column is stored as its block row. */
    const view below_i = block_column(s, a, I), above_i = block_column(s, adjoint(a), I);
    const view below_j = block_column(s, a, J), above_j = block_column(s, adjoint(a), J);
    const int64_t gap = (J - I - 1) * b;
    rotate(g, t, row_range(below_i, (J + 1) * b, a.rows), row_range(below_j, (J + 1) * b, a.rows));
    rotate(g, t, row_range(below_i, (I + 1) * b, gap), row_range(above_j, (I + 1) * b, gap));
    rotate(g, t, row_range(above_i, 0, I * b), row_range(above_j, 0, I * b));
}

static void gram_strip(graph *worker, const void *arguments)
{
    const pair_task *t = arguments;
    const view gram = block_column(t->sweeper, t->slot->partial_grams, t->strip);
    multiply_now(worker, 1, adjoint(t->y), t->x, 0, row_range(gram, 0, t->y.cols), NULL);
}

/* Strips of columns are always cut alike, so the first entry of each can stand for it. */
static void submit_column_pair(graph *g, pair_task t)
{
    const sweeper *s = t.sweeper;
    const view x = block_column(s, s->job->a, t.pair.first), y = block_column(s, s->job->a, t.pair.second);
    const view grams = t.slot->partial_grams;

    for (t.strip = 0; t.strip < s->strips; t.strip++) {
        select_strip(&t, x, y);
        reads_object(g, at(t.x, 0, 0));
        reads_object(g, at(t.y, 0, 0));
        writes_object(g, at(block_column(s, grams, t.strip), 0, 0));
        SUBMIT(g, gram_strip, t);
    }

    t.x = part(grams, 0, 0, y.cols, x.cols);
    for (int64_t strip = 0; strip < s->strips; strip++)
        writes_object(g, at(block_column(s, grams, strip), 0, 0));
    writes_object(g, at(diagonal_block(s, t.pair.first), 0, 0));
    writes_object(g, at(diagonal_block(s, t.pair.second), 0, 0));
    writes_object(g, t.slot);
    SUBMIT(g, solve_pair, t);

    for (t.strip = 0; t.strip < s->strips; t.strip++) {
        select_strip(&t, x, y);
        reads_object(g, t.slot);
        writes_object(g, at(t.x, 0, 0));
        writes_object(g, at(t.y, 0, 0));
        SUBMIT(g, rotate_strip, t);
    }
}

/* Subproblems keep these up to date, with errors that each sweep clears. */
static void form_diagonal_grams(graph *worker, const void *context, int64_t first, int64_t count)
{
    const sweeper *s = context;
    for (int64_t I = first; I < first + count; I++) {
        const view x = block_column(s, s->job->a, I);
        multiply_now(worker, 1, adjoint(x), x, 0, diagonal_block(s, I), NULL);
    }
}

static weight total_weight(const graph *g, const sweeper *s)
{
    weight total = {0, 0};
    for (int64_t J = 0; J < s->blocks && !graph_failed(g); J++)
        for (int64_t I = J; I < s->blocks; I++)
            total = combined(total, s->weights[I + J * s->blocks]);
    return total;
}

typedef struct {
    sweeper *sweeper;
    const pair *pairs;
    int64_t count;
} pair_list;

static void rotate_in_turn(graph *worker, const void *arguments)
{
    const pair_list *list = arguments;
    (void)rotate_pairs(worker, list->sweeper, list->pairs, list->count);
}

weight rotate_pairs(graph *g, sweeper *s, const pair *pairs, int64_t count)
{
    /* A plain array is small, or has blocks too small to make tasks of. */
    if (g->scheduler && !s->job->a.offsets) {
        const pair_list list = {s, pairs, count};
        graph_wait(g);
        SUBMIT_URGENT(g, rotate_in_turn, list);
        graph_wait(g);
        return total_weight(g, s);
    }
    if (!graph_failed(g))
        memset(s->weights, 0, (size_t)(s->blocks * s->blocks) * sizeof *s->weights);
    if (s->job->side == COLUMNS)
        FOR_RANGES(g, form_diagonal_grams, s, s->blocks, 1);
    for (int64_t i = 0; i < count && !graph_failed(g); i++) {
        const pair_task t = {.sweeper = s, .slot = &s->slots[i % s->slot_count], .pair = pairs[i]};
        (s->job->side == COLUMNS ? submit_column_pair : submit_hermitian_pair)(g, t);
        rotate(g, t, block_column(s, s->job->vectors, t.pair.first),
               block_column(s, s->job->vectors, t.pair.second));
    }
    graph_wait(g);
    s->weighed = false;
    return total_weight(g, s);
}

static void weigh_block_columns(graph *worker, const void *context, int64_t first, int64_t count)
{
    const sweeper *s = context;
    const view a = s->job->a;
    const int64_t b = s->job->block;
    const view space = s->job->side == COLUMNS ? new_plain(worker, b, b) : no_matrix();
    for (int64_t J = first; J < first + count; J++)
        for (int64_t I = J; I < s->blocks && !graph_failed(worker); I++) {
            view entries = I == J ? diagonal_block(s, J) : block_at(s, a, I, J);
            if (I != J && s->job->side == COLUMNS) {
                entries = row_range(space, 0, block_column(s, a, I).cols);
                multiply_now(worker, 1, adjoint(block_column(s, a, I)), block_column(s, a, J), 0, entries,
                             NULL);
            }
            s->weights[I + J * s->blocks] =
                weigh_block(worker, s, entries, s->diagonal + I * b, s->diagonal + J * b);
        }
    matrix_free(worker, space);
}

weight weigh_all(graph *g, sweeper *s)
{
    if (!s->weighed) {
        if (s->job->side == COLUMNS)
            FOR_RANGES(g, form_diagonal_grams, s, s->blocks, 1);
        for (int64_t I = 0; I < s->blocks && !graph_failed(g); I++)
            read_diagonal(g, diagonal_block(s, I), s->diagonal + I * s->job->block);
        FOR_RANGES(g, weigh_block_columns, s, s->blocks, divide_up(LEAST_STRIP, s->job->block));
    }
    s->weighed = true;
    return total_weight(g, s);
}

int64_t list_far_pairs(const sweeper *s, weighted_pair *far)
{
    const int64_t p = s->blocks;
    int64_t count = 0;
    for (int32_t I = 0; I < p; I++)
        for (int32_t J = I + 1; J < p; J++) {
            double squares = (double)s->weights[J + I * p].squares;
            if (J == I + 1)
                squares += (double)(s->weights[I + I * p].squares + s->weights[J + J * p].squares);
            if (squares > 0)
                far[count++] = (weighted_pair){{I, J}, squares};
        }
    return count;
}

sweeper sweeper_for(graph *g, const jacobi *job)
{
    const settings *set = settings_of(g);
    const int64_t n = job->a.cols, b = job->block, blocks = divide_up(n, b);
    const bool columns = job->side == COLUMNS, in_tiles = job->a.offsets;
    sweeper s = {.job = job,
                 .blocks = blocks,
                 .pivot = set->pivot,
                 .solve_fully = set->inner == INNER_FULL || set->method == METHOD_SCALAR || blocks == 2,
                 .strip_rows =
                     in_tiles ? round_up(divide_up(STRIP_FMAS, 4 * b * b), job->a.tile) : job->a.rows,
                 /* A wavefront has up to blocks / 2 pairs, and the next should not wait for all of it. */
                 .slot_count = !in_tiles    ? 1
                               : blocks < 8 ? blocks / 2
                                            : blocks};
    s.strips = divide_up(job->a.rows, s.strip_rows);
    s.weights = graph_take(g, blocks * blocks, sizeof *s.weights);
    s.diagonal = new_reals(g, n);
    s.grams = columns ? new_plain(g, b, n) : no_matrix();
    s.slots = graph_take(g, s.slot_count, sizeof *s.slots);
    for (int64_t i = 0; i < s.slot_count && !graph_failed(g); i++)
        s.slots[i] = (struct slot){.a = new_plain(g, 2 * b, 2 * b),
                                   .q = new_plain(g, 2 * b, 2 * b),
                                   .partial_grams = columns ? new_plain(g, b, s.strips * b) : no_matrix(),
                                   .diagonal = new_reals(g, 2 * b)};
    return s;
}
