/* LAPACK's way with arguments: job letters in either case, and `info` and xerbla for the first illegal one.
 */
#ifndef INTERFACES_LAPACK_ARGUMENTS_H
#define INTERFACES_LAPACK_ARGUMENTS_H

#include <stdbool.h>

/* `letters` are capitals. */
bool is_one_of(const char *job, const char *letters);

/* Unless it holds, sets info = -position; an earlier complaint stands. */
void require(int *info, int position, bool holds);

/* Tells the host's xerbla, if it has one, that the routine with this symbol ("dsyev_") gave info < 0. */
void report_illegal(const char *symbol, int info);

#endif
