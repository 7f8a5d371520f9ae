/* Each routine's time by threads, by order and by f: bench_scaling CSV_FILE [N] */
#include <math.h>

#include "bench/support/machine.h"
#include "bench/support/program.h"
#include "bench/support/timing.h"

enum { HALVINGS = 3 }; /* of N, down to the smallest order */

typedef struct {
    const char *study;
    routine what;
    int64_t n;
    int threads;
    const char *f; /* NULL for the default */
} point;

/* Returns the rate n^3 / seconds. The speed-up is that over `baseline`, unless that is 0. */
static double measure(point p, double baseline, FILE *csv)
{
    contender c = {.problem = new_workload_d(p.what, p.n, p.n, NULL),
                   .options = options_with_threads(p.threads)};
    if (p.f)
        require_rjac(rjac_options_set(c.options, "f", p.f));
    time_alone(&c, AFTER_PAUSES);
    const double rate = pow((double)p.n, 3) / c.seconds, speedup = baseline > 0 ? rate / baseline : 1;
    const double gigaflops = c.report.flops / c.seconds / 1e9;
    const char *f = p.f ? p.f : "auto";
    printf("%-6s %-7s %6" PRId64 " %7d %5s %9.4f %8.1f %6" PRId64 " %8.2f\n", p.study, routine_name(p.what),
           p.n, p.threads, f, c.seconds, gigaflops, c.report.sweeps, speedup);
    (void)fprintf(csv, "%s,%s,%" PRId64 ",%d,%s,%.6f,%.2f,%" PRId64 ",%.3f\n", p.study, routine_name(p.what),
                  p.n, p.threads, f, c.seconds, gigaflops, c.report.sweeps, speedup);
    rjac_options_destroy(c.options);
    c.problem->destroy(c.problem);
    return rate;
}

/* The order grows as threads^growth. */
static void vary_threads(const char *study, routine what, int64_t n, double growth, FILE *csv)
{
    const double baseline = measure((point){study, what, n, 1, NULL}, 0, csv);
    for (int threads = next_thread_count(1); threads; threads = next_thread_count(threads)) {
        const int64_t order = llround((double)n * pow(threads, growth));
        (void)measure((point){study, what, order, threads, NULL}, baseline, csv);
    }
}

static void vary_order(routine what, int64_t n, FILE *csv)
{
    double baseline = 0;
    for (int halvings = HALVINGS; halvings >= 0; halvings--) {
        const point p = {"order", what, ((n - 1) >> halvings) + 1, machine_threads(), NULL};
        const double rate = measure(p, baseline, csv);
        baseline = baseline > 0 ? baseline : rate;
    }
}

static void vary_f(routine what, int64_t n, FILE *csv)
{
    static const char *const values[] = {"0.4", "0.5", "0.55", "0.6", "0.65", "0.7", "0.8"};
    point p = {"f", what, n, machine_threads(), NULL};
    const double baseline = measure(p, 0, csv);
    for (size_t i = 0; i < COUNT(values); i++) {
        p.f = values[i];
        (void)measure(p, baseline, csv);
    }
}

int main(int argc, char **argv)
{
    static const routine routines[] = {EIG, SVD, GEMM, LU};
    if (argc < 2)
        errx(BAD_USAGE, "arguments: CSV_FILE [N]");
    const int64_t n = order_argument(argc, argv, 2, 2048);
    FILE *csv = open_file(argv[1], "w");
    (void)fputs("# ", csv);
    describe_machine(csv);
    (void)fputs("study,routine,n,threads,f,seconds,gflops,sweeps,speedup\n", csv);

    print_heading(
        "Scaling, with vectors. The speed-up is in n^3 / seconds, over the first row of each study.");
    printf("%-6s %-7s %6s %7s %5s %9s %8s %6s %8s\n", "study", "routine", "n", "threads", "f", "seconds",
           "GFLOP/s", "sweeps", "speed-up");
    for (size_t i = 0; i < COUNT(routines); i++) {
        vary_threads("strong", routines[i], n, 0, csv);
        vary_threads("weak", routines[i], n / 2, 1.0 / 3, csv);
        vary_order(routines[i], n, csv);
        if (routines[i] == EIG || routines[i] == SVD)
            vary_f(routines[i], n, csv);
    }
    close_file(csv, argv[1]);
    return 0;
}
