/* Why a file or an argument was refused, in words for the user. */
#ifndef INTERFACES_CLI_FILES_COMPLAINT_H
#define INTERFACES_CLI_FILES_COMPLAINT_H

#include <stdbool.h>

typedef struct {
    char text[1024];
} complaint;

__attribute__((format(printf, 2, 3))) void complain(complaint *why, const char *format, ...);

/* `return REFUSE(why, ...)`. A macro, so that compilers and analyzers see that the result is false. */
#define REFUSE(...) (complain(__VA_ARGS__), false)

#endif
