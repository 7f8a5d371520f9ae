/* Tests that all ranks run together. A failed check is counted, and the test goes on, so that none waits. */
#ifndef TESTS_RANKS_HARNESS_H
#define TESTS_RANKS_HARNESS_H

#include <mpi.h>
#include <stdbool.h>

#include "algorithms/distributed/blacs.h"

extern int this_rank, all_ranks;

/* Names what the next checks are about. */
void about(const char *format, ...) __attribute__((format(printf, 1, 2)));
void check_at(const char *file, int line, bool holds, const char *text, double value);

#define CHECK(condition) check_at(__FILE__, __LINE__, condition, #condition, 0)
#define CHECK_UNDER(value, bound)                                                                            \
    do {                                                                                                     \
        const double measured = (double)(value);                                                             \
        check_at(__FILE__, __LINE__, measured <= (double)(bound), #value " <= " #bound, measured);           \
    } while (0)

/* A grid of the first rows x cols ranks. */
int new_grid(int rows, int cols, const char *order);
void free_grid(int context);

/* Of all ranks, as square as may be. */
int usual_grid(void);

/* Every subject is a function in each precision. */
#define SUBJECTS(X) X(kinds) X(graded) X(pencils) X(warm) X(layouts) X(options) X(failures) X(memory)
#define DECLARE(name)                                                                                        \
    void test_##name##_s(void), test_##name##_d(void), test_##name##_c(void), test_##name##_z(void);
SUBJECTS(DECLARE)

/* Counts down the allocations of this rank; the one that brings it to 0 fails. */
extern _Atomic long allocations_left;

#endif
