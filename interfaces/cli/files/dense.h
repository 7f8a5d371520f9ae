/* A column-major matrix whose precision is known only at run time. */
#ifndef INTERFACES_CLI_FILES_DENSE_H
#define INTERFACES_CLI_FILES_DENSE_H

#include <complex.h>
#include <stddef.h>
#include <stdint.h>

#include "interfaces/cli/files/complaint.h"

typedef struct {
    int64_t rows, cols;
    bool is_complex, is_single;
    void *data;
} dense;

/* The machine's memory in bytes, or the container's share of it. */
size_t dense_memory_limit(void);

/* Gives `a`, whose shape and type are set, zeroed entries, if they take at most `max_bytes`. */
bool dense_allocate(dense *a, size_t max_bytes, complaint *why);

/* A zero matrix of the type of `model`. */
bool dense_create_like(const dense *model, int64_t rows, int64_t cols, dense *a, complaint *why);

bool dense_adjoint(const dense *a, dense *adjoint, complaint *why);
void dense_free(dense *a);

/* Refuses a matrix whose largest entry would overflow or underflow in single precision. */
bool dense_set_precision(dense *a, bool single, complaint *why);

bool dense_make_complex(dense *a, complaint *why);

size_t dense_bytes(const dense *a);
double dense_epsilon(const dense *a);

/* The largest magnitude of a real or imaginary part, which unlike a modulus cannot overflow. */
double dense_largest(const dense *a);

double complex dense_get(const dense *a, int64_t i, int64_t j);
void dense_set(dense *a, int64_t i, int64_t j, double complex value);

/* re + i im without arithmetic, which would lose the sign of a zero. glibc hides CMPLX from Clang. */
static inline double complex complex_from(double re, double im)
{
    const union {
        double parts[2];
        double complex value;
    } z = {{re, im}};
    return z.value;
}

#endif
