#include <float.h>
#include <math.h>

#include "tests/cli/reading.h"
#include "tests/cli/round_trip.h"

enum { TRIALS = 400, MAX_SIDE = 6 };

static unsigned short seed[3] = {7, 7, 7};

static int below(int limit)
{
    return (int)(nrand48(seed) % limit);
}

/* Signed zeros, short decimals, and full precision over the whole range, subnormals included. */
static double random_part(bool single)
{
    const double sign = below(2) ? 1 : -1;
    const int range = single ? FLT_MAX_EXP : DBL_MAX_EXP;
    switch (below(4)) {
    case 0: return sign * below(3);
    case 1: return sign * below(10000) / 1000;
    default: return sign * ldexp(erand48(seed), range - 1 - below(2 * range + FLT_MANT_DIG));
    }
}

static void every_format_keeps_every_bit(void **state)
{
    (void)state;
    for (int trial = 0; trial < TRIALS; trial++) {
        dense a = {.rows = 1 + trial % MAX_SIDE, .cols = 1 + below(MAX_SIDE)};
        a.is_complex = below(2);
        a.is_single = below(2);
        complaint why;
        assert_true(dense_allocate(&a, MAX_TEST_BYTES, &why));
        for (int64_t k = 0; k < a.rows * a.cols; k++) {
            const double re = random_part(a.is_single);
            dense_set(&a, k % a.rows, k / a.rows, complex_from(re, random_part(a.is_single)));
        }
        for (int format = 0; format < FORMAT_COUNT; format++)
            if (!survives(&a, (file_format)format))
                fail_msg("trial %d, format %d", trial, format);
        dense_free(&a);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_keeps_every_bit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
