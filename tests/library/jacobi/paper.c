/* The paper's claims for pivoting: the adversarial base case, and Lemma 1. */
#include "algorithms/jacobi/subproblem.h"
#include "tests/library/harness/in_graph.h"
#include "tests/library/harness/samples.h"

enum { ADVERSARY_ORDER = 48, ADVERSARY_SWEEPS = 10 };

/* [x y] = [x y] [c s; -conj(s) c] */
static void rotate_pair(scalar *x, scalar *y, int64_t count, int64_t step, real c, scalar s)
{
    for (int64_t i = 0; i < count * step; i += step) {
        const scalar old_x = x[i];
        x[i] = c * old_x - conjugate(s) * y[i];
        y[i] = s * old_x + c * y[i];
    }
}

/* With pi/2 added to its angle, a rotation still annihilates a(i, j), but also exchanges i and j. */
static void rotate_too_far(scalar *a, scalar *q, int64_t n, int64_t ld, int64_t i, int64_t j)
{
    const real size = magnitude(a[i + j * ld]), gap = real_part(a[j + j * ld] - a[i + i * ld]);
    if (size <= REAL_EPSILON / 4 * fmin(magnitude(a[i + i * ld]), magnitude(a[j + j * ld])))
        return;
    const real angle = atan(2 * size / gap) / 2 + (real)M_PI_2;
    const scalar s = sin(angle) * a[i + j * ld] / size;
    rotate_pair(a + i * ld, a + j * ld, n, 1, cos(angle), s);
    rotate_pair(a + i, a + j, n, ld, cos(angle), conjugate(s));
    rotate_pair(q + i * ld, q + j * ld, n, 1, cos(angle), s);
    a[i + j * ld] = a[j + i * ld] = 0;
}

static double adversary(void *a, void *q, int64_t n, int64_t ld, void *user)
{
    (void)user;
    for (int sweep = 0; sweep < ADVERSARY_SWEEPS; sweep++)
        for (int64_t i = 0; i < n; i++)
            for (int64_t j = i + 1; j < n; j++)
                rotate_too_far(a, q, n, ld, i, j);
    return 0;
}

static int64_t sweeps_without_pivoting;

static int watch_for_pivoting(const rjac_report *progress, void *user)
{
    (void)user;
    if (progress->pivotings == 0)
        sweeps_without_pivoting = progress->sweeps;
    return 0;
}

static rjac_report solve_against_adversary(dense a, const char *pivot, rjac_status expected)
{
    rjac_options *options = options_from("method=blocked block=2 ordering=row inner=full max_sweeps=30");
    EXPECT_OK(rjac_options_set(options, "pivot", pivot));
    options->hooks = (hooks){.on_sweep = watch_for_pivoting, .base_case = adversary};
    describe_case("pivot=%s", pivot);

    const dense q = keep(duplicate(a));
    real values[ADVERSARY_ORDER];
    rjac_report report;
    EXPECT_STATUS(
        PUBLIC_HERMITIAN(ev)(RJAC_COL_MAJOR, 'V', 'L', a.rows, q.data, q.rows, values, options, &report),
        expected, "");
    if (expected == RJAC_OK)
        expect_eigenpairs(a, values, q);
    return report;
}

static void pivoting_defeats_the_adversary(void)
{
    const dense a = any_hermitian(ADVERSARY_ORDER);
    const rjac_report stalled = solve_against_adversary(a, "none", RJAC_NOT_CONVERGED);
    EXPECT(stalled.pivotings == 0 && stalled.off_diagonal > 0.01);
    EXPECT(solve_against_adversary(a, "lupp", RJAC_OK).pivotings > 0);
    EXPECT(solve_against_adversary(a, "qrcp", RJAC_OK).pivotings > 0);
    EXPECT(solve_against_adversary(a, "auto", RJAC_OK).pivotings > 0);
    /* It must see the stall itself: after 20 sweeps it would pivot in any case. */
    EXPECT(sweeps_without_pivoting > 0 && sweeps_without_pivoting < 20);
}

static double smallest_leading_value(dense q, const int64_t *order, int64_t b)
{
    const dense leading = keep(zeros(b, b));
    for (int64_t j = 0; j < b; j++)
        for (int64_t i = 0; i < b; i++)
            AT(leading, i, j) = AT(q, i, order[j]);
    return check_svd(leading, 'N', 'N', (manner){0}).values[b - 1];
}

enum { MOST_BLOCK = 40 };

/* The lemma is for real matrices. Complex multipliers reach sqrt 2, which these samples do not exploit. */
static void expect_lemma(graph *g, dense q, pivot_choice method)
{
    const int64_t b = q.rows / 2;
    const double size = (double)b;
    const dense original = keep(duplicate(q));
    int64_t order[2 * MOST_BLOCK], uses[2 * MOST_BLOCK] = {0};
    pivot_order(g, view_of_array(q.data, sizeof(scalar), q.rows, q.cols, q.rows), b, method, order);
    for (int64_t j = 0; j < q.cols; j++)
        assert_true(order[j] >= 0 && order[j] < q.cols && uses[order[j]]++ == 0);
    EXPECT(distance(q, original) == 0);
    EXPECT_AT_MOST(3 * sqrt(2 / ((3 * size * size + size) * (pow(4, size) + 6 * size - 1))),
                   smallest_leading_value(q, order, b));
}

/* The worst case without pivoting: its leading block is zero. */
static dense exchange_of_halves(int64_t b)
{
    const dense q = keep(zeros(2 * b, 2 * b)), u = keep(unitary(&seeded, b));
    for (int64_t j = 0; j < b; j++)
        for (int64_t i = 0; i < b; i++)
            AT(q, b + i, j) = AT(q, i, b + j) = AT(u, i, j);
    return q;
}

static void try_rotations(graph *g)
{
    for (int64_t b = 1; b <= MOST_BLOCK; b += 1 + b / 4)
        for (int trial = 0; trial < 10; trial++, free_kept()) {
            describe_case("b = %d, trial %d", (int)b, trial);
            const dense q = trial == 0 ? exchange_of_halves(b) : keep(unitary(&seeded, 2 * b));
            expect_lemma(g, q, PIVOT_LUPP);
            expect_lemma(g, q, PIVOT_QRCP);
        }
}

static void pivoting_meets_lemma_1(void)
{
    (void)in_graph(1, try_rotations);
}

int main(void)
{
    return RUN_TESTS(TEST(pivoting_defeats_the_adversary), TEST(pivoting_meets_lemma_1));
}
