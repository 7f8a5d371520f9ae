/* Whether the time jumps on either side of a power of two: bench_cliffs [N...] */
#include <math.h>

#include "bench/support/machine.h"
#include "bench/support/program.h"
#include "bench/support/table.h"
#include "bench/support/timing.h"

static contender warmed_up(routine what, int64_t n)
{
    contender c = {.problem = new_workload_d(what, n, n, NULL)};
    (void)warm_up(&c);
    return c;
}

/* Time per n^3 at order `beside`, over that at order n. */
static double step_from(contender *middle, routine what, int64_t n, int64_t beside)
{
    contender neighbour = warmed_up(what, beside);
    const double ratio = time_in_turn(&neighbour, middle, BACK_TO_BACK);
    neighbour.problem->destroy(neighbour.problem);
    return ratio * pow((double)n / (double)beside, 3);
}

static void measure_order(int64_t n)
{
    static const routine routines[] = {EIG, SVD, GEMM, LU};
    for (size_t i = 0; i < COUNT(routines); i++) {
        contender middle = warmed_up(routines[i], n);
        const double under = step_from(&middle, routines[i], n, n - 1);
        const double over = step_from(&middle, routines[i], n, n + 1);
        print_cell("%s", routine_name(routines[i]));
        print_cell("%" PRId64, n);
        print_cell("%.4f", middle.seconds);
        print_cell("%.2f", under);
        print_cell("%.2f", over);
        middle.problem->destroy(middle.problem);
    }
}

int main(int argc, char **argv)
{
    print_heading("Cliffs: time per n^3 at the orders beside n, over that at n");
    BEGIN_TABLE({"routine", -7}, {"n", 5}, {"seconds", 8}, {"n - 1", 5}, {"n + 1", 5});
    for_each_order(argc, argv, (const int64_t[]){256, 512, 1024, 2048, 0}, measure_order);
    return 0;
}
