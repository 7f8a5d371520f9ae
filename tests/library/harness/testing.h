/* A thin layer over cmocka for tests that loop over many cases. A broken expectation names its case and lets
 * the loop go on, so that one run shows the whole pattern of a fault. */
#ifndef TESTS_LIBRARY_HARNESS_TESTING_H
#define TESTS_LIBRARY_HARNESS_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "rjac.h"

#define COUNT(list) ((int64_t)(sizeof(list) / sizeof *(list)))

typedef struct {
    void (*run)(void);
    void (*driver)(void (*run)(void)); /* calls it as often as it likes; NULL calls it once */
} test_body;

void run_test_body(void **state);

#define TEST_THROUGH(driver, function)                                                                       \
    {                                                                                                        \
#function, run_test_body, NULL, NULL, &(test_body)                                                   \
        {                                                                                                    \
            function, driver                                                                                 \
        }                                                                                                    \
    }
#define TEST(function) TEST_THROUGH(NULL, function)
#define RUN_TESTS(...) cmocka_run_group_tests(((const struct CMUnitTest[]){__VA_ARGS__}), NULL, NULL)

/* Names the case in hand, and the call within it, for the messages of later expectations. */
void describe_case(const char *format, ...) __attribute__((format(printf, 1, 2)));
void describe_call(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Each gives whether it held. */
#define EXPECT(holds) expect(holds, __FILE__, __LINE__, "%s", #holds)
#define EXPECT_AT_MOST(value, bound)                                                                         \
    expect_at_most((double)(value), (double)(bound), __FILE__, __LINE__, #value)
#define EXPECT_OK(status) EXPECT_STATUS(status, RJAC_OK, "")
#define EXPECT_STATUS(status, wanted, words) expect_status(status, wanted, words, __FILE__, __LINE__)

bool expect(bool holds, const char *file, int line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
bool expect_at_most(double value, double bound, const char *file, int line, const char *name);
bool expect_status(rjac_status status, rjac_status wanted, const char *words, const char *file, int line);

/* Frees the memory, which must not be NULL, when the test ends or at free_kept. */
void *keep_memory(void *memory);
void free_kept(void);

/* From settings such as "method=blocked block=8", or NULL. They are kept as above. */
rjac_options *options_from(const char *words);

/* Folds bytes into a running hash. */
uint64_t fingerprint(uint64_t hash, const void *bytes, size_t count);

#endif
