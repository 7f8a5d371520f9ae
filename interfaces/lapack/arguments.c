#include "interfaces/lapack/arguments.h"

#include <stddef.h>
#include <string.h>

/* Weak, so that the library also loads into a process that has no LAPACK. */
extern void xerbla_(const char *routine, const int *position, size_t routine_length)
    __attribute__((weak, visibility("default")));

enum { LONGEST_NAME = 6 };

/* Unlike toupper, this does not depend on the host's locale. */
static char capital(char letter)
{
    return (char)(letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter);
}

bool is_one_of(const char *job, const char *letters)
{
    return *job != '\0' && strchr(letters, capital(*job));
}

void require(int *info, int position, bool holds)
{
    if (*info == 0 && !holds)
        *info = -position;
}

void report_illegal(const char *symbol, int info)
{
    if (!xerbla_)
        return;
    char routine[LONGEST_NAME + 1] = "      "; /* blank-padded, as LAPACK passes it */
    for (size_t i = 0; symbol[i] != '_'; i++)
        routine[i] = capital(symbol[i]);
    const int position = -info;
    xerbla_(routine, &position, LONGEST_NAME);
}
