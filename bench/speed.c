/* Each routine beside its peer: bench_speed [--quick] [--matrix FILE] [FILTER...] */
#include "bench/support/machine.h"
#include "bench/support/matrix_file.h"
#include "bench/support/program.h"
#include "bench/support/timing.h"
#include "tests/support/matrices.h"

enum { QUICK_DIVISOR = 8, SPREAD_DECADES = 8 };

typedef enum { GAUSSIAN, SPREAD_SPECTRUM, FROM_FILE } matrix_kind;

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
    matrix_kind matrix;
    int64_t rows, cols;
    const peer *beside;
    int threads; /* 0 for all */
} speed_case;

static const speed_case CASES[] = {
    {"eig-256", new_workload_d, EIG, GAUSSIAN, 256, 256, &DSYEVD, 0},
    {"eig-1024", new_workload_d, EIG, GAUSSIAN, 1024, 1024, &DSYEVD, 0},
    {"eig-2048", new_workload_d, EIG, GAUSSIAN, 2048, 2048, &DSYEVD, 0},
    {"eig-8-decades", new_workload_d, EIG, SPREAD_SPECTRUM, 1024, 1024, &DSYEVD, 0},
    {"eig-file", new_workload_d, EIG, FROM_FILE, 0, 0, &DSYEVD, 0},
    {"eig-warm", new_workload_d, WARM, GAUSSIAN, 2048, 2048, &DSYEVD, 0},
    {"eig-two-threads", new_workload_d, EIG, GAUSSIAN, 2048, 2048, &ONE_THREAD, 2},
    {"eig-single", new_workload_s, EIG, GAUSSIAN, 1024, 1024, &IN_DOUBLE, 0},
    {"eig-complex", new_workload_z, EIG, GAUSSIAN, 1024, 1024, &ZHEEVD, 0},
    {"svd-1024", new_workload_d, SVD, GAUSSIAN, 1024, 1024, &DGESDD, 0},
    {"svd-2048", new_workload_d, SVD, GAUSSIAN, 2048, 2048, &DGESDD, 0},
    {"svd-tall", new_workload_d, SVD, GAUSSIAN, 16384, 256, &DGESDD, 0},
    {"svd-gejsv", new_workload_d, SVD, GAUSSIAN, 1024, 1024, &DGEJSV, 0},
    {"gemm-2048", new_workload_d, GEMM, GAUSSIAN, 2048, 2048, &DGEMM, 0},
    {"gemm-4096", new_workload_d, GEMM, GAUSSIAN, 4096, 4096, &DGEMM, 0},
    {"gemm-strassen", new_workload_d, GEMM, GAUSSIAN, 4096, 4096, &CLASSICAL, 0},
    {"lu-4096", new_workload_d, LU, GAUSSIAN, 4096, 4096, &DGETRF, 0},
};

typedef struct {
    int64_t divisor; /* of every order */
    double *file_matrix;
    int64_t file_order;
    bool chosen[COUNT(CASES)];
} choices;

static double *spread_spectrum(int64_t n)
{
    double *values = allocate(n, sizeof *values);
    for (int64_t i = 0; i < n; i++)
        values[i] = pow(10, -SPREAD_DECADES * (double)i / (double)(n - 1));
    const dense a = with_spectrum(&(generator){1}, n, values);
    free(values);
    return a.data;
}

/* The part of the machine's peak that a case may use. */
static double allowed_share(const speed_case *c)
{
    return c->threads ? fmin(1, (double)c->threads / machine_threads()) : 1;
}

static void compare(const speed_case *c, int64_t rows, int64_t cols, double *matrix, double peak)
{
    const peer *p = c->beside;
    workload *problem = c->precision(c->what, rows, cols, matrix);
    contender ours = {.problem = problem,
                      .options = c->threads ? options_with_threads(c->threads) : options_with(NULL, NULL)};
    contender theirs = {.problem = p->precision ? p->precision(c->what, rows, cols, NULL) : problem,
                        .by = p->by,
                        .options = options_with(p->setting, p->value)};

    const double flops = warm_up(&ours), our_error = problem->error_ratio(problem, RJAC);
    (void)warm_up(&theirs);
    const double their_error = theirs.problem->error_ratio(theirs.problem, theirs.by);
    const double ratio = time_in_turn(&ours, &theirs);

    const rjac_report *r = &ours.report;
    const double of_peak = flops / ours.seconds / (allowed_share(c) * peak);
    const double words = (double)r->workspace_bytes / (double)problem->scalar_bytes;
    printf("%-15s %5" PRId64 " %5" PRId64 "  %-10s %8.4f %8.4f %6.2f %8.2g %8.2g %6" PRId64 " %6" PRId64
           " %4.0f%% %6.2f\n",
           c->name, rows, cols, p->name, ours.seconds, theirs.seconds, ratio, our_error, their_error,
           r->sweeps, r->single_sweeps, 100 * of_peak, words / (double)(rows * cols));

    rjac_options_destroy(ours.options);
    rjac_options_destroy(theirs.options);
    if (theirs.problem != problem)
        theirs.problem->destroy(theirs.problem);
    problem->destroy(problem);
}

static void run_case(const speed_case *c, const choices *asked, double peak)
{
    const int64_t rows = c->rows / asked->divisor, cols = c->cols / asked->divisor;
    if (c->matrix != FROM_FILE)
        compare(c, rows, cols, c->matrix == SPREAD_SPECTRUM ? spread_spectrum(cols) : NULL, peak);
    else if (asked->file_matrix)
        compare(c, asked->file_order, asked->file_order, asked->file_matrix, peak);
    else
        printf("%-15s skipped: it needs --matrix FILE\n", c->name);
}

static void choose_cases(const char *filter, choices *asked)
{
    bool found = false;
    for (size_t i = 0; i < COUNT(CASES); i++)
        if (strstr(CASES[i].name, filter))
            found = asked->chosen[i] = true;
    if (found)
        return;
    warnx("no case has '%s' in its name", filter);
    (void)fputs("arguments: [--quick] [--matrix FILE] [FILTER...]\ncases:\n", stderr);
    for (size_t i = 0; i < COUNT(CASES); i++)
        (void)fprintf(stderr, "  %s\n", CASES[i].name);
    exit(BAD_USAGE);
}

static choices read_arguments(int argc, char **argv)
{
    choices asked = {.divisor = 1};
    bool filtered = false;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--quick") == 0) {
            asked.divisor = QUICK_DIVISOR;
        } else if (strcmp(argv[i], "--matrix") == 0 && i + 1 < argc) {
            asked.file_matrix = read_symmetric(argv[++i], &asked.file_order);
        } else {
            choose_cases(argv[i], &asked);
            filtered = true;
        }
    }
    if (!filtered)
        choose_cases("", &asked);
    return asked;
}

int main(int argc, char **argv)
{
    const choices asked = read_arguments(argc, argv);
    print_heading("Speed, with vectors");
    const double peak = measure_peak();
    printf("ratio:  our time over the peer's; the median of three, taken in turn\n"
           "error:  the worst of LAPACK's residual and orthogonality ratios\n"
           "single: those of the sweeps that a double-precision call ran in single precision\n"
           "peak:   our counted flops a second over the FMA peak, %.0f GFLOP/s just now, which the paired\n"
           "        kernel can pass; flops up to the end of the last single-precision sweep count half\n"
           "memory: our peak extra memory, in units of m n words\n\n",
           peak / 1e9);
    printf("%-15s %5s %5s  %-10s %8s %8s %6s %8s %8s %6s %6s %5s %6s\n", "case", "m", "n", "peer", "seconds",
           "peer's", "ratio", "error", "peer's", "sweeps", "single", "peak", "memory");
    for (size_t i = 0; i < COUNT(CASES); i++)
        if (asked.chosen[i])
            run_case(&CASES[i], &asked, peak);
    return 0;
}
