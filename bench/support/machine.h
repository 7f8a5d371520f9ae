/* The machine, as rjac and OpenBLAS will use it under the present environment. */
#ifndef BENCH_SUPPORT_MACHINE_H
#define BENCH_SUPPORT_MACHINE_H

#include <stdio.h>

/* One line. */
void describe_machine(FILE *out);

/* Starts a benchmark's output, which from then on appears line by line even in a pipe. */
void print_heading(const char *title);

int machine_threads(void);

/* Steps through 1, 2, 4, ... and machine_threads(); 0 follows that. */
int next_thread_count(int threads);

/* Double-precision flops a second, from multiply-adds in registers on all threads at once. The vectors are
 * AVX2's under kernel=avx2, and otherwise the widest there are. It is no upper bound: the paired kernel also
 * keeps separate adders busy, and counts as the classical product. */
double measure_peak(void);

#endif
