/* Where the eigensolver's time goes: bench_budget TRACE_FILE [N] */
#include "bench/graph/timeline.h"
#include "bench/support/machine.h"
#include "bench/support/program.h"
#include "bench/support/table.h"
#include "bench/support/timing.h"

enum { MOST_KINDS = 4 }; /* of task in a part */

typedef struct {
    const char *title;
    const char *tasks[MOST_KINDS];
} part;

/* The last takes every task that no other names. */
static const part PARTS[] = {
    {"updates", {"rotate_strip"}},
    {"Gram blocks", {"gram_strip", "gram_of_blocks"}},
    {"subproblems", {"solve_pair"}},
    {"all three in one task", {"rotate_whole_pair", "rotate_in_turn"}},
    {"products of refinement and Cholesky",
     {"multiply_patch", "multiply_rows", "multiply_and_scatter", "form_strip"}},
    {"factors and triangular solves", {"factor_tile", "solve_tiles", "update_strip", "expand_strip"}},
    {"conversion and other passes", {NULL}},
};

static const part *part_of(const char *name)
{
    const part *p = PARTS;
    for (; p->tasks[0]; p++)
        for (int i = 0; i < MOST_KINDS && p->tasks[i]; i++)
            if (strncmp(p->tasks[i], name, strlen(p->tasks[i])) == 0) /* a precision may follow */
                return p;
    return p;
}

static void print_row(const timeline *t, const char *title, double seconds)
{
    print_cell("%s", title);
    print_cell("%.1f", 1e3 * seconds);
    print_cell("%.1f%%", 100 * seconds / (t->total * t->threads));
}

static void print_parts(const timeline *t, const double *seconds_by_name)
{
    BEGIN_TABLE({"part, summed over the threads", -36}, {"ms", 8}, {"share", 6});
    for (const part *p = PARTS; p < PARTS + COUNT(PARTS); p++) {
        double sum = 0;
        for (int name = 0; name < t->name_count; name++)
            sum += part_of(t->names[name]) == p ? seconds_by_name[name] : 0;
        print_row(t, p->title, sum);
    }
    print_row(t, "scheduling: submission", t->submission);
    print_row(t, "scheduling: serial code", t->serial);
    print_row(t, "idle, or in OpenMP between tasks",
              t->total * t->threads - t->in_tasks - t->submission - t->serial);
}

static void print_tasks(const timeline *t, const double *seconds_by_name)
{
    puts("\nBy task:\n");
    BEGIN_TABLE({"part", -36}, {"task", -28}, {"ms", 8}, {"share", 6});
    for (const part *p = PARTS; p < PARTS + COUNT(PARTS); p++)
        for (int name = 0; name < t->name_count; name++)
            if (part_of(t->names[name]) == p) {
                print_cell("%s", p->title);
                print_row(t, t->names[name], seconds_by_name[name]);
            }
}

static void print_budget(const timeline *t)
{
    double seconds_by_name[MOST_NAMES] = {0};
    for (int64_t i = 0; i < t->task_count; i++)
        seconds_by_name[t->tasks[i].name] += t->tasks[i].duration;
    print_parts(t, seconds_by_name);
    print_tasks(t, seconds_by_name);
}

int main(int argc, char **argv)
{
    if (argc < 2)
        errx(BAD_USAGE, "arguments: TRACE_FILE [N]");
    const int64_t n = order_argument(argc, argv, 2, 2048);
    print_heading("Time budget of the default eigensolver, with vectors");
    const double peak = measure_peak();
    contender c = {.problem = new_workload_d(EIG, n, n, NULL), .options = options_with("trace", argv[1])};
    const double flops = warm_up(&c);
    (void)run_once(&c);

    timeline t = read_timeline(argv[1]);
    printf("n = %" PRId64 ": %.3f s, %" PRId64 " tasks, %" PRId64 " sweeps (%" PRId64
           " in single precision), %.1f n^3 flops,\n",
           n, t.total, t.task_count, c.report.sweeps, c.report.single_sweeps,
           c.report.flops / (double)(n * n * n));
    printf("%.0f%% of the measured FMA peak of %.0f GFLOP/s, which the paired kernel can pass;\n"
           "flops up to the end of the last single-precision sweep count half\n\n",
           100 * flops / t.total / peak, peak / 1e9);
    print_budget(&t);
    free_timeline(&t);
    rjac_options_destroy(c.options);
    c.problem->destroy(c.problem);
    return 0;
}
