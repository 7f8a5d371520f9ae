#include "algorithms/jacobi/schedule.h"

#include "algorithms/dense/norms.h"
#include "algorithms/jacobi/sweep_graph.h"

/* Cosines down to this share of the tolerance still stand above their own rounding errors. */
static const real POLISHED_SHARE = (real)0.25;

/* The finish in double precision folds angles of up to about twice this. */
static const real POLISHED_ANGLE = (real)3e-6;

/* Between squared norms. Past it, taking the longest columns first saves up to a sweep. */
static const real GRADED_SQUARES = 36;

/* Between the quartiles of the squared norms. Past it, blocks of two signs are best taken by their size. */
static const real GRADED_QUARTILES = 4;

/* Disjoint pairs of columns commute exactly, so their order may follow the team: only as many rows of pairs
 * run together as there are threads, and each finds its blocks still in cache. Two-sided pairs commute only
 * up to rounding, so their order is fixed. */
static pair *in_wavefronts(graph *g, const sweeper *s, const pair *pairs, int64_t count)
{
    const int64_t group = s->job->side == COLUMNS ? graph_width(g) * s->blocks : count;
    pair *arranged = graph_take(g, count, sizeof *arranged);
    int64_t *work = new_indices(g, s->blocks + 2 * count + 1);
    for (int64_t first = 0; first < count && !graph_failed(g); first += group)
        arrange_in_wavefronts(pairs + first, smaller(group, count - first), s->blocks, work,
                              arranged + first);
    return arranged;
}

/* Returns how many of the pairs are kept. */
static int64_t keep_if(bool (*wanted)(const sweeper *, pair), const sweeper *s, pair *pairs, int64_t all)
{
    int64_t count = 0;
    for (int64_t i = 0; i < all; i++)
        if (wanted(s, pairs[i]))
            pairs[count++] = pairs[i];
    return count;
}

static bool crosses_split(const sweeper *s, pair p)
{
    return s->split == 0 || (p.first * s->job->block < s->split && (p.second + 1) * s->job->block > s->split);
}

/* For columns that are long enough to occupy a large team, and mostly of one size. */
static bool suits_wide_order(graph *g, const sweeper *s)
{
    const int64_t n = s->job->a.cols;
    if (s->strips == 1)
        return false;
    read_diagonals(g, s);
    const real least = largest_of(g, s->diagonal, n) / GRADED_SQUARES;
    int64_t short_ones = 0;
    for (int64_t j = 0; j < n; j++)
        short_ones += s->diagonal[j] < least;
    return 4 * short_ones <= n;
}

static real longest_square_in(const graph *g, const sweeper *s, int64_t I)
{
    return largest_of(g, s->diagonal + I * s->job->block, diagonal_block(s, I).cols);
}

/* Merges the blocks of each sign by their size. Returns whether the middle half of them is graded. */
static bool rank_blocks(graph *g, const sweeper *s, int64_t positive, int64_t *ranked)
{
    read_diagonals(g, s);
    for (int64_t k = 0, I = 0, J = positive; k < s->blocks; k++) {
        const bool takes_positive =
            J == s->blocks || (I < positive && longest_square_in(g, s, I) >= longest_square_in(g, s, J));
        ranked[k] = takes_positive ? I++ : J++;
    }
    return longest_square_in(g, s, ranked[s->blocks / 4]) >
           GRADED_QUARTILES * longest_square_in(g, s, ranked[3 * s->blocks / 4]);
}

/* The automatic ordering takes the form that suits the columns. */
static int64_t list_sweep(graph *g, const sweeper *s, pair *pairs)
{
    const settings *set = settings_of(g);
    const jacobi *job = s->job;
    const bool adapts =
        set->ordering == ORDERING_AUTO && set->method != METHOD_SCALAR && job->side == COLUMNS;
    if (adapts && job->negative > 0) {
        const int64_t positive = (job->a.cols - job->negative + job->block / 2) / job->block;
        int64_t *ranked = new_indices(g, s->blocks);
        if (ranked && rank_blocks(g, s, positive, ranked))
            return list_signed(ranked, s->blocks, positive, s->sweeps, pairs);
    } else if (adapts && suits_wide_order(g, s)) {
        return list_wide(s->blocks, s->sweeps, pairs);
    }
    return list_pairs(set, s->blocks, s->sweeps, pairs);
}

static weight sweep_list(graph *g, sweeper *s, bool band_only)
{
    const scope local = graph_enter(g);
    const jacobi *job = s->job;
    pair *pairs = graph_take(g, most_pairs(s->blocks), sizeof *pairs);
    form_diagonal_grams(g, s);
    const int64_t all = graph_failed(g) ? 0
                        : band_only     ? list_band(s->blocks, pairs)
                                        : list_sweep(g, s, pairs);
    const int64_t count = keep_if(crosses_split, s, pairs, all);
    const bool as_tasks = job->level == 0 && job->a.offsets;
    const weight met = rotate_pairs(g, s, as_tasks ? in_wavefronts(g, s, pairs, count) : pairs, count);
    graph_leave(g, local);
    return met;
}

weight sweep_cyclically(graph *g, sweeper *s)
{
    return sweep_list(g, s, false);
}

weight sweep_band(graph *g, sweeper *s)
{
    return sweep_list(g, s, true);
}

/* Rounds of the heaviest disjoint pairs, until they add up to a sweep or none is far. */
static weight sweep_dynamically(graph *g, sweeper *s)
{
    const scope local = graph_enter(g);
    const int64_t all = most_pairs(s->blocks) / 2;
    weighted_pair *candidates = graph_take(g, all, sizeof *candidates);
    pair *pairs = graph_take(g, s->blocks, sizeof *pairs);
    int64_t *taken = new_indices(g, s->blocks);

    const weight met = weigh_all(g, s);
    for (int64_t done = 0; done < all && !graph_failed(g) && weigh_all(g, s).squares > 0;) {
        const int64_t count =
            match_heaviest(candidates, list_far_pairs(s, candidates), s->blocks, taken, pairs);
        (void)rotate_pairs(g, s, pairs, count);
        done += count;
    }
    graph_leave(g, local);
    return met;
}

schedule *schedule_for(const graph *g, const jacobi *job)
{
    const bool asked = job->level == 0 && settings_of(g)->ordering == ORDERING_DYNAMIC;
    return job->nearly_diagonal || asked ? sweep_dynamically : sweep_cyclically;
}

static bool borders_far_pair(const sweeper *s, pair p)
{
    return weight_at(s, p.second - 1, p.first)->squares > 0 ||
           weight_at(s, p.second, p.first + 1)->squares > 0;
}

void polish_band(graph *g, sweeper s)
{
    if (settings_of(g)->ordering != ORDERING_AUTO || s.blocks <= 2)
        return;
    jacobi job = *s.job;
    job.far.relative *= POLISHED_SHARE;
    job.far.angle = POLISHED_ANGLE;
    s.job = &job;
    pair *pairs = graph_take(g, s.blocks, sizeof *pairs);
    form_diagonal_grams(g, &s);
    for (int64_t distance = 2, count = 1; count > 0 && !graph_failed(g); distance++) {
        count = list_diagonal(s.blocks, distance, pairs);
        if (distance > 2)
            count = keep_if(borders_far_pair, &s, pairs, count);
        (void)rotate_pairs(g, &s, pairs, count);
    }
}
