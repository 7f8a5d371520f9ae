/* What every benchmark program needs. Any failure ends it with a message. */
#ifndef BENCH_SUPPORT_PROGRAM_H
#define BENCH_SUPPORT_PROGRAM_H

#include <err.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "rjac.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { FAILED = 1, BAD_USAGE = 2 }; /* exit statuses */

enum { QUICK_DIVISOR = 8 }; /* of every order, under --quick */

void require_rjac(rjac_status status);
void require_lapack(int info);

/* Zeroed. */
__attribute__((returns_nonnull)) void *allocate(int64_t count, size_t size);

FILE *open_file(const char *path, const char *mode);
void close_file(FILE *file, const char *path);

/* The order of a matrix, from argument `index`, or `otherwise` if there is no such argument. */
int64_t order_argument(int argc, char **argv, int index, int64_t otherwise);

/* Calls `visit` with each argument as an order or, if there are none, with `defaults`, which end in 0. */
void for_each_order(int argc, char **argv, const int64_t *defaults, void (*visit)(int64_t n));

typedef struct {
    const char *usage; /* the program's arguments */
    const char *const *names;
    bool *chosen;
    size_t count;
} case_list;

/* Chooses the cases that have `filter` in their names. There must be one. */
void choose_cases(case_list cases, const char *filter);
void choose_all_if_none(case_list cases);

/* Options with one setting, or with none if `name` is NULL. */
rjac_options *options_with(const char *name, const char *value);
rjac_options *options_with_threads(int threads);

#endif
