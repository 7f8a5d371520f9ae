/* Seeded pseudo-random numbers, the same on every machine. */
#ifndef RUNTIME_RANDOM_H
#define RUNTIME_RANDOM_H

#include <stdint.h>

/* Steele, Lea and Flood's SplitMix64. */
static inline uint64_t next_random(uint64_t *state)
{
    uint64_t z = *state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return z ^ z >> 31;
}

/* Uniform, with mean 0 and variance 1. */
static inline double random_unit_variance(uint64_t *state)
{
    const double root_of_12 = 3.4641016151377544;
    return root_of_12 * ((double)(next_random(state) >> 11) * 0x1p-53 - 0.5);
}

#endif
