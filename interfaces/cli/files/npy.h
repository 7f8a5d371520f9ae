/* NumPy's .npy format, versions 1 to 3. */
#ifndef INTERFACES_CLI_FILES_NPY_H
#define INTERFACES_CLI_FILES_NPY_H

#include <stdio.h>

#include "interfaces/cli/files/dense.h"
#include "interfaces/cli/files/scan.h"

bool npy_detect(slice bytes);

/* A one-dimensional array is a column. Floats of at most 32 bits give a single-precision matrix. */
bool npy_read(slice bytes, size_t max_bytes, dense *a, complaint *why);

/* With `as_list`, the only column of `a` is written as a one-dimensional array. */
void npy_write(FILE *out, const dense *a, bool as_list);

#endif
