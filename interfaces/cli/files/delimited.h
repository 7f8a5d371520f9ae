/* A matrix as delimited text: one row a line. */
#ifndef INTERFACES_CLI_FILES_DELIMITED_H
#define INTERFACES_CLI_FILES_DELIMITED_H

#include <stdio.h>

#include "interfaces/cli/files/dense.h"
#include "interfaces/cli/files/dialect.h"

/* Fills in what `layout` leaves open. */
bool delimited_read(const char *text, text_layout *layout, size_t max_bytes, dense *a, complaint *why);

void delimited_write(FILE *out, const dense *a, char delimiter);

#endif
