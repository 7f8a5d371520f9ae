/* Small eigenproblems on one thread, singly and in batches, beside a loop of dsyevd: bench_small [N...] */
#include <cblas.h>
#include <lapacke.h>

#include "bench/support/machine.h"
#include "bench/support/program.h"
#include "bench/support/table.h"
#include "bench/support/timing.h"
#include "tests/support/matrices.h"

/* In the whole stack, so that a run takes about a tenth of a second and no branch predictor learns it. */
enum { COLUMNS = 1 << 16 };

/* Round orders alone would flatter: a single call fares worst at 10, 17 and 19. */
static const int64_t ORDERS[] = {3, 4, 6, 8, 10, 12, 16, 17, 19, 24, 32, 0};

typedef struct {
    workload base;
    int64_t n, count;
    bool batched;
    dense input, a; /* the matrices side by side; only their lower triangles count */
    dense values, work;
    lapack_int *integer_work;
} stack;

static void reset(workload *w, solver by)
{
    (void)by;
    const stack *s = (stack *)w;
    memcpy(s->a.data, s->input.data, (size_t)(s->a.rows * s->a.cols) * sizeof(double));
}

/* The peer gets its workspace once, outside the loop. */
static void solve_one(const stack *s, int64_t i, solver by, const rjac_options *options)
{
    const int n = (int)s->n, room = (int)s->work.rows;
    double *a = &AT(s->a, 0, i * n), *values = &AT(s->values, 0, i);
    if (by == RJAC)
        require_rjac(rjac_dsyev(RJAC_COL_MAJOR, 'V', 'L', n, a, n, values, options, NULL));
    else
        require_lapack(LAPACKE_dsyevd_work(LAPACK_COL_MAJOR, 'V', 'L', n, a, n, values, s->work.data, room,
                                           s->integer_work, room));
}

static void solve(workload *w, solver by, const rjac_options *options, rjac_report *report)
{
    const stack *s = (stack *)w;
    if (by == RJAC && s->batched)
        require_rjac(rjac_dsyev_batch(RJAC_COL_MAJOR, 'V', 'L', s->n, s->a.data, s->n, s->n * s->n,
                                      s->values.data, s->n, s->count, NULL, options, report));
    else
        for (int64_t i = 0; i < s->count; i++)
            solve_one(s, i, by, options);
}

static void compare(stack *s, bool batched)
{
    s->batched = batched;
    contender ours = {.problem = &s->base, .options = options_with_threads(1)};
    contender theirs = {.problem = &s->base, .by = OPENBLAS};
    const double ratio = time_in_turn(&ours, &theirs, BACK_TO_BACK), each = 1e6 / (double)s->count;
    print_cell("%.2f", ours.seconds * each);
    print_cell("%.2f", theirs.seconds * each);
    print_cell("%.2f", ratio);
    rjac_options_destroy(ours.options);
}

static void measure_order(int64_t n)
{
    const int64_t count = COLUMNS / n, room = 2 * n * n + 64 * n; /* enough for a blocked reduction */
    stack s = {.base = {.reset = reset, .solve = solve},
               .n = n,
               .count = count,
               .input = gaussian(&(generator){1}, n, n * count),
               .a = zeros(n, n * count),
               .values = zeros(n, count),
               .work = zeros(room, 1),
               .integer_work = allocate(room, sizeof(lapack_int))};
    print_cell("%" PRId64, n);
    compare(&s, false);
    compare(&s, true);
    free(s.input.data);
    free(s.a.data);
    free(s.values.data);
    free(s.work.data);
    free(s.integer_work);
}

int main(int argc, char **argv)
{
    openblas_set_num_threads(1);
    print_heading("Small eigenproblems with vectors, on one thread: microseconds a matrix");
    BEGIN_TABLE({"n", 3}, {"one call", 8}, {"dsyevd", 8}, {"ratio", 5}, {"in a batch", 10}, {"dsyevd", 8},
                {"ratio", 5});
    for_each_order(argc, argv, ORDERS, measure_order);
    return 0;
}
