#include "runtime/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MESSAGE_SIZE = 512, PLACE_SIZE = 64 };

static _Thread_local char message[MESSAGE_SIZE];

rjac_status fail(rjac_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    return status;
}

void error_locate(const char *format, ...)
{
    char place[PLACE_SIZE], cause[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);
    memcpy(cause, message, sizeof cause);
    (void)fail(RJAC_OK, "%s: %s", place, cause);
}

const char *error_message(void)
{
    return message;
}
