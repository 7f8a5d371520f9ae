/* Diagonalizes the paper's random matrix under the RJAC_* settings, and prints a line of CSV for each sweep:
 * its number, the flops so far, and the off-diagonal measure. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench/paper/plain_jacobi.h"
#include "tests/support/matrices.h"

static const char USAGE[] = "usage: paper_history N [plain|sabotaged TOLERANCE MOST_SWEEPS]\n"
                            "The optional arguments replace the base case by scalar Jacobi.\n";

/* The library leaves a matrix with this largest entry unscaled, so the base case knows what it is given. */
static const double LARGEST_ENTRY = 0.5;

static dense random_matrix(int64_t n)
{
    const dense a = hermitian(&(generator){1}, n);
    double largest = 0;
    for (int64_t i = 0; i < n * n; i++)
        largest = fmax(largest, fabs(a.data[i]));
    for (int64_t i = 0; i < n * n; i++)
        a.data[i] = a.data[i] / largest * LARGEST_ENTRY;
    return a;
}

static int print_sweep(const rjac_report *progress, void *user)
{
    (void)user;
    return printf("%" PRId64 ",%.4e,%.6e\n", progress->sweeps, progress->flops, progress->off_diagonal) < 0;
}

static rjac_status print_history(int64_t n, plain_jacobi_rules *rules)
{
    rjac_options options;
    settings_reset(&options);
    options.hooks = (hooks){.on_sweep = print_sweep, .base_case = rules ? plain_jacobi : NULL, .user = rules};

    const dense a = random_matrix(n), values = zeros(n, 1);
    const rjac_status status =
        rjac_dsyev(RJAC_COL_MAJOR, 'V', 'L', n, a.data, n, values.data, &options, NULL);
    free(a.data);
    free(values.data);
    return status;
}

int main(int argc, char **argv)
{
    const bool sabotaged = argc == 5 && strcmp(argv[2], "sabotaged") == 0;
    const bool replaced = sabotaged || (argc == 5 && strcmp(argv[2], "plain") == 0);
    const int64_t n = argc == 2 || replaced ? strtoll(argv[1], NULL, 10) : 0;
    if (n < 1) {
        (void)fputs(USAGE, stderr);
        return 2;
    }
    plain_jacobi_rules rules = {0};
    if (replaced)
        rules = (plain_jacobi_rules){strtod(argv[3], NULL) * LARGEST_ENTRY, sabotaged,
                                     strtoll(argv[4], NULL, 10)};

    /* A stall is a result like any other. */
    const rjac_status status = print_history(n, replaced ? &rules : NULL);
    if (status == RJAC_OK || status == RJAC_NOT_CONVERGED)
        return 0;
    (void)fprintf(stderr, "paper_history: %s\n", rjac_last_error());
    return 1;
}
