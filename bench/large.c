/* Whether the eigensolver's time grows faster than n^3 times the sweeps: bench_large [N...] */
#include <math.h>

#include "bench/support/machine.h"
#include "bench/support/program.h"
#include "bench/support/table.h"
#include "bench/support/timing.h"

static void measure_order(int64_t n)
{
    contender c = {.problem = new_workload_d(EIG, n, n, NULL)};
    const double seconds = run_once(&c), cube = pow((double)n, 3);
    print_cell("%" PRId64, n);
    print_cell("%.3f", seconds);
    print_cell("%" PRId64, c.report.sweeps);
    print_cell("%" PRId64, c.report.single_sweeps);
    print_cell("%.1f", c.report.flops / cube);
    print_cell("%.2f", 1e12 * seconds / (cube * (double)c.report.sweeps));
    print_cell("%.2g", c.problem->error_ratio(c.problem, RJAC));
    c.problem->destroy(c.problem);
}

int main(int argc, char **argv)
{
    print_heading("Large eigenproblems with vectors, one run each");
    BEGIN_TABLE({"n", 5}, {"seconds", 8}, {"sweeps", 6}, {"single", 6}, {"flops / n^3", 11},
                {"ps / (n^3 sweeps)", 17}, {"error", 7});
    for_each_order(argc, argv, (const int64_t[]){2048, 4096, 8192, 0}, measure_order);
    return 0;
}
