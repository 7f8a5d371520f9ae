#include "algorithms/distributed/two_sided.h"

#include <string.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/jacobi/jacobi.h"
#include "algorithms/jacobi/subproblem.h"

typedef struct {
    sweeper sweeper; /* first, since it is all that the node's loop passes back */
    ranks *r;
    cyclic s, x;

    /* One round. */
    pair *pairs;
    int64_t count;
    int64_t *columns, *places; /* which columns the pairs have, and the inverse of that */
    cyclic dealt;              /* those columns, a pair at a time */
    view solved;               /* on every rank: for each pair, Q above its subproblem */
} rounds;

static int64_t block_of_rounds(const rounds *t)
{
    return t->sweeper.job->block;
}

static void weigh_own_blocks(graph *worker, const void *context, int64_t first, int64_t count)
{
    const rounds *t = context;
    const sweeper *s = &t->sweeper;
    const int64_t b = block_of_rounds(t);
    for (int64_t own = first; own < first + count; own++)
        for (int64_t J = global_column(t->r, t->s, own * b) / b, I = J; I < s->blocks; I++)
            *weight_at(s, I, J) =
                weigh_block(worker, s, rule_at(s, I, J), part(t->s.here, I * b, own * b, b, b),
                            s->diagonal + I * b, s->diagonal + J * b);
}

static weight weigh_everywhere(graph *g, sweeper *s, weight met)
{
    (void)met;
    const rounds *t = (rounds *)s;
    if (!s->weighed) {
        p_read_diagonal(t->r, t->s, s->diagonal);
        if (!graph_failed(g))
            memset(s->weights, 0, (size_t)(s->blocks * s->blocks) * sizeof *s->weights);
        FOR_RANGES(g, weigh_own_blocks, t, divide_up(t->s.here.cols, block_of_rounds(t)), 1);
        combine(t->r, MPI_MAX, s->weights, 2 * s->blocks * s->blocks, REAL_TYPE);
    }
    s->weighed = true;
    const weight left = total_weight(g, s);
    g->tally.off_diagonal = off_diagonal_measure(s->job, left);
    return left;
}

static bool is_diagonal(graph *g, sweeper *s)
{
    s->left = weigh_everywhere(g, s, s->left);
    return s->left.squares == 0;
}

/* Only a second block can be short. */
static int64_t order_of(const rounds *t, int64_t k)
{
    const int64_t b = block_of_rounds(t);
    return b + smaller(b, t->s.cols - t->pairs[k].second * b);
}

static view rotation_of(const rounds *t, int64_t k)
{
    return part(t->solved, 0, 2 * block_of_rounds(t) * k, order_of(t, k), order_of(t, k));
}

static view subproblem_of(const rounds *t, int64_t k)
{
    return part(t->solved, 2 * block_of_rounds(t), 2 * block_of_rounds(t) * k, order_of(t, k),
                order_of(t, k));
}

/* A task for each pair that was dealt here. */
static void solve_own_pairs(graph *worker, const void *context, int64_t first, int64_t count)
{
    const rounds *t = context;
    const sweeper *s = &t->sweeper;
    const int64_t b = block_of_rounds(t);
    for (int64_t own = first; own < first + count; own++) {
        const scope local = graph_enter(worker);
        const int64_t k = own * t->r->size + t->r->me, order = order_of(t, k);
        const pair p = t->pairs[k];
        const view columns = column_range(t->dealt.here, 2 * b * own, order);
        const view a = new_plain(worker, order, order), q = new_plain(worker, order, order);
        copy(worker, row_range(columns, p.first * b, b), row_range(a, 0, b));
        copy(worker, row_range(columns, p.second * b, b), row_range(a, b, b));
        const rule far = rule_at(s, p.second, p.first);
        const bool fully =
            s->solve_fully || (s->solve_neighbours && p.second == p.first + 1 && far.angle == 0);
        if (!graph_failed(worker))
            solve_subproblem(worker, s->job,
                             (subproblem){a, q, b, 0, far, fully ? CONVERGENCE : ALL_PAIRS, s->pivot, true});
        copy(worker, q, rotation_of(t, k));
        copy_hermitian(worker, a, subproblem_of(t, k));
        graph_leave(worker, local);
    }
}

static void rotate(graph *worker, const rounds *t, int64_t k, view x, view y)
{
    const block_rotation rotation = {.q = rotation_of(t, k), .into_x = ENTRYWISE, .into_y = ENTRYWISE};
    apply_rotation(worker, &rotation, x, y);
}

static void rotate_own_columns(graph *worker, const void *context, int64_t first, int64_t count)
{
    const rounds *t = context;
    const int64_t b = block_of_rounds(t);
    for (int64_t own = first; own < first + count; own++) {
        const int64_t k = own * t->r->size + t->r->me;
        const view columns = column_range(t->dealt.here, 2 * b * own, order_of(t, k));
        rotate(worker, t, k, column_range(columns, 0, b), column_range(columns, b, b));
    }
}

/* The pair's own blocks then get the subproblem's entries, which have no cancellation in them. */
static void rotate_own_rows(graph *worker, const void *context, int64_t first, int64_t count)
{
    const rounds *t = context;
    const int64_t b = block_of_rounds(t);
    for (int64_t k = first; k < first + count; k++) {
        const int64_t starts[] = {t->pairs[k].first * b, t->pairs[k].second * b};
        rotate(worker, t, k, adjoint(row_range(t->s.here, starts[0], b)),
               adjoint(row_range(t->s.here, starts[1], b)));
        for (int j = 0; j < 2; j++)
            for (int i = 0; i < 2 && owner_of(t->r, t->s, starts[j]) == t->r->me; i++)
                copy(worker, part(subproblem_of(t, k), i * b, j * b, b, b),
                     part(t->s.here, starts[i], local_column(t->r, t->s, starts[j]), b, b));
    }
}

static void list_columns(const rounds *t)
{
    const int64_t b = block_of_rounds(t), n = t->s.cols;
    for (int64_t j = 0; j < n; j++)
        t->places[j] = NO_COLUMN;
    for (int64_t place = 0; place < 2 * b * t->count; place++) {
        const pair p = t->pairs[place / (2 * b)];
        const int64_t j = (place / b % 2 ? p.second : p.first) * b + place % b;
        t->columns[place] = j < n ? j : NO_COLUMN;
        if (j < n)
            t->places[j] = place;
    }
}

static void take_round(graph *g, rounds *t)
{
    const scope local = graph_enter(g);
    ranks *r = t->r;
    const int64_t order = 2 * block_of_rounds(t), own = columns_here(r, t->count, 1);
    list_columns(t);
    t->dealt = p_dealt(r, sizeof(scalar), t->s.rows, order * t->count, order);
    t->solved = new_plain(g, 2 * order, order * t->count);

    p_gather_columns(r, t->s, t->columns, 0, t->dealt);
    FOR_RANGES(g, solve_own_pairs, t, own, 1);
    for (int64_t k = 0, well = all_well(r); well && k < t->count; k++)
        MPI_Bcast(at(t->solved, 0, order * k), (int)(t->solved.ld * order * PARTS), REAL_TYPE,
                  (int)(k % r->size), r->comm);
    FOR_RANGES(g, rotate_own_columns, t, own, 1);
    p_gather_columns(r, t->dealt, t->places, 0, t->s);
    FOR_RANGES(g, rotate_own_rows, t, t->s.here.cols > 0 ? t->count : 0, 1);
    if (t->x.cols > 0) {
        p_gather_columns(r, t->x, t->columns, 0, t->dealt);
        FOR_RANGES(g, rotate_own_columns, t, own, 1);
        p_gather_columns(r, t->dealt, t->places, 0, t->x);
    }
    t->sweeper.weighed = false;
    graph_leave(g, local);
}

/* Until the rounds add up to a sweep, or no pair is far. */
static weight sweep_in_rounds(graph *g, sweeper *s)
{
    rounds *t = (rounds *)s;
    const scope local = graph_enter(g);
    const int64_t all = most_pairs(s->blocks) / 2;
    weighted_pair *candidates = graph_take(g, all, sizeof *candidates);
    int64_t *taken = new_indices(g, s->blocks);
    t->pairs = graph_take(g, s->blocks, sizeof *t->pairs);
    t->columns = new_indices(g, s->blocks * block_of_rounds(t));
    t->places = new_indices(g, t->s.cols);
    const weight met = s->left;
    for (int64_t done = 0; done < all && !graph_failed(g) && weigh_everywhere(g, s, met).squares > 0;) {
        t->count = match_heaviest(candidates, list_far_pairs(s, candidates), s->blocks, taken, t->pairs);
        take_round(g, t);
        done += t->count;
    }
    graph_leave(g, local);
    return met;
}

typedef struct {
    rounds t;
    jacobi job;
    real share; /* of the blocks that are far, if that is all that is asked */
} sweeps;

static sweeps sweeps_for(ranks *r, jacobi job, cyclic s, cyclic x)
{
    job.a = view_of_array(NULL, sizeof(scalar), s.rows, s.cols, 1);
    job.vectors = no_matrix();
    return (sweeps){.t = {.r = r, .s = s, .x = x}, .job = job};
}

static rjac_status sweep_to_diagonal(graph *g, void *arguments)
{
    sweeps *all = arguments;
    all->t.sweeper = sweeper_for(g, &all->job);
    return converge(g, &all->t.sweeper, &(const stopping){is_diagonal, weigh_everywhere}, sweep_in_rounds);
}

rjac_status p_jacobi_converge(ranks *r, jacobi job, cyclic s, cyclic x)
{
    sweeps all = sweeps_for(r, job, s, x);
    const rjac_status status = in_team(r, sweep_to_diagonal, &all);
    return all_well(r) ? status : RJAC_NO_MEMORY;
}

static rjac_status weigh_only(graph *g, void *arguments)
{
    sweeps *all = arguments;
    all->t.sweeper = sweeper_for(g, &all->job);
    (void)is_diagonal(g, &all->t.sweeper);
    all->share = far_share(g, &all->t.sweeper);
    return RJAC_OK;
}

real p_far_share(ranks *r, jacobi job, cyclic s)
{
    sweeps all = sweeps_for(r, job, s, p_no_matrix());
    (void)in_team(r, weigh_only, &all);
    return all_well(r) ? all.share : 0;
}
