#include "algorithms/jacobi/one_sided.h"

#include "algorithms/dense/norms.h"

enum { MOST_SINGLE_SWEEPS = 12 }; /* three times the usual */

/* 0 if the columns are rotated one by one. */
static int64_t column_block(const graph *g, int64_t cols)
{
    const cache_plan plan = plan_of(g);
    return plan_column_block(&plan, settings_of(g), cols);
}

view new_columns(graph *g, int64_t rows, int64_t cols)
{
    const int64_t b = column_block(g, cols);
    if (b == 0)
        return new_plain(g, rows, cols);
    return matrix_tiled(g, sizeof(scalar), rows, cols, b * larger(1, plan_of(g).tile / b));
}

jacobi column_job(const graph *g, view columns, real longest, int64_t negative, column_goal goal)
{
    const settings *s = settings_of(g);
    const bool probed =
        s->ordering == ORDERING_AUTO && (goal != BY_SETTINGS || (s->stop == STOP_RELATIVE && s->tol == AUTO));
    jacobi job = {.side = COLUMNS,
                  .goal = goal == FOR_A_START ? UNTIL_A_START
                          : probed            ? UNTIL_PROBES_PASS
                                              : UNTIL_NONE_IS_FAR,
                  .a = columns,
                  .vectors = no_matrix(),
                  .block = column_block(g, columns.cols),
                  .far = goal == BY_SETTINGS ? stopping_rule(g, longest * longest)
                                             : (rule){.relative = REAL_EPSILON},
                  .size = longest * longest,
                  .negative = negative,
                  .last_sweep = goal == FOR_A_START ? g->tally.sweeps + MOST_SINGLE_SWEEPS : 0,
                  .normwise = (goal == FOR_A_START && negative == 0) || goal == FOR_EVEN_ROWS};
    const real noise = cosine_noise(columns.rows);
    if (job.far.relative > 0) {
        job.far.relative = fmax(job.far.relative, noise);
        job.far.absolute = REAL_MIN * (real)columns.rows; /* the terms of a smaller entry underflow */
    } else {
        job.far.absolute = fmax(job.far.absolute, 4 * noise * job.size);
    }
    return job;
}

rjac_status orthogonalize_columns(graph *g, view columns, int64_t negative, column_goal goal)
{
    const int64_t n = columns.cols;
    real *norms = new_reals(g, n);
    column_norms(g, columns, norms);
    const real longest = largest_of(g, norms, n);
    graph_give_back(g, norms);
    if (n < 2 || !(longest > 0))
        return RJAC_OK;
    const jacobi job = column_job(g, columns, longest, negative, goal);
    return jacobi_converge(g, &job);
}
