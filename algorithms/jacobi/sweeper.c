#include "algorithms/jacobi/sweeper.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/product/product.h"

enum {
    STRIP_FMAS = 1 << 24,          /* a few hundred microseconds */
    CROSSING_STRIP_FMAS = 1 << 22, /* where each pair's strips cross every other's */
    LEAST_STRIP = 32,              /* columns that one task weighs */
};

static int64_t strip_rows_for(const jacobi *job)
{
    const view a = job->a;
    if (!a.offsets)
        return a.rows;
    const int64_t per_row = 4 * job->block * job->block;
    if (job->side == HERMITIAN_MATRIX)
        return round_up(divide_up(CROSSING_STRIP_FMAS, per_row), a.tile);
    return round_up(divide_up(a.rows, divide_up(a.rows * per_row, STRIP_FMAS)), a.tile);
}

static int64_t slots_for(const sweeper *s)
{
    if (!s->job->a.offsets)
        return 1;
    if (s->job->side == COLUMNS && s->strips == 1)
        return 0;
    /* A wavefront has up to blocks / 2 pairs, and the next should not wait for all of it, unless slots are
     * large. */
    return s->blocks < 8 ? s->blocks / 2 : s->blocks;
}

slot new_slot(graph *g, const sweeper *s)
{
    const int64_t b = s->job->block;
    return (slot){.a = new_plain(g, 2 * b, 2 * b),
                  .q = new_plain(g, 2 * b, 2 * b),
                  .partial_grams = s->job->side == COLUMNS ? new_plain(g, b, s->strips * b) : no_matrix(),
                  .diagonal = new_reals(g, 2 * b)};
}

sweeper sweeper_for(graph *g, const jacobi *job)
{
    const settings *set = settings_of(g);
    const int64_t n = job->a.cols, b = job->block, blocks = divide_up(n, b);
    const bool columns = job->side == COLUMNS;
    sweeper s = {.job = job,
                 .blocks = blocks,
                 .pivot = set->pivot,
                 .solve_fully = set->inner == INNER_FULL || set->method == METHOD_SCALAR || blocks == 2,
                 .solve_neighbours = job->nearly_diagonal,
                 .strip_rows = strip_rows_for(job)};
    s.strips = divide_up(job->a.rows, s.strip_rows);
    s.slot_count = slots_for(&s);
    s.weights = graph_take(g, blocks * blocks, sizeof *s.weights);
    s.diagonal = new_reals(g, n);
    s.grams = columns ? new_plain(g, b, n) : no_matrix();
    s.approximate = graph_take(g, blocks, sizeof *s.approximate);
    s.slots = graph_take(g, s.slot_count, sizeof *s.slots);
    for (int64_t i = 0; i < s.slot_count && !graph_failed(g); i++)
        s.slots[i] = new_slot(g, &s);
    return s;
}

void form_diagonal_gram(graph *worker, const sweeper *s, int64_t I)
{
    const view x = block_column(s, s->job->a, I);
    multiply(worker, ENTRYWISE, 1, adjoint(x), x, 0, diagonal_block(s, I));
    s->approximate[I] = false;
}

static void gram_of_blocks(graph *worker, const void *context, int64_t first, int64_t count)
{
    for (int64_t I = first; I < first + count; I++)
        form_diagonal_gram(worker, context, I);
}

void form_diagonal_grams(graph *g, const sweeper *s)
{
    if (s->job->side == COLUMNS)
        FOR_RANGES(g, gram_of_blocks, s, s->blocks, 1);
}

void read_diagonals(graph *g, const sweeper *s)
{
    for (int64_t I = 0; I < s->blocks && !graph_failed(g); I++)
        read_diagonal(g, diagonal_block(s, I), s->diagonal + I * s->job->block);
}

rule rule_at(const sweeper *s, int64_t I, int64_t J)
{
    const real *gaps = s->job->cluster_gaps;
    rule far = s->job->far;
    if (gaps && I == J)
        far.gap = fmax(gaps[I], fmax(gaps[larger(I - 1, 0)], gaps[smaller(I + 1, s->blocks - 1)]));
    else if (gaps)
        far.gap = fmax(gaps[I], gaps[J]);
    return far;
}

weight weigh_block(const graph *g, const sweeper *s, rule far, view a, const real *row_diagonal,
                   const real *col_diagonal)
{
    const bool as_cosines = s->job->side == COLUMNS && s->job->far.relative > 0;
    return kernels_of(g)->weigh(block_of(a), row_diagonal, col_diagonal, far,
                                as_cosines ? 0 : 1 / s->job->size);
}

weight total_weight(const graph *g, const sweeper *s)
{
    weight total = {0, 0};
    for (int64_t J = 0; J < s->blocks && !graph_failed(g); J++)
        for (int64_t I = J; I < s->blocks; I++)
            total = combined(total, *weight_at(s, I, J));
    return total;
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
                multiply(worker, ENTRYWISE, 1, adjoint(block_column(s, a, I)), block_column(s, a, J), 0,
                         entries);
            }
            *weight_at(s, I, J) =
                weigh_block(worker, s, rule_at(s, I, J), entries, s->diagonal + I * b, s->diagonal + J * b);
        }
    matrix_free(worker, space);
}

weight weigh_all(graph *g, sweeper *s)
{
    if (!s->weighed) {
        form_diagonal_grams(g, s);
        read_diagonals(g, s);
        FOR_RANGES(g, weigh_block_columns, s, s->blocks, divide_up(LEAST_STRIP, s->job->block));
    }
    s->weighed = true;
    return total_weight(g, s);
}

real far_share(const graph *g, const sweeper *s)
{
    int64_t count = 0;
    for (int64_t J = 0; J < s->blocks && !graph_failed(g); J++)
        for (int64_t I = J; I < s->blocks; I++)
            count += weight_at(s, I, J)->squares > 0;
    return (real)(2 * count) / (real)(s->blocks * (s->blocks + 1));
}

int64_t list_far_pairs(const sweeper *s, weighted_pair *far)
{
    const int64_t p = s->blocks;
    int64_t count = 0;
    for (int32_t I = 0; I < p; I++)
        for (int32_t J = I + 1; J < p; J++) {
            double squares = (double)weight_at(s, J, I)->squares;
            if (J == I + 1)
                squares += (double)(weight_at(s, I, I)->squares + weight_at(s, J, J)->squares);
            if (squares > 0)
                far[count++] = (weighted_pair){{I, J}, squares};
        }
    return count;
}
