/* What the program tells its user: messages on standard error, and the exit status. */
#ifndef INTERFACES_CLI_CONSOLE_H
#define INTERFACES_CLI_CONSOLE_H

#include "rjac.h"

typedef enum { EXIT_OK, EXIT_SOLVER_FAILED, EXIT_BAD_USAGE } exit_code;

/* Prints one line that starts with the program's name, and returns `code`. */
__attribute__((format(printf, 2, 3))) exit_code stop_with(exit_code code, const char *format, ...);

/* Prints the library's message if `status` is a failure. */
exit_code exit_for(rjac_status status);

/* A line that the next one overwrites. Nothing is shown unless standard error is a terminal. */
__attribute__((format(printf, 1, 2))) void show_progress(const char *format, ...);
void clear_progress(void);

#endif
