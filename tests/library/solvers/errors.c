/* Every failure gives its status, a message that names the cause, and the caller's arrays as they were. */
#include <stdlib.h>

#include "tests/library/harness/samples.h"

#define BY_COLUMNS RJAC_COL_MAJOR
#define EV PUBLIC_HERMITIAN(ev)
#define EV_WARM PUBLIC_HERMITIAN(ev_warm)
#define EV_BATCH PUBLIC_HERMITIAN(ev_batch)
#define GV PUBLIC_HERMITIAN(gv)
#define GV_WARM PUBLIC_HERMITIAN(gv_warm)
#define EVX(layout, ...) PUBLIC_HERMITIAN(evx)(layout, 'V', __VA_ARGS__, NULL, NULL)
#define SVDX(...) PUBLIC(gesvdx)(BY_COLUMNS, 'V', 'V', __VA_ARGS__, NULL, NULL)

/* The operands of every call here: three n x n matrices, of which A and B are definite, values and pivots. */
static int64_t n, *pivots;
static scalar *a, *b, *c;
static real *w;
static uint64_t bits_before;

static uint64_t operand_bits(void)
{
    const size_t matrix = (size_t)(n * n) * sizeof(scalar);
    const uint64_t matrices = fingerprint(fingerprint(fingerprint(1, a, matrix), b, matrix), c, matrix);
    return fingerprint(fingerprint(matrices, w, (size_t)n * sizeof *w), pivots, (size_t)n * sizeof *pivots);
}

static void draw_operands(int64_t order)
{
    describe_case("order %d", (int)order);
    n = order;
    a = any_definite(n).data, b = any_definite(n).data, c = any_matrix(n, n).data;
    w = (real *)any_matrix(n, 1).data;
    pivots = keep_memory(malloc((size_t)n * sizeof *pivots));
    for (int64_t i = 0; i < n; i++)
        pivots[i] = i + 1;
}

#define EXPECT_REFUSAL(call, status, words)                                                                  \
    (bits_before = operand_bits(), EXPECT_STATUS(call, status, words), EXPECT(operand_bits() == bits_before))
#define EXPECT_BAD_ARGUMENT(call, words) EXPECT_REFUSAL(call, RJAC_BAD_ARGUMENT, words)

static void bad_arguments_of_the_eigensolvers(void)
{
    draw_operands(4);
    EXPECT_BAD_ARGUMENT(EV((rjac_layout)7, 'V', 'L', n, a, n, w, NULL, NULL), "ev: layout = 7");
    EXPECT_BAD_ARGUMENT(EV(BY_COLUMNS, 'X', 'L', n, a, n, w, NULL, NULL),
                        "jobz = 'X'; use one of the letters NV");
    EXPECT_BAD_ARGUMENT(EV(BY_COLUMNS, 'V', '\0', n, a, n, w, NULL, NULL), "uplo");
    EXPECT_BAD_ARGUMENT(EV(BY_COLUMNS, 'V', 'L', -1, a, n, w, NULL, NULL), "n = -1");
    EXPECT_BAD_ARGUMENT(EV(BY_COLUMNS, 'V', 'L', n, NULL, n, w, NULL, NULL), "a is NULL");
    EXPECT_BAD_ARGUMENT(EV(BY_COLUMNS, 'V', 'L', n, a, 3, w, NULL, NULL), "lda = 3; it must be at least 4");
    EXPECT_BAD_ARGUMENT(EV(BY_COLUMNS, 'V', 'L', n, a, n, NULL, NULL, NULL), "w is NULL");
    EXPECT_BAD_ARGUMENT(EV_WARM(BY_COLUMNS, 'L', n, a, n, NULL, n, w, NULL, NULL), "q is NULL");
    EXPECT_BAD_ARGUMENT(EV_WARM(BY_COLUMNS, 'L', n, a, n, c, 2, w, NULL, NULL), "ldq = 2");
    EXPECT_BAD_ARGUMENT(GV(BY_COLUMNS, 4, 'V', 'L', n, a, n, b, n, w, NULL, NULL), "itype = 4");
    EXPECT_BAD_ARGUMENT(GV(BY_COLUMNS, 1, 'V', 'L', n, a, n, b, 0, w, NULL, NULL), "ldb = 0");
    EXPECT_BAD_ARGUMENT(EV_BATCH(BY_COLUMNS, 'V', 'L', 2, a, 2, 3, w, 2, 2, NULL, NULL, NULL),
                        "stride_a = 3");
    EXPECT_BAD_ARGUMENT(EV_BATCH(BY_COLUMNS, 'V', 'L', 2, a, 2, 4, w, 1, 2, NULL, NULL, NULL),
                        "stride_w = 1");
    EXPECT_BAD_ARGUMENT(EV_BATCH(BY_COLUMNS, 'V', 'L', 2, a, 2, 4, w, 2, -2, NULL, NULL, NULL), "count = -2");
    EXPECT_OK(EV(BY_COLUMNS, 'v', 'u', n, a, n, w, NULL, NULL));
}

/* The first pivot stands in for `found`, which must stay as it is too. */
static void bad_arguments_of_subsets_and_warm_pencils(void)
{
    draw_operands(4);
    EXPECT_BAD_ARGUMENT(EVX(BY_COLUMNS, 'X', 'L', n, a, n, 0, 1, 1, 1, pivots, w, c, n), "range = 'X'");
    EXPECT_BAD_ARGUMENT(EVX(BY_COLUMNS, 'V', 'L', n, a, n, 1 + REAL_EPSILON, 1, 1, 1, pivots, w, c, n),
                        "vl = 1.000000");
    EXPECT_BAD_ARGUMENT(EVX(BY_COLUMNS, 'V', 'L', n, a, n, NAN, 1, 1, 1, pivots, w, c, n), "vl must be less");
    EXPECT_BAD_ARGUMENT(EVX(BY_COLUMNS, 'I', 'L', n, a, n, 0, 1, 0, 1, pivots, w, c, n), "il = 0");
    EXPECT_BAD_ARGUMENT(EVX(BY_COLUMNS, 'I', 'L', n, a, n, 0, 1, 3, 2, pivots, w, c, n), "from 3 to 4");
    EXPECT_BAD_ARGUMENT(EVX(BY_COLUMNS, 'I', 'L', n, a, n, 0, 1, 1, INT64_MAX, pivots, w, c, n), "iu = 9");
    EXPECT_BAD_ARGUMENT(EVX(BY_COLUMNS, 'A', 'L', n, a, n, 0, 1, 1, 1, NULL, w, c, n), "found is NULL");
    EXPECT_BAD_ARGUMENT(EVX(BY_COLUMNS, 'A', 'L', n, a, n, 0, 1, 1, 1, pivots, w, NULL, n), "z is NULL");
    EXPECT_BAD_ARGUMENT(EVX(RJAC_ROW_MAJOR, 'I', 'L', n, a, n, 0, 1, 1, 3, pivots, w, c, 2), "ldz = 2");
    EXPECT_BAD_ARGUMENT(EVX(RJAC_ROW_MAJOR, 'V', 'L', n, a, n, 0, INFINITY, 1, 1, pivots, w, c, 3),
                        "ldz = 3; it must be at least 4");
    EXPECT_BAD_ARGUMENT(SVDX('I', 3, n, a, n, 0, 1, 1, 4, pivots, w, b, n, c, n), "iu = 4");
    EXPECT_BAD_ARGUMENT(SVDX('V', n, n, a, n, 0, INFINITY, 1, 1, pivots, w, b, n, c, 2),
                        "ldvt = 2; it must be at least 4");
    EXPECT_BAD_ARGUMENT(GV_WARM(BY_COLUMNS, 1, 'Y', 'L', n, a, n, b, n, c, n, w, NULL, NULL), "fact = 'Y'");
    EXPECT_BAD_ARGUMENT(GV_WARM(BY_COLUMNS, 1, 'F', 'L', n, a, n, b, n, c, 3, w, NULL, NULL), "ldx = 3");
    b[2 + 2 * n] = 0;
    EXPECT_REFUSAL(GV_WARM(BY_COLUMNS, 1, 'F', 'L', n, a, n, b, n, c, n, w, NULL, NULL), RJAC_NOT_DEFINITE,
                   "order 3");
}

static void bad_arguments_of_the_others(void)
{
    const scalar one = 1;
    draw_operands(4);
    EXPECT_BAD_ARGUMENT(PUBLIC(gesvd)(BY_COLUMNS, 'O', 'S', n, n, a, n, w, b, n, c, n, NULL, NULL),
                        "jobu = 'O'");
    EXPECT_BAD_ARGUMENT(PUBLIC(gesvd)(BY_COLUMNS, 'S', 'S', n, n, a, n, w, NULL, n, c, n, NULL, NULL),
                        "u is NULL");
    EXPECT_BAD_ARGUMENT(PUBLIC(gesvd)(BY_COLUMNS, 'S', 'A', 2, n, a, n, w, b, n, c, 2, NULL, NULL),
                        "ldvt = 2");
    EXPECT_BAD_ARGUMENT(PUBLIC(gesvd)(RJAC_ROW_MAJOR, 'N', 'N', 2, n, a, 2, w, b, n, c, n, NULL, NULL),
                        "by rows");
    EXPECT_BAD_ARGUMENT(PUBLIC(gesvd_batch)(BY_COLUMNS, 'S', 'N', 2, 2, a, 2, 4, w, 2, b, 2, 0, NULL, 1, 0, 2,
                                            NULL, NULL, NULL),
                        "stride_u = 0");
    EXPECT_BAD_ARGUMENT(PUBLIC(gemm)(BY_COLUMNS, 'N', 'H', n, n, n, AS_COEFFICIENT(one), a, n, b, n,
                                     AS_COEFFICIENT(one), c, n, NULL, NULL),
                        "transb = 'H'");
    EXPECT_BAD_ARGUMENT(PUBLIC(gemm)(BY_COLUMNS, 'T', 'N', 2, n, n, AS_COEFFICIENT(one), a, 2, b, n,
                                     AS_COEFFICIENT(one), c, n, NULL, NULL),
                        "lda = 2");
    EXPECT_BAD_ARGUMENT(PUBLIC(getrf)(BY_COLUMNS, -3, n, a, n, pivots, NULL, NULL), "m = -3");
    EXPECT_BAD_ARGUMENT(PUBLIC(getrf)(BY_COLUMNS, n, n, a, n, NULL, NULL, NULL), "ipiv is NULL");
    EXPECT_BAD_ARGUMENT(PUBLIC(getrs)(BY_COLUMNS, 'N', n, -1, a, n, pivots, b, n, NULL, NULL), "nrhs = -1");
    pivots[2] = 5;
    EXPECT_BAD_ARGUMENT(PUBLIC(getrs)(BY_COLUMNS, 'N', n, n, a, n, pivots, b, n, NULL, NULL), "ipiv[2] = 5");
}

/* The routines that iterate, on A. */
static void expect_solvers_to_refuse(const rjac_options *options, rjac_status status, const char *words)
{
    EXPECT_REFUSAL(EV(BY_COLUMNS, 'V', 'L', n, a, n, w, options, NULL), status, words);
    EXPECT_REFUSAL(EV_WARM(BY_COLUMNS, 'L', n, a, n, c, n, w, options, NULL), status, words);
    EXPECT_REFUSAL(EV_BATCH(BY_COLUMNS, 'V', 'L', n, a, n, 0, w, 0, 1, NULL, options, NULL), status, words);
    EXPECT_REFUSAL(GV(BY_COLUMNS, 2, 'V', 'L', n, a, n, b, n, w, options, NULL), status, words);
    EXPECT_REFUSAL(PUBLIC(gesvd)(BY_COLUMNS, 'S', 'S', n, n, a, n, w, b, n, c, n, options, NULL), status,
                   words);
    EXPECT_REFUSAL(GV_WARM(BY_COLUMNS, 2, 'N', 'L', n, a, n, b, n, c, n, w, options, NULL), status, words);
    EXPECT_REFUSAL(
        PUBLIC_HERMITIAN(evx)(BY_COLUMNS, 'V', 'I', 'L', n, a, n, 0, 0, n, n, pivots, w, c, n, options, NULL),
        status, words);
    EXPECT_REFUSAL(PUBLIC(gesvdx)(BY_COLUMNS, 'V', 'V', 'I', n, n, a, n, 0, 0, 1, 1, pivots, w, b, n, c, n,
                                  options, NULL),
                   status, words);
}

static void nan_and_infinity_are_located(void)
{
    static const char place[] = "at row 3, column 2";
    for (int64_t order = 3; order < 200; order *= 7) {
        draw_operands(order);
        a[2 + n] = order == 3 ? -INFINITY : IS_COMPLEX ? from_parts(1, NAN) : NAN;
        expect_solvers_to_refuse(NULL, RJAC_NOT_FINITE, place);
        EXPECT_REFUSAL(EV_WARM(BY_COLUMNS, 'L', n, b, n, a, n, w, NULL, NULL), RJAC_NOT_FINITE, "the guess");
        EXPECT_REFUSAL(GV(BY_COLUMNS, 1, 'V', 'L', n, b, n, a, n, w, NULL, NULL), RJAC_NOT_FINITE, "B holds");
        EXPECT_REFUSAL(GV_WARM(BY_COLUMNS, 1, 'F', 'L', n, b, n, a, n, c, n, w, NULL, NULL), RJAC_NOT_FINITE,
                       place);
        EXPECT_REFUSAL(GV_WARM(BY_COLUMNS, 1, 'N', 'L', n, b, n, b, n, a, n, w, NULL, NULL), RJAC_NOT_FINITE,
                       "the guess X");
        EXPECT_REFUSAL(PUBLIC(getrf)(BY_COLUMNS, n, n, a, n, pivots, NULL, NULL), RJAC_NOT_FINITE, place);
        EXPECT_REFUSAL(PUBLIC(getrs)(BY_COLUMNS, 'N', n, n, a, n, pivots, b, n, NULL, NULL), RJAC_NOT_FINITE,
                       "A holds");
        EXPECT_REFUSAL(PUBLIC(getrs)(BY_COLUMNS, 'T', n, n, b, n, pivots, a, n, NULL, NULL), RJAC_NOT_FINITE,
                       "B holds");
        /* The same memory, in which that entry is now in the upper triangle. */
        EXPECT_REFUSAL(EV(RJAC_ROW_MAJOR, 'V', 'U', n, a, n, w, NULL, NULL), RJAC_NOT_FINITE,
                       "at row 2, column 3");
    }
}

static void a_value_that_overflows_is_refused(void)
{
    for (int64_t order = 8; order < 200; order *= 4) {
        draw_operands(order);
        for (int64_t i = 0; i < n * n; i++)
            a[i] = REAL_MAX / 2 + a[i] * (REAL_MAX / 64);
        expect_solvers_to_refuse(NULL, RJAC_NOT_FINITE, "exceeds the largest number");
    }
}

static void the_sweep_cap_is_reported(void)
{
    for (int64_t order = 8; order < 300; order *= 5) {
        rjac_report report;
        draw_operands(order);
        EXPECT_REFUSAL(EV(BY_COLUMNS, 'V', 'L', n, a, n, w, options_from("max_sweeps=2"), &report),
                       RJAC_NOT_CONVERGED, "max_sweeps = 2");
        EXPECT(report.sweeps == 2 && report.off_diagonal > REAL_EPSILON);
    }
    /* On a small matrix, one sweep of block rotations may be enough. */
    expect_solvers_to_refuse(options_from("max_sweeps=1"), RJAC_NOT_CONVERGED, "max_sweeps = 1");
}

static void a_bad_setting_stops_the_call(void)
{
    draw_operands(3);
    assert_int_equal(setenv("RJAC_F", "1.5", 1), 0);
    expect_solvers_to_refuse(NULL, RJAC_BAD_OPTION, "RJAC_F=1.5");
    EXPECT_REFUSAL(PUBLIC(getrf)(BY_COLUMNS, n, n, a, n, pivots, NULL, NULL), RJAC_BAD_OPTION, "0 < f < 1");
    assert_int_equal(unsetenv("RJAC_F"), 0);
}

static void a_singular_factor_solves_nothing(void)
{
    rjac_report report;
    draw_operands(5);
    a[2 + 2 * n] = 0;
    EXPECT_REFUSAL(PUBLIC(getrs)(BY_COLUMNS, 'N', n, n, a, n, pivots, b, n, NULL, &report), RJAC_SINGULAR,
                   "U(3,3)");
    EXPECT(report.zero_pivot == 3);
}

int main(void)
{
    return RUN_TESTS(TEST(bad_arguments_of_the_eigensolvers), TEST(bad_arguments_of_the_others),
                     TEST(bad_arguments_of_subsets_and_warm_pencils), TEST(nan_and_infinity_are_located),
                     TEST(a_value_that_overflows_is_refused), TEST(the_sweep_cap_is_reported),
                     TEST(a_bad_setting_stops_the_call), TEST(a_singular_factor_solves_nothing));
}
