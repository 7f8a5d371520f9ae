/* The thin vector layer: all that differs between instruction sets. VECTOR_BYTES is 64 (AVX-512), 32 (AVX2)
 * or 16 (portable). Arithmetic and comparisons are the compiler's own vector operators. */
#ifndef KERNELS_VECTOR_H
#define KERNELS_VECTOR_H

#include <string.h>

#include "kernels/kernels.h"

#if VECTOR_BYTES == 64
#include <immintrin.h>
#define KERNEL(name) TYPED(avx512_##name)
#define BY_PRECISION(name) PASTE(_mm512_, name, VECTOR_SUFFIX)
#elif VECTOR_BYTES == 32
#include <immintrin.h>
#define KERNEL(name) TYPED(avx2_##name)
#define BY_PRECISION(name) PASTE(_mm256_, name, VECTOR_SUFFIX)
#else
#define KERNEL(name) TYPED(portable_##name)
#endif

#if IS_DOUBLE
#define VECTOR_SUFFIX _pd
#define INTEGER_SPLAT "vpbroadcastq"
typedef int64_t real_bits;
typedef uint8_t lane_bits;
#define MANTISSA_BITS (DBL_MANT_DIG - 1)
#else
#define VECTOR_SUFFIX _ps
#define INTEGER_SPLAT "vpbroadcastd"
typedef int32_t real_bits;
typedef uint16_t lane_bits;
#define MANTISSA_BITS (FLT_MANT_DIG - 1)
#endif

enum {
    LANES = VECTOR_BYTES / sizeof(real),
    WIDTH = LANES / PARTS, /* scalars in a vector, real and imaginary parts alternating */
};

typedef real vec __attribute__((vector_size(VECTOR_BYTES)));
typedef real_bits mask __attribute__((vector_size(VECTOR_BYTES))); /* what a comparison gives */
typedef int32_t words __attribute__((vector_size(VECTOR_BYTES)));

#define INLINE static inline __attribute__((always_inline))

/* For loops over registers, whose counts are constants once their function is inlined. */
#ifdef __clang__
#define UNROLLED _Pragma("clang loop unroll(full)") /* any other form acts before inlining */
#else
#define UNROLLED _Pragma("GCC unroll 16")
#endif
#define FOR_UNROLLED(i, count) UNROLLED for (int64_t i = 0; (i) < (count); (i)++)

INLINE vec splat(real x)
{
    return x - (vec){0};
}

INLINE mask lane_numbers(void)
{
    mask numbers;
    FOR_UNROLLED (lane, LANES)
        numbers[lane] = (real_bits)lane;
    return numbers;
}

INLINE vec load(const void *from)
{
    vec x;
    memcpy(&x, from, sizeof x);
    return x;
}

/* splat(*from). On AMD's cores the floating-point form of this load takes a turn on an adder, and the integer
 * form does not. */
INLINE vec load_splat(const real *from)
{
#if VECTOR_BYTES == 64
    vec x;
    __asm__(INTEGER_SPLAT " %1, %0" : "=v"(x) : "m"(*from));
    return x;
#else
    return splat(*from);
#endif
}

INLINE void store(void *to, vec x)
{
    memcpy(to, &x, sizeof x);
}

/* To an aligned address, without first reading its line. */
INLINE void store_past_cache(void *to, vec x)
{
#if VECTOR_BYTES > 16
    BY_PRECISION(stream)(to, x);
#else
    store(to, x);
#endif
}

/* Only then may another thread read them. */
INLINE void finish_stores_past_cache(void)
{
#if VECTOR_BYTES > 16
    _mm_sfence();
#endif
}

INLINE vec choose(mask condition, vec yes, vec no)
{
    return (vec)((condition & (mask)yes) | (~condition & (mask)no));
}

/* The first `count` scalars, at most WIDTH, touching no memory past them. */
INLINE vec load_first(const scalar *from, int64_t count)
{
#if VECTOR_BYTES == 64
    return BY_PRECISION(maskz_loadu)((lane_bits)((1U << count * PARTS) - 1), from);
#elif VECTOR_BYTES == 32
    return BY_PRECISION(maskload)((const real *)from, (__m256i)(lane_numbers() < (real_bits)(count * PARTS)));
#else
    vec x = {0};
    memcpy(&x, from, (size_t)count * sizeof(scalar));
    return x;
#endif
}

INLINE void store_first(scalar *to, int64_t count, vec x)
{
#if VECTOR_BYTES == 64
    BY_PRECISION(mask_storeu)(to, (lane_bits)((1U << count * PARTS) - 1), x);
#elif VECTOR_BYTES == 32
    BY_PRECISION(maskstore)((real *)to, (__m256i)(lane_numbers() < (real_bits)(count * PARTS)), x);
#else
    memcpy(to, &x, (size_t)count * sizeof(scalar));
#endif
}

/* A whole vector if `count` scalars fill one. */
INLINE vec load_up_to(const scalar *from, int64_t count)
{
    return count >= WIDTH ? load(from) : load_first(from, count);
}

INLINE void store_up_to(scalar *to, int64_t count, vec x)
{
    if (count >= WIDTH)
        store(to, x);
    else
        store_first(to, count, x);
}

/* The permutation that takes lane i from lane i ^ distance. */
INLINE words exchange_pattern(int64_t distance)
{
    words pattern;
    FOR_UNROLLED (word, VECTOR_BYTES / 4)
        pattern[word] = (int32_t)word;
    return pattern ^ (int32_t)(distance * (int64_t)(sizeof(real) / 4));
}

INLINE vec permute(vec x, words pattern)
{
#if VECTOR_BYTES == 64
    return (vec)_mm512_permutexvar_epi32((__m512i)pattern, (__m512i)x);
#elif VECTOR_BYTES == 32
    return (vec)_mm256_permutevar8x32_ps((__m256)x, (__m256i)pattern);
#else
    const words from = (words)x;
    return (vec)(words){from[pattern[0]], from[pattern[1]], from[pattern[2]], from[pattern[3]]};
#endif
}

INLINE vec root(vec x)
{
#if VECTOR_BYTES > 16
    return BY_PRECISION(sqrt)(x);
#else
    FOR_UNROLLED (lane, LANES)
        x[lane] = sqrt(x[lane]);
    return x;
#endif
}

INLINE vec greater(vec x, vec y)
{
#if VECTOR_BYTES > 16
    return BY_PRECISION(max)(x, y);
#else
    return choose(x > y, x, y);
#endif
}

INLINE vec lesser(vec x, vec y)
{
    return -greater(-x, -y);
}

INLINE bool any(mask condition)
{
#if VECTOR_BYTES == 64
    return _mm512_test_epi32_mask((__m512i)condition, (__m512i)condition) != 0;
#elif VECTOR_BYTES == 32
    return !_mm256_testz_si256((__m256i)condition, (__m256i)condition);
#else
    const words w = (words)condition;
    return (w[0] | w[1] | w[2] | w[3]) != 0;
#endif
}

INLINE mask sign_bits(vec x)
{
    return (mask)x & (mask)splat(-(real)0);
}

INLINE vec absolute(vec x)
{
    return (vec)((mask)x ^ sign_bits(x));
}

INLINE vec exchange(vec x, int64_t distance)
{
    return permute(x, exchange_pattern(distance));
}

/* Swaps the odd groups of `size` lanes in x with the even groups in y. */
INLINE void swap_groups(vec *x, vec *y, int64_t size)
{
    const mask odd = (lane_numbers() & (real_bits)size) != 0;
#if VECTOR_BYTES == 64
    const words from_x = exchange_pattern(0), from_y = exchange_pattern(size) + VECTOR_BYTES / 4;
    const __m512i old_x = (__m512i)*x, old_y = (__m512i)*y;
    *x = (vec)_mm512_permutex2var_epi32(old_x, (__m512i)choose(odd, (vec)from_y, (vec)from_x), old_y);
    *y = (vec)_mm512_permutex2var_epi32(old_y, (__m512i)choose(odd, (vec)from_x, (vec)from_y), old_x);
#else
    const vec moved = exchange(choose(odd, *x, *y), size);
    *x = choose(odd, moved, *x);
    *y = choose(odd, *y, moved);
#endif
}

/* Each stage swaps the off-diagonal quadrants of the squares of one size. */
INLINE void transpose_registers(vec x[WIDTH])
{
    FOR_UNROLLED (stage, __builtin_ctz(WIDTH)) {
        const int64_t half = INT64_C(1) << stage;
        FOR_UNROLLED (i, WIDTH)
            if (!(i & half))
                swap_groups(&x[i], &x[i + half], half * PARTS);
    }
}

INLINE real sum_of_lanes(vec x)
{
    FOR_UNROLLED (stage, __builtin_ctz(LANES))
        x += exchange(x, INT64_C(1) << stage);
    return x[0];
}

/* The sums down LANES / parts vectors at once, side by side, with each of the `parts` summed apart. */
INLINE vec sums_across(vec *x, int64_t parts)
{
    const int64_t count = LANES / parts, stages = __builtin_ctzll((uint64_t)count);
    FOR_UNROLLED (stage, stages) {
        const int64_t left = count >> (stage + 1);
        FOR_UNROLLED (i, left) {
            swap_groups(&x[2 * i], &x[2 * i + 1], parts << stage);
            x[i] = x[2 * i] + x[2 * i + 1];
        }
    }
    return x[0];
}

INLINE real greatest_lane(vec x)
{
    FOR_UNROLLED (stage, __builtin_ctz(LANES))
        x = greater(x, exchange(x, INT64_C(1) << stage));
    return x[0];
}

INLINE vec conjugate_each(vec x)
{
    return IS_COMPLEX ? choose((lane_numbers() & 1) == 1, -x, x) : x;
}

INLINE vec times_i(vec x)
{
    return exchange(conjugate_each(x), 1);
}

/* sum + factor x. A real factor must not meet an infinite imaginary part with its own zero one. */
INLINE vec add_times(vec sum, scalar factor, vec x)
{
    sum += real_part(factor) * x;
    return IS_COMPLEX && imaginary_part(factor) != 0 ? sum + imaginary_part(factor) * times_i(x) : sum;
}

INLINE vec times(scalar factor, vec x)
{
    return add_times(splat(-(real)0), factor, x);
}

#endif
