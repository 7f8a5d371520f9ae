/* The setting `reuse`. Spies stand between it and the solver, and note what each call starts from. */
#include "interfaces/lapack/reuse.h"

#include <pthread.h>

#include "interfaces/lapack/history.h"
#include "interfaces/lapack/solver.h"
#include "tests/lapack/host.h"
#include "tests/support/matrices.h"

enum { N = 40, STANDARD = 0, THREADS = 4 };

static _Thread_local struct {
    bool warm;
    char fact;
    scalar guess[N * N];
} seen;

static rjac_status forced_status; /* of the warm calls */
static int records_until_failure = -1;

static bool spy(char fact, const scalar *guess, int64_t n)
{
    seen.warm = true;
    seen.fact = fact;
    memcpy(seen.guess, guess, (size_t)(n * n) * sizeof(scalar));
    return forced_status == RJAC_OK;
}

static rjac_status ev_warm(rjac_layout layout, char uplo, int64_t n, const scalar *a, int64_t lda, scalar *q,
                           int64_t ldq, real *w, const rjac_options *options, rjac_report *report)
{
    return spy(0, q, n) ? PUBLIC_HERMITIAN(ev_warm)(layout, uplo, n, a, lda, q, ldq, w, options, report)
                        : forced_status;
}

static rjac_status gv_warm(rjac_layout layout, int64_t itype, char fact, char uplo, int64_t n,
                           const scalar *a, int64_t lda, scalar *b, int64_t ldb, scalar *x, int64_t ldx,
                           real *w, const rjac_options *options, rjac_report *report)
{
    return spy(fact, x, n) ? PUBLIC_HERMITIAN(gv_warm)(layout, itype, fact, uplo, n, a, lda, b, ldb, x, ldx,
                                                       w, options, report)
                           : forced_status;
}

const solver_calls *solver(void)
{
    static const solver_calls calls = {
        .ev = PUBLIC_HERMITIAN(ev), .gv = PUBLIC_HERMITIAN(gv), .ev_warm = ev_warm, .gv_warm = gv_warm};
    return &calls;
}

record *__real_new_record(const label *l, size_t bytes);
record *__wrap_new_record(const label *l, size_t bytes);

record *__wrap_new_record(const label *l, size_t bytes)
{
    return records_until_failure >= 0 && records_until_failure-- == 0 ? NULL : __real_new_record(l, bytes);
}

typedef struct {
    scalar entries[N * N];
} square;

typedef struct {
    square a, b, z;
    real w[N];
    int64_t found;
} arrays;

/* By turns Gaussian, clustered, singular and graded. */
static square matrix_number(uint64_t seed)
{
    generator g = {seed};
    double values[N];
    for (int i = 0; i < N; i++)
        values[i] = seed % 4 == 1 ? i % 3 - 1 + 1e-6 * uniform(&g) : i < N / 2 ? 0 : i % 2 ? i : -i;
    const dense a = seed % 4 == 0   ? hermitian(&g, N)
                    : seed % 4 == 3 ? graded_indefinite(&g, N, 3)
                                    : with_spectrum(&g, N, values);
    square copy;
    memcpy(&copy, a.data, sizeof copy);
    free(a.data);
    return copy;
}

static square changed(square a, real size, uint64_t seed)
{
    const square change = matrix_number(4 * seed + 1000);
    for (int i = 0; i < N * N; i++)
        a.entries[i] += size * change.entries[i];
    return a;
}

static square overlap(uint64_t seed)
{
    square identity = {0};
    for (int64_t i = 0; i < N; i++)
        identity.entries[i + i * N] = 1;
    return changed(identity, (real)1 / N, seed);
}

static bool reuse(int itype, char uplo, char jobz, selection part, arrays *x)
{
    const matrix a = {x->a.entries, N, N, N}, b = {x->b.entries, N, N, N}, z = {x->z.entries, N, N, N};
    seen.warm = false;
    return solve_with_reuse(&(eigenproblem){jobz, uplo, itype != STANDARD, itype, a, b, part, false, x->w, z},
                            &x->found);
}

static real largest_difference(const square *x, const square *y)
{
    real largest = 0;
    for (int i = 0; i < N * N; i++) {
        const real difference = magnitude(x->entries[i] - y->entries[i]);
        largest = isnan(difference) ? INFINITY : fmax(largest, difference);
    }
    return largest;
}

/* Z diag(w) Z^H, which does not depend on the choice of vectors in a cluster. */
static square recomposed(const arrays *x)
{
    square sum = {0};
    for (int k = 0; k < N; k++)
        for (int j = 0; j < N; j++)
            for (int i = 0; i < N; i++)
                sum.entries[i + j * N] +=
                    x->z.entries[i + k * N] * x->w[k] * conjugate(x->z.entries[j + k * N]);
    return sum;
}

/* Solves in place, and compares with a cold solve. Unlike an assertion, this may run on any thread. */
static bool solves_rightly(int itype, char uplo, arrays *x)
{
    arrays cold = {.z = x->a, .b = x->b};
    const rjac_status status =
        itype ? PUBLIC_HERMITIAN(gv)(RJAC_COL_MAJOR, itype, 'V', uplo, N, cold.z.entries, N, cold.b.entries,
                                     N, cold.w, NULL, NULL)
              : PUBLIC_HERMITIAN(ev)(RJAC_COL_MAJOR, 'V', uplo, N, cold.z.entries, N, cold.w, NULL, NULL);
    if (status != RJAC_OK || !reuse(itype, uplo, 'V', (selection){.range = 'A'}, x))
        return false;
    const square ours = recomposed(x), theirs = recomposed(&cold);
    const real tolerance = 10 * N * REAL_EPSILON;
    return x->found == N && largest_difference(&x->b, &cold.b) <= tolerance &&
           largest_difference(&ours, &theirs) <= tolerance * fmax(-cold.w[0], cold.w[N - 1]);
}

static arrays solved(int itype, char uplo, square a, square b)
{
    arrays x = {.a = a, .b = b};
    assert_true(solves_rightly(itype, uplo, &x));
    return x;
}

static int start_afresh(__attribute__((unused)) void **state)
{
    forget_everything();
    forced_status = RJAC_OK;
    return setenv("RJAC_REUSE", "1", 1);
}

TEST(it_is_off_by_default)
{
    unsetenv("RJAC_REUSE");
    assert_false(reuse(STANDARD, 'L', 'V', (selection){.range = 'A'}, &(arrays){.a = matrix_number(0)}));
}

/* The last sequence is so near the first that it starts from that one's vectors, until they part. */
TEST(sequences_in_turn_find_their_own_vectors)
{
    enum { SEQUENCES = 5 };
    for (int itype = STANDARD; itype <= 3; itype++) {
        arrays last[SEQUENCES];
        for (uint64_t step = 0; step < 3; step++)
            for (uint64_t k = 0; k < SEQUENCES; k++) {
                const square limit =
                    k < SEQUENCES - 1 ? matrix_number(k) : changed(matrix_number(0), 1e-2F, 9);
                const arrays x =
                    solved(itype, k % 2 ? 'U' : 'L', changed(limit, 1e-3F / (real)(1 + step), k), overlap(k));
                assert_int_equal(seen.warm, step > 0 || k == SEQUENCES - 1);
                if (step > 0) {
                    assert_memory_equal(seen.guess, &last[k].z, sizeof(square));
                    assert_int_equal(seen.fact, itype ? 'F' : 0);
                }
                last[k] = x;
            }
    }
}

TEST(any_change_to_b_is_factored)
{
    const square a = matrix_number(0);
    square b = overlap(0);
    solved(1, 'L', a, b);
    b.entries[N] = 7; /* in the other triangle */
    solved(1, 'L', a, b);
    assert_int_equal(seen.fact, 'F');
    b.entries[N * N - 1] *= 1 + 2 * REAL_EPSILON;
    solved(1, 'L', a, b);
    assert_int_equal(seen.fact, 'N');
}

TEST(a_part_comes_from_the_whole)
{
    const arrays whole = solved(STANDARD, 'L', matrix_number(0), overlap(0));
    const real *w = whole.w;
    const selection parts[] = {{'I', .il = 4, .iu = 6},
                               {'V', .vl = (w[2] + w[3]) / 2, .vu = (w[5] + w[6]) / 2}};
    for (int k = 0; k < 4; k++) {
        const bool vectors = k < 2;
        arrays x = {.a = whole.a};
        assert_true(reuse(STANDARD, 'L', vectors ? 'V' : 'N', parts[k % 2], &x) && seen.warm);
        assert_true(x.found == 3 && x.w[3] == 0 && fabs(x.w[2] - w[5]) <= 10 * N * REAL_EPSILON);
        square expected = {0};
        for (int i = 0; vectors && i < 3 * N; i++)
            expected.entries[i] = whole.z.entries[3 * N + i];
        assert_true(largest_difference(&x.z, &expected) <= sqrt(REAL_EPSILON));
    }
}

static void assert_gives_way(square a, square b)
{
    arrays x = {.a = a, .b = b};
    assert_false(reuse(1, 'U', 'V', (selection){.range = 'A'}, &x));
    assert_memory_equal(&x, (&(arrays){.a = a, .b = b}), sizeof x);
}

TEST(a_failure_leaves_the_arrays_and_the_history)
{
    const square a = matrix_number(0), b = overlap(0);
    square with_nan = a;
    with_nan.entries[0] = NAN;
    solved(1, 'U', a, b);
    assert_gives_way(with_nan, b);
    assert_gives_way(a, matrix_number(4));
    forced_status = RJAC_NOT_CONVERGED;
    assert_gives_way(a, b);
    forced_status = RJAC_OK;
    solved(1, 'U', a, b);
    assert_true(seen.warm && seen.fact == 'F');
}

TEST(a_lack_of_memory_frees_the_history)
{
    const square a = matrix_number(0);
    for (int records = 0; records <= 2; records++) {
        solved(1, 'U', a, overlap(0));
        assert_false(seen.warm);
        records_until_failure = records;
        forced_status = RJAC_NO_MEMORY;
        assert_gives_way(a, overlap(1));
        records_until_failure = -1;
    }
}

/* Adds `count` records, which claim a size that they do not take, and returns how many are left. */
static int survivors(int count, size_t bytes)
{
    forget_everything();
    for (int k = 0; k < count; k++) {
        record *r = new_record(&(label){.order = k}, 0);
        r->bytes = bytes;
        remember(r);
        release(r);
    }
    int left = 0;
    for (record *r; (r = recall(&(label){.order = count - 1 - left})); left++)
        release(r);
    return left;
}

TEST(the_history_is_bounded)
{
    assert_int_equal(survivors(2 * MOST_RECORDS, 1), MOST_RECORDS);
    assert_int_equal(survivors(MOST_RECORDS, MOST_HISTORY_BYTES / 10), 10);
    assert_int_equal(survivors(MOST_RECORDS, MOST_HISTORY_BYTES), LEAST_RECORDS);
}

/* Between them the threads overflow the history. Returns NULL after a wrong result. */
static void *run_sequence(void *start)
{
    for (int step = 0; step < MOST_RECORDS / 2; step++) {
        arrays x = *(const arrays *)start;
        x.a.entries[0] += (real)step / N;
        if (!solves_rightly(step % 2, 'L', &x))
            return NULL;
    }
    return start;
}

TEST(threads_share_the_history)
{
    static arrays starts[THREADS];
    pthread_t threads[THREADS];
    for (uint64_t k = 0; k < THREADS; k++) {
        starts[k] = (arrays){.a = matrix_number(k % 3), .b = overlap(k % 2)};
        assert_int_equal(pthread_create(&threads[k], NULL, run_sequence, &starts[k]), 0);
    }
    for (int k = 0; k < THREADS; k++) {
        void *result;
        pthread_join(threads[k], &result);
        assert_non_null(result);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(it_is_off_by_default, start_afresh),
        cmocka_unit_test_setup(sequences_in_turn_find_their_own_vectors, start_afresh),
        cmocka_unit_test_setup(any_change_to_b_is_factored, start_afresh),
        cmocka_unit_test_setup(a_part_comes_from_the_whole, start_afresh),
        cmocka_unit_test_setup(a_failure_leaves_the_arrays_and_the_history, start_afresh),
        cmocka_unit_test_setup(a_lack_of_memory_frees_the_history, start_afresh),
        cmocka_unit_test_setup(the_history_is_bounded, start_afresh),
        cmocka_unit_test_setup(threads_share_the_history, start_afresh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
