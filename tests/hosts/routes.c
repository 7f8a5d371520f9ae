/* The table of routes. Generic: see kernels/scalar.h. */
#include <stdlib.h>

#include "tests/hosts/job.h"
#include "tests/support/matrices.h"

/* Operand i as the arguments of a call. */
#define VECTOR(i) (void *)j->operands[i].data
#define MATRIX(i) VECTOR(i), j->operands[i].ld
#define STRIDE(i) (j->operands[i].lines / j->route->problems * j->operands[i].ld)

static const scalar alpha = 2, beta = -1;

static rjac_layout layout_of(const job *j)
{
    return j->route->by_rows ? RJAC_ROW_MAJOR : RJAC_COL_MAJOR;
}

static int64_t shorter_side(const job *j)
{
    return j->route->m < j->route->n ? j->route->m : j->route->n;
}

static operand operand_of(dense a)
{
    return (operand){(char *)a.data, a.rows, a.cols, a.rows, sizeof(scalar)};
}

/* One line for each problem. */
static operand vector(const job *j, size_t entry_bytes)
{
    const int64_t length = shorter_side(j), lines = j->route->problems;
    return (operand){calloc((size_t)(length * lines), entry_bytes), length, lines, length, entry_bytes};
}

static operand general(const job *j, int64_t rows, int64_t cols, double decades)
{
    generator g = {(uint64_t)(rows + 3 * cols)};
    const route *r = j->route;
    return operand_of(
        graded_columns(&g, r->by_rows ? cols : rows, (r->by_rows ? rows : cols) * r->problems, decades));
}

static operand definite(const job *j)
{
    generator g = {1};
    return operand_of(graded_definite(&g, j->route->n, j->route->decades));
}

/* A triangle of any matrix will do as a Hermitian one. */
static void prepare_indefinite(job *j)
{
    j->operands[0] = general(j, j->route->n, j->route->n, j->route->decades);
    j->operands[1] = vector(j, sizeof(real));
}

static void prepare_definite(job *j)
{
    j->operands[0] = definite(j);
    j->operands[1] = vector(j, sizeof(real));
}

/* Graded columns would not do: mirrored, their triangle has a large entry in nearly every row. */
static void prepare_graded_indefinite(job *j)
{
    prepare_definite(j);
    scalar *a = VECTOR(0);
    for (int64_t i = 0, n = j->route->n; i < n; i += 2)
        a[i + i * n] = -a[i + i * n];
}

/* Two clusters, far narrower than single precision resolves. */
static void prepare_clustered(job *j)
{
    const int64_t n = j->route->n;
    double *values = calloc((size_t)n, sizeof *values);
    for (int64_t i = 0; i < n; i++)
        values[i] = (i % 5 ? 1 : 2) + 1e-12 * (double)i;
    j->operands[0] = operand_of(with_spectrum(&(generator){1}, n, values));
    j->operands[1] = vector(j, sizeof(real));
    free(values);
}

static void prepare_graded_pencil(job *j)
{
    prepare_definite(j);
    j->operands[2] = operand_of(graded_definite(&(generator){2}, j->route->n, j->route->decades));
}

static rjac_status call_eigen(job *j, const rjac_options *options)
{
    return PUBLIC_HERMITIAN(ev)(layout_of(j), 'V', 'L', j->route->n, MATRIX(0), VECTOR(1), options,
                                &j->report);
}

static rjac_status call_eigen_batch(job *j, const rjac_options *options)
{
    return PUBLIC_HERMITIAN(ev_batch)(layout_of(j), 'V', 'U', j->route->n, MATRIX(0), STRIDE(0), VECTOR(1),
                                      STRIDE(1), j->route->problems, j->each, options, &j->report);
}

/* The second matrix serves as B, or as a guess that has nothing to do with A. */
static void prepare_pair(job *j)
{
    prepare_indefinite(j);
    j->operands[2] = definite(j);
}

static void prepare_guess_after(job *j, real change)
{
    prepare_indefinite(j);
    const operand a = j->operands[0];
    j->operands[0] = general(j, j->route->n, j->route->n, j->route->decades);
    *(scalar *)VECTOR(0) += change;
    (void)call_eigen(j, NULL);
    j->operands[2] = j->operands[0];
    j->operands[0] = a;
}

static void prepare_good_guess(job *j)
{
    prepare_guess_after(j, (real)1e-4);
}

static void prepare_fair_guess(job *j)
{
    prepare_guess_after(j, 3);
}

static rjac_status call_warm(job *j, const rjac_options *options)
{
    return PUBLIC_HERMITIAN(ev_warm)(layout_of(j), 'L', j->route->n, MATRIX(0), MATRIX(2), VECTOR(1), options,
                                     &j->report);
}

static rjac_status call_generalized(job *j, int64_t type, const rjac_options *options)
{
    return PUBLIC_HERMITIAN(gv)(layout_of(j), type, 'V', 'L', j->route->n, MATRIX(0), MATRIX(2), VECTOR(1),
                                options, &j->report);
}

static rjac_status call_type_1(job *j, const rjac_options *options)
{
    return call_generalized(j, 1, options);
}

static rjac_status call_type_3(job *j, const rjac_options *options)
{
    return call_generalized(j, 3, options);
}

/* The vectors of the pencil with one entry changed, and B's factor. */
static void prepare_warm_pencil(job *j)
{
    prepare_graded_pencil(j);
    *(scalar *)VECTOR(0) *= (real)1.01;
    (void)call_type_1(j, NULL);
    j->operands[3] = j->operands[0];
    j->operands[0] = definite(j);
}

static rjac_status call_warm_pencil(job *j, const rjac_options *options)
{
    return PUBLIC_HERMITIAN(gv_warm)(layout_of(j), 1, 'F', 'L', j->route->n, MATRIX(0), MATRIX(2), MATRIX(3),
                                     VECTOR(1), options, &j->report);
}

enum { PART = 9 }; /* values that a subset has */

static void prepare_eigen_part(job *j)
{
    prepare_pair(j);
    j->operands[3] = general(j, j->route->n, PART, 0);
}

static rjac_status call_eigen_part(job *j, const rjac_options *options)
{
    int64_t found;
    return PUBLIC_HERMITIAN(evx)(layout_of(j), 'V', 'I', 'L', j->route->n, MATRIX(0), 0, 0, 1, PART, &found,
                                 VECTOR(1), MATRIX(3), options, &j->report);
}

static rjac_status call_pencil_part(job *j, const rjac_options *options)
{
    int64_t found;
    return PUBLIC_HERMITIAN(gvx)(layout_of(j), 2, 'V', 'I', 'L', j->route->n, MATRIX(0), MATRIX(2), 0, 0, 1,
                                 PART, &found, VECTOR(1), MATRIX(3), options, &j->report);
}

static void prepare_svd_with(job *j, int64_t left, int64_t right)
{
    j->operands[0] = general(j, j->route->m, j->route->n, j->route->decades);
    j->operands[1] = vector(j, sizeof(real));
    j->operands[2] = general(j, j->route->m, left, 0);
    j->operands[3] = general(j, right, j->route->n, 0);
}

static void prepare_svd(job *j)
{
    prepare_svd_with(j, shorter_side(j), shorter_side(j));
}

static void prepare_full_svd(job *j)
{
    prepare_svd_with(j, j->route->m, j->route->n);
}

static rjac_status call_svd(job *j, const rjac_options *options)
{
    const char vectors = j->route->prepare == prepare_full_svd ? 'A' : 'S';
    return PUBLIC(gesvd)(layout_of(j), vectors, vectors, j->route->m, j->route->n, MATRIX(0), VECTOR(1),
                         MATRIX(2), MATRIX(3), options, &j->report);
}

static void prepare_svd_part(job *j)
{
    prepare_svd_with(j, PART, PART);
}

static rjac_status call_svd_part(job *j, const rjac_options *options)
{
    int64_t found;
    return PUBLIC(gesvdx)(layout_of(j), 'V', 'V', 'I', j->route->m, j->route->n, MATRIX(0), 0, 0, 1, PART,
                          &found, VECTOR(1), MATRIX(2), MATRIX(3), options, &j->report);
}

static rjac_status call_svd_batch(job *j, const rjac_options *options)
{
    return PUBLIC(gesvd_batch)(layout_of(j), 'S', 'S', j->route->m, j->route->n, MATRIX(0), STRIDE(0),
                               VECTOR(1), STRIDE(1), MATRIX(2), STRIDE(2), MATRIX(3), STRIDE(3),
                               j->route->problems, j->each, options, &j->report);
}

static void prepare_product(job *j)
{
    j->operands[0] = general(j, j->route->m, j->route->m, 0);
    j->operands[1] = general(j, j->route->n, j->route->m, 0);
    j->operands[2] = general(j, j->route->m, j->route->n, 0);
}

static rjac_status call_product(job *j, const rjac_options *options)
{
    return PUBLIC(gemm)(layout_of(j), 'N', 'C', j->route->m, j->route->n, j->route->m, AS_COEFFICIENT(alpha),
                        MATRIX(0), MATRIX(1), AS_COEFFICIENT(beta), MATRIX(2), options, &j->report);
}

static void prepare_lu(job *j)
{
    j->operands[0] = general(j, j->route->m, j->route->n, 0);
    j->operands[1] = vector(j, sizeof(int64_t));
}

static rjac_status call_lu(job *j, const rjac_options *options)
{
    return PUBLIC(getrf)(layout_of(j), j->route->m, j->route->n, MATRIX(0), VECTOR(1), options, &j->report);
}

static void prepare_solve(job *j)
{
    prepare_lu(j);
    (void)call_lu(j, NULL);
    j->operands[2] = general(j, j->route->n, j->route->n - 1, 0);
}

static rjac_status call_solve(job *j, const rjac_options *options)
{
    return PUBLIC(getrs)(layout_of(j), j->route->by_rows ? 'C' : 'N', j->route->n, j->route->n - 1, MATRIX(0),
                         VECTOR(1), MATRIX(2), options, &j->report);
}

/* Sizes are ragged and, except in the "small" routes, large enough to earn a team of threads. On any caches,
 * order 167 is past the one-sided base case and may start in single precision. paths.c checks where the
 * routes lead. */
const route TYPED(routes)[] = {
    {"eig small two-sided", prepare_indefinite, call_eigen, 13, 13, 1, .settings = "tol=1e-5"},
    {"eig small signed", prepare_graded_indefinite, call_eigen, 7, 7, 1, .decades = 8},
    {"eig small one-sided", prepare_indefinite, call_eigen, 19, 19, .problems = 1},
    {"eig shifted", prepare_indefinite, call_eigen, 167, 167, .problems = 1},
    {"eig unmixed", prepare_definite, call_eigen, 167, 167, 1, .by_rows = true, .settings = "mixed=off"},
    {"eig graded", prepare_definite, call_eigen, 167, 167, 1, .decades = 8},
    {"eig signed", prepare_graded_indefinite, call_eigen, 167, 167, 1, .decades = 8},
    {"eig signed mildly", prepare_graded_indefinite, call_eigen, 167, 167, 1, .decades = 2},
    {"eig clustered", prepare_clustered, call_eigen, 167, 167, .problems = 1},
    {"eig small full", prepare_definite, call_eigen, 67, 67, 1, .settings = "accuracy=full"},
    {"eig small graded pencil", prepare_graded_pencil, call_type_1, 41, 41, 1, .decades = 3},
    {"eig blis", prepare_indefinite, call_eigen, 167, 167, 1, .settings = "kernel=blis"},
    {"eig lupp", prepare_indefinite, call_eigen, 157, 157, 1, .settings = "block=17 pivot=lupp"},
    {"eig qrcp", prepare_indefinite, call_eigen, 157, 157, 1,
     .settings = "block=17 pivot=qrcp ordering=random"},
    {"eig dynamic", prepare_indefinite, call_eigen, 157, 157, 1, .settings = "ordering=dynamic"},
    {"eig good guess", prepare_good_guess, call_warm, 159, 159, .problems = 1},
    {"eig fair guess", prepare_fair_guess, call_warm, 167, 167, .problems = 1},
    {"eig wild guess", prepare_pair, call_warm, 159, 159, 1, .by_rows = true},
    {"eig type 1", prepare_pair, call_type_1, 167, 167, .problems = 1},
    {"eig type 3", prepare_pair, call_type_3, 157, 157, 1, .by_rows = true},
    {"eig warm pencil", prepare_warm_pencil, call_warm_pencil, 167, 167, .problems = 1},
    {"eig small warm graded pencil", prepare_warm_pencil, call_warm_pencil, 67, 67, 1, .decades = 3},
    {"eig part", prepare_eigen_part, call_eigen_part, 203, 203, 1, .by_rows = true},
    {"eig small part of a pencil", prepare_eigen_part, call_pencil_part, 41, 41, .problems = 1},
    {"eig batch in lanes", prepare_indefinite, call_eigen_batch, 15, 15, .problems = 301},
    {"eig batch", prepare_indefinite, call_eigen_batch, 67, 67, .problems = 3},
    {"svd small", prepare_svd, call_svd, 13, 7, .problems = 1},
    {"svd flat", prepare_svd, call_svd, 179, 167, .problems = 1},
    {"svd graded", prepare_svd, call_svd, 171, 159, 1, .decades = 8},
    {"svd in strips", prepare_svd, call_svd, 311, 307, 1, .settings = "block=144"},
    {"svd tall", prepare_svd, call_svd, 701, 67, .problems = 1},
    {"svd graded rows", prepare_svd, call_svd, 701, 67, 1, .by_rows = true, .decades = 8},
    {"svd small full", prepare_svd, call_svd, 71, 67, 1, .settings = "accuracy=full"},
    {"svd wide", prepare_full_svd, call_svd, 101, 141, 1, .by_rows = true,
     .settings = "ordering=round-robin"},
    {"svd part", prepare_svd_part, call_svd_part, 211, 203, .problems = 1},
    {"svd small part", prepare_svd_part, call_svd_part, 23, 31, 1, .by_rows = true},
    {"svd batch in lanes", prepare_svd, call_svd_batch, 15, 13, .problems = 301},
    {"svd batch", prepare_svd, call_svd_batch, 71, 67, .problems = 3},
    {"gemm small", prepare_product, call_product, 13, 7, .problems = 1},
    {"gemm thin", prepare_product, call_product, 601, 19, 1, .by_rows = true},
    {"gemm", prepare_product, call_product, 301, 271, .problems = 1},
    {"gemm strassen", prepare_product, call_product, 301, 271, 1, .settings = "strassen_levels=3"},
    {"getrf small", prepare_lu, call_lu, 13, 7, .problems = 1},
    {"getrf", prepare_lu, call_lu, 271, 301, 1, .by_rows = true},
    {"getrf strassen", prepare_lu, call_lu, 301, 271, 1, .settings = "strassen_levels=1"},
    {"getrs", prepare_solve, call_solve, 201, 201, .problems = 1},
    {"getrs adjoint", prepare_solve, call_solve, 201, 201, 1, .by_rows = true},
    {0},
};
