/* Orders at which waking the threads costs about as much as the work: bench_medium [N...] */
#include "bench/support/machine.h"
#include "bench/support/program.h"
#include "bench/support/table.h"
#include "bench/support/timing.h"

static const schedule IN_A_LOOP = {MOST_ROUNDS, 0}, NOW_AND_THEN = {15, 0.1};

static void print_times(const contender *ours, const contender *theirs)
{
    print_cell("%.3f", 1e3 * ours->seconds);
    print_cell("%.3f", 1e3 * theirs->seconds);
    print_cell("%.2f", ours->seconds / theirs->seconds);
}

static void measure_order(int64_t n)
{
    workload *problem = new_workload_d(EIG, n, n, NULL);
    contender ours = {.problem = problem}, theirs = {.problem = problem, .by = OPENBLAS};
    print_cell("%" PRId64, n);

    /* Not in turn: each library's idle threads would spin through the other's calls. */
    (void)warm_up(&ours);
    time_alone(&ours, IN_A_LOOP);
    (void)warm_up(&theirs);
    time_alone(&theirs, IN_A_LOOP);
    print_times(&ours, &theirs);

    (void)time_in_turn(&ours, &theirs, NOW_AND_THEN);
    print_times(&ours, &theirs);
    problem->destroy(problem);
}

int main(int argc, char **argv)
{
    print_heading("Medium eigenproblems with vectors, on all threads: milliseconds a call");
    printf("- back to back: the median of %d calls\n"
           "- after a pause: the median of %d calls, each after %g s of sleep\n\n",
           IN_A_LOOP.rounds, NOW_AND_THEN.rounds, NOW_AND_THEN.pause);
    BEGIN_TABLE({"n", 4}, {"back to back", 12}, {"dsyevd", 7}, {"ratio", 5}, {"after a pause", 13},
                {"dsyevd", 7}, {"ratio", 5});
    for_each_order(argc, argv, (const int64_t[]){96, 110, 128, 150, 170, 0}, measure_order);
    return 0;
}
