#include "tests/library/harness/testing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TEXT_SIZE = 512, MOST_MESSAGES = 40, MOST_KEPT = 1 << 16 };

static char case_text[TEXT_SIZE], call_text[TEXT_SIZE];
static int broken_expectations;
static void *kept[MOST_KEPT];
static int kept_count;

void run_test_body(void **state)
{
    broken_expectations = 0;
    *case_text = *call_text = '\0';
    const test_body *body = *state;
    if (body->driver)
        body->driver(body->run);
    else
        body->run();
    free_kept();
    assert_int_equal(broken_expectations, 0);
}

#define FORMAT_INTO(text, format)                                                                            \
    do {                                                                                                     \
        va_list arguments;                                                                                   \
        va_start(arguments, format);                                                                         \
        (void)vsnprintf(text, sizeof(text), format, arguments);                                              \
        va_end(arguments);                                                                                   \
    } while (0)

void describe_case(const char *format, ...)
{
    FORMAT_INTO(case_text, format);
    *call_text = '\0';
}

void describe_call(const char *format, ...)
{
    FORMAT_INTO(call_text, format);
}

bool expect(bool holds, const char *file, int line, const char *format, ...)
{
    if (!holds && broken_expectations++ < MOST_MESSAGES) {
        char text[TEXT_SIZE];
        FORMAT_INTO(text, format);
        print_error("%s:%d: expected %s [%s] [%s]\n", file, line, text, case_text, call_text);
    }
    return holds;
}

bool expect_at_most(double value, double bound, const char *file, int line, const char *name)
{
    return expect(value <= bound, file, line, "%s <= %.3g, not %.3g", name, bound, value);
}

bool expect_status(rjac_status status, rjac_status wanted, const char *words, const char *file, int line)
{
    return expect(status == wanted && strstr(rjac_last_error(), words), file, line,
                  "status %d \"%s\", not %d \"%s\"", wanted, words, status, rjac_last_error());
}

void *keep_memory(void *memory)
{
    if (!memory || kept_count == MOST_KEPT)
        abort();
    return kept[kept_count++] = memory;
}

void free_kept(void)
{
    while (kept_count > 0)
        free(kept[--kept_count]);
}

rjac_options *options_from(const char *words)
{
    rjac_options *options = keep_memory(rjac_options_create());
    char name[TEXT_SIZE], value[TEXT_SIZE];
    for (int used; words && sscanf(words, " %511[^=]=%511s%n", name, value, &used) == 2; words += used)
        EXPECT_OK(rjac_options_set(options, name, value));
    return options;
}

/* FNV-1a. */
uint64_t fingerprint(uint64_t hash, const void *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        hash = (hash ^ ((const unsigned char *)bytes)[i]) * UINT64_C(0x100000001B3);
    return hash;
}
