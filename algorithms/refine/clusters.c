#include "algorithms/refine/clusters.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/product/product.h"
#include "algorithms/refine/formulas.h"
#include "runtime/progress.h"

typedef struct {
    view s;
    rule far;
    const real *diagonal;
    int64_t *reach; /* the last row in which each column is far; at least its own */
} profile;

/* By halves, for entries within one tile that lie below the diagonal or square upon it. */
static void extend_reach(const graph *g, const profile *p, int64_t row, int64_t col, int64_t rows,
                         int64_t cols)
{
    bool beyond = false;
    for (int64_t j = col; j < col + cols; j++)
        beyond |= p->reach[j] < row + rows - 1;
    const block entries = block_of(part(p->s, row, col, rows, cols));
    if (!beyond ||
        kernels_of(g)->weigh(entries, p->diagonal + row, p->diagonal + col, p->far, 0).squares == 0)
        return;
    const int64_t upper = (rows + 1) / 2, left = (cols + 1) / 2;
    if (rows == 1 && cols == 1) {
        p->reach[col] = row;
        return;
    }
    for (int64_t i = rows > 1; i >= 0; i--)
        for (int64_t j = 0; j <= (cols > 1); j++)
            if (row + i * upper >= col + j * left)
                extend_reach(g, p, row + i * upper, col + j * left, i ? rows - upper : upper,
                             j ? cols - left : left);
}

static void profile_strip(graph *worker, const void *context, int64_t first, int64_t count)
{
    const profile *p = context;
    const int64_t n = p->s.rows, tile = cut_unit(worker, p->s);
    for (int64_t j = first; j < first + count; j++)
        p->reach[j] = j;
    for (int64_t row = (n - 1) / tile * tile; row >= first; row -= tile)
        extend_reach(worker, p, row, first, smaller(tile, n - row), count);
}

static real coupling_within(const graph *g, view s, cluster c)
{
    real coupling = 0;
    for (int64_t j = c.first; j < c.first + c.count; j++)
        coupling = fmax(coupling, column_norm(g, row_range(s, j + 1, c.first + c.count - j - 1), j));
    return coupling;
}

cluster_list find_clusters(graph *g, view s, rule far)
{
    const int64_t n = s.rows;
    cluster_list found = {graph_take(g, n / 2, sizeof(cluster)), 0};
    const scope local = graph_enter(g);
    real *diagonal = new_reals(g, n);
    const profile p = {s, far, diagonal, new_indices(g, n)};
    read_diagonal(g, s, diagonal);
    FOR_RANGES(g, profile_strip, &p, n, cut_unit(g, s));
    found.count = graph_failed(g) ? 0 : list_runs(p.reach, diagonal, n, found.at);
    for (int64_t i = 0; i < found.count; i++)
        found.at[i].coupling = coupling_within(g, s, found.at[i]);
    graph_leave(g, local);
    return found;
}

typedef struct {
    view s, x;
    const cluster *clusters;
    cluster_solver *solve;
    int depth;
    atomic_bool *failed;
} cluster_work;

static rjac_status solve_unreported(graph *g, const cluster_work *w, view a, spectrum *result)
{
    const outer_sweeps outer = begin_subproblem(g);
    const int depth = depth_of_cluster(a.rows, w->s.rows, w->depth);
    const rjac_status status = w->solve(g, a, depth, !is_empty(w->x), result);
    end_subproblem(g, &outer);
    return status;
}

static void solve_one(graph *g, const cluster_work *w, cluster c)
{
    const scope local = graph_enter(g);
    const view entries = part(w->s, c.first, c.first, c.count, c.count);
    const real centre = centre_of(c, real_part(*at(entries, c.count / 2, c.count / 2)));
    add_to_diagonal(g, -centre, entries);
    spectrum found;
    if (graph_failed(g) || solve_unreported(g, w, entries, &found) != RJAC_OK) {
        *w->failed = true;
    } else {
        for (int64_t i = 0; i < c.count; i++)
            *at(entries, i, i) = centre + found.values[i];
        if (!is_empty(w->x))
            multiply_in_place(g, ENTRYWISE, column_range(w->x, c.first, c.count), found.vectors, 0);
    }
    graph_leave(g, local);
}

static void solve_small_clusters(graph *worker, const void *context, int64_t first, int64_t count)
{
    const cluster_work *w = context;
    for (const cluster *c = w->clusters + first; c < w->clusters + first + count; c++)
        if (c->count <= plan_of(worker).tile)
            solve_one(worker, w, *c);
}

rjac_status solve_clusters(graph *g, view s, view x, rule noise, cluster_solver *solve, int depth)
{
    const scope local = graph_enter(g);
    const cluster_list list = find_clusters(g, s, noise);
    int64_t count = 0, largest = 0;
    for (int64_t i = 0; i < list.count; i++)
        if (!is_rounding_error(list.at[i], noise, s.rows)) {
            largest = larger(largest, list.at[i].count);
            list.at[count++] = list.at[i];
        }

    atomic_bool failed = false;
    const cluster_work w = {s, x, list.at, solve, depth, &failed};
    FOR_RANGES(g, solve_small_clusters, &w, count, 1);
    for (int64_t i = 0; i < count && !failed; i++)
        if (list.at[i].count > plan_of(g).tile)
            solve_one(g, &w, list.at[i]);
    graph_leave(g, local);
    if (failed || count == 0)
        return failed ? progress_abandon(g) : RJAC_OK;
    if (progress_at_cap(g))
        return progress_give_up(g);
    progress_note(g, "clusters solved as smaller problems: %lld, of order up to %lld", (long long)count,
                  (long long)largest);
    return progress_sweep(g, "clusters", g->tally.off_diagonal);
}
