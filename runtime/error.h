/* The message behind rjac_last_error, one per thread. */
#ifndef RUNTIME_ERROR_H
#define RUNTIME_ERROR_H

#include "rjac.h"

/* Records why a call failed and returns `status`, so that a failure reads `return fail(...)`. */
rjac_status fail(rjac_status status, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Puts "place: " in front of the message. */
void error_locate(const char *format, ...) __attribute__((format(printf, 1, 2)));

const char *error_message(void);

#endif
