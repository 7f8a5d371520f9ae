/* Peak extra memory beside its bound, as rjac counts it and as the system does: bench_memory [N] */
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench/support/machine.h"
#include "bench/support/program.h"
#include "bench/support/table.h"
#include "bench/support/timing.h"

typedef struct {
    routine what;
    int64_t rows, cols;
    const char *mixed;
    double rectangles, squares; /* the bound, in units of m n and n^2 words */
} memory_case;

static double peak_resident_bytes(void)
{
    struct rusage usage;
    (void)getrusage(RUSAGE_SELF, &usage);
    return 1024 * (double)usage.ru_maxrss;
}

static void measure(memory_case c)
{
    contender ours = {.problem = new_workload_d(c.what, c.rows, c.cols, NULL),
                      .options = options_with("mixed", c.mixed)};
    ours.problem->reset(ours.problem, RJAC);
    const double before = peak_resident_bytes();
    (void)run_once(&ours);
    const double rise = peak_resident_bytes() - before, unit = (double)(c.rows * c.cols) * sizeof(double);
    print_cell("%s", routine_name(c.what));
    print_cell("%" PRId64, c.rows);
    print_cell("%" PRId64, c.cols);
    print_cell("%s", c.mixed);
    print_cell("%.2f", (double)ours.report.workspace_bytes / unit);
    print_cell("%.2f", rise / unit);
    print_cell("%.2f", c.rectangles + c.squares * (double)c.cols / (double)c.rows);
    rjac_options_destroy(ours.options);
    ours.problem->destroy(ours.problem);
}

/* A process's peak never falls, so each case needs its own. */
static void measure_in_child(memory_case c)
{
    const pid_t child = fork();
    if (child == 0) {
        measure(c);
        exit(0);
    }
    int status;
    if (child < 0 || waitpid(child, &status, 0) < 0 || status != 0)
        errx(FAILED, "%s at %" PRId64 " x %" PRId64 " did not finish", routine_name(c.what), c.rows, c.cols);
}

int main(int argc, char **argv)
{
    const int64_t n = order_argument(argc, argv, 1, 4096), half = (n + 1) / 2, narrow = (n + 15) / 16;
    const memory_case cases[] = {
        {EIG, n, n, "auto", 0, 4.5},    {EIG, n, n, "off", 0, 3},     {SVD, half, half, "auto", 2, 3},
        {SVD, half, half, "off", 2, 3}, {SVD, n, half, "auto", 2, 3}, {SVD, 4 * n, narrow, "auto", 2, 3},
    };
    print_heading("Peak extra memory with (thin) vectors, in units of m n words");
    puts("- counted: `report.workspace_bytes`\n"
         "- resident: the rise in the process's peak resident size, with code, stacks and OpenMP's own "
         "memory\n"
         "- bound: 4.5 n^2 for eig, or 3 n^2 with `mixed=off`; 2 m n + 3 n^2 for svd\n");
    BEGIN_TABLE({"routine", -7}, {"m", 6}, {"n", 5}, {"mixed", -5}, {"counted", 7}, {"resident", 8},
                {"bound", 5});
    for (size_t i = 0; i < COUNT(cases); i++)
        measure_in_child(cases[i]);
    return 0;
}
