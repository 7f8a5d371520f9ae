#include "interfaces/cli/files/complaint.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>

void complain(complaint *why, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(why->text, sizeof why->text, format, arguments);
    va_end(arguments);

    /* Messages quote the input, which must not be able to drive the terminal. */
    for (char *c = why->text; *c; c++)
        if (iscntrl((unsigned char)*c))
            *c = isspace((unsigned char)*c) ? ' ' : '?';
}
