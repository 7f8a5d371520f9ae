#include "algorithms/jacobi/sweep_graph.h"

#include <string.h>

#include "algorithms/jacobi/pair_tasks.h"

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

/* The same tasks in turn, so that the two blocks and the slot stay in this core's cache. */
static void rotate_whole_pair(graph *worker, const void *arguments)
{
    const scope local = graph_enter(worker);
    pair_task t = *(const pair_task *)arguments;
    slot own = new_slot(worker, t.sweeper);
    t.slot = &own;
    if (!graph_failed(worker))
        submit_column_pair(worker, t);
    graph_leave(worker, local);
}

static void submit_pair(graph *g, const sweeper *s, pair p, int64_t number)
{
    pair_task t = {.sweeper = s, .pair = p};
    if (s->slot_count == 0) {
        writes_object(g, at(diagonal_block(s, p.first), 0, 0));
        writes_object(g, at(diagonal_block(s, p.second), 0, 0));
        SUBMIT(g, rotate_whole_pair, t);
        return;
    }
    t.slot = &s->slots[number % s->slot_count];
    (s->job->side == COLUMNS ? submit_column_pair : submit_hermitian_pair)(g, t);
    rotate(g, t, block_column(s, s->job->vectors, p.first), block_column(s, s->job->vectors, p.second));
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
    for (int64_t i = 0; i < count && !graph_failed(g); i++)
        submit_pair(g, s, pairs[i], i);
    graph_wait(g);
    s->weighed = false;
    return total_weight(g, s);
}
