/* Assertions on what the readers make of a few bytes. */
#ifndef TESTS_CLI_READING_H
#define TESTS_CLI_READING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "interfaces/cli/files/formats.h"

enum { MAX_TEST_BYTES = 1 << 20, MAX_TEST_ENTRIES = 9 };

/* A string literal, zero bytes and all. */
#define BYTES(literal) literal_slice(literal, sizeof(literal) - 1)
#define DETECTED ((text_layout){DETECT, DETECT, NULL})

static inline slice literal_slice(const char *bytes, size_t size)
{
    return (slice){bytes, bytes + size};
}

typedef struct {
    int64_t rows, cols;
    double complex by_rows[MAX_TEST_ENTRIES];
} expected_matrix;

static inline void assert_reads_with(text_layout layout, slice bytes, expected_matrix expected)
{
    read_request request = {MAX_TEST_BYTES, layout};
    complaint why = {"another matrix"};
    dense a;
    bool same = parse_matrix(bytes, &request, &a, &why) && a.rows == expected.rows && a.cols == expected.cols;
    for (int64_t k = 0; same && k < a.rows * a.cols; k++)
        same = dense_get(&a, k / a.cols, k % a.cols) == expected.by_rows[k];
    dense_free(&a);
    if (!same)
        fail_msg("\"%s\" gave: %s", bytes.at, why.text);
}

static inline void assert_reads(slice bytes, expected_matrix expected)
{
    assert_reads_with(DETECTED, bytes, expected);
}

static inline void assert_mentions(const complaint *why, const char *words)
{
    if (!strstr(why->text, words))
        fail_msg("expected \"%s\" in: %s", words, why->text);
}

static inline void assert_refused(slice bytes, const char *words)
{
    read_request request = {MAX_TEST_BYTES, DETECTED};
    complaint why = {""};
    dense a;
    if (parse_matrix(bytes, &request, &a, &why))
        fail_msg("\"%s\" was accepted", bytes.at);
    assert_mentions(&why, words);
}

#endif
