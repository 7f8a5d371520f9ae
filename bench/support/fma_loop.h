/* Nothing but independent multiply-adds, for each instruction set. */
#ifndef BENCH_SUPPORT_FMA_LOOP_H
#define BENCH_SUPPORT_FMA_LOOP_H

#include <stdint.h>

/* Returns the flops done. */
typedef double fma_loop_fn(int64_t steps);
fma_loop_fn portable_fma_loop_d, avx2_fma_loop_d, avx512_fma_loop_d;

#endif
