/* The property that the tests and the fuzzer share. */
#ifndef TESTS_CLI_ROUND_TRIP_H
#define TESTS_CLI_ROUND_TRIP_H

#include <stdlib.h>
#include <string.h>

#include "interfaces/cli/files/formats.h"

/* Whether `a`, written in `format`, reads back with the same bits. */
static inline bool survives(const dense *a, file_format format)
{
    char *bytes = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&bytes, &size);
    if (!out)
        return false;
    write_matrix(out, format, a, false);
    fclose(out);

    read_request request = {PTRDIFF_MAX, {0, DETECT, NULL}}; /* a first row 0, 1, 2 would be in doubt */
    complaint why;
    dense b, rounded = {0};
    const bool same_shape = parse_matrix((slice){bytes, bytes + size}, &request, &b, &why) &&
                            b.rows == a->rows && b.cols == a->cols && b.is_complex == a->is_complex &&
                            dense_create_like(a, a->rows, a->cols, &rounded, &why);
    for (int64_t j = 0; same_shape && j < a->cols; j++)
        for (int64_t i = 0; i < a->rows; i++)
            dense_set(&rounded, i, j, dense_get(&b, i, j));
    const bool same = same_shape && memcmp(rounded.data, a->data, dense_bytes(a)) == 0;
    dense_free(&rounded);
    dense_free(&b);
    free(bytes);
    return same;
}

#endif
