/* Each check makes one public call, and expects of the result all that the library promises of it. */
#ifndef TESTS_LIBRARY_HARNESS_CHECKS_H
#define TESTS_LIBRARY_HARNESS_CHECKS_H

#include "tests/library/harness/arrays.h"

enum { RATIO_BOUND = 10 }; /* on LAPACK's test ratios */

typedef struct {
    rjac_report report;
    uint64_t bits; /* of every output */
    real *values;
    dense vectors; /* or C, or the LU factors */
    int64_t *pivots;
} outcome;

/* How many singular vectors of length `length` a job asks for. */
static inline int64_t vectors_for(char job, int64_t length, int64_t thin)
{
    return job == 'A' ? length : job == 'S' ? thin : 0;
}

/* Describes the call and returns its options. */
const rjac_options *begin_call(const char *routine, int64_t m, int64_t n, manner how);

outcome check_eigen(dense a, manner how);
outcome check_warm(dense a, dense guess, manner how);
outcome check_generalized(int64_t type, dense a, dense b, manner how);
/* From a guess. With `factored`, the call is given B's Cholesky factor, and must leave it as it is. */
outcome check_warm_pencil(int64_t type, dense a, dense b, bool factored, dense guess, manner how);
outcome check_svd(dense a, char jobu, char jobvt, manner how);

/* Solves again with jobz = 'N'. */
outcome check_values_only(dense a, const real *expected, manner how);

/* The same expectations, for results that came from elsewhere. Either U or V may have no columns. */
void expect_eigenpairs(dense a, const real *values, dense q);
void expect_pencil_solved(int64_t type, dense a, dense b, array factor, const real *values, dense z);
void expect_triplets(dense a, dense u, const real *values, dense v);
void expect_same_values(const real *values, const real *expected, int64_t count, int64_t order);
bool follows_sign_convention(dense q, int64_t count);

/* A and B are op(A) and op(B); they are stored as `ops`, such as "NC", requires. */
outcome check_product(const char *ops, scalar alpha, dense a, dense b, scalar beta, dense c, manner how);

/* `zero_pivot` is the one to expect, or 0. */
outcome check_lu(dense a, int64_t zero_pivot, manner how);
outcome check_solve(char op, dense a, outcome lu, dense b, manner how);

#endif
