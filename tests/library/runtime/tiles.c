/* Morton-ordered tile matrices, and views of them. */
#include "runtime/matrix.h"
#include "tests/library/harness/in_graph.h"

enum { TILE = 8 };

static int64_t *cell(view a, int64_t i, int64_t j)
{
    return address(a, i, j);
}

static int64_t label(int64_t i, int64_t j)
{
    return 1000 * i + j;
}

static view labelled(view a)
{
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = 0; i < a.rows; i++)
            if (cell(a, i, j))
                *cell(a, i, j) = label(i, j);
    return a;
}

/* Labels survive only if no two entries share an address. */
static void expect_labels(view a, int64_t top, int64_t left)
{
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = 0; i < a.rows; i++)
            EXPECT(*cell(a, i, j) == label(top + i, left + j) && cell(transpose(a), j, i) == cell(a, i, j));
}

static void split_to_single_entries(view a, int64_t top, int64_t left)
{
    expect_labels(a, top, left);
    if (a.rows * a.cols <= 1)
        return;
    const int64_t i = half_in_units(a.rows, 1), j = half_in_units(a.cols, 1);
    const quadrants q = split_at(a, i, j);
    EXPECT(q.top_right.rows + q.bottom_left.rows == a.rows &&
           q.top_left.cols + q.bottom_right.cols == a.cols);
    split_to_single_entries(q.top_left, top, left);
    split_to_single_entries(q.top_right, top, left + j);
    split_to_single_entries(q.bottom_left, top + i, left);
    split_to_single_entries(q.bottom_right, top + i, left + j);
}

static void ragged_shapes(graph *g)
{
    static const int64_t sizes[] = {0, 1, 7, 8, 9, 24, 41, 70};
    for (int i = 0; i < COUNT(sizes); i++)
        for (int j = 0; j < COUNT(sizes); j++) {
            describe_case("%d x %d", (int)sizes[i], (int)sizes[j]);
            const view a = matrix_tiled(g, sizeof(int64_t), sizes[i], sizes[j], TILE);
            EXPECT(a.rows == sizes[i] && a.cols == sizes[j] && (uintptr_t)a.data % CACHE_LINE == 0);
            split_to_single_entries(labelled(a), 0, 0);
            split_to_single_entries(labelled(matrix_plain(g, sizeof(int64_t), sizes[i], sizes[j])), 0, 0);
        }
}

static void ragged_shapes_split_recursively(void)
{
    (void)in_graph(1, ragged_shapes);
}

static void runs_and_clipping(graph *g)
{
    const view a = labelled(matrix_tiled(g, sizeof(int64_t), 30, 21, TILE)), inner = part(a, 3, 13, 100, 100);
    EXPECT(inner.rows == 27 && inner.cols == 8 && is_empty(part(a, 31, 0, 4, 4)));
    EXPECT(row_run(inner, 0) == 5 && row_run(inner, 5) == TILE && row_run(inner, 21) == 6);
    EXPECT(column_run(inner, 0) == 3 && row_run(transpose(inner), 3) == 5);
    EXPECT(cell(inner, 4, 2) == cell(inner, 0, 0) + 4 + 2 * a.ld);
    expect_labels(transpose(part(transpose(a), 5, 9, 7, 20)), 9, 5);
    EXPECT(adjoint(a).conjugated && !adjoint(adjoint(a)).conjugated);
}

static void views_clip_and_know_their_runs(void)
{
    (void)in_graph(1, runs_and_clipping);
}

static void five_by_three_tiles(graph *g)
{
    static const int order[][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}, {2, 0}, {3, 0}, {2, 1}, {3, 1},
                                   {0, 2}, {1, 2}, {2, 2}, {3, 2}, {4, 0}, {4, 1}, {4, 2}};
    const view a = matrix_tiled(g, sizeof(int64_t), 40, 24, TILE);
    const int64_t step = cell(a, TILE, 0) - cell(a, 0, 0);
    EXPECT_AT_MOST(step, TILE * (TILE + 1));
    for (int64_t k = 0; k < COUNT(order); k++)
        EXPECT(cell(a, (int64_t)order[k][0] * TILE, (int64_t)order[k][1] * TILE) == cell(a, 0, 0) + k * step);
}

static void tiles_follow_morton_order_without_gaps(void)
{
    (void)in_graph(1, five_by_three_tiles);
}

enum { LOWER_ORDER = 530, LOWER_TILE = 32 };

static void lower_triangle(graph *g)
{
    const view a = labelled(matrix_lower(g, sizeof(int64_t), LOWER_ORDER, LOWER_TILE));
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = 0; i < a.rows; i++)
            EXPECT(i / LOWER_TILE < j / LOWER_TILE ? !cell(a, i, j) : *cell(a, i, j) == label(i, j));
}

static void a_symmetric_matrix_stores_one_triangle(void)
{
    EXPECT_AT_MOST(in_graph(1, lower_triangle).workspace_bytes,
                   0.6 * LOWER_ORDER * LOWER_ORDER * sizeof(int64_t));
}

enum { WIDE_TILE = 128, WHOLE_ROWS = 4 * WIDE_TILE };

static int64_t bytes_taken(graph *g, int64_t n, bool lower, view *a)
{
    const int64_t before = atomic_load(&g->call->bytes_held);
    *a = lower ? matrix_lower(g, sizeof(int64_t), n, WIDE_TILE)
               : matrix_tiled(g, sizeof(int64_t), n, n, WIDE_TILE);
    return atomic_load(&g->call->bytes_held) - before;
}

static void low_last_rows(graph *g)
{
    static const int64_t rests[] = {1, 8, 9, 33, 41, 64, 65, 127};
    for (int k = 0; k < 2 * COUNT(rests); k++) {
        const int64_t n = WHOLE_ROWS + rests[k / 2], whole_tiles = k % 2 ? 10 : 16;
        describe_case("order %d, lower %d", (int)n, k % 2);
        view a;
        const int64_t bytes = bytes_taken(g, n, k % 2, &a);
        labelled(a);
        for (int64_t j = 0; j < n; j++)
            for (int64_t i = k % 2 ? j : 0; i < n; i++)
                EXPECT(*cell(a, i, j) == label(i, j) && (char *)cell(a, i, j) < (const char *)a.offsets);
        if (rests[k / 2] <= 9)
            EXPECT_AT_MOST(bytes, ((double)whole_tiles + 1.5) * WIDE_TILE * WIDE_TILE * sizeof(int64_t));
        matrix_free(g, a);
    }
}

static void a_low_last_row_of_tiles_shares_its_room(void)
{
    (void)in_graph(1, low_last_rows);
}

int main(void)
{
    return RUN_TESTS(TEST(ragged_shapes_split_recursively), TEST(views_clip_and_know_their_runs),
                     TEST(tiles_follow_morton_order_without_gaps),
                     TEST(a_symmetric_matrix_stores_one_triangle),
                     TEST(a_low_last_row_of_tiles_shares_its_room));
}
