#include "algorithms/columns.h"

#include "algorithms/norms.h"

/* Where the eigensolver would solve directly, the columns are one pair. */
static int64_t column_block(const graph *g, int64_t cols)
{
    const int64_t b = block_size(g, cols, 0);
    return b > 0 ? b : divide_up(cols, 2);
}

view new_columns(graph *g, int64_t rows, int64_t cols)
{
    const int64_t b = block_size(g, cols, 0);
    return b > 0 ? matrix_tiled(g, sizeof(scalar), rows, cols, b) : new_plain(g, rows, cols);
}

rjac_status orthogonalize_columns(graph *g, view columns, bool rough)
{
    const int64_t n = columns.cols;
    if (n < 2)
        return RJAC_OK;
    real *norms = new_reals(g, n), longest = 0, mean_square = 0;
    column_norms(g, columns, norms);
    for (int64_t j = 0; j < n && !graph_failed(g); j++) {
        longest = fmax(longest, norms[j]);
        mean_square += norms[j] * norms[j] / (real)n;
    }
    graph_give_back(g, norms);
    if (!(longest > 0))
        return RJAC_OK;

    jacobi job = {.side = COLUMNS,
                  .a = columns,
                  .vectors = no_matrix(),
                  .block = column_block(g, n),
                  .far = stopping_rule(g, longest * longest),
                  .size = rough ? mean_square : longest * longest,
                  .rough = rough};
    /* A computed cosine has rounding errors of its own, which no rotation removes; and so has an entry of the
     * Gram matrix whose terms underflow. */
    const real noise = REAL_EPSILON * fmax((real)2, sqrt((real)columns.rows) / 4);
    if (job.far.relative > 0) {
        job.far.relative = fmax(job.far.relative, noise);
        job.far.absolute = REAL_MIN * (real)columns.rows;
    } else {
        job.far.absolute = fmax(job.far.absolute, 4 * noise * job.size);
    }
    return jacobi_converge(g, &job);
}
