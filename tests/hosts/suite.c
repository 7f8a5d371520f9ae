#include "tests/hosts/suite.h"

enum { MOST_ROUTES = 64 };

trial trial_create(const route *r)
{
    const job input = job_create(r);
    return (trial){input, job_solved(&input), job_copy(&input)};
}

void trial_destroy(trial *t)
{
    job_destroy(&t->input);
    job_destroy(&t->expected);
    job_destroy(&t->work);
}

static int replace_route_by_trial(void **state)
{
    static trial current;
    current = trial_create(*state);
    *state = &current;
    return 0;
}

int begin_parallel_trial(void **state)
{
    *state = (void *)route_named("eig shifted");
    return replace_route_by_trial(state);
}

int end_trial(void **state)
{
    trial_destroy(*state);
    return 0;
}

int run_on_routes(const char *title, CMUnitTestFunction test, const route *routes)
{
    struct CMUnitTest tests[MOST_ROUTES];
    size_t count = 0;
    for (const route *r = routes; r->name; r++) {
        assert_true(count < MOST_ROUTES);
        tests[count++] = (struct CMUnitTest){r->name, test, replace_route_by_trial, end_trial, (void *)r};
    }
    print_message("%s\n", title);
    return _cmocka_run_group_tests(title, tests, count, NULL, NULL);
}
