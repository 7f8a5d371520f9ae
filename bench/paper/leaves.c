/* What small leaves cost in time, on one thread: paper_leaves [N] */
#include <math.h>
#include <time.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/product/block_rotation.h"
#include "bench/support/machine.h"
#include "bench/support/program.h"
#include "bench/support/table.h"
#include "bench/support/timing.h"
#include "interfaces/c/configuration.h"

enum { ROWS = 1024, ROUNDS = 41 };

typedef struct {
    view x, y, q, gram;
    accuracy need;
} block_pair;

static void form_gram(graph *g, const block_pair *p)
{
    multiply(g, p->need, 1, adjoint(p->y), p->x, 0, p->gram);
}

static void rotate(graph *g, const block_pair *p)
{
    apply_rotation(g, &(block_rotation){p->q, 0, p->need, p->need}, p->x, p->y);
}

static void shear(graph *g, const block_pair *p)
{
    apply_rotation(g, &(block_rotation){p->q, 3, p->need, p->need}, p->x, p->y);
}

static const struct {
    const char *name;
    void (*run)(graph *g, const block_pair *p);
} STEPS[] = {{"Gram block", form_gram}, {"rotation", rotate}, {"three shears", shear}};

/* The first is the default, and the others make leaves of half their size. */
static const int64_t THRESHOLDS[] = {AUTO, 256, 128, 64, 32};

static double thread_seconds(void)
{
    struct timespec now;
    (void)clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* The leaves take turns, so that a change in the machine's load meets them all. */
static void time_step(graph *g, void (*run)(graph *g, const block_pair *p), const block_pair *p)
{
    double least[COUNT(THRESHOLDS)];
    for (int round = 0; round < ROUNDS; round++)
        for (size_t t = 0; t < COUNT(THRESHOLDS); t++) {
            g->call->settings.threshold = THRESHOLDS[t];
            const double start = thread_seconds();
            run(g, p);
            least[t] = fmin(thread_seconds() - start, round == 0 ? INFINITY : least[t]);
        }
    print_cell("%.0f", 1e6 * least[0]);
    for (size_t t = 1; t < COUNT(THRESHOLDS); t++)
        print_cell("%.2f", least[t] / least[0]);
}

/* The time does not depend on the entries, and these stay in range. */
static rjac_status time_steps(graph *g, const void *block_size)
{
    const int64_t b = *(const int64_t *)block_size;
    const view columns = matrix_tiled(g, sizeof(scalar), ROWS, 2 * b, b * larger(1, plan_of(g).tile / b));
    const block_pair p = {column_range(columns, 0, b), column_range(columns, b, b),
                          new_plain(g, 2 * b, 2 * b), new_plain(g, b, b), normwise_beside(1, 1)};
    set_identity(g, columns);
    set_identity(g, p.q);
    for (size_t s = 0; s < COUNT(STEPS) && !graph_failed(g); s++) {
        print_cell("%s, b = %" PRId64, STEPS[s].name, b);
        time_step(g, STEPS[s].run, &p);
    }
    return RJAC_OK;
}

static void time_solves(routine what, int64_t n)
{
    static const char *const thresholds[] = {"auto", "64", "32", "16"};
    workload *problem = new_workload_d(what, n, n, NULL);
    print_cell("%s, n = %" PRId64, routine_name(what), n);
    for (size_t t = 0; t < COUNT(thresholds); t++) {
        contender c = {.problem = problem, .options = options_with("threshold", thresholds[t])};
        require_rjac(rjac_options_set_int(c.options, "num_threads", 1));
        time_alone(&c, BACK_TO_BACK);
        print_cell("%.3f", c.seconds);
        rjac_options_destroy(c.options);
    }
    problem->destroy(problem);
}

int main(int argc, char **argv)
{
    const int64_t n = order_argument(argc, argv, 1, 1024);
    print_heading("The products of a pair on one thread: microseconds, and the ratio with smaller leaves");
    BEGIN_TABLE({"1024 rows", -20}, {"default", 7}, {"leaf 128", 8}, {"64", 4}, {"32", 4}, {"16", 4});
    for (int64_t b = 32; b <= 96; b += 32) {
        call c = {.caches = topology_caches()};
        require_rjac(configure(NULL, &c.settings));
        require_rjac(graph_run(&c, 1, time_steps, &b, &(rjac_report){0}));
    }
    printf("\nWhole solves on one thread, in seconds. A threshold also selects the paper's own method.\n\n");
    BEGIN_TABLE({"with vectors", -14}, {"default", 7}, {"threshold=64", 12}, {"32", 6}, {"16", 6});
    time_solves(EIG, n);
    time_solves(SVD, n);
    return 0;
}
