/* Each routine beside its peer: bench_speed [--quick] [--matrix FILE] [FILTER...] */
#include "bench/support/machine.h"
#include "bench/support/matrix_file.h"
#include "bench/support/program.h"
#include "bench/support/table.h"
#include "bench/support/timing.h"
#include "tests/support/matrices.h"

typedef enum { GAUSSIAN, EIGHT_DECADES, FOURTEEN_DECADES, FROM_FILE } matrix_source;

typedef struct {
    const char *name;
    solver by;
    const char *setting, *value;
    workload_fn *precision; /* NULL for ours */
} peer;

static const peer DSYEVD = {.name = "dsyevd", .by = OPENBLAS}, ZHEEVD = {.name = "zheevd", .by = OPENBLAS},
                  DGESDD = {.name = "dgesdd", .by = OPENBLAS}, DGEJSV = {.name = "dgejsv", .by = GEJSV},
                  DGEMM = {.name = "dgemm", .by = OPENBLAS}, DGETRF = {.name = "dgetrf", .by = OPENBLAS};
static const peer ONE_THREAD = {.name = "one thread", .setting = "num_threads", .value = "1"};
static const peer CLASSICAL = {.name = "classical", .setting = "strassen_levels", .value = "0"};
static const peer IN_DOUBLE = {.name = "rjac_dsyev", .precision = new_workload_d};

typedef struct {
    const char *name;
    workload_fn *precision;
    routine what;
    matrix_source matrix;
    int64_t rows, cols;
    const peer *beside;
    const char *setting, *value; /* of ours */
} speed_case;

static const speed_case CASES[] = {
    {"eig-256", new_workload_d, EIG, GAUSSIAN, 256, 256, &DSYEVD, NULL, NULL},
    {"eig-1024", new_workload_d, EIG, GAUSSIAN, 1024, 1024, &DSYEVD, NULL, NULL},
    {"eig-2048", new_workload_d, EIG, GAUSSIAN, 2048, 2048, &DSYEVD, NULL, NULL},
    {"eig-4096", new_workload_d, EIG, GAUSSIAN, 4096, 4096, &DSYEVD, NULL, NULL},
    {"eig-values", new_workload_d, EIG_VALUES, GAUSSIAN, 1024, 1024, &DSYEVD, NULL, NULL},
    {"eig-8-decades", new_workload_d, EIG, EIGHT_DECADES, 1024, 1024, &DSYEVD, NULL, NULL},
    {"eig-full", new_workload_d, EIG, FOURTEEN_DECADES, 1024, 1024, &DSYEVD, "accuracy", "full"},
    {"eig-file", new_workload_d, EIG, FROM_FILE, 0, 0, &DSYEVD, NULL, NULL},
    {"eig-warm", new_workload_d, WARM, GAUSSIAN, 2048, 2048, &DSYEVD, NULL, NULL},
    {"eig-two-threads", new_workload_d, EIG, GAUSSIAN, 2048, 2048, &ONE_THREAD, "num_threads", "2"},
    {"eig-single", new_workload_s, EIG, GAUSSIAN, 1024, 1024, &IN_DOUBLE, NULL, NULL},
    {"eig-complex", new_workload_z, EIG, GAUSSIAN, 1024, 1024, &ZHEEVD, NULL, NULL},
    {"svd-1024", new_workload_d, SVD, GAUSSIAN, 1024, 1024, &DGESDD, NULL, NULL},
    {"svd-2048", new_workload_d, SVD, GAUSSIAN, 2048, 2048, &DGESDD, NULL, NULL},
    {"svd-tall", new_workload_d, SVD, GAUSSIAN, 16384, 256, &DGESDD, NULL, NULL},
    {"svd-gejsv", new_workload_d, SVD, GAUSSIAN, 1024, 1024, &DGEJSV, NULL, NULL},
    {"gemm-2048", new_workload_d, GEMM, GAUSSIAN, 2048, 2048, &DGEMM, NULL, NULL},
    {"gemm-4096", new_workload_d, GEMM, GAUSSIAN, 4096, 4096, &DGEMM, NULL, NULL},
    {"gemm-strassen", new_workload_d, GEMM, GAUSSIAN, 4096, 4096, &CLASSICAL, NULL, NULL},
    {"lu-4096", new_workload_d, LU, GAUSSIAN, 4096, 4096, &DGETRF, NULL, NULL},
};

typedef struct {
    int64_t divisor; /* of every order */
    double *file_matrix;
    int64_t file_order;
    bool chosen[COUNT(CASES)];
} choices;

static double *spread_spectrum(int64_t n, int decades)
{
    double *values = allocate(n, sizeof *values);
    for (int64_t i = 0; i < n; i++)
        values[i] = pow(10, -decades * (double)i / (double)(n - 1));
    const dense a = with_spectrum(&(generator){1}, n, values);
    free(values);
    return a.data;
}

/* The part of the machine's peak that a case may use. */
static double allowed_share(const speed_case *c)
{
    const bool limited = c->setting && strcmp(c->setting, "num_threads") == 0;
    return limited ? fmin(1, strtod(c->value, NULL) / machine_threads()) : 1;
}

static void compare(const speed_case *c, int64_t rows, int64_t cols, double *matrix, double peak)
{
    const peer *p = c->beside;
    workload *problem = c->precision(c->what, rows, cols, matrix);
    contender ours = {.problem = problem, .options = options_with(c->setting, c->value)};
    contender theirs = {.problem = p->precision ? p->precision(c->what, rows, cols, NULL) : problem,
                        .by = p->by,
                        .options = options_with(p->setting, p->value)};

    const comparison found = check_and_time(&ours, &theirs);
    const rjac_report *r = &ours.report;
    const double of_peak = found.flops / ours.seconds / (allowed_share(c) * peak);
    print_cell("%s", c->name);
    print_cell("%" PRId64, rows);
    print_cell("%" PRId64, cols);
    print_cell("%s", p->name);
    print_cell("%.4f", ours.seconds);
    print_cell("%.4f", theirs.seconds);
    print_cell("%.2f", found.ratio);
    print_cell("%.2g", found.our_error);
    print_cell("%.2g", found.their_error);
    print_cell("%" PRId64, r->sweeps);
    print_cell("%" PRId64, r->single_sweeps);
    print_cell("%.0f%%", 100 * of_peak);
    print_cell("%.2f", memory_per_entry(&ours));

    rjac_options_destroy(ours.options);
    rjac_options_destroy(theirs.options);
    if (theirs.problem != problem)
        theirs.problem->destroy(theirs.problem);
    problem->destroy(problem);
}

static void run_case(const speed_case *c, const choices *asked, double peak)
{
    const int64_t rows = c->rows / asked->divisor, cols = c->cols / asked->divisor;
    if (c->matrix == GAUSSIAN)
        compare(c, rows, cols, NULL, peak);
    else if (c->matrix != FROM_FILE)
        compare(c, rows, cols, spread_spectrum(cols, c->matrix == EIGHT_DECADES ? 8 : 14), peak);
    else if (asked->file_matrix)
        compare(c, asked->file_order, asked->file_order, asked->file_matrix, peak);
}

static choices read_arguments(int argc, char **argv)
{
    choices asked = {.divisor = 1};
    const char *names[COUNT(CASES)];
    for (size_t i = 0; i < COUNT(CASES); i++)
        names[i] = CASES[i].name;
    const case_list cases = {"[--quick] [--matrix FILE] [FILTER...]", names, asked.chosen, COUNT(CASES)};
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--quick") == 0) {
            asked.divisor = QUICK_DIVISOR;
        } else if (strcmp(argv[i], "--matrix") == 0 && i + 1 < argc) {
            asked.file_matrix = read_symmetric(argv[++i], &asked.file_order);
        } else {
            choose_cases(cases, argv[i]);
        }
    }
    choose_all_if_none(cases);
    for (size_t i = 0; i < COUNT(CASES); i++)
        if (asked.chosen[i] && CASES[i].matrix == FROM_FILE && !asked.file_matrix)
            warnx("%s is skipped: it needs --matrix FILE", CASES[i].name);
    return asked;
}

int main(int argc, char **argv)
{
    const choices asked = read_arguments(argc, argv);
    print_heading("Speed, with vectors except in eig-values");
    const double peak = measure_peak();
    printf(
        "- ratio: our time over the peer's, taken in turn; the median of three, or one run of a slow case\n"
        "- error: the worst of LAPACK's residual and orthogonality ratios; for values alone, the\n"
        "  distance from those that LAPACK finds with vectors, over n eps ||A||\n"
        "- single: those of the sweeps that a double-precision call ran in single precision\n"
        "- peak: our counted flops a second over the FMA peak, which the paired kernel can pass; flops up\n"
        "  to the end of the last single-precision sweep count half\n"
        "- memory: our peak extra memory, in units of m n words\n\n"
        "The FMA peak is %.0f GFLOP/s.\n\n",
        peak / 1e9);
    BEGIN_TABLE({"case", -15}, {"m", 5}, {"n", 5}, {"peer", -10}, {"seconds", 7}, {"peer's", 7}, {"ratio", 5},
                {"error", 7}, {"peer's", 7}, {"sweeps", 6}, {"single", 6}, {"peak", 4}, {"memory", 6});
    for (size_t i = 0; i < COUNT(CASES); i++)
        if (asked.chosen[i])
            run_case(&CASES[i], &asked, peak);
    return 0;
}
