#include "algorithms/jacobi/subproblem.h"

#include <string.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/sorting.h"
#include "algorithms/factor/lu.h"
#include "algorithms/factor/qr.h"
#include "algorithms/jacobi/jacobi.h"

void pivot_order(graph *worker, view q, int64_t split, pivot_choice method, int64_t *order)
{
    const scope local = graph_enter(worker);
    const view leading_rows = row_range(q, 0, split),
               source = method == PIVOT_QRCP ? leading_rows : transpose(leading_rows);
    const view work = new_plain(worker, source.rows, source.cols);
    int64_t *pivots = new_indices(worker, split);
    copy(worker, source, work);
    if (method == PIVOT_QRCP) {
        (void)qr_pivoted(worker, work, 1, 0, order);
    } else {
        lu_factor(worker, work, pivots);
        for (int64_t j = 0; j < q.cols; j++)
            order[j] = j;
        for (int64_t j = 0; j < split && !graph_failed(worker); j++) {
            const int64_t kept = order[j];
            order[j] = order[pivots[j]];
            order[pivots[j]] = kept;
        }
    }
    worker->tally.pivotings++;
    graph_leave(worker, local);
}

static bool is_identity(const int64_t *order, int64_t n)
{
    for (int64_t j = 0; j < n; j++)
        if (order[j] != j)
            return false;
    return true;
}

/* Column j of Q P, and of the lower triangle of P^T A P, from column order[j] of Q and of all of A. */
static void place_column(block a, block q, const int64_t *order, int64_t j, const scalar *of_a,
                         const scalar *of_q)
{
    scalar *to = entry(a, 0, j);
    for (int64_t i = j; i < a.rows; i++)
        to[i] = of_a[order[i]];
    memcpy(entry(q, 0, j), of_q, (size_t)q.rows * sizeof(scalar));
}

/* Q = Q P and A = P^T A P. Following the cycles of P takes one pass, and no third matrix into the cache. */
static void permute(graph *worker, subproblem s, const int64_t *order)
{
    const block a = block_of(s.a), q = block_of(s.q);
    const int64_t n = a.rows;
    scalar *first_of_a = graph_take(worker, 2 * n, sizeof(scalar));
    bool *placed = graph_take(worker, n, sizeof *placed);
    if (graph_failed(worker))
        return;
    scalar *first_of_q = first_of_a + n;
    memset(placed, 0, (size_t)n * sizeof *placed);
    copy_hermitian(worker, s.a, s.a);
    for (int64_t start = 0; start < n; start++) {
        if (placed[start])
            continue;
        memcpy(first_of_a, entry(a, 0, start), (size_t)n * sizeof(scalar));
        memcpy(first_of_q, entry(q, 0, start), (size_t)n * sizeof(scalar));
        int64_t j = start;
        for (; order[j] != start; j = order[j]) {
            place_column(a, q, order, j, entry(a, 0, order[j]), entry(q, 0, order[j]));
            placed[order[j]] = true;
        }
        place_column(a, q, order, j, first_of_a, first_of_q);
    }
}

static void reorder(graph *worker, subproblem s)
{
    const scope local = graph_enter(worker);
    const int64_t n = s.a.rows;
    int64_t *order = new_indices(worker, n);
    real *diagonal = new_reals(worker, n);
    if (s.negative == 0 && (s.pivot == PIVOT_LUPP || s.pivot == PIVOT_QRCP)) {
        if (!graph_failed(worker))
            pivot_order(worker, s.q, s.split, s.pivot, order);
    } else if (!graph_failed(worker)) {
        read_diagonal(worker, s.a, diagonal);
        const int64_t positive = n - s.negative; /* a sign stays in its place */
        sort_descending(diagonal, positive, order);
        sort_descending(diagonal + positive, s.negative, order + positive);
        for (int64_t j = positive; j < n; j++)
            order[j] += positive;
    }
    if (!graph_failed(worker) && !is_identity(order, n))
        permute(worker, s, order);
    graph_leave(worker, local);
}

/* Rounding makes c^2 + s^2 differ from 1 with a bias, which thousands of rotations would add up. */
static void restore_unit_columns(const graph *worker, block q, int64_t negative)
{
    const kernel_set *kernels = kernels_of(worker);
    const int64_t positive = q.rows - negative;
    for (int64_t j = 0; j < q.cols; j++) {
        const block column = sub_block(q, 0, j, q.rows, 1);
        const real square = kernels->sum_squares(positive, column.data, 1) -
                            (negative ? kernels->sum_squares(negative, column.data + positive, 1) : 0);
        const real excess = fabs(square) - 1;
        if (excess != 0)
            kernels->axpby(-excess / 2, column, 1, column);
    }
}

/* Tighter than the rule that chose the pair, so that a pair that is far always changes. */
static rule inner_rule(const jacobi *parent, rule far)
{
    rule r = {far.relative / 2, far.absolute, 0, far.gap};
    if (parent->side == COLUMNS)
        r.relative = fmin(r.relative, REAL_EPSILON);
    return r;
}

void solve_subproblem(graph *worker, const jacobi *parent, subproblem s)
{
    const int level = parent->level + 1;
    const jacobi job = {.side = HERMITIAN_MATRIX,
                        .a = s.a,
                        .vectors = s.q,
                        .block = block_size(worker, s.a.rows, level),
                        .level = level,
                        .far = inner_rule(parent, s.far),
                        .size = parent->size,
                        .negative = s.negative};
    worker->tally.depth = larger(worker->tally.depth, level);

    set_identity(worker, s.q);
    if (s.effort == CONVERGENCE)
        (void)jacobi_converge(worker, &job);
    else
        jacobi_sweep_once(worker, &job, s.effort == CROSSING_PAIRS ? s.split : 0);
    if (graph_failed(worker))
        return;
    restore_unit_columns(worker, block_of(s.q), s.negative);
    if (s.sorted || s.pivot == PIVOT_LUPP || s.pivot == PIVOT_QRCP)
        reorder(worker, s);
}
