#include "tests/library/harness/arrays.h"

#include <stdlib.h>
#include <string.h>

enum { POISON = 0xFF }; /* in every byte, a NaN of either width */

static size_t bytes_of(array x)
{
    return (size_t)(x.stride * x.count) * sizeof(scalar);
}

array blank_array(int64_t rows, int64_t cols, int64_t count, manner how)
{
    array x = {.rows = rows, .cols = cols, .count = count, .how = how};
    x.ld = larger(1, how.by_rows ? cols : rows) + how.padding;
    x.stride = x.ld * (how.by_rows ? rows : cols) + how.padding;
    x.data = memset(keep_memory(malloc(bytes_of(x) ? bytes_of(x) : 1)), POISON, bytes_of(x));
    return x;
}

static scalar *place(array x, int64_t index, int64_t i, int64_t j)
{
    return x.data + index * x.stride + (x.how.by_rows ? i * x.ld + j : i + j * x.ld);
}

void put_member(array x, int64_t index, dense a)
{
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = 0; i < a.rows; i++)
            *place(x, index, i, j) = AT(a, i, j);
}

void put_triangle(array x, int64_t index, dense a)
{
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = x.how.upper ? 0 : j; i < (x.how.upper ? j + 1 : a.rows); i++)
            *place(x, index, i, j) = AT(a, i, j);
}

array array_of(dense a, manner how)
{
    const array x = blank_array(a.rows, a.cols, 1, how);
    put_member(x, 0, a);
    return x;
}

array triangle_of(dense a, manner how)
{
    const array x = blank_array(a.rows, a.cols, 1, how);
    put_triangle(x, 0, a);
    return x;
}

static bool padding_is_intact(array x, int64_t index)
{
    const int64_t length = x.how.by_rows ? x.cols : x.rows, lines = x.how.by_rows ? x.rows : x.cols;
    for (int64_t k = 0; k < x.stride; k++) {
        const unsigned char *byte = (const unsigned char *)(x.data + index * x.stride + k);
        if ((k % x.ld >= length || k / x.ld >= lines) &&
            (*byte != POISON || byte[sizeof(scalar) - 1] != POISON))
            return false;
    }
    return true;
}

dense get_member(array x, int64_t index)
{
    EXPECT(padding_is_intact(x, index));
    const dense a = keep(zeros(x.rows, x.cols));
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = 0; i < a.rows; i++)
            AT(a, i, j) = *place(x, index, i, j);
    return a;
}

uint64_t bits_of(array x)
{
    return fingerprint(1, x.data, bytes_of(x));
}

dense keep(dense a)
{
    (void)keep_memory(a.data);
    return a;
}

dense times(char op_a, dense a, char op_b, dense b)
{
    return keep(product_of(op_a, a, op_b, b));
}

dense transposed(dense a, bool and_conjugated)
{
    const dense t = keep(zeros(a.cols, a.rows));
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = 0; i < a.rows; i++)
            AT(t, j, i) = and_conjugated ? conjugate(AT(a, i, j)) : AT(a, i, j);
    return t;
}

dense scaled(dense a, int exponent)
{
    const dense b = keep(duplicate(a));
    for (int64_t i = 0; i < a.rows * a.cols; i++)
        b.data[i] =
            from_parts(ldexp(real_part(a.data[i]), exponent), ldexp(imaginary_part(a.data[i]), exponent));
    return b;
}

dense combined(scalar alpha, dense a, scalar beta, dense b)
{
    const dense c = keep(zeros(a.rows, a.cols));
    for (int64_t i = 0; i < a.rows * a.cols; i++)
        c.data[i] = alpha * a.data[i] + (beta == 0 ? 0 : beta * b.data[i]);
    return c;
}

dense diagonal_of(const real *values, int64_t n)
{
    const dense d = keep(zeros(n, n));
    for (int64_t i = 0; i < n; i++)
        AT(d, i, i) = values ? values[i] : 1;
    return d;
}

dense identity(int64_t n)
{
    return diagonal_of(NULL, n);
}

double frobenius(dense a)
{
    const real *parts = (const real *)a.data;
    long double sum = 0;
    for (int64_t i = 0; i < PARTS * a.rows * a.cols; i++)
        sum += (long double)parts[i] * parts[i];
    return (double)sqrt(sum);
}

double distance(dense a, dense b)
{
    return frobenius(combined(1, a, -1, b));
}
