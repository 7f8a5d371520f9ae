/* The floating-point mode. A host may flush to zero, round another way or trap, and its threads need not
 * agree; the accuracy and the same bits need the IEEE default on all of them. */
#ifndef RUNTIME_FLOAT_MODE_H
#define RUNTIME_FLOAT_MODE_H

#ifdef __x86_64__
#include <xmmintrin.h>

/* fegetenv would also save the x87 state, which is slow and which nothing here uses. */
typedef unsigned float_mode;

static inline float_mode float_mode_enter_default(void)
{
    const float_mode host = _mm_getcsr();
    _mm_setcsr(_MM_MASK_MASK);
    return host;
}

static inline void float_mode_restore(float_mode host)
{
    _mm_setcsr(host);
}
#else
#include <fenv.h>

typedef fenv_t float_mode;

static inline float_mode float_mode_enter_default(void)
{
    float_mode host;
    (void)fegetenv(&host);
    (void)fesetenv(FE_DFL_ENV);
    return host;
}

static inline void float_mode_restore(float_mode host)
{
    (void)fesetenv(&host);
}
#endif

#endif
