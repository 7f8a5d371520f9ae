/* A host that flushes to zero, rounds another way or traps gets the same bits, and keeps its mode. */
#include <fenv.h>
#include <omp.h>
#ifdef __x86_64__
#include <pmmintrin.h>
#endif

#include "tests/hosts/suite.h"

enum { TEAM = 2 };

typedef struct {
    int rounding;
    unsigned control;
} float_mode;

static float_mode current_float_mode(void)
{
    float_mode mode = {fegetround(), 0};
#ifdef __x86_64__
    mode.control = _mm_getcsr() & ~(unsigned)_MM_EXCEPT_MASK;
#endif
    return mode;
}

static void flush_to_zero(void)
{
#ifdef __x86_64__
    _mm_setcsr(_mm_getcsr() | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON);
#endif
}

static void round_upward(void)
{
    (void)fesetround(FE_UPWARD);
}

static void trap_errors(void)
{
    (void)feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
}

/* The library's team is made of the same threads as the host's, so the host sets the mode on each. */
static void assert_mode_is_harmless_and_kept(const trial *t, void (*set_mode)(void))
{
    float_mode before[TEAM] = {{0}}, after[TEAM] = {{0}};
    set_mode(); /* libomp gives each team the mode of its master */
#pragma omp parallel num_threads(TEAM)
    {
        set_mode();
        before[omp_get_thread_num()] = current_float_mode();
    }
    const bool same = reproduces(&t->input, TEAM, &t->expected);
#pragma omp parallel num_threads(TEAM)
    {
        after[omp_get_thread_num()] = current_float_mode();
        (void)fesetenv(FE_DFL_ENV);
    }
    (void)fesetenv(FE_DFL_ENV);
    assert_true(same);
    for (int thread = 0; thread < TEAM; thread++) {
        assert_int_equal(after[thread].rounding, before[thread].rounding);
        assert_int_equal(after[thread].control, before[thread].control);
    }
}

static void any_float_mode_is_harmless_and_kept(void **state)
{
    assert_mode_is_harmless_and_kept(*state, flush_to_zero);
    assert_mode_is_harmless_and_kept(*state, round_upward);
    assert_mode_is_harmless_and_kept(*state, trap_errors);
}

static void subnormal_entries_survive_flush_to_zero(void **state)
{
    (void)state;
    trial t = trial_create(route_named("eig shifted"));
    const operand a = t.input.operands[0];
    for (int64_t i = 0; i < a.length * a.lines; i++)
        ((double *)(void *)a.data)[i] *= 0x1p-1040;
    job_assign(&t.expected, &t.input);
    assert_int_equal(job_run(&t.expected, 1), RJAC_OK);
    assert_true(*(double *)(void *)t.expected.operands[1].data < 0);
    assert_mode_is_harmless_and_kept(&t, flush_to_zero);
    trial_destroy(&t);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(subnormal_entries_survive_flush_to_zero)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    return failures + RUN_ON_ROUTES(any_float_mode_is_harmless_and_kept, routes_d);
}
