/* Each value's relative error on ill-conditioned matrices, against a reference in multiple precision:
 * bench_accuracy --brief, or bench_accuracy CSV_FILE [N] */
#include "bench/support/machine.h"
#include "bench/support/program.h"
#include "bench/support/table.h"
#include "bench/support/workload.h"
#include "tests/support/measures.h"

enum {
    BRIEF_ORDER = 100,
    MILD_DECADES = 6, /* little enough for the eigensolver to start in single precision */
    STEEP_DECADES = 40,
    DIFFERENCE_ORDER = 180, /* at which the condition number is near 1 / eps */
    DIFFERENCE_POWER = 4,
};

typedef enum { DEFINITE, INDEFINITE, COLUMNS, DIFFERENCE } family;

static const struct {
    const char *suffix, *title; /* the first follows the routine's name in the CSV file */
} FAMILIES[] = {
    {"", "eig, graded definite"},
    {"/indefinite", "eig, graded indefinite"},
    {"", "svd, graded columns"},
    {"/differences", "eig, eighth differences"},
};

typedef struct {
    const char *name, *eigensolver, *svd;
    solver by;
    const char *accuracy;
} method;

static const method METHODS[] = {
    {"rjac", "rjac_dsyev", "rjac_dgesvd", RJAC, "auto"},
    {"rjac accuracy=full", "rjac_dsyev/full", NULL, RJAC, "full"},
    {"LAPACK", "dsyevd", "dgesdd", OPENBLAS, "auto"},
    {"dgejsv", NULL, "dgejsv", GEJSV, "auto"},
};

typedef struct {
    family of;
    int64_t n;
    workload *problem;
    long double *exact; /* in the routine's own order */
} sample;

/* The values of a graded one span about `decades`. */
static dense new_matrix(family of, int64_t n, int decades)
{
    generator g = {1};
    switch (of) {
    case DEFINITE: return graded_definite(&g, n, decades / 2.0);
    case INDEFINITE: return graded_indefinite(&g, n, decades / 2.0);
    case COLUMNS: return graded_columns(&g, 2 * n, n, decades);
    default: return difference_matrix(n, DIFFERENCE_POWER);
    }
}

static sample new_sample(family of, int64_t n, int decades)
{
    const dense a = new_matrix(of, n, decades);
    long double *exact = allocate(n, sizeof *exact);
    (of == COLUMNS ? exact_singular_values : exact_eigenvalues)(a, exact);
    return (sample){of, n, new_workload_d(of == COLUMNS ? SVD : EIG, a.rows, a.cols, a.data), exact};
}

static void free_sample(sample a)
{
    a.problem->destroy(a.problem);
    free(a.exact);
}

/* Only the difference matrix needs accuracy=full. */
static bool applies(const method *m, sample a)
{
    return m->by == GEJSV ? a.of == COLUMNS : strcmp(m->accuracy, "full") != 0 || a.of == DIFFERENCE;
}

static double relative_error(sample a, int64_t i)
{
    return (double)fabsl(a.problem->value(a.problem, i) / a.exact[i] - 1);
}

/* Returns the largest relative error, or NaN if any is. */
static double solve_by(const method *m, sample a)
{
    rjac_options *options = options_with("accuracy", m->accuracy);
    a.problem->reset(a.problem, m->by);
    a.problem->solve(a.problem, m->by, options, NULL);
    rjac_options_destroy(options);
    double worst = 0;
    for (int64_t i = 0; i < a.n && !isnan(worst); i++)
        if (!(relative_error(a, i) <= worst))
            worst = relative_error(a, i);
    return worst;
}

static void print_smallest_eigenvalues(const char *title, sample a)
{
    printf("%s of order %" PRId64 ", with eigenvalues from %.0Le to %.0Le:\n", title, a.n, a.exact[0],
           a.exact[a.n - 1]);
    printf("  %-20s %23s %22s\n", "", "smallest eigenvalue", "worst relative error");
    printf("  %-20s %23.15Le\n", "multiple precision", a.exact[0]);
    for (const method *m = METHODS; m < METHODS + COUNT(METHODS); m++)
        if (applies(m, a)) {
            const double worst = solve_by(m, a);
            printf("  %-20s %23.15e %22.1e\n", m->by == OPENBLAS ? "LAPACK's dsyevd" : m->name,
                   a.problem->value(a.problem, 0), worst);
        }
    free_sample(a);
}

static void print_brief(void)
{
    print_smallest_eigenvalues("A graded positive definite matrix",
                               new_sample(DEFINITE, BRIEF_ORDER, STEEP_DECADES));
    puts("");
    print_smallest_eigenvalues("The eighth-difference matrix", new_sample(DIFFERENCE, DIFFERENCE_ORDER, 0));
}

static double condition_number(sample a)
{
    long double least = INFINITY, most = 0;
    for (int64_t i = 0; i < a.n; i++) {
        least = fminl(least, fabsl(a.exact[i]));
        most = fmaxl(most, fabsl(a.exact[i]));
    }
    return (double)(most / least);
}

static void compare_methods(family of, int64_t n, int decades, FILE *csv)
{
    const sample a = new_sample(of, n, decades);
    print_cell("%s", FAMILIES[of].title);
    print_cell("%" PRId64, n);
    print_cell("%.0e", condition_number(a));
    for (const method *m = METHODS; m < METHODS + COUNT(METHODS); m++) {
        if (!applies(m, a)) {
            print_cell(" ");
            continue;
        }
        print_cell("%.1e", solve_by(m, a));
        for (int64_t i = 0; i < n; i++)
            (void)fprintf(csv, "%d,%s%s,%.6Le,%.3e\n", decades, of == COLUMNS ? m->svd : m->eigensolver,
                          FAMILIES[of].suffix, a.exact[i], relative_error(a, i));
    }
    free_sample(a);
}

static void write_comparison(const char *path, int64_t n)
{
    FILE *csv = open_file(path, "w");
    (void)fputs("decades,method,value,relative_error\n", csv);
    print_heading("The worst relative error of any value, against multiple precision");
    puts("- graded: D H D of order n for eig, and G D, 2 n x n, for svd\n"
         "- LAPACK: `dsyevd` or `dgesdd`\n");
    BEGIN_TABLE({"problem", -23}, {"n", 4}, {"condition", 9}, {METHODS[0].name, 7}, {METHODS[1].name, 7},
                {METHODS[2].name, 7}, {METHODS[3].name, 7});
    for (family of = DEFINITE; of <= COLUMNS; of++) {
        compare_methods(of, n, MILD_DECADES, csv);
        compare_methods(of, n, STEEP_DECADES, csv);
    }
    compare_methods(DIFFERENCE, DIFFERENCE_ORDER, 0, csv);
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
