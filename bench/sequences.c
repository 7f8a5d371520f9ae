/* A warm start's time over a cold one's, by the size of the change since the guess: bench_sequences [N...] */
#include <lapacke.h>

#include "bench/support/machine.h"
#include "bench/support/program.h"
#include "bench/support/table.h"
#include "bench/support/timing.h"
#include "tests/support/kinds.h"

static const double CHANGES[] = {10, 1e-1, 1e-2, 1e-3, 1e-4, 1e-6};

typedef struct {
    workload base;
    bool warm;
    dense a, b, factor, guess; /* never overwritten; B has no data unless this is a pencil */
    dense x, work_b;           /* what a call is given in the place of A or the guess, and of B */
    double *values;
} step;

static void overwrite(dense to, dense from)
{
    if (from.data)
        memcpy(to.data, from.data, (size_t)(from.rows * from.cols) * sizeof *from.data);
}

static void reset(workload *w, solver by)
{
    (void)by;
    const step *s = (step *)w;
    overwrite(s->x, s->warm ? s->guess : s->a);
    overwrite(s->work_b, s->warm ? s->factor : s->b);
}

static void solve(workload *w, solver by, const rjac_options *options, rjac_report *report)
{
    const step *s = (step *)w;
    const lapack_int n = (lapack_int)w->rows;
    double *x = s->x.data, *b = s->b.data ? s->work_b.data : NULL, *values = s->values;
    if (by == OPENBLAS)
        require_lapack(b ? LAPACKE_dsygvd(LAPACK_COL_MAJOR, 1, 'V', 'L', n, x, n, b, n, values)
                         : LAPACKE_dsyevd(LAPACK_COL_MAJOR, 'V', 'L', n, x, n, values));
    else if (s->warm)
        require_rjac(
            b ? rjac_dsygv_warm(RJAC_COL_MAJOR, 1, 'F', 'L', n, s->a.data, n, b, n, x, n, values, options,
                                report)
              : rjac_dsyev_warm(RJAC_COL_MAJOR, 'L', n, s->a.data, n, x, n, values, options, report));
    else
        require_rjac(b ? rjac_dsygv(RJAC_COL_MAJOR, 1, 'V', 'L', n, x, n, b, n, values, options, report)
                       : rjac_dsyev(RJAC_COL_MAJOR, 'V', 'L', n, x, n, values, options, report));
}

/* Solves A + E, where E is Gaussian with `change` times A's norm, for the guess and B's factor. */
static void solve_the_step_before(step *s, double change)
{
    const lapack_int n = (lapack_int)s->a.rows;
    step before = *s;
    before.warm = false;
    before.a = hermitian(&(generator){2}, n);
    const double size = change * LAPACKE_dlange(LAPACK_COL_MAJOR, 'F', n, n, s->a.data, n) /
                        LAPACKE_dlange(LAPACK_COL_MAJOR, 'F', n, n, before.a.data, n);
    for (int64_t i = 0; i < s->a.rows * s->a.cols; i++)
        before.a.data[i] = s->a.data[i] + size * before.a.data[i];
    reset(&before.base, RJAC);
    solve(&before.base, RJAC, NULL, NULL);
    overwrite(s->guess, s->x);
    overwrite(s->factor, s->work_b);
    free(before.a.data);
}

/* Takes over A and B. */
static void measure(const char *name, dense a, dense b)
{
    const int64_t n = a.rows;
    step cold = {.base = {.reset = reset, .solve = solve, .rows = n, .cols = n}, .a = a, .b = b};
    cold.factor = zeros(n, n), cold.guess = zeros(n, n), cold.x = zeros(n, n), cold.work_b = zeros(n, n);
    cold.values = allocate(n, sizeof *cold.values);
    step warm = cold;
    warm.warm = true;

    contender from_cold = {.problem = &cold.base}, from_guess = {.problem = &warm.base},
              peer = {.problem = &cold.base, .by = OPENBLAS};
    (void)warm_up(&from_cold);
    const double of_peer = time_in_turn(&from_cold, &peer, AFTER_PAUSES);
    (void)run_once(&from_cold); /* after a pause, in which the peer's threads stop spinning */
    print_cell("%s", name);
    print_cell("%" PRId64, n);
    print_cell("%.4f", from_cold.seconds);
    print_cell("%.2f", of_peer);
    for (size_t i = 0; i < COUNT(CHANGES); i++) {
        solve_the_step_before(&warm, CHANGES[i]);
        print_cell("%.2f", time_in_turn(&from_guess, &from_cold, BACK_TO_BACK));
    }
    void *const owned[] = {a.data,      b.data,           cold.factor.data, cold.guess.data,
                           cold.x.data, cold.work_b.data, cold.values};
    for (size_t i = 0; i < COUNT(owned); i++)
        free(owned[i]);
}

static void measure_order(int64_t n)
{
    generator g = {1};
    const dense a = hermitian(&g, n);
    measure("Gaussian pencil", a, graded_definite(&g, n, 0));
    const dense stiffness = graded_definite(&g, n, 1);
    measure("definite pencil, graded", stiffness, graded_definite(&g, n, 1));
    for (const matrix_kind *k = HERMITIAN_KINDS; k < HERMITIAN_KINDS + HERMITIAN_KIND_COUNT; k++)
        if (!k->usually_complex)
            measure(k->name, k->make(&(generator){1}, n), (dense){0});
}

int main(int argc, char **argv)
{
    LAPACKE_set_nancheck(0);
    print_heading("Warm starts");
    puts("- cold, ratio: a cold solve's seconds, and its time over that of `dsyevd` or `dsygvd`\n"
         "- then a warm start's time over the cold one's, after a Gaussian change of that size beside A's\n"
         "- a warm pencil is given B's factor\n");
    BEGIN_TABLE({"matrix", -28}, {"n", 4}, {"cold", 6}, {"ratio", 5}, {"10", 4}, {"1e-1", 4}, {"1e-2", 4},
                {"1e-3", 4}, {"1e-4", 4}, {"1e-6", 4});
    for_each_order(argc, argv, (const int64_t[]){1024, 0}, measure_order);
    return 0;
}
