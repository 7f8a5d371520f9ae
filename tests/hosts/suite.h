/* cmocka, and a way to run one test on each route. */
#ifndef TESTS_HOSTS_SUITE_H
#define TESTS_HOSTS_SUITE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "tests/hosts/job.h"

/* The state of such a test. */
typedef struct {
    job input, expected;
    job work; /* starts as a copy of the input */
} trial;

trial trial_create(const route *r);
void trial_destroy(trial *t);

/* cmocka's setup and teardown, for tests that need one problem that is large enough for a team. */
int begin_parallel_trial(void **state);
int end_trial(void **state);

/* Returns the number of failures. */
int run_on_routes(const char *title, CMUnitTestFunction test, const route *routes);
#define RUN_ON_ROUTES(test, routes) run_on_routes(#test " on " #routes, test, routes)

#endif
