/* What this CPU can run. */
#ifndef KERNELS_INSTRUCTIONS_H
#define KERNELS_INSTRUCTIONS_H

#include <stdbool.h>

/* The portable set sends every product and triangular solve to BLIS. */
typedef enum { PORTABLE, AVX2, AVX512 } instruction_set;

static inline instruction_set widest_instructions(void)
{
#ifdef __x86_64__
    __builtin_cpu_init(); /* the host may call from a constructor that runs before libgcc's */
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
        return AVX512;
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return AVX2;
#endif
    return PORTABLE;
}

/* Whether vector additions run beside the multiply-adds at full width, as on AMD's cores, and do not take
 * turns with them. */
static inline bool has_separate_adders(void)
{
#ifdef __x86_64__
    return __builtin_cpu_is("amd");
#else
    return false;
#endif
}

/* The name of the BLIS configuration that the portable set uses. */
const char *blis_configuration(bool for_complex);

#endif
