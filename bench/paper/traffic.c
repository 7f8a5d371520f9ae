/* One call under the RJAC_* settings, for a cache simulator to watch. With `idle` it does all but the work to
 * be measured, so the difference between two runs is the traffic of that work alone. Prints its flops. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/jacobi/one_sided.h"
#include "interfaces/c/configuration.h"
#include "tests/support/matrices.h"

static const char USAGE[] = "usage: paper_traffic sweep|columns|product|lu N work|idle\n";

/* Uniform entries: a simulator takes longer over Gaussian ones than over some of the calls. */
static dense noise(int64_t n, double amplitude)
{
    generator g = {1};
    const dense a = zeros(n, n);
    for (int64_t i = 0; i < n * n; i++)
        a.data[i] = amplitude * (uniform(&g) - 0.5);
    return a;
}

/* A diagonal matrix is loaded, tiled and weighed like any other, and then needs no sweep. */
static rjac_status two_sided_sweep(int64_t n, bool idle, rjac_report *report)
{
    const dense a = noise(n, idle ? 0 : 1), values = zeros(n, 1);
    for (int64_t i = 0; i < n; i++)
        AT(a, i, i) += 1;
    rjac_options *options = rjac_options_create();
    rjac_status status = rjac_options_set_int(options, "max_sweeps", 1);
    if (status == RJAC_OK)
        status = rjac_dsyev(RJAC_COL_MAJOR, 'N', 'L', n, a.data, n, values.data, options, report);
    rjac_options_destroy(options);
    free(a.data);
    free(values.data);
    return status == RJAC_NOT_CONVERGED ? RJAC_OK : status;
}

typedef struct {
    dense factor;
    bool idle;
} column_sweep_input;

static rjac_status sweep_columns(graph *g, const void *arguments)
{
    const column_sweep_input *in = arguments;
    const int64_t n = in->factor.rows;
    const view columns = new_columns(g, n, n);
    copy(g, view_of_array(in->factor.data, sizeof(scalar), n, n, n), columns);
    return in->idle ? RJAC_OK : orthogonalize_columns(g, columns, 0, FOR_EIGENVECTORS);
}

static int cancel(const rjac_report *progress, void *user)
{
    (void)progress, (void)user;
    return 1;
}

/* The sweep of the default solvers, without the factorization before it. */
static rjac_status one_sided_sweep(int64_t n, bool idle, rjac_report *report)
{
    const column_sweep_input in = {noise(n, 1), idle};
    call c = {.caches = topology_caches(), .hooks.on_sweep = cancel};
    rjac_status status = configure(NULL, &c.settings);
    if (status == RJAC_OK)
        status = graph_run(&c, 1, sweep_columns, &in, report);
    free(in.factor.data);
    return status == RJAC_CANCELLED ? RJAC_OK : status;
}

/* An idle call of order 1 still reads the settings and the topology. */
static rjac_status product(int64_t n, bool idle, rjac_report *report)
{
    const dense a = noise(n, 1), b = noise(n, 1), c = zeros(n, n);
    const int64_t m = idle ? 1 : n;
    const rjac_status status =
        rjac_dgemm(RJAC_COL_MAJOR, 'N', 'N', m, m, m, 1, a.data, n, b.data, n, 0, c.data, n, NULL, report);
    free(a.data);
    free(b.data);
    free(c.data);
    return status;
}

static rjac_status lu(int64_t n, bool idle, rjac_report *report)
{
    const dense a = noise(n, 1);
    const int64_t m = idle ? 1 : n;
    int64_t *pivots = malloc((size_t)n * sizeof *pivots);
    const rjac_status status = rjac_dgetrf(RJAC_COL_MAJOR, m, m, a.data, n, pivots, NULL, report);
    free(a.data);
    free(pivots);
    return status;
}

static const struct {
    const char *name;
    rjac_status (*call)(int64_t n, bool idle, rjac_report *report);
} routines[] = {{"sweep", two_sided_sweep}, {"columns", one_sided_sweep}, {"product", product}, {"lu", lu}};

int main(int argc, char **argv)
{
    const int64_t n = argc == 4 ? strtoll(argv[2], NULL, 10) : 0;
    for (size_t i = 0; n > 0 && i < sizeof routines / sizeof *routines; i++) {
        if (strcmp(argv[1], routines[i].name) != 0)
            continue;
        rjac_report report;
        if (routines[i].call(n, strcmp(argv[3], "idle") == 0, &report) == RJAC_OK)
            return printf("%.0f\n", report.flops) < 0;
        (void)fprintf(stderr, "paper_traffic: %s\n", rjac_last_error());
        return 1;
    }
    (void)fputs(USAGE, stderr);
    return 2;
}
