/* What goes wrong on one rank ends the call on all, with one status and message, and nothing written. */
#include <string.h>

#include "tests/ranks/held.h"

enum { ORDER = 70, MIXED_ORDER = 170, MESSAGE_SIZE = 512 };

enum { FROM_THE_FOLD = 30 }; /* allocations of a solve from single precision */

typedef enum { EIGEN, WARM, PENCIL, SVD, CALLS } routine;

typedef struct {
    routine which;
    dense a, b; /* B is also the guess, and what U and V^H hold at first */
    held in, other, out, vt;
    int64_t n;
    char uplo;
    real values[MOST_ORDER];
    rjac_options *options;
    rjac_report report;
} attempt;

/* Takes A and B. */
static attempt prepare(int grid, routine which, dense a, dense b)
{
    const layout l = usual_layout(grid);
    return (attempt){.which = which,
                     .a = a,
                     .b = b,
                     .in = hold(l, a),
                     .other = hold(l, b),
                     .out = hold(l, b),
                     .vt = hold(l, b),
                     .n = a.rows,
                     .uplo = 'L',
                     .options = rjac_options_create()};
}

static attempt usual(int grid, routine which, int64_t n)
{
    generator g = {7};
    const dense a = hermitian(&g, n);
    return prepare(grid, which, a, graded_definite(&g, n, 0));
}

static void release(attempt *t)
{
    free(t->a.data), free(t->b.data), free(t->in.data), free(t->other.data), free(t->out.data),
        free(t->vt.data);
    rjac_options_destroy(t->options);
}

static rjac_status call(attempt *t)
{
    switch (t->which) {
    case EIGEN:
        return DISTRIBUTED_HERMITIAN(ev)('V', t->uplo, t->n, ARGUMENTS(t->in), t->values, ARGUMENTS(t->out),
                                         t->options, &t->report);
    case WARM:
        return DISTRIBUTED_HERMITIAN(ev_warm)(t->uplo, t->n, ARGUMENTS(t->in), ARGUMENTS(t->out), t->values,
                                              t->options, &t->report);
    case PENCIL:
        return DISTRIBUTED_HERMITIAN(gv)(1, 'V', t->uplo, t->n, ARGUMENTS(t->in), ARGUMENTS(t->other),
                                         t->values, ARGUMENTS(t->out), t->options, &t->report);
    default:
        return DISTRIBUTED(gesvd)('V', t->uplo == 'L' ? 'V' : '?', t->n, t->n, ARGUMENTS(t->in), t->values,
                                  ARGUMENTS(t->out), ARGUMENTS(t->vt), t->options, &t->report);
    }
}

static void check_nothing_lost(const attempt *t, const char *words)
{
    char message[MESSAGE_SIZE] = "";
    strncpy(message, rjac_mpi_last_error() + strcspn(rjac_mpi_last_error(), ":"), sizeof message - 1);
    check_at(__FILE__, __LINE__, strstr(message, words), message, 0);
    check_everywhere(t->vt.whole.context, message, sizeof message);
    CHECK(is_unchanged(t->in, t->a) && is_unchanged(t->other, t->b));
    CHECK(is_unchanged(t->out, t->b) && is_unchanged(t->vt, t->b));
    for (int64_t i = 0; i < t->a.rows; i++)
        CHECK(t->values[i] == 0);
}

/* `spoilt` is the attempt, with whatever is wrong with it on the last rank. */
static void check_refused(const attempt *t, attempt spoilt, rjac_status expected, const char *words)
{
    attempt own = this_rank == all_ranks - 1 ? spoilt : *t;
    about("call %d, %s", t->which, words);
    CHECK(call(&own) == expected);
    memcpy(spoilt.values, own.values, sizeof own.values);
    spoilt.in = t->in, spoilt.out = t->out;
    check_nothing_lost(&spoilt, words);
}

#define CHECK_REFUSED(change, expected, words)                                                               \
    do {                                                                                                     \
        attempt s = t;                                                                                       \
        change;                                                                                              \
        check_refused(&t, s, expected, words);                                                               \
    } while (0)

static int cancel_at(const rjac_report *progress, void *sweep)
{
    return progress->sweeps == *(const int64_t *)sweep;
}

static void bad_arguments_and_options(int grid, routine which)
{
    attempt t = usual(grid, which, ORDER);
    CHECK_REFUSED(s.uplo = '?', RJAC_BAD_ARGUMENT, "use one of the letters");
    CHECK_REFUSED(s.n = -1, RJAC_BAD_ARGUMENT, "= -1");
    CHECK_REFUSED(s.in.data = NULL, RJAC_BAD_ARGUMENT, "a is NULL");
    CHECK_REFUSED(s.in.whole.ld = 1, RJAC_BAD_ARGUMENT, "leading dimension");
    CHECK_REFUSED(s.in.whole.context = 99, RJAC_BAD_ARGUMENT, "desca has context 99");
    CHECK_REFUSED(s.out.whole.row_block = 0, RJAC_BAD_ARGUMENT, "blocks at least 1");
    CHECK_REFUSED(s.out.whole.first_col = 9, RJAC_BAD_ARGUMENT, "not in the");
    CHECK_REFUSED(s.out.j = 2, RJAC_BAD_ARGUMENT, "must lie within");

    rjac_options *own = rjac_options_create();
    CHECK(rjac_options_set(own, "max_sweeps", "1") == RJAC_OK);
    if (all_ranks > 1) {
        CHECK_REFUSED(s.n--, RJAC_BAD_ARGUMENT, "differs from rank 0's");
        CHECK_REFUSED(s.in.whole.col_block = 7, RJAC_BAD_ARGUMENT, "desca differs");
        CHECK_REFUSED(s.which = (which + 1) % CALLS, RJAC_BAD_ARGUMENT, "the routine differs");
        CHECK_REFUSED(s.options = own, RJAC_BAD_OPTION, "max_sweeps = 1, but auto");
    }
    CHECK(rjac_options_set(own, "accuracy", "full") == RJAC_OK);
    CHECK_REFUSED(s.options = own, RJAC_BAD_OPTION, "accuracy is a setting");
    rjac_options_destroy(own);

    CHECK(rjac_options_set(t.options, "max_sweeps", "1") == RJAC_OK);
    check_refused(&t, t, RJAC_NOT_CONVERGED, "max_sweeps = 1");
    release(&t);
}

static void bad_entries(int grid, routine which, int64_t n)
{
    for (int in_b = 0; in_b <= (which == WARM || which == PENCIL); in_b++) {
        generator g = {8};
        const dense a = hermitian(&g, n), b = graded_definite(&g, n, 0);
        AT(in_b ? b : a, 19, 8) = in_b ? INFINITY : NAN;
        attempt t = prepare(grid, which, a, b);
        check_refused(&t, t, RJAC_NOT_FINITE,
                      in_b ? "holds Inf at row 20, column 9" : "A holds NaN at row 20, column 9");
        release(&t);
    }
    generator g = {9};
    const dense a = zeros(n, n), b = graded_definite(&g, n, 0);
    for (int64_t i = 0; i < n * n; i++)
        a.data[i] = REAL_MAX / 2;
    if (which == PENCIL)
        AT(b, 17, 17) = -1;
    attempt t = prepare(grid, which, a, b);
    check_refused(&t, t, which == PENCIL ? RJAC_NOT_DEFINITE : RJAC_NOT_FINITE,
                  which == PENCIL ? "minor of order 18" : "exceeds the largest number");
    release(&t);
}

/* After each sweep in turn, of whatever kind, until there are no more. */
static void cancelled(int grid, routine which)
{
    attempt t = usual(grid, which, which == EIGEN ? MIXED_ORDER : ORDER);
    int64_t sweep = 1;
    if (this_rank == all_ranks - 1)
        rjac_options_on_sweep(t.options, cancel_at, &sweep);
    for (rjac_status status; (status = call(&t)) != RJAC_OK; sweep++) {
        about("call %d, cancelled after sweep %d", which, (int)sweep);
        CHECK(status == RJAC_CANCELLED && t.report.sweeps == sweep);
        check_nothing_lost(&t, "cancelled");
    }
    CHECK(sweep > 3);
    release(&t);
}

void TYPED(test_failures)(void)
{
    const int grid = usual_grid();
    for (routine which = EIGEN; which < CALLS; which++) {
        bad_arguments_and_options(grid, which);
        bad_entries(grid, which, ORDER);
        bad_entries(grid, which, 20); /* which one rank solves */
        cancelled(grid, which);
    }
    free_grid(grid);
}

/* Allocations from the first to the last fail in turn, on one rank and then another: about `samples` of them.
 * If that is negative, each of so many at the end. */
static void run_out_of_memory(attempt t, long samples)
{
    const long before = allocations_left;
    attempt first = prepare(t.in.whole.context, t.which, duplicate(t.a), duplicate(t.b));
    CHECK(call(&first) == RJAC_OK);
    release(&first);
    long made = before - allocations_left, refused = 0;
    MPI_Allreduce(MPI_IN_PLACE, &made, 1, MPI_LONG, MPI_MIN, MPI_COMM_WORLD);
    const long step = samples < 0 ? 1 : 1 + made / samples;
    for (long k = samples < 0 ? made + samples + 1 : 1; k <= made; k += step, refused++) {
        about("call %d of order %d, allocation %ld", t.which, (int)t.n, k);
        allocations_left = this_rank == refused % all_ranks ? k : 0;
        CHECK(call(&t) == RJAC_NO_MEMORY);
        allocations_left = 0;
        check_nothing_lost(&t, "out of memory");
    }
    CHECK(refused > 0);
    release(&t);
}

void TYPED(test_memory)(void)
{
    const int grid = usual_grid();
    const char *asked = getenv("RJAC_TEST_SAMPLES");
    const long samples = asked ? strtol(asked, NULL, 10) : 12;
    generator g = {10};
    double two_clusters[MIXED_ORDER];
    for (int i = 0; i < MIXED_ORDER; i++)
        two_clusters[i] = (i < 20 ? -1 : i < 100 ? 2 : i) + 1e-10 * uniform(&g);
    for (routine which = EIGEN; which < CALLS; which++) {
        run_out_of_memory(usual(grid, which, which == SVD ? MIXED_ORDER : ORDER), samples);
        run_out_of_memory(usual(grid, which, 20), samples);
        const dense a = which == EIGEN ? graded_indefinite(&g, ORDER, 6) : graded_definite(&g, ORDER, 3);
        run_out_of_memory(prepare(grid, which, a, graded_definite(&g, ORDER, 2)), samples);
    }
    const dense a = with_spectrum(&g, MIXED_ORDER, two_clusters);
    run_out_of_memory(prepare(grid, EIGEN, a, zeros(MIXED_ORDER, MIXED_ORDER)), samples);
    run_out_of_memory(usual(grid, EIGEN, MIXED_ORDER), -FROM_THE_FOLD);
    free_grid(grid);
}
