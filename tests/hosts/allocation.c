/* Failure of each allocation in turn. The linker sends the library's calls of the allocator here.
 *
 * Sweeps repeat the same requests thousands of times, and a team makes them in no fixed order. So requests
 * are told apart by their call stacks, and each run refuses the first whose stack has not been refused
 * before. */
#include <errno.h>
#include <execinfo.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

#include "tests/hosts/suite.h"

enum { MOST_HELD = 1024, MOST_STACKS = 4096, FRAMES = 8 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static void *held[MOST_HELD];
static void *refused_stacks[MOST_STACKS][FRAMES];
static int held_count, refused_count;
static bool refusal_due;
static atomic_bool malloc_fails;

int __real_posix_memalign(void **memory, size_t alignment, size_t bytes);
int __wrap_posix_memalign(void **memory, size_t alignment, size_t bytes);
void *__real_malloc(size_t bytes);
void *__wrap_malloc(size_t bytes);
void __real_free(void *memory);
void __wrap_free(void *memory);

static bool record_stack_if_new(void)
{
    void *stack[FRAMES] = {0};
    (void)backtrace(stack, FRAMES);
    for (int i = 0; i < refused_count; i++)
        if (memcmp(refused_stacks[i], stack, sizeof stack) == 0)
            return false;
    assert_true(refused_count < MOST_STACKS);
    memcpy(refused_stacks[refused_count++], stack, sizeof stack);
    return true;
}

int __wrap_posix_memalign(void **memory, size_t alignment, size_t bytes)
{
    pthread_mutex_lock(&lock);
    assert_true(held_count < MOST_HELD);
    const bool refused = refusal_due && record_stack_if_new();
    refusal_due &= !refused;
    const int error = refused ? ENOMEM : __real_posix_memalign(memory, alignment, bytes);
    if (!error)
        held[held_count++] = *memory;
    pthread_mutex_unlock(&lock);
    return error;
}

void *__wrap_malloc(size_t bytes)
{
    return malloc_fails ? NULL : __real_malloc(bytes);
}

void __wrap_free(void *memory)
{
    pthread_mutex_lock(&lock);
    for (int i = 0; i < held_count; i++)
        if (held[i] == memory)
            held[i] = held[--held_count];
    pthread_mutex_unlock(&lock);
    __real_free(memory);
}

/* In a batch, the problems that succeeded have their results. */
static bool nothing_is_lost(const trial *t)
{
    const int64_t problems = t->input.route->problems;
    for (int64_t p = 0; p < problems; p++)
        if (!same_problem(&t->work, problems > 1 && t->work.each[p] == RJAC_OK ? &t->expected : &t->input, p))
            return false;
    return true;
}

/* Returns false once there is nothing new to refuse. */
static bool run_with_a_refusal(trial *t, int threads)
{
    job_assign(&t->work, &t->input);
    for (int p = 0; p < MOST_PROBLEMS; p++)
        t->work.each[p] = RJAC_NO_MEMORY;
    held_count = 0;
    refusal_due = true;
    const rjac_status status = job_run(&t->work, threads);
    const bool refused = !refusal_due;
    refusal_due = false;

    assert_int_equal(held_count, 0);
    assert_int_equal(status, refused ? RJAC_NO_MEMORY : RJAC_OK);
    assert_true(refused ? nothing_is_lost(t) : same_bits(&t->work, &t->expected));
    return refused;
}

static void any_allocation_may_fail(void **state)
{
    for (int threads = 1; threads <= 2; threads++) {
        refused_count = 0;
        while (run_with_a_refusal(*state, threads))
            continue;
        print_message("refused %d requests with num_threads = %d\n", refused_count, threads);
    }
}

static void options_may_fail(void **state)
{
    (void)state;
    malloc_fails = true;
    const rjac_options *options = rjac_options_create();
    malloc_fails = false;
    assert_null(options);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(options_may_fail)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    return failures + RUN_ON_ROUTES(any_allocation_may_fail, routes_d);
}
