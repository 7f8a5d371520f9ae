/* The types of one precision. A generic source is compiled four times, with PRECISION set to 's', 'd', 'c' or
 * 'z', and its header renames each function with TYPED so that the four copies link side by side. */
#ifndef KERNELS_SCALAR_H
#define KERNELS_SCALAR_H

#include <float.h>
#include <stdbool.h>
#include <stdint.h>
#include <tgmath.h>

#undef I /* the paper's name for a block index */

#define PASTE_EXPANDED(a, b, c) a##b##c
#define PASTE(a, b, c) PASTE_EXPANDED(a, b, c)

#if PRECISION == 's'
#define LETTER s
#elif PRECISION == 'd'
#define LETTER d
#elif PRECISION == 'c'
#define LETTER c
#elif PRECISION == 'z'
#define LETTER z
#else
#error "compile with PRECISION set to 's', 'd', 'c' or 'z'"
#endif

#define IS_COMPLEX (PRECISION == 'c' || PRECISION == 'z')
#define IS_DOUBLE (PRECISION == 'd' || PRECISION == 'z')

#if IS_DOUBLE
typedef double real;
#define REAL_EPSILON DBL_EPSILON
#define REAL_MIN DBL_MIN
#define REAL_MAX DBL_MAX
#define REAL_MAX_EXP DBL_MAX_EXP
#else
typedef float real;
#define REAL_EPSILON FLT_EPSILON
#define REAL_MIN FLT_MIN
#define REAL_MAX FLT_MAX
#define REAL_MAX_EXP FLT_MAX_EXP
#endif

#if IS_COMPLEX
#if IS_DOUBLE
typedef double _Complex scalar;
#else
typedef float _Complex scalar;
#endif
typedef float _Complex single_scalar;
#define SINGLE_LETTER c
#define DOUBLE_LETTER z
#define HERMITIAN he
#else
typedef real scalar;
typedef float single_scalar;
#define SINGLE_LETTER s
#define DOUBLE_LETTER d
#define HERMITIAN sy
#endif

#define TYPED(name) PASTE(name, _, LETTER)                      /* multiply -> multiply_z */
#define SINGLE(name) PASTE(name##_, SINGLE_LETTER, )            /* multiply -> multiply_c, from c or z */
#define DOUBLE(name) PASTE(name##_, DOUBLE_LETTER, )            /* multiply -> multiply_z, from c or z */
#define PUBLIC(name) PASTE(rjac_, LETTER, name)                 /* gemm -> rjac_zgemm */
#define PUBLIC_HERMITIAN(name) PUBLIC(PASTE(HERMITIAN, name, )) /* ev -> rjac_dsyev, rjac_zheev */

enum {
    PARTS = IS_COMPLEX ? 2 : 1,     /* reals in a scalar */
    FMA_FLOPS = IS_COMPLEX ? 8 : 2, /* real operations in one scalar multiply-add */
};

static inline real real_part(scalar x)
{
    return __real__ x;
}

static inline real imaginary_part(scalar x)
{
#if IS_COMPLEX
    return __imag__ x;
#else
    (void)x;
    return 0;
#endif
}

static inline scalar from_parts(real re, real im)
{
#if IS_COMPLEX
    return __builtin_complex(re, im);
#else
    (void)im;
    return re;
#endif
}

static inline scalar conjugate(scalar x)
{
    return from_parts(real_part(x), -imaginary_part(x));
}

static inline real squared_magnitude(scalar x)
{
    return real_part(x) * real_part(x) + (IS_COMPLEX ? imaginary_part(x) * imaginary_part(x) : 0);
}

static inline real magnitude(scalar x)
{
    return fabs(x);
}

#endif
