/* Part of a spectrum, beside our own full solve and LAPACK's call for a part: bench_subsets [N...] */
#include <lapacke.h>

#include "bench/support/machine.h"
#include "bench/support/program.h"
#include "bench/support/table.h"
#include "bench/support/timing.h"
#include "tests/support/measures.h"

typedef enum { EIGENPAIRS, PENCIL, TRIPLETS } problem_kind;

static const char *const NAMES[] = {"lowest eigenpairs", "lowest of a pencil", "largest triplets"};
static const char *const PEERS[] = {"dsyevr", "dsygvx", "dgesvdx"};

typedef struct {
    workload base;
    problem_kind kind;
    int64_t count;
    dense a, b;           /* never overwritten */
    dense work_a, work_b; /* their copies, which may be */
    dense z, vt;
    double *values;
    lapack_int *indices;
} part;

static void reset(workload *w, solver by)
{
    (void)by;
    const part *p = (part *)w;
    const size_t bytes = (size_t)(w->rows * w->cols) * sizeof(double);
    memcpy(p->work_a.data, p->a.data, bytes);
    memcpy(p->work_b.data, p->b.data, bytes);
    memset(p->z.data, 0, bytes);
    memset(p->vt.data, 0, bytes);
}

static rjac_status solve_by_rjac(const part *p, rjac_report *report)
{
    const int64_t n = p->a.rows, k = p->count;
    double *a = p->work_a.data, *w = p->values, *z = p->z.data;
    int64_t found;
    if (p->kind == EIGENPAIRS)
        return rjac_dsyevx(RJAC_COL_MAJOR, 'V', 'I', 'L', n, a, n, 0, 0, 1, k, &found, w, z, n, NULL, report);
    if (p->kind == PENCIL)
        return rjac_dsygvx(RJAC_COL_MAJOR, 1, 'V', 'I', 'L', n, a, n, p->work_b.data, n, 0, 0, 1, k, &found,
                           w, z, n, NULL, report);
    return rjac_dgesvdx(RJAC_COL_MAJOR, 'V', 'V', 'I', n, n, a, n, 0, 0, 1, k, &found, w, z, n, p->vt.data, k,
                        NULL, report);
}

static lapack_int solve_by_openblas(const part *p)
{
    const lapack_int n = (lapack_int)p->a.rows, k = (lapack_int)p->count;
    double *a = p->work_a.data, *w = p->values, *z = p->z.data;
    lapack_int found;
    if (p->kind == EIGENPAIRS)
        return LAPACKE_dsyevr(LAPACK_COL_MAJOR, 'V', 'I', 'L', n, a, n, 0, 0, 1, k, 0, &found, w, z, n,
                              p->indices);
    if (p->kind == PENCIL)
        return LAPACKE_dsygvx(LAPACK_COL_MAJOR, 1, 'V', 'I', 'L', n, a, n, p->work_b.data, n, 0, 0, 1, k, 0,
                              &found, w, z, n, p->indices);
    return LAPACKE_dgesvdx(LAPACK_COL_MAJOR, 'V', 'V', 'I', n, n, a, n, 0, 0, 1, k, &found, w, z, n,
                           p->vt.data, k, p->indices);
}

static void solve(workload *w, solver by, const rjac_options *options, rjac_report *report)
{
    (void)options;
    if (by == RJAC)
        require_rjac(solve_by_rjac((part *)w, report));
    else
        require_lapack(solve_by_openblas((part *)w));
}

/* ||A V - B Z diag(values)||_1 / (n eps ||A||_1), where V is Z but for an SVD, and B is I but for a pencil.
 */
static double residual_of(const part *p)
{
    const lapack_int n = (lapack_int)p->a.rows, k = (lapack_int)p->count;
    const dense z = {p->z.data, n, k}, vt = {p->vt.data, k, n};
    const dense error = p->kind == TRIPLETS ? product_of('N', p->a, 'C', vt) : product_of('N', p->a, 'N', z);
    const dense image = p->kind == PENCIL ? product_of('N', p->b, 'N', z) : duplicate(z);
    for (int64_t i = 0; i < error.rows * error.cols; i++)
        error.data[i] -= image.data[i] * p->values[i / n];
    const double ratio = LAPACKE_dlange(LAPACK_COL_MAJOR, '1', n, k, error.data, n) /
                         (n * REAL_EPSILON * LAPACKE_dlange(LAPACK_COL_MAJOR, '1', n, n, p->a.data, n));
    free(error.data);
    free(image.data);
    return ratio;
}

static void compare(part *all, int64_t count)
{
    part some = *all;
    some.count = count;
    contender ours = {.problem = &some.base}, full = {.problem = &all->base},
              theirs = {.problem = &some.base, .by = OPENBLAS};
    (void)warm_up(&ours);
    const double residual = residual_of(&some), of_full = time_in_turn(&ours, &full, AFTER_PAUSES);
    (void)warm_up(&theirs);
    const double of_peer = time_in_turn(&ours, &theirs, AFTER_PAUSES);
    print_cell("%s", NAMES[all->kind]);
    print_cell("%" PRId64, all->count);
    print_cell("%" PRId64, count);
    print_cell("%.4f", ours.seconds);
    print_cell("%.2f", of_full);
    print_cell("%s", PEERS[all->kind]);
    print_cell("%.4f", theirs.seconds);
    print_cell("%.2f", of_peer);
    print_cell("%.2g", residual);
}

static void measure_order(int64_t n)
{
    for (problem_kind kind = EIGENPAIRS; kind <= TRIPLETS; kind++) {
        generator g = {1};
        part all = {.base = {.reset = reset, .solve = solve, .rows = n, .cols = n}, .kind = kind, .count = n};
        all.a = kind == TRIPLETS ? gaussian(&g, n, n) : hermitian(&g, n);
        all.b = graded_definite(&g, n, 0);
        all.work_a = zeros(n, n), all.work_b = zeros(n, n), all.z = zeros(n, n), all.vt = zeros(n, n);
        all.values = allocate(2 * n, sizeof *all.values);
        all.indices = allocate(12 * n, sizeof *all.indices);
        static const int64_t divisors[] = {100, 10, 4};
        for (size_t i = 0; i < COUNT(divisors); i++)
            compare(&all, n >= divisors[i] ? n / divisors[i] : 1);
        void *const owned[] = {all.a.data, all.b.data,  all.work_a.data, all.work_b.data,
                               all.z.data, all.vt.data, all.values,      all.indices};
        for (size_t i = 0; i < COUNT(owned); i++)
            free(owned[i]);
    }
}

int main(int argc, char **argv)
{
    LAPACKE_set_nancheck(0);
    print_heading("Part of the spectrum of a Gaussian matrix, with vectors");
    puts("- of full: our time over that of our own solve for all the values\n"
         "- ratio: our time over the peer's for the same part\n"
         "- residual: ours, in units of n eps |A|\n");
    BEGIN_TABLE({"part", -18}, {"n", 4}, {"values", 6}, {"seconds", 7}, {"of full", 7}, {"peer", -7},
                {"peer's", 7}, {"ratio", 5}, {"residual", 8});
    for_each_order(argc, argv, (const int64_t[]){1024, 0}, measure_order);
    return 0;
}
