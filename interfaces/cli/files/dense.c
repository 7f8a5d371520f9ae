#include "interfaces/cli/files/dense.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "runtime/cgroup.h"
#include "runtime/integers.h"

static const double GIGABYTE = 1e9;

size_t dense_memory_limit(void)
{
    const long pages = sysconf(_SC_PHYS_PAGES);
    const int64_t installed = pages > 0 ? (int64_t)pages * sysconf(_SC_PAGESIZE) : PTRDIFF_MAX;
    return (size_t)smaller(installed, cgroup_memory(OWN_CGROUPS));
}

static size_t entry_bytes(const dense *a)
{
    return (a->is_single ? sizeof(float) : sizeof(double)) * (a->is_complex ? 2 : 1);
}

size_t dense_bytes(const dense *a)
{
    return (size_t)a->rows * (size_t)a->cols * entry_bytes(a);
}

bool dense_allocate(dense *a, size_t max_bytes, complaint *why)
{
    a->data = NULL;
    if (a->rows < 1 || a->cols < 1)
        return REFUSE(why, "the matrix is empty: %" PRId64 " x %" PRId64, a->rows, a->cols);
    const double bytes = (double)a->rows * (double)a->cols * (double)entry_bytes(a);
    if (bytes > (double)max_bytes)
        return REFUSE(why, "a dense %" PRId64 " x %" PRId64 " matrix takes %.3g GB; memory allows %.3g GB",
                      a->rows, a->cols, bytes / GIGABYTE, (double)max_bytes / GIGABYTE);
    a->data = calloc((size_t)a->rows * (size_t)a->cols, entry_bytes(a));
    if (!a->data)
        return REFUSE(why, "out of memory for a %" PRId64 " x %" PRId64 " matrix", a->rows, a->cols);
    return true;
}

bool dense_create_like(const dense *model, int64_t rows, int64_t cols, dense *a, complaint *why)
{
    *a = (dense){.rows = rows, .cols = cols, .is_complex = model->is_complex, .is_single = model->is_single};
    return dense_allocate(a, dense_memory_limit(), why);
}

bool dense_adjoint(const dense *a, dense *adjoint, complaint *why)
{
    if (!dense_create_like(a, a->cols, a->rows, adjoint, why))
        return false;
    for (int64_t j = 0; j < a->cols; j++)
        for (int64_t i = 0; i < a->rows; i++)
            dense_set(adjoint, j, i, conj(dense_get(a, i, j)));
    return true;
}

void dense_free(dense *a)
{
    free(a->data);
    a->data = NULL;
}

static bool convert(dense *a, dense type, complaint *why)
{
    dense converted;
    if (!dense_create_like(&type, a->rows, a->cols, &converted, why))
        return false;
    for (int64_t j = 0; j < a->cols; j++)
        for (int64_t i = 0; i < a->rows; i++)
            dense_set(&converted, i, j, dense_get(a, i, j));
    dense_free(a);
    *a = converted;
    return true;
}

bool dense_set_precision(dense *a, bool single, complaint *why)
{
    if (a->is_single == single)
        return true;
    const double largest = dense_largest(a);
    if (single && (largest > FLT_MAX || (largest > 0 && largest < FLT_MIN)))
        return REFUSE(why, "the largest entry, of size %.9g, %s in single precision (%.2g to %.2g)", largest,
                      largest > FLT_MAX ? "overflows" : "underflows", FLT_MIN, FLT_MAX);
    return convert(a, (dense){.is_complex = a->is_complex, .is_single = single}, why);
}

bool dense_make_complex(dense *a, complaint *why)
{
    return a->is_complex || convert(a, (dense){.is_complex = true, .is_single = a->is_single}, why);
}

double dense_epsilon(const dense *a)
{
    return a->is_single ? FLT_EPSILON : DBL_EPSILON;
}

double dense_largest(const dense *a)
{
    double largest = 0;
    for (int64_t j = 0; j < a->cols; j++)
        for (int64_t i = 0; i < a->rows; i++) {
            const double complex z = dense_get(a, i, j);
            const double size = fmax(fabs(creal(z)), fabs(cimag(z)));
            if (size > largest) /* GCC 12 for aarch64 crashes on a second fmax here */
                largest = size;
        }
    return largest;
}

double complex dense_get(const dense *a, int64_t i, int64_t j)
{
    const int64_t at = i + j * a->rows;
    if (a->is_complex)
        return a->is_single ? ((const float complex *)a->data)[at] : ((const double complex *)a->data)[at];
    return a->is_single ? ((const float *)a->data)[at] : ((const double *)a->data)[at];
}

void dense_set(dense *a, int64_t i, int64_t j, double complex value)
{
    const int64_t at = i + j * a->rows;
    if (a->is_complex && a->is_single)
        ((float complex *)a->data)[at] = (float complex)value;
    else if (a->is_complex)
        ((double complex *)a->data)[at] = value;
    else if (a->is_single)
        ((float *)a->data)[at] = (float)creal(value);
    else
        ((double *)a->data)[at] = creal(value);
}
