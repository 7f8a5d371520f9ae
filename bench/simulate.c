/* Predicts the speed-up on more cores than there are: bench_simulate TRACE_FILE [N CSV_FILE [FILTER...]]
 * With N, the traces are first recorded from each routine at that order. */
#include <math.h>

#include "bench/graph/critical_path.h"
#include "bench/graph/replay.h"
#include "bench/support/machine.h"
#include "bench/support/program.h"
#include "bench/support/timing.h"
#include "runtime/graph.h"
#include "tests/support/kinds.h"

enum { MOST_CORES = 128 };

typedef struct {
    const char *name, *path;
    workload *problem; /* NULL if the trace is all there is */
    FILE *csv;
} subject;

/* What one thread would take, since alone it submits nothing. */
static double work_of(const timeline *t)
{
    return t->in_tasks + t->serial;
}

/* The size and order of the tasks follow the team. So those of a team of `cores` are run, and timed, on the
 * cores that there are. */
static timeline graph_for(const subject *s, int cores)
{
    if (s->problem) {
        contender traced = {.problem = s->problem, .options = options_with_threads(machine_threads())};
        require_rjac(rjac_options_set(traced.options, "trace", s->path));
        graph_pretend_team(cores);
        (void)run_once(&traced);
        graph_pretend_team(0);
        rjac_options_destroy(traced.options);
    }
    return read_timeline(s->path);
}

static void print_summary(const timeline *t)
{
    printf("recorded    %" PRId64 " tasks and %" PRId64 " edges, in %.3f s on %d threads\n", t->task_count,
           t->edge_count, t->total, t->threads);
    printf("work        %.4f s, of which serial code %.4f s\n", work_of(t), t->serial);
    if (t->submissions > 0)
        printf("submission  %.4f s: %.2f us for a task that runs for %.1f us, on average\n", t->submission,
               1e6 * t->submission / (double)t->submissions, 1e6 * t->in_tasks / (double)t->task_count);
}

static void print_path(const char *title, const timeline *t, critical_path path)
{
    printf("\n%-44s %7s %9s %6s\n", title, "tasks", "ms", "share");
    printf("  %-42s %7s %9.2f %5.1f%%\n", "the submitting thread", "", 1e3 * path.submitter,
           100 * path.submitter / path.length);
    for (;;) {
        int longest = 0;
        for (int name = 1; name < t->name_count; name++)
            longest = path.seconds[name] > path.seconds[longest] ? name : longest;
        if (path.seconds[longest] == 0)
            return;
        printf("  %-42s %7" PRId64 " %9.2f %5.1f%%\n", t->names[longest], path.tasks[longest],
               1e3 * path.seconds[longest], 100 * path.seconds[longest] / path.length);
        path.seconds[longest] = 0;
    }
}

/* Of a real run on this many cores; 0 if there can be none. */
static double measured_seconds(const subject *s, const timeline *t, int cores)
{
    if (!s->problem)
        return cores == t->threads ? t->total : 0;
    if (cores > machine_threads())
        return 0;
    contender c = {.problem = s->problem, .options = options_with_threads(cores)};
    const double seconds = run_once(&c);
    rjac_options_destroy(c.options);
    return seconds;
}

static void print_prediction(const subject *s, const timeline *t, int cores, double work)
{
    const double path = find_critical_path(t, true).length, seconds = predicted_seconds(t, cores);
    const double measured = measured_seconds(s, t, cores);
    printf("%5d %13.4f %11.1f %11.4f %18.1f", cores, path, work / path, seconds, work / seconds);
    if (measured > 0)
        printf(" %10.4f %+9.1f%%", measured, 100 * (seconds / measured - 1));
    puts("");
    if (s->csv)
        (void)fprintf(s->csv, "%s,%d,%.2f,%.2f\n", s->name, cores, work / path, work / seconds);
}

static void simulate(const subject *s)
{
    timeline t = graph_for(s, 0);
    print_summary(&t);
    const double own_work = work_of(&t);
    printf("\n%5s %13s %11s %11s %18s %10s %10s\n", "cores", "critical path", "work / path", "simulated s",
           "simulated speed-up", "measured s", "difference");
    for (int cores = 1; cores <= MOST_CORES; cores *= 2) {
        free_timeline(&t);
        t = graph_for(s, cores);
        /* Smaller tasks do more work, which must not count as speed-up. */
        print_prediction(s, &t, cores, fmin(own_work, work_of(&t)));
    }
    printf("\nIn the graph of a team of %d:\n", s->problem ? MOST_CORES : t.threads);
    print_path("Critical path", &t, find_critical_path(&t, true));
    print_path("Critical path, with the cost of submission", &t, find_critical_path(&t, false));
    free_timeline(&t);
}

static workload *new_case(size_t index, int64_t n)
{
    static const routine gaussian[] = {EIG, SVD, GEMM, LU};
    if (index < COUNT(gaussian))
        return new_workload_d(gaussian[index], n, n, NULL);
    int kind = 0;
    while (strcmp(HERMITIAN_KINDS[kind].name, "graded definite") != 0)
        kind++;
    return new_workload_of_kind_d(EIG, kind, n);
}

int main(int argc, char **argv)
{
    static const char *const names[] = {"eig", "svd", "gemm", "lu", "graded"};
    bool chosen[COUNT(names)] = {false};
    const case_list cases = {"TRACE_FILE [N CSV_FILE [FILTER...]]", names, chosen, COUNT(names)};
    if (argc < 2 || argc == 3)
        errx(BAD_USAGE, "arguments: %s", cases.usage);
    if (argc == 2) {
        simulate(&(subject){.path = argv[1]});
        return 0;
    }
    const int64_t n = order_argument(argc, argv, 2, 0);
    for (int i = 4; i < argc; i++)
        choose_cases(cases, argv[i]);
    choose_all_if_none(cases);

    FILE *csv = open_file(argv[3], "w");
    (void)fprintf(csv, "# n = %" PRId64 ", from traces on ", n);
    describe_machine(csv);
    (void)fputs("routine,cores,work_over_path,simulated_speedup\n", csv);
    print_heading("The task graphs of the default routines, with vectors");
    printf("order       %" PRId64 "\n", n);
    for (size_t i = 0; i < COUNT(names); i++)
        if (chosen[i]) {
            printf("\nroutine     %s\n", names[i]);
            const subject s = {names[i], argv[1], new_case(i, n), csv};
            simulate(&s);
            s.problem->destroy(s.problem);
        }
    close_file(csv, argv[3]);
    return 0;
}
