/* The recursion within a task, on both sides of each size of leaf: products, block rotations and solves. */
#include <stdio.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/product/block_rotation.h"
#include "algorithms/product/halves.h"
#include "interfaces/c/configuration.h"
#include "tests/library/harness/samples.h"

/* Its default leaf is 32, or 64 in single precision, and Strassen's recursion starts at four times that. */
static const char tiny_caches[] = "l3:1(size=1048576) l2:1(size=32768) l1d:1(size=8192) core:1 pu:1";

static const char *const leaf_settings[] = {"", "threshold=16", "threshold=64", "threshold=100"};

enum { TRIALS = 120, MOST_SIDE = 9 };

typedef struct {
    int64_t leaf;
    int64_t added[MOST_SIDE][MOST_SIDE]; /* to each entry of C: a bit for each k */
} coverage;

static void cover(void *job, const box *b)
{
    coverage *c = job;
    const span sides[] = {b->rows, b->cols, b->depth};
    for (int s = 0; s < 3; s++)
        EXPECT(sides[s].first % c->leaf == 0 && sides[s].count > 0 && sides[s].count <= c->leaf);
    const int64_t terms = ((INT64_C(1) << b->depth.count) - 1) << b->depth.first;
    for (int64_t i = b->rows.first; i < b->rows.first + b->rows.count; i++)
        for (int64_t j = b->cols.first; j < b->cols.first + b->cols.count; j++) {
            EXPECT(b->opens == (c->added[i][j] == 0) && (c->added[i][j] & terms) == 0);
            c->added[i][j] |= terms;
        }
}

static void halves_take_each_term_once(void)
{
    for (int trial = 0; trial < TRIALS; trial++) {
        const int64_t m = 1 + below(&seeded, MOST_SIDE), n = 1 + below(&seeded, MOST_SIDE),
                      k = 1 + below(&seeded, MOST_SIDE);
        coverage c = {.leaf = 1 + trial % 4};
        box all = whole_box(m, n, k, below(&seeded, 2));
        by_halves(cover, &c, c.leaf, &all, below(&seeded, 2));
        for (int64_t i = 0; i < MOST_SIDE; i++)
            for (int64_t j = 0; j < MOST_SIDE; j++)
                EXPECT(c.added[i][j] == (i < m && j < n ? (INT64_C(1) << k) - 1 : 0));
    }
}

static void follow(void *job, const box *b)
{
    box *last = job;
    const int moves = (b->rows.first != last->rows.first) + (b->cols.first != last->cols.first) +
                      (b->depth.first != last->depth.first);
    EXPECT(moves == 1 || last->rows.count == 0);
    *last = *b;
}

static void each_leaf_shares_an_operand_with_the_last(void)
{
    box all = whole_box(8, 32, 16, false), last = {0};
    by_halves(follow, &last, 2, &all, false);
}

/* Within one of a multiple of 8, and so of any leaf, half a leaf or band. */
static int64_t any_side(int64_t most)
{
    return larger(1, 8 * below(&seeded, most / 8 + 1) - 1 + below(&seeded, 3));
}

static rjac_report run_under(const char *machine, const char *words, int threads,
                             rjac_status (*body)(graph *g, const void *arguments), const void *arguments)
{
    const caches c = topology_synthetic(machine);
    call own = {.caches = &c, .keeps_parts = below(&seeded, 2)};
    rjac_report report;
    describe_call("%s", words);
    EXPECT_OK(configure(options_from(words), &own.settings));
    EXPECT_OK(graph_run(&own, threads, body, arguments, &report));
    return report;
}

static void run_with_any_leaf(rjac_status (*body)(graph *g, const void *arguments), const void *arguments)
{
    static const char roomy_caches[] = "l2:1(size=1048576) l1d:1(size=32768) core:1 pu:1";
    const char *kernel = kernel_setting(below(&seeded, 4));
    char words[64];
    (void)snprintf(words, sizeof words, "%s %s", leaf_settings[below(&seeded, COUNT(leaf_settings))],
                   kernel ? kernel : "");
    (void)run_under(below(&seeded, 4) ? roomy_caches : tiny_caches, words, 1, body, arguments);
}

static view view_of(dense a)
{
    return view_of_array(a.data, sizeof(scalar), a.rows, a.cols, a.rows);
}

/* A copy in tiles, which lie by rows if `by_rows`. */
static view in_tiles(graph *g, dense a, int64_t tile, bool by_rows)
{
    const view to = by_rows ? adjoint(matrix_tiled(g, sizeof(scalar), a.cols, a.rows, tile))
                            : matrix_tiled(g, sizeof(scalar), a.rows, a.cols, tile);
    copy(g, view_of(a), to);
    return to;
}

static accuracy beside(dense a, dense b)
{
    return normwise_beside(frobenius(a) / sqrt((double)a.rows), frobenius(b) / sqrt((double)b.cols));
}

typedef struct {
    dense y, x, c;
    bool lower, normwise;
} gram_case;

static rjac_status form_gram(graph *g, const void *arguments)
{
    const gram_case *t = arguments;
    const int64_t tile = plan_of(g).tile;
    const view c = t->lower ? new_lower(g, t->c.rows) : new_matrix(g, t->c.rows, t->c.cols);
    copy(g, view_of(t->c), c);
    multiply(g, t->normwise ? beside(transposed(t->y, true), t->x) : ENTRYWISE, 2,
             adjoint(in_tiles(g, t->y, tile, below(&seeded, 2))), in_tiles(g, t->x, tile, false), -1, c);
    copy(g, c, view_of(t->c));
    return RJAC_OK;
}

static void gram_blocks_match_plain_loops(void)
{
    for (int trial = 0; trial < TRIALS; trial++, free_kept()) {
        const bool lower = trial % 2;
        const int64_t k = any_side(136), m = any_side(136), n = lower ? m : any_side(72);
        describe_case("trial %d, %d x %d x %d", trial, (int)m, (int)k, (int)n);
        const gram_case t = {any_matrix(k, m), any_matrix(k, n), any_matrix(m, n), lower, trial / 2 % 2};
        const dense expected = combined(2, times('C', t.y, 'N', t.x), -1, t.c);
        run_with_any_leaf(form_gram, &t);
        for (int64_t j = 0; lower && j < n; j++)
            for (int64_t i = 0; i < j; i++)
                AT(t.c, i, j) = AT(expected, i, j);
        EXPECT_AT_MOST(distance(t.c, expected),
                       20 * REAL_EPSILON * (frobenius(t.y) * frobenius(t.x) + frobenius(expected)));
    }
}

/* The tiles of Y do not divide the patches of C. */
static rjac_status multiply_unaligned(graph *g, const void *arguments)
{
    const gram_case *t = arguments;
    multiply(g, ENTRYWISE, 1, in_tiles(g, t->y, 40, false), view_of(t->x), 0, view_of(t->c));
    graph_wait(g);
    return RJAC_OK;
}

static void a_larger_team_cuts_smaller_patches_with_the_same_bits(void)
{
    static const char machine[] = "l2:1(size=131072) l1d:1(size=8192) core:1 pu:1";
    const caches c = topology_synthetic(machine);
    const cache_plan plan = plan_for(&c, sizeof(scalar));
    const int64_t n = 8 * plan.grain;
    const gram_case few = {any_matrix(n, 40), any_matrix(40, n), .c = keep(zeros(n, n))},
                    many = {few.y, few.x, .c = keep(zeros(n, n))};
    const generator start = seeded; /* which chooses the complex kernel */
    (void)run_under(machine, "threshold=16", 2, multiply_unaligned, &few);
    seeded = start;
    graph_pretend_team(128);
    (void)run_under(machine, "threshold=16", 2, multiply_unaligned, &many);
    graph_pretend_team(0);
    EXPECT(plan.tile < plan.grain && frobenius(few.c) > 0 && distance(few.c, many.c) == 0);
}

typedef struct {
    dense x, y, q;
    int shears;
    bool normwise, by_rows[2];
} rotation_case;

static rjac_status rotate(graph *g, const void *arguments)
{
    const rotation_case *t = arguments;
    const int64_t tile = t->x.cols * (1 + below(&seeded, 3));
    const view x = in_tiles(g, t->x, tile, t->by_rows[0]), y = in_tiles(g, t->y, tile, t->by_rows[1]);
    const accuracy need = t->normwise ? beside(t->x, t->q) : ENTRYWISE;
    apply_rotation(g, &(block_rotation){view_of(t->q), t->shears, need, need}, x, y);
    copy(g, x, view_of(t->x));
    copy(g, y, view_of(t->y));
    return RJAC_OK;
}

/* X Q(top.., left..) + beta C */
static dense times_part(dense x, dense q, int64_t top, int64_t left, scalar beta, dense c)
{
    const dense m = keep(zeros(x.cols, c.cols));
    for (int64_t j = 0; j < m.cols; j++)
        for (int64_t i = 0; i < m.rows; i++)
            AT(m, i, j) = AT(q, top + i, left + j);
    return combined(1, times('N', x, 'N', m), beta, c);
}

static rotation_case rotated_plainly(rotation_case t)
{
    const dense x = t.x, y = t.y;
    if (t.shears == 0) {
        t.x = times_part(x, t.q, 0, 0, 1, times_part(y, t.q, x.cols, 0, 0, x));
        t.y = times_part(x, t.q, 0, x.cols, 1, times_part(y, t.q, x.cols, x.cols, 0, y));
        return t;
    }
    t.y = times_part(x, t.q, 0, x.cols, 1, y);
    t.x = times_part(t.y, t.q, x.cols, 0, 1, x);
    if (t.shears == 3)
        t.y = times_part(t.x, t.q, 0, x.cols, 1, t.y);
    return t;
}

static void expect_near(dense found, dense expected, double size)
{
    EXPECT_AT_MOST(distance(found, expected), 100 * REAL_EPSILON * size);
}

/* Only two-sided sweeps have blocks that lie by rows, and they take neither shears nor normwise products. */
static void rotations_match_plain_loops(void)
{
    for (int trial = 0; trial < TRIALS; trial++, free_kept()) {
        const int64_t m = any_side(152), b = any_side(72), rest = trial % 5 ? b : 1 + below(&seeded, b);
        describe_case("trial %d, %d rows, blocks of %d and %d", trial, (int)m, (int)b, (int)rest);
        rotation_case t = {any_matrix(m, b), any_matrix(m, rest), .q = keep(unitary(&seeded, b + rest))};
        if (trial % 3 == 0)
            t.by_rows[0] = below(&seeded, 2), t.by_rows[1] = below(&seeded, 2);
        else
            t.normwise = below(&seeded, 2), t.shears = trial % 3 == 1 ? 0 : 2 + trial % 2;
        const rotation_case expected = rotated_plainly(t);
        run_with_any_leaf(rotate, &t);
        expect_near(t.x, expected.x, frobenius(expected.x) + frobenius(expected.y));
        expect_near(t.y, expected.y, frobenius(expected.x) + frobenius(expected.y));
    }
}

static void a_large_rotation_takes_strassens_product(void)
{
    const caches c = topology_synthetic(tiny_caches);
    const int64_t first = plan_for(&c, sizeof(scalar)).strassen_cutoff * 7 / 8;
    for (int64_t b = first - 1; b <= first; b++, free_kept()) {
        const rotation_case t = {any_matrix(b, b), any_matrix(b, b), .q = keep(unitary(&seeded, 2 * b))};
        const rotation_case expected = rotated_plainly(t);
        const double share =
            run_under(tiny_caches, "", 1, rotate, &t).flops / (FMA_FLOPS * 4 * pow((double)b, 3));
        EXPECT_AT_MOST(fabs(share - (b < first ? 1 : 0.875)), 0.001);
        expect_near(t.x, expected.x, frobenius(expected.x));
        expect_near(t.y, expected.y, frobenius(expected.y));
    }
}

static void solves_with_small_leaves_have_the_same_bits_on_any_team(void)
{
    static const manner alone = {.settings = "threshold=16 f=0.7 num_threads=1"},
                        team = {.settings = "threshold=16 f=0.7 num_threads=3"};
    const dense a = keep(graded_definite(&seeded, 161, 4)), g = keep(graded_columns(&seeded, 170, 161, 4));
    const outcome eigen = check_eigen(a, team), svd = check_svd(g, 'S', 'S', team);
    EXPECT(eigen.report.threads > 1 && eigen.bits == check_eigen(a, alone).bits);
    EXPECT(svd.report.threads > 1 && svd.bits == check_svd(g, 'S', 'S', alone).bits);
}

int main(void)
{
    return RUN_TESTS(TEST(halves_take_each_term_once), TEST(each_leaf_shares_an_operand_with_the_last),
                     TEST(gram_blocks_match_plain_loops),
                     TEST(a_larger_team_cuts_smaller_patches_with_the_same_bits),
                     TEST(rotations_match_plain_loops), TEST(a_large_rotation_takes_strassens_product),
                     TEST(solves_with_small_leaves_have_the_same_bits_on_any_team));
}
