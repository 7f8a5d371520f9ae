#include "tests/support/exact/multiprecision.h"

#include <stdlib.h>

/* The digits follow the numbers in the same block. */
precise precise_zeros(int64_t rows, int64_t cols, mpfr_prec_t bits)
{
    const size_t count = (size_t)(PARTS * rows * cols), digit_bytes = mpfr_custom_get_size(bits);
    const precise a = {calloc(count + 1, sizeof(mpfr_t) + digit_bytes), rows, cols, bits};
    if (!a.data)
        abort();
    char *digits = (char *)(a.data + count);
    for (size_t i = 0; i < count; i++, digits += digit_bytes) {
        mpfr_custom_init(digits, bits);
        (mpfr_custom_init_set)(a.data + i, MPFR_ZERO_KIND, 0, bits, digits);
    }
    return a;
}

precise precise_copy(dense a, mpfr_prec_t bits)
{
    const precise copy = precise_zeros(a.rows, a.cols, bits);
    for (int64_t i = 0; i < PARTS * a.rows * a.cols; i++)
        mpfr_set_d(copy.data + i, (double)((const real *)a.data)[i], MPFR_RNDN);
    return copy;
}
