/* Every route over the ranks. The node's solvers, whose small values are tested against MPFR, are the
 * reference for those here. */
#include <limits.h>
#include <string.h>
#include <sys/mman.h>

#include "tests/ranks/held.h"
#include "tests/support/kinds.h"

/* Past the order from which single precision starts, and no multiple of any block. */
enum { ORDER = IS_COMPLEX ? 125 : 173, MOST_SWEEPS = 40 };

enum { TALL = 4000 }; /* such a matrix is redistributed in several strips */

static const double DECADES = IS_DOUBLE ? 40 : 8, SMALL_ERROR = 200 * ORDER * (double)REAL_EPSILON;

static void node_eigenvalues(dense a, real *w)
{
    CHECK(PUBLIC_HERMITIAN(ev)(RJAC_COL_MAJOR, 'N', 'L', a.rows, a.data, a.rows, w, NULL, NULL) == RJAC_OK);
}

static void node_singular_values(dense a, real *s)
{
    CHECK(PUBLIC(gesvd)(RJAC_COL_MAJOR, 'N', 'N', a.rows, a.cols, a.data, a.rows, s, NULL, 1, NULL, 1, NULL,
                        NULL) == RJAC_OK);
}

static dense scaled(dense a, real factor)
{
    for (int64_t i = 0; i < a.rows * a.cols; i++)
        a.data[i] *= factor;
    return a;
}

/* Frees A. */
static rjac_report eigen_of(int grid, const char *name, dense a, bool relative)
{
    real w[MOST_ORDER], expected[MOST_ORDER];
    about("eig, %s", name);
    const rjac_report report = check_eigen(usual_layout(grid), 'L', a, NULL, NULL, w);
    CHECK_UNDER(report.sweeps, MOST_SWEEPS);
    if (relative && this_rank == 0) {
        node_eigenvalues(a, expected);
        check_values(w, expected, a.rows, SMALL_ERROR);
    }
    free(a.data);
    return report;
}

static rjac_report svd_of(int grid, const char *name, dense a, bool relative)
{
    real s[MOST_ORDER], expected[MOST_ORDER];
    about("svd, %s", name);
    const rjac_report report = check_svd(usual_layout(grid), a, NULL, s);
    CHECK_UNDER(report.sweeps, MOST_SWEEPS);
    if (relative && this_rank == 0) {
        node_singular_values(a, expected);
        check_values(s, expected, a.rows < a.cols ? a.rows : a.cols, SMALL_ERROR);
    }
    free(a.data);
    return report;
}

/* So many clusters of that relative width, around 1, -2, 3 and so on. */
static dense clustered(generator *g, int count, double width)
{
    double values[ORDER];
    for (int i = 0; i < ORDER; i++)
        values[i] = (i % count + 1) * (i % count % 2 ? -1 : 1) * (1 + width * uniform(g));
    return with_spectrum(g, ORDER, values);
}

void TYPED(test_kinds)(void)
{
    const int grid = usual_grid();
    generator g = {1};
    for (const matrix_kind *k = HERMITIAN_KINDS; k < HERMITIAN_KINDS + HERMITIAN_KIND_COUNT; k++)
        (void)eigen_of(grid, k->name, k->make(&g, ORDER), false);
    for (const matrix_kind *k = GENERAL_KINDS; k < GENERAL_KINDS + GENERAL_KIND_COUNT; k++)
        (void)svd_of(grid, k->name, k->make(&g, ORDER), false);
    for (int count = 1; count < 30; count *= 3) {
        (void)eigen_of(grid, "tight clusters", clustered(&g, count, IS_DOUBLE ? 1e-11 : 1e-5), false);
        (void)svd_of(grid, "tight clusters", clustered(&g, count, IS_DOUBLE ? 1e-8 : 1e-4), false);
    }
    CHECK((eigen_of(grid, "Gaussian", hermitian(&g, ORDER), false).single_sweeps > 0) == IS_DOUBLE);
    CHECK((svd_of(grid, "Gaussian", gaussian(&g, ORDER, ORDER), false).single_sweeps > 0) == IS_DOUBLE);
    (void)eigen_of(grid, "zeros", zeros(70, 70), true);
    CHECK(svd_of(grid, "zeros", zeros(70, 80), true).rank == 0);
    (void)eigen_of(grid, "huge", scaled(hermitian(&g, 70), REAL_MAX / 1024), false);
    (void)eigen_of(grid, "tiny", scaled(hermitian(&g, 70), REAL_MIN * 1024), false);
    (void)eigen_of(grid, "subnormal", scaled(hermitian(&g, ORDER), REAL_MIN / 32), false);
    (void)svd_of(grid, "huge", scaled(gaussian(&g, 70, 66), REAL_MAX / 1024), false);
    CHECK(svd_of(grid, "thin", gaussian(&g, 5000, 5), true).rank == 5);
    (void)svd_of(grid, "flat", gaussian(&g, 3, 5000), true);
    free_grid(grid);
}

/* [0 B; B^H 0], whose eigenvalues are plus and minus B's singular values. Frees B. */
static dense bipartite(dense b)
{
    const dense a = zeros(2 * b.rows, 2 * b.rows);
    for (int64_t j = 0; j < b.rows; j++)
        for (int64_t i = 0; i < b.rows; i++)
            AT(a, j + b.rows, i) = conjugate(AT(a, i, j + b.rows) = AT(b, i, j));
    free(b.data);
    return a;
}

static dense nearly_diagonal(generator *g, int64_t n)
{
    const dense a = scaled(hermitian(g, n), REAL_EPSILON * 16);
    for (int64_t i = 0; i < n; i++)
        AT(a, i, i) = (real)(i % 2 ? 1 + i / 4 : -1);
    return a;
}

void TYPED(test_graded)(void)
{
    const int grid = usual_grid();
    generator g = {2};
    const double steepest = IS_DOUBLE ? 290 : 30;
    CHECK((eigen_of(grid, "mildly graded", graded_definite(&g, ORDER, 3), true).single_sweeps > 0) ==
          IS_DOUBLE);
    CHECK(eigen_of(grid, "definite", graded_definite(&g, ORDER, DECADES), true).single_sweeps == 0);
    (void)eigen_of(grid, "negative definite", scaled(graded_definite(&g, 90, DECADES), -1), true);
    (void)eigen_of(grid, "definite, to underflow", graded_definite(&g, 70, steepest), true);
    (void)eigen_of(grid, "indefinite", graded_indefinite(&g, ORDER, DECADES / 2), true);
    (void)eigen_of(grid, "mildly indefinite", graded_indefinite(&g, ORDER, 2), true);
    (void)eigen_of(grid, "pairs of opposites", bipartite(graded_columns(&g, 45, 45, DECADES / 2)), true);
    (void)eigen_of(grid, "nearly diagonal", nearly_diagonal(&g, 90), true);
    (void)svd_of(grid, "columns", graded_columns(&g, 200, 90, DECADES), true);
    (void)svd_of(grid, "rows", graded_rows(&g, 200, 90, DECADES), true);
    (void)svd_of(grid, "wide", graded_rows(&g, 90, 130, DECADES), true);
    (void)svd_of(grid, "both sides", graded_definite(&g, 90, DECADES / 2), true);
    (void)svd_of(grid, "in windows", graded_columns(&g, 100, 90, 2 * steepest), true);
    free_grid(grid);
}

/* Frees both. The vectors must be the node's, up to their phases. */
static void check_pencil(int grid, int64_t type, dense a, dense b, bool relative)
{
    const int64_t n = a.rows;
    const layout l = usual_layout(grid);
    const char uplo = type == 2 ? 'U' : 'L';
    const held in_a = hold(l, a), in_b = hold(l, b), z = room_for(l, n, n);
    real w[MOST_ORDER], alone[MOST_ORDER], expected[MOST_ORDER];
    about("pencil of type %d%s", (int)type, relative ? ", graded" : "");
    CHECK(DISTRIBUTED_HERMITIAN(gv)(type, 'V', uplo, n, ARGUMENTS(in_a), ARGUMENTS(in_b), w, ARGUMENTS(z),
                                    NULL, NULL) == RJAC_OK);
    CHECK(DISTRIBUTED_HERMITIAN(gv)(type, 'N', uplo, n, ARGUMENTS(in_a), ARGUMENTS(in_b), alone, NULL, 1, 1,
                                    NULL, NULL, NULL) == RJAC_OK);
    CHECK(is_unchanged(in_a, a) && is_unchanged(in_b, b));
    const dense x = gathered(z);
    real weights[MOST_ORDER]; /* of the rows, in the norm in which the vectors are of unit length */
    for (int64_t i = 0; i < n; i++)
        weights[i] = pow(real_part(AT(b, i, i)), type == 3 ? (real)-0.5 : (real)0.5);
    CHECK(PUBLIC_HERMITIAN(gv)(RJAC_COL_MAJOR, type, 'V', uplo, n, a.data, n, b.data, n, expected, NULL,
                               NULL) == RJAC_OK);
    check_values(w, expected, n, relative ? SMALL_ERROR : 10 * SMALL_ERROR);
    check_values(alone, w, n, SMALL_ERROR);
    for (int64_t j = 0; j < n; j++) {
        scalar overlap = 0;
        real apart = 0;
        for (int64_t i = 0; i < n; i++)
            overlap += weights[i] * conjugate(AT(a, i, j)) * weights[i] * AT(x, i, j);
        for (int64_t i = 0; i < n; i++)
            apart =
                fmax(apart, weights[i] * magnitude(AT(x, i, j) - overlap / magnitude(overlap) * AT(a, i, j)));
        CHECK_UNDER(apart, SMALL_ERROR);
    }
    free(a.data), free(b.data), free(in_a.data), free(in_b.data), free(z.data), free(x.data);
}

void TYPED(test_pencils)(void)
{
    const int grid = usual_grid();
    generator g = {3};
    for (int64_t type = 1; type <= 3; type++) {
        check_pencil(grid, type, hermitian(&g, 101), scaled(graded_definite(&g, 101, 0), 1000), false);
        const dense a = scaled(graded_definite(&g, 77, DECADES / 4), type == 2 ? -1 : 1);
        check_pencil(grid, type, a, graded_definite(&g, 77, DECADES / 4), true);
    }
    free_grid(grid);
}

/* The vectors of A with each entry changed by about that share. */
static dense vectors_near(generator *g, dense a, double change)
{
    const dense q = duplicate(a);
    real w[MOST_ORDER];
    for (int64_t i = 0; i < a.rows * a.cols; i++)
        q.data[i] *= (real)(1 + change * uniform(g));
    CHECK(PUBLIC_HERMITIAN(ev)(RJAC_COL_MAJOR, 'V', 'L', a.rows, q.data, a.rows, w, NULL, NULL) == RJAC_OK);
    return q;
}

void TYPED(test_warm)(void)
{
    const int grid = usual_grid();
    generator g = {4};
    const dense matrices[] = {hermitian(&g, ORDER), graded_definite(&g, ORDER, IS_DOUBLE ? 3 : 1.5),
                              graded_indefinite(&g, ORDER, IS_DOUBLE ? 3 : 1),
                              graded_indefinite(&g, 90, DECADES / 2)};
    for (int k = 0; k < 4; k++) {
        const dense a = matrices[k];
        const dense guesses[] = {vectors_near(&g, a, IS_DOUBLE ? 1e-9 : 1e-6), vectors_near(&g, a, 0.01),
                                 k % 2 ? zeros(a.rows, a.rows) : gaussian(&g, a.rows, a.rows)};
        real w[MOST_ORDER], expected[MOST_ORDER];
        node_eigenvalues(a, expected);
        for (int i = 0; i < 3; i++) {
            about("matrix %d from guess %d", k, i);
            const rjac_report report = check_eigen(usual_layout(grid), 'U', a, &guesses[i], NULL, w);
            if (k > 0)
                check_values(w, expected, a.rows, SMALL_ERROR);
            if (i == 0 && k < (IS_DOUBLE ? 3 : 1)) /* the others' pivots spread too far for a start */
                CHECK(report.single_sweeps == 0 && report.sweeps <= 4);
            free(guesses[i].data);
        }
        free(a.data);
    }
    free_grid(grid);
}

static void check_one_side(layout l, dense a, const real *s)
{
    const int64_t k = a.rows < a.cols ? a.rows : a.cols;
    for (int side = 0; side < 3; side++) {
        const held in = hold(l, a), u = room_for(l, a.rows, k), vt = room_for(l, k, a.cols);
        real again[MOST_ORDER];
        CHECK(DISTRIBUTED(gesvd)(side == 0 ? 'S' : 'N', side == 1 ? 'v' : 'n', a.rows, a.cols, ARGUMENTS(in),
                                 again, ARGUMENTS(u), ARGUMENTS(vt), NULL, NULL) == RJAC_OK);
        CHECK(side == 0 || is_unchanged(u, (dense){0}));
        CHECK(side == 1 || is_unchanged(vt, (dense){0}));
        const dense x = gathered(side == 0 ? u : vt), vectors = side == 0 ? duplicate(x) : adjoint_of(x);
        if (this_rank == 0 && k > 0) {
            check_values(again, s, k, SMALL_ERROR);
            CHECK(side == 2 || orthogonality_ratio(vectors) <= RATIO_LIMIT);
        }
        free(in.data), free(u.data), free(vt.data), free(x.data), free(vectors.data);
    }
}

/* A corner of an array of more than 2^31 entries, of which only the corner takes memory. */
static void check_corner(layout l, dense a, const real *expected)
{
    const held small = hold(l, a);
    held large = small;
    large.whole.ld = 1 << 26;
    const size_t bytes = (size_t)a.cols * (size_t)large.whole.ld * sizeof(scalar);
    large.data =
        mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    int mapped = large.data != MAP_FAILED;
    for (int64_t j = 0; mapped && small.data && j < a.cols; j++)
        memcpy(large.data + j * large.whole.ld, small.data + j * small.whole.ld,
               (size_t)small.whole.ld * sizeof(scalar));
    MPI_Allreduce(MPI_IN_PLACE, &mapped, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    if (mapped) {
        real w[MOST_ORDER];
        CHECK(DISTRIBUTED_HERMITIAN(ev)('V', 'L', a.rows, ARGUMENTS(large), w, ARGUMENTS(large), NULL,
                                        NULL) == RJAC_OK);
        check_values(w, expected, a.rows, 0);
    }
    if (large.data != MAP_FAILED)
        (void)munmap(large.data, bytes);
    free(small.data);
}

static void check_huge_descriptors(generator *g)
{
    const layout l = {.context = usual_grid(), .row_block = INT_MAX, .col_block = INT_MAX};
    const dense a = hermitian(g, 40);
    real w[MOST_ORDER];
    about("the largest blocks");
    (void)check_eigen(l, 'L', a, NULL, NULL, w);
    about("a long leading dimension");
    check_corner(l, a, w);
    free(a.data);
    free_grid(l.context);
}

/* Random grids, some of which leave ranks out, with random blocks, submatrices and shapes. */
void TYPED(test_layouts)(void)
{
    generator g = {5 + PRECISION};
    for (int trial = 0; trial < 12; trial++) {
        const int rows = 1 + (int)below(&g, all_ranks), most = all_ranks / rows;
        const int cols = trial % 3 ? most : 1 + (int)below(&g, most);
        layout l = {.context = new_grid(rows, cols, trial % 2 ? "R" : "C")};
        int *fields[] = {&l.row_block, &l.col_block, &l.above, &l.left, &l.first_row, &l.first_col};
        for (int k = 0; k < 6; k++)
            *fields[k] = 1 + (int)below(&g, trial % 4 == 0 ? 100 : 9);
        const int64_t n = trial < 3 ? trial : 20 + below(&g, 90),
                      m = trial == 0 ? 4 : 1 + below(&g, 120) + (trial > 9 ? TALL : 0);
        about("%d x %d on a %d x %d grid, trial %d", (int)m, (int)n, rows, cols, trial);
        const dense a = hermitian(&g, n), b = gaussian(&g, m, n);
        real values[MOST_ORDER] = {0};
        char topology = trial % 2 ? 'I' : ' ', after; /* of the host's broadcasts */
        pb_topset_(&l.context, "B", "R", &topology, 1, 1, 1);
        (void)check_eigen(l, trial % 2 ? 'U' : 'L', a, NULL, NULL, values);
        (void)check_svd(l, b, NULL, values);
        check_one_side(l, b, values);
        pb_topget_(&l.context, "B", "R", &after, 1, 1, 1);
        CHECK(after == topology);
        free(a.data), free(b.data);
        free_grid(l.context);
    }
    check_huge_descriptors(&g);
}

static rjac_options *with_setting(const char *name, const char *value)
{
    rjac_options *options = rjac_options_create();
    CHECK(rjac_options_set(options, name, value) == RJAC_OK);
    return options;
}

void TYPED(test_options)(void)
{
    const int grid = usual_grid();
    const layout l = usual_layout(grid);
    generator g = {6};
    const dense a = hermitian(&g, ORDER);
    const char *const settings[][2] = {{"num_threads", "1"}, {"num_threads", "3"}, {"mixed", "off"},
                                       {"stop", "absolute"}, {"pivot", "lupp"},    {"kernel", "blis"}};
    real w[6][MOST_ORDER], s[6][MOST_ORDER];
    for (int k = 0; k < 6; k++) {
        about("%s=%s", settings[k][0], settings[k][1]);
        rjac_options *options = with_setting(settings[k][0], settings[k][1]);
        const rjac_report report = check_eigen(l, 'L', a, NULL, options, w[k]);
        CHECK(k != 2 || report.single_sweeps == 0);
        if (k != 3)
            (void)check_svd(l, a, options, s[k]);
        rjac_options_destroy(options);
    }
    about("the bits on one thread and on three");
    check_values(w[0], w[1], ORDER, 0);
    check_values(s[0], s[1], ORDER, 0);

    about("values alone, and vectors in A's place");
    const held in = hold(l, a);
    CHECK(DISTRIBUTED_HERMITIAN(ev)('N', 'L', ORDER, ARGUMENTS(in), w[1], NULL, 0, 0, NULL, NULL, NULL) ==
          RJAC_OK);
    check_values(w[0], w[1], ORDER, SMALL_ERROR);
    CHECK(DISTRIBUTED_HERMITIAN(ev)('V', 'L', ORDER, ARGUMENTS(in), w[1], ARGUMENTS(in), NULL, NULL) ==
          RJAC_OK);
    const dense q = gathered(in);
    CHECK_UNDER(residual_ratio(a, q, w[1], q), RATIO_LIMIT);
    free(a.data), free(in.data), free(q.data);
    free_grid(grid);
}
