#include "algorithms/sparse_rotation.h"

static bool is_unit_column(block q, int64_t j)
{
    for (int64_t i = 0; i < q.rows; i++)
        if (*entry(q, i, j) != (real)(i == j))
            return false;
    return true;
}

/* Q is unitary, so a unit column means a unit row. */
moved_columns compress_rotation(block q)
{
    const int64_t most = smaller(MOST_MOVED, q.cols / 3);
    moved_columns moved = {0};
    for (int32_t j = 0; j < q.cols; j++) {
        if (is_unit_column(q, j))
            continue;
        if (moved.count == most)
            return (moved_columns){0};
        moved.columns[moved.count++] = j;
    }
    for (int j = 0; j < moved.count; j++)
        for (int i = 0; i < moved.count; i++)
            *entry(q, i, j) = *entry(q, moved.columns[i], moved.columns[j]);
    return moved;
}

static block column_of_pair(block x, block y, int64_t j)
{
    return j < x.cols ? sub_block(x, 0, j, x.rows, 1) : sub_block(y, 0, j - x.cols, y.rows, 1);
}

void rotate_sparsely(graph *worker, view x, view y, block q, const moved_columns *moved)
{
    const kernel_set *kernels = kernels_of(worker);
    const int64_t count = moved->count, most = plan_of(worker).tile;
    scalar *scratch = graph_scratch(worker, (size_t)(2 * most * count) * sizeof(scalar));
    for (int64_t i = 0, rows; scratch && i < x.rows; i += rows) {
        rows = smaller(most, row_run(x, i));
        const block left = block_of(row_range(x, i, rows)), right = block_of(row_range(y, i, rows));
        const block old = block_by_columns(scratch, rows, count, most);
        const block rotated = block_by_columns(scratch + most * count, rows, count, most);
        for (int64_t j = 0; j < count; j++)
            kernels->axpby(1, column_of_pair(left, right, moved->columns[j]), 0,
                           sub_block(old, 0, j, rows, 1));
        kernels->product(1, old, sub_block(q, 0, 0, count, count), 0, rotated, NULL);
        for (int64_t j = 0; j < count; j++)
            kernels->axpby(1, sub_block(rotated, 0, j, rows, 1), 0,
                           column_of_pair(left, right, moved->columns[j]));
    }
    count_fmas(worker, x.rows, count, count);
}
