#include "algorithms/distributed/sweep.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/distributed/carousel.h"
#include "algorithms/jacobi/sweep_graph.h"

enum { BLOCK_UNIT = 16 }; /* a vector of the kernels */

typedef struct {
    sweeper s; /* first, since it is all that the node's loop passes back */
    carousel c;
    int64_t band; /* the most that two blocks are apart, if they are to meet in it */
    weight met;
    pair *pairs, *arranged;
    int64_t *work;
    step *steps;
} tour;

/* The sweep is as slow as its widest piece, so near the node's block size we take one that wastes little. */
static int64_t block_for(int64_t usual, int64_t cols, int64_t pieces)
{
    if (cols <= BLOCK_UNIT * pieces)
        return divide_up(cols, pieces);
    int64_t best = BLOCK_UNIT;
    double least = INFINITY;
    for (int64_t b = BLOCK_UNIT; b <= larger(BLOCK_UNIT, usual * 3 / 2); b += BLOCK_UNIT) {
        const double unfit = fabs(log2((double)b / (double)larger(usual, 1)));
        const double cost = (double)round_up(divide_up(cols, pieces), b) * (1 + unfit / 16);
        if (cost < least)
            least = cost, best = b;
    }
    return best;
}

/* Whole blocks, that divide a piece. */
static int64_t tile_for(const graph *g, int64_t b, int64_t width)
{
    int64_t blocks = larger(1, plan_of(g).tile / b);
    while (blocks > 1 && width % (blocks * b) != 0)
        blocks--;
    return blocks * b;
}

static int64_t first_block(const tour *t, int piece)
{
    return smaller(piece * t->c.width / t->s.job->block, t->s.blocks);
}

static void gram_of_new_blocks(graph *worker, const void *context, int64_t first, int64_t count)
{
    const tour *t = context;
    for (int64_t I = first; I < first + count; I++)
        form_diagonal_gram(worker, &t->s, t->work[0] + I);
}

static void form_grams(void *context, int piece)
{
    tour *t = context;
    t->work[0] = first_block(t, piece);
    FOR_RANGES(t->c.r->g, gram_of_new_blocks, t, first_block(t, piece + 1) - t->work[0], 1);
}

/* The node's order by halves, for one piece or across two. */
static int64_t list_meeting(const tour *t, int first, int second)
{
    const int64_t top = first_block(t, first), left = first_block(t, first + 1) - top;
    const int64_t middle = first_block(t, second), right = first_block(t, second + 1) - middle;
    int64_t count = 0;
    for (int64_t k = 0, all = list_wide(first == second ? left : 2 * left, 0, t->pairs); k < all; k++) {
        const pair p = t->pairs[k];
        if (first == second)
            t->pairs[count++] = (pair){(int32_t)(top + p.first), (int32_t)(top + p.second)};
        else if (p.first < left && p.second >= left && p.second < left + right)
            t->pairs[count++] = (pair){(int32_t)(top + p.first), (int32_t)(middle + p.second - left)};
    }
    return count;
}

static void rotate_pieces(void *context, step s, int first, int second)
{
    tour *t = context;
    graph *g = t->c.r->g;
    int64_t count = 0;
    for (int64_t k = 0, all = list_meeting(t, first, second); k < all; k++)
        if (!s.in_band || t->pairs[k].second - t->pairs[k].first <= t->band)
            t->pairs[count++] = t->pairs[k];
    if (count == 0)
        return;
    arrange_in_wavefronts(t->pairs, count, t->s.blocks, t->work, t->arranged);
    t->met = combined(t->met, rotate_pairs(g, &t->s, graph_threads(g) > 1 ? t->arranged : t->pairs, count));
}

/* As on a node, a pass over the band goes before every sweep but the first. */
static weight sweep_over_ranks(graph *g, sweeper *s)
{
    (void)g;
    tour *t = (tour *)s;
    ranks *r = t->c.r;
    const int reach = s->sweeps > 0 ? (int)divide_up(t->band * s->job->block, 2 * t->c.width) : 0;
    int steps = list_band_steps(reach, t->steps);
    steps += list_sweep_steps(2 * r->size, t->steps + steps);
    t->met = (weight){0, 0};
    go_round(&t->c, t->steps, steps, (meetings){rotate_pieces, form_grams, t, false});
    combine(r, MPI_MAX, &t->met.excess, 1, REAL_TYPE);
    combine(r, MPI_SUM, &t->met.squares, 1, REAL_TYPE);
    return t->met;
}

static bool is_orthogonal(graph *g, sweeper *s)
{
    (void)g;
    return s->sweeps > 0 && meets_goal(s->job, s->left);
}

static void polish_neighbours(void *context, step s, int first, int second)
{
    (void)s;
    const tour *t = context;
    graph *g = t->c.r->g;
    jacobi job = *t->s.job;
    const int64_t before = first * t->c.width;
    job.a = column_range(job.a, before, (second - first + 1) * t->c.width);
    job.negative = smaller(job.a.cols, larger(0, job.negative - (t->c.columns.cols - before - job.a.cols)));
    if (is_empty(job.a))
        return;
    const scope local = graph_enter(g);
    polish_band(g, sweeper_for(g, &job));
    graph_leave(g, local);
}

/* Only two pieces are at work at once, and need slots. Those for all would be a large part of the matrix. */
static sweeper sweeper_of_pieces(graph *g, const jacobi *job, int64_t width)
{
    jacobi whole = *job, two = *job;
    whole.a.offsets = NULL;
    two.a = column_range(job->a, 0, 2 * width);
    sweeper s = sweeper_for(g, &whole);
    const sweeper at_work = sweeper_for(g, &two);
    s.job = job;
    s.strip_rows = at_work.strip_rows, s.strips = at_work.strips;
    s.slots = at_work.slots, s.slot_count = at_work.slot_count;
    return s;
}

typedef struct {
    tour t;
    jacobi job;
} sweeps;

static rjac_status sweep_to_goal(graph *g, void *arguments)
{
    tour *t = &((sweeps *)arguments)->t;
    const jacobi *job = &((sweeps *)arguments)->job;
    const int64_t side = t->c.width / job->block;
    t->s = sweeper_of_pieces(g, job, t->c.width);
    t->band = divide_up(t->s.blocks, BAND_FRACTION);
    t->pairs = graph_take(g, most_pairs(2 * side), sizeof(pair));
    t->arranged = graph_take(g, side * side, sizeof(pair));
    t->work = new_indices(g, t->s.blocks + 2 * side * side + 1);
    t->steps = graph_take(g, t->c.r->size, 6 * sizeof(step));
    const stopping stop = {is_orthogonal, stopping_for(job)->weigh};
    const rjac_status status = converge(g, &t->s, &stop, sweep_over_ranks);
    if (status == RJAC_OK && job->goal == UNTIL_A_START && !graph_failed(g))
        go_round(&t->c, t->steps, list_band_steps(1, t->steps),
                 (meetings){polish_neighbours, NULL, t, .all_at_once = true});
    return status;
}

/* Between the window of A and the pieces at home. */
static void move_columns(carousel *c, cyclic a, int64_t first, real scale, bool back)
{
    ranks *r = c->r;
    const int64_t share = PIECES_PER_RANK * c->width;
    const view home = column_range(c->columns, r->me * share, share);
    const cyclic staged = p_dealt(r, sizeof(scalar), a.rows, c->columns.cols, share);
    if (back) {
        add(r->g, 1 / scale, home, 0, staged.here);
        p_gather_columns(r, staged, NULL, -first, a);
    } else {
        p_gather_columns(r, a, NULL, first, staged);
        add(r->g, scale, staged.here, 0, home);
    }
    p_free(r, staged);
}

rjac_status p_orthogonalize_window(ranks *r, cyclic a, int64_t first, int64_t count, real scale,
                                   int64_t negative, column_goal goal)
{
    graph *g = r->g;
    const scope local = graph_enter(g);
    real *norms = new_reals(g, a.cols);
    p_column_norms(r, a, norms);
    const real longest = r->failed ? 0 : scale * largest_of(g, norms + first, count);
    rjac_status status = RJAC_OK;
    if (count > 1 && longest > 0) {
        const int64_t pieces = (int64_t)PIECES_PER_RANK * r->size;
        sweeps all = {.job = column_job(g, view_of_array(NULL, sizeof(scalar), a.rows, count, 1), longest,
                                        negative, goal)};
        const int64_t b = all.job.block = block_for(block_size(g, count, 0), count, pieces);
        const int64_t width = round_up(divide_up(count, pieces), b);
        all.t.c = new_carousel(r, sizeof(scalar), a.rows, count, tile_for(g, b, width), width);
        all.job.a = all.t.c.columns;
        move_columns(&all.t.c, a, first, scale, false);
        status = in_team(r, sweep_to_goal, &all);
        move_columns(&all.t.c, a, first, scale, true);
    }
    graph_leave(g, local);
    return all_well(r) ? status : RJAC_NO_MEMORY;
}
