/* Each value's relative error on graded matrices, against a reference in extended precision:
 * bench_accuracy --brief, or bench_accuracy CSV_FILE [N] */
#include "bench/support/machine.h"
#include "bench/support/program.h"
#include "bench/support/workload.h"
#include "tests/support/measures.h"

enum {
    BRIEF_ORDER = 100,
    MILD_DECADES = 6, /* little enough for the eigensolver to start in single precision */
    STEEP_DECADES = 40,
};

typedef struct {
    const char *name;
    routine what;
    solver by;
} method;

static const method METHODS[] = {
    {"rjac_dsyev", EIG, RJAC}, {"dsyevd", EIG, OPENBLAS}, {"rjac_dgesvd", SVD, RJAC},
    {"dgesdd", SVD, OPENBLAS}, {"dgejsv", SVD, GEJSV},
};

/* A graded matrix whose values span about `decades`. */
typedef struct {
    routine what;
    int64_t n;
    int decades;
    workload *problem;
    long double *exact; /* in the routine's own order */
} graded;

static graded new_graded(routine what, int64_t n, int decades)
{
    generator g = {1};
    const dense a =
        what == EIG ? graded_definite(&g, n, decades / 2.0) : graded_columns(&g, 2 * n, n, decades);
    long double *exact = allocate(n, sizeof *exact);
    (what == EIG ? exact_eigenvalues : exact_singular_values)(a, exact);
    return (graded){what, n, decades, new_workload_d(what, a.rows, a.cols, a.data), exact};
}

static void free_graded(graded a)
{
    a.problem->destroy(a.problem);
    free(a.exact);
}

static double relative_error(graded a, int64_t i)
{
    return (double)fabsl(a.problem->value(a.problem, i) / a.exact[i] - 1);
}

/* Returns the largest relative error, or NaN if any is. */
static double solve_by(graded a, solver by)
{
    a.problem->reset(a.problem, by);
    a.problem->solve(a.problem, by, NULL, NULL);
    double worst = 0;
    for (int64_t i = 0; i < a.n && !isnan(worst); i++)
        if (!(relative_error(a, i) <= worst))
            worst = relative_error(a, i);
    return worst;
}

static void print_brief(void)
{
    const graded a = new_graded(EIG, BRIEF_ORDER, STEEP_DECADES);
    printf("A graded positive definite matrix of order %d, with eigenvalues from %.0Le to %.0Le:\n",
           BRIEF_ORDER, a.exact[0], a.exact[a.n - 1]);
    printf("  %-20s %23s %22s\n", "", "smallest eigenvalue", "worst relative error");
    printf("  %-20s %23.15Le\n", "extended precision", a.exact[0]);
    for (size_t i = 0; i < COUNT(METHODS); i++)
        if (METHODS[i].what == EIG) {
            const double worst = solve_by(a, METHODS[i].by);
            printf("  %-20s %23.15e %22.1e\n", METHODS[i].name, a.problem->value(a.problem, 0), worst);
        }
    free_graded(a);
}

static void compare_methods(routine what, int64_t n, int decades, FILE *csv)
{
    const graded a = new_graded(what, n, decades);
    for (const method *m = METHODS; m < METHODS + COUNT(METHODS); m++) {
        if (m->what != what)
            continue;
        printf("%-7s %5" PRId64 " %7d  %-11s %20.1e\n", routine_name(what), n, decades, m->name,
               solve_by(a, m->by));
        for (int64_t i = 0; i < n; i++)
            (void)fprintf(csv, "%d,%s,%.6Le,%.3e\n", decades, m->name, a.exact[i], relative_error(a, i));
    }
    free_graded(a);
}

static void write_comparison(const char *path, int64_t n)
{
    FILE *csv = open_file(path, "w");
    (void)fputs("decades,method,value,relative_error\n", csv);
    print_heading("Accuracy on graded matrices: D H D of order n for eig, and B D, 2 n x n, for svd");
    printf("%-7s %5s %7s  %-11s %20s\n", "routine", "n", "decades", "method", "worst relative error");
    compare_methods(EIG, n, MILD_DECADES, csv);
    compare_methods(EIG, n, STEEP_DECADES, csv);
    compare_methods(SVD, n, MILD_DECADES, csv);
    compare_methods(SVD, n, STEEP_DECADES, csv);
    close_file(csv, path);
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "--brief") == 0)
        print_brief();
    else if (argc >= 2 && argv[1][0] != '-')
        write_comparison(argv[1], order_argument(argc, argv, 2, 200));
    else
        errx(BAD_USAGE, "arguments: --brief, or CSV_FILE [N]");
    return 0;
}
