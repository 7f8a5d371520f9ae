#ifndef BENCH_SUPPORT_MATRIX_FILE_H
#define BENCH_SUPPORT_MATRIX_FILE_H

#include <stdint.h>

/* A real symmetric matrix from any file that `rjac eig` reads: all its entries, in memory from malloc. */
double *read_symmetric(const char *path, int64_t *order);

#endif
