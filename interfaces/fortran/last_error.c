/* The failures that the Fortran layer finds by itself. Standard Fortran has no thread-local storage, so they
 * are kept here. Only errors.f90 calls these functions. */
#include <stdio.h>
#include <string.h>

#include "rjac.h"

void rjac_fortran_set_error(const char *message);
size_t rjac_fortran_error_length(void);
void rjac_fortran_copy_error(char *text);

enum { LONGEST_MESSAGE = 255 };

/* Empty when the latest failure is the C library's. */
static _Thread_local char own_error[LONGEST_MESSAGE + 1];

static const char *last_error(void)
{
    return own_error[0] ? own_error : rjac_last_error();
}

void rjac_fortran_set_error(const char *message)
{
    snprintf(own_error, sizeof own_error, "%s", message);
}

size_t rjac_fortran_error_length(void)
{
    return strlen(last_error());
}

/* Fortran text has no terminator. */
void rjac_fortran_copy_error(char *text)
{
    memcpy(text, last_error(), rjac_fortran_error_length());
}
