/* The kinds of matrix that users bring, at any order. Generic: see kernels/scalar.h. */
#ifndef TESTS_SUPPORT_KINDS_H
#define TESTS_SUPPORT_KINDS_H

#include "tests/support/matrices.h"

#define HERMITIAN_KINDS TYPED(HERMITIAN_KINDS)
#define GENERAL_KINDS TYPED(GENERAL_KINDS)

typedef struct {
    const char *name;
    dense (*make)(generator *g,
                  int64_t n); /* n x n, for n from 1; only the very tall kind has another shape */
    int64_t usual_order;      /* at which it is timed */
    bool usually_complex;     /* it is made in every precision all the same */
} matrix_kind;

enum { HERMITIAN_KIND_COUNT = 18, GENERAL_KIND_COUNT = 8 };
extern const matrix_kind HERMITIAN_KINDS[HERMITIAN_KIND_COUNT], GENERAL_KINDS[GENERAL_KIND_COUNT];

#endif
