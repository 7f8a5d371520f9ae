#include "bench/support/fma_loop.h"

#include "kernels/vector.h"

/* More than the latency times the FMA units, and few enough for AVX2's sixteen registers. */
enum { CHAINS = 12 };

double KERNEL(fma_loop)(int64_t steps)
{
    volatile real opaque = 0.5; /* keeps the compiler from working out, or dropping, the result */
    const vec factor = splat(opaque), term = splat(opaque);
    vec chains[CHAINS];
    FOR_UNROLLED (i, CHAINS)
        chains[i] = splat(opaque);
    for (int64_t step = 0; step < steps; step++)
        FOR_UNROLLED (i, CHAINS)
            chains[i] = chains[i] * factor + term;
    FOR_UNROLLED (i, CHAINS)
        opaque += sum_of_lanes(chains[i]);
    return (double)steps * CHAINS * LANES * FMA_FLOPS;
}
