#include "algorithms/jacobi/pair_tasks.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/jacobi/shears.h"
#include "algorithms/jacobi/subproblem.h"

static const real SMALL_COSINE = (real)0.1; /* past it, first-order angles are a poor guess */

static const real ONE_SWEEP_ANGLE =
    (real)1e-2; /* up to it, one inner sweep leaves none that a fold cannot take */

/* The error of two shears only mixes the columns within a block. That is harmless if they are close to
 * eigenvectors, but a sparse matrix has small angles long before, so it must stay near rounding error. */
static const real START_SHEAR = (real)3e-6;

/* Between the squared norms of columns that go into one normwise product. */
static const real LIKE_SQUARES = 8;

/* The root mean square norm of the rows of block column I, if it may go into normwise products; or 0. */
static real row_size(const sweeper *s, int64_t I)
{
    if (!s->job->normwise)
        return 0;
    const block gram = block_of(diagonal_block(s, I));
    real sum = 0, least = INFINITY, most = 0;
    for (int64_t j = 0; j < gram.cols; j++) {
        const real square = real_part(*entry(gram, j, j));
        sum += square;
        least = square < least ? square : least;
        most = square > most ? square : most;
    }
    return most <= LIKE_SQUARES * least ? sqrt(sum / (real)s->job->a.rows) : 0;
}

/* For the product of two blocks with a rotation, whose columns have unit norm. */
static accuracy rotation_accuracy(const real row_sizes[2])
{
    const real first = row_sizes[0] * row_sizes[0], second = row_sizes[1] * row_sizes[1];
    const bool alike = fmax(first, second) <= LIKE_SQUARES * fmin(first, second);
    return alike ? normwise_beside(sqrt(first + second), 1) : ENTRYWISE;
}

void gram_strip(graph *worker, const void *arguments)
{
    const pair_task *t = arguments;
    const sweeper *s = t->sweeper;
    const view gram = row_range(block_column(s, t->slot->partial_grams, t->strip), 0, t->y.cols);
    /* Both blocks have as many rows, so these are in the ratio of their columns' norms. */
    const accuracy need = normwise_beside(row_size(s, t->pair.second) / sqrt((real)t->y.cols),
                                          row_size(s, t->pair.first) / sqrt((real)t->x.cols));
    multiply(worker, need, 1, adjoint(t->y), t->x, 0, gram);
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
    if (s->solve_fully || (neighbours && s->solve_neighbours))
        return CONVERGENCE;
    if (s->split > 0)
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

/* An approximate Gram matrix need not be definite, and then hyperbolic rotations grow without bound. A plain
 * rotation only passes its errors from either block to both. */
static void track_exactness(graph *worker, const sweeper *s, pair p, bool hyperbolic)
{
    if (hyperbolic && s->approximate[p.first])
        form_diagonal_gram(worker, s, p.first);
    if (hyperbolic && s->approximate[p.second])
        form_diagonal_gram(worker, s, p.second);
    s->approximate[p.first] = s->approximate[p.second] = s->approximate[p.first] || s->approximate[p.second];
}

void solve_pair(graph *worker, const void *arguments)
{
    const pair_task *t = arguments;
    const sweeper *s = t->sweeper;
    slot *work = t->slot;
    const view first = diagonal_block(s, t->pair.first), second = diagonal_block(s, t->pair.second),
               between = t->x;
    const int64_t split = first.rows, order = split + second.rows;
    for (int64_t strip = 1; s->job->side == COLUMNS && strip < s->strips; strip++)
        add(worker, 1, block_column(s, work->partial_grams, strip), 1, between);

    effort how_far = effort_for(worker, s, t->pair);
    const rule far = rule_at(s, t->pair.second, t->pair.first);
    real *upper = work->diagonal, *lower = upper + split;
    read_diagonal(worker, first, upper);
    read_diagonal(worker, second, lower);
    weight w = weigh_block(worker, s, far, between, lower, upper);
    if (how_far != CROSSING_PAIRS)
        w = combined(w, combined(weigh_block(worker, s, far, first, upper, upper),
                                 weigh_block(worker, s, far, second, lower, lower)));
    weight *met = weight_at(s, t->pair.second, t->pair.first);
    *met = combined(*met, w);
    work->rotation.q = no_matrix();
    if (w.squares == 0)
        return;
    if (how_far == CONVERGENCE && far.angle > 0 && !s->solve_fully && w.excess * far.angle <= ONE_SWEEP_ANGLE)
        how_far = ALL_PAIRS;

    const view a = part(work->a, 0, 0, order, order), q = part(work->q, 0, 0, order, order);
    const int64_t all_negative = negative_in(s, t->pair.first) + negative_in(s, t->pair.second);
    const int64_t negative = all_negative % order; /* like signs make plain rotations */
    const gram_pair gram = {
        first, between,           second,
        upper, negative ? -1 : 1, {row_size(s, t->pair.first), row_size(s, t->pair.second)}};
    if (may_shear(s, how_far, w) && (negative == 0 || negative == second.rows)) {
        work->rotation =
            find_shears(worker, gram, s->job->goal == UNTIL_A_START ? START_SHEAR : REAL_EPSILON / 4, q, a);
        if (work->rotation.shears > 0) {
            s->approximate[t->pair.first] = s->approximate[t->pair.second] = true;
            return;
        }
    }
    if (s->job->side == COLUMNS)
        track_exactness(worker, s, t->pair, negative > 0);
    const accuracy need = rotation_accuracy(gram.row_sizes);
    work->rotation = (block_rotation){.q = q, .into_x = need, .into_y = need};
    const quadrants gathered = split_at(a, split, split);
    copy(worker, first, gathered.top_left);
    copy(worker, between, gathered.bottom_left);
    copy(worker, second, gathered.bottom_right);
    solve_subproblem(worker, s->job,
                     (subproblem){a, q, split, negative, far, how_far, s->pivot, sorts(worker, s)});
    copy(worker, gathered.top_left, first);
    copy(worker, gathered.bottom_left, between);
    copy(worker, gathered.bottom_right, second);
}

void rotate_strip(graph *worker, const void *arguments)
{
    const pair_task *t = arguments;
    if (!is_empty(t->slot->rotation.q))
        apply_rotation(worker, &t->slot->rotation, t->x, t->y);
}
