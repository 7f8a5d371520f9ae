/* Whether the eigensolver's time grows faster than n^3 times the sweeps: bench_large [N...] */
#include <math.h>

#include "bench/support/machine.h"
#include "bench/support/program.h"
#include "bench/support/timing.h"

static void measure_order(int64_t n)
{
    contender c = {.problem = new_workload_d(EIG, n, n, NULL)};
    const double seconds = run_once(&c), cube = pow((double)n, 3);
    printf("%6" PRId64 " %9.3f %6" PRId64 " %6" PRId64 " %11.1f %18.2f %8.2g\n", n, seconds, c.report.sweeps,
           c.report.single_sweeps, c.report.flops / cube, 1e12 * seconds / (cube * (double)c.report.sweeps),
           c.problem->error_ratio(c.problem, RJAC));
    c.problem->destroy(c.problem);
}

int main(int argc, char **argv)
{
    print_heading("Large eigenproblems with vectors, one run each");
    printf("%6s %9s %6s %6s %11s %18s %8s\n", "n", "seconds", "sweeps", "single", "flops / n^3",
           "ps / (n^3 sweeps)", "error");
    for_each_order(argc, argv, (const int64_t[]){2048, 4096, 8192, 0}, measure_order);
    return 0;
}
