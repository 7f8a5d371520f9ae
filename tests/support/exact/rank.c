/* Floating-point numbers are fractions, so elimination modulo a prime finds their rank without rounding. */
#include "tests/support/exact/rank.h"

#include <stdlib.h>

/* PRIME - 1 is a multiple of 4, so -1 has a square root, which stands for the imaginary unit. */
static const int64_t PRIME = 998244353, ROOT_OF_MINUS_ONE = 911660635;

static int64_t power_of(int64_t base, int64_t exponent)
{
    int64_t power = 1;
    for (; exponent > 0; exponent /= 2, base = base * base % PRIME)
        if (exponent % 2)
            power = power * base % PRIME;
    return power;
}

/* Of x times a power of two that makes every double whole. */
static int64_t residue_of(double x)
{
    int exponent;
    const int64_t digits = (int64_t)ldexp(frexp(x, &exponent), DBL_MANT_DIG);
    return digits % PRIME * power_of(2, exponent - DBL_MIN_EXP + DBL_MANT_DIG) % PRIME;
}

int64_t exact_rank(dense a)
{
    const struct {
        int64_t *data, rows;
    } r = {calloc((size_t)(a.rows * a.cols + 1), sizeof(int64_t)), a.rows};
    if (!r.data)
        abort();
    for (int64_t i = 0; i < a.rows * a.cols; i++)
        r.data[i] =
            (residue_of(real_part(a.data[i])) + ROOT_OF_MINUS_ONE * residue_of(imaginary_part(a.data[i]))) %
            PRIME;

    int64_t rank = 0;
    for (int64_t k = 0; k < a.cols; k++) {
        int64_t pivot = 0;
        while (pivot < a.rows && AT(r, pivot, k) == 0)
            pivot++;
        if (pivot == a.rows)
            continue;
        rank++;
        for (int64_t j = k + 1; j < a.cols; j++) {
            const int64_t multiple = AT(r, pivot, j);
            for (int64_t i = 0; i < a.rows; i++)
                AT(r, i, j) = (AT(r, pivot, k) * AT(r, i, j) - multiple * AT(r, i, k)) % PRIME;
        }
    }
    free(r.data);
    return rank;
}
