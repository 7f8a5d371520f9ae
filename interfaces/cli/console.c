#include "interfaces/cli/console.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <unistd.h>

static int shown_width; /* erased with spaces, which every terminal understands */

void clear_progress(void)
{
    if (shown_width > 0)
        fprintf(stderr, "\r%*s\r", shown_width, "");
    shown_width = 0;
}

void show_progress(const char *format, ...)
{
    if (!isatty(STDERR_FILENO))
        return;
    clear_progress();
    va_list arguments;
    va_start(arguments, format);
    shown_width = vfprintf(stderr, format, arguments);
    va_end(arguments);
}

exit_code stop_with(exit_code code, const char *format, ...)
{
    clear_progress();
    fputs("rjac: ", stderr);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    return code;
}

exit_code exit_for(rjac_status status)
{
    if (status == RJAC_OK)
        return EXIT_OK;
    const bool is_users = status == RJAC_BAD_ARGUMENT || status == RJAC_BAD_OPTION ||
                          status == RJAC_NOT_FINITE || status == RJAC_NOT_DEFINITE ||
                          status == RJAC_TRACE_LOST;
    return stop_with(is_users ? EXIT_BAD_USAGE : EXIT_SOLVER_FAILED, "%s", rjac_last_error());
}
