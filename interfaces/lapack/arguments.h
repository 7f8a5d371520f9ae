/* LAPACK's way with arguments: its INTEGER, job letters in either case, and `info` for the first illegal one.
 * A source that includes this is compiled twice in each precision, the second time with WIDE_INTEGERS. */
#ifndef INTERFACES_LAPACK_ARGUMENTS_H
#define INTERFACES_LAPACK_ARGUMENTS_H

#include <string.h>

#include "kernels/scalar.h"

#ifdef WIDE_INTEGERS
typedef int64_t integer;
#define INTEGER_MAX INT64_MAX
#define SUFFIX _64_
#else
typedef int32_t integer;
#define INTEGER_MAX INT32_MAX
#define SUFFIX _
#endif

#define SUFFIXED(name) PASTE(name, SUFFIX, ) /* xerbla -> xerbla_, xerbla_64_ */

/* Unlike toupper, this does not depend on the host's locale. */
static inline char capital(char letter)
{
    return (char)(letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter);
}

/* `letters` are capitals. */
static inline bool is_one_of(char job, const char *letters)
{
    return job != '\0' && strchr(letters, capital(job));
}

/* Unless it holds, sets info = -position; an earlier complaint stands. */
static inline void require(integer *info, int position, bool holds)
{
    if (*info == 0 && !holds)
        *info = -position;
}

#endif
