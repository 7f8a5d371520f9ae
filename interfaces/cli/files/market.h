/* The Matrix Market exchange format. */
#ifndef INTERFACES_CLI_FILES_MARKET_H
#define INTERFACES_CLI_FILES_MARKET_H

#include <stdio.h>

#include "interfaces/cli/files/dense.h"

/* True also for a damaged banner: read as a comment, it would turn a list of coordinates into a matrix. */
bool market_detect(const char *text);

bool market_read(const char *text, size_t max_bytes, dense *a, complaint *why);
void market_write(FILE *out, const dense *a);

#endif
