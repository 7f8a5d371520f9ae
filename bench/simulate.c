/* Predicts the speed-up on more cores than there are: bench_simulate TRACE_FILE [N]
 * With N, the trace is first recorded from the default eigensolver at that order. */
#include <limits.h>

#include "bench/graph/critical_path.h"
#include "bench/graph/replay.h"
#include "bench/support/machine.h"
#include "bench/support/program.h"
#include "bench/support/timing.h"

enum {
    MOST_CORES = 128,
    DETAILED_CORES = 32, /* whose graph's critical path is broken down */
};

typedef struct {
    const char *path;
    timeline recorded;
    workload *problem; /* NULL if the trace is all there is */
} subject;

/* What one thread would take, since alone it submits nothing. */
static double work_of(const timeline *t)
{
    return t->in_tasks + t->serial;
}

static timeline record(workload *problem, int threads, const char *path)
{
    contender traced = {.problem = problem, .options = options_with_threads(threads)};
    require_rjac(rjac_options_set(traced.options, "trace", path));
    (void)run_once(&traced);
    rjac_options_destroy(traced.options);
    return read_timeline(path);
}

/* The order of submission follows the team, so the graph is recorded again on a team of this size. That run's
 * times are worthless where its threads share cores. */
static timeline graph_for(const subject *s, int cores)
{
    if (!s->problem || cores == s->recorded.threads)
        return read_timeline(s->path);
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%s.%d", s->path, cores);
    timeline t = record(s->problem, cores, path);
    (void)remove(path);
    borrow_times(&t, &s->recorded);
    return t;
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
static double measured_seconds(const subject *s, int cores)
{
    if (!s->problem)
        return cores == s->recorded.threads ? s->recorded.total : 0;
    if (cores > machine_threads())
        return 0;
    contender c = {.problem = s->problem, .options = options_with_threads(cores)};
    const double seconds = run_once(&c);
    rjac_options_destroy(c.options);
    return seconds;
}

static void print_prediction(const timeline *t, int cores, double measured)
{
    const double path = find_critical_path(t, true).length, seconds = predicted_seconds(t, cores);
    printf("%5d %13.4f %11.1f %11.4f %18.1f", cores, path, work_of(t) / path, seconds, work_of(t) / seconds);
    if (measured > 0)
        printf(" %10.4f %+9.1f%%", measured, 100 * (seconds / measured - 1));
    puts("");
}

static void simulate(const subject *s)
{
    print_summary(&s->recorded);
    printf("\n%5s %13s %11s %11s %18s %10s %10s\n", "cores", "critical path", "work / path", "simulated s",
           "simulated speed-up", "measured s", "difference");
    timeline detailed = graph_for(s, DETAILED_CORES);
    for (int cores = 1; cores <= MOST_CORES; cores *= 2) {
        timeline t = cores == DETAILED_CORES ? detailed : graph_for(s, cores);
        print_prediction(&t, cores, measured_seconds(s, cores));
        if (cores != DETAILED_CORES)
            free_timeline(&t);
    }
    printf("\nIn the graph of a team of %d:\n", detailed.threads);
    print_path("Critical path", &detailed, find_critical_path(&detailed, true));
    print_path("Critical path, with the cost of submission", &detailed, find_critical_path(&detailed, false));
    free_timeline(&detailed);
}

int main(int argc, char **argv)
{
    if (argc < 2)
        errx(BAD_USAGE, "arguments: TRACE_FILE [N]");
    subject s = {.path = argv[1]};
    const int64_t n = order_argument(argc, argv, 2, 0);
    if (n > 0) {
        print_heading("The task graph of the default eigensolver, with vectors");
        printf("order       %" PRId64 "\n", n);
        s.problem = new_workload_d(EIG, n, n, NULL);
    }
    s.recorded = s.problem ? record(s.problem, machine_threads(), s.path) : read_timeline(s.path);
    simulate(&s);
    free_timeline(&s.recorded);
    if (s.problem)
        s.problem->destroy(s.problem);
    return 0;
}
