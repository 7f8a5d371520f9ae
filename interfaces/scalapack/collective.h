/* One public call on all the ranks of a grid: its checks, and their agreement on arguments and settings. */
#ifndef INTERFACES_SCALAPACK_COLLECTIVE_H
#define INTERFACES_SCALAPACK_COLLECTIVE_H

#include "algorithms/distributed/blacs.h"
#include "algorithms/distributed/ranks.h"
#include "interfaces/c/request.h"

enum { MOST_SHARED = 40, NAME_SIZE = 24 };

/* Part of one of the caller's matrices. It starts at (i, j), from 1. */
typedef struct {
    void *data;
    int i, j, rows, cols;
    descriptor whole;
} submatrix;

typedef struct {
    request checks;
    int context; /* the caller's */
    struct {
        char name[NAME_SIZE];
        int64_t value;
    } shared[MOST_SHARED];
    int shared_count;
} collective;

/* The grid is that of A's descriptor; or of the other, which may be NULL, if A's names none. */
collective collective_begin(const char *routine, size_t element_size, const int *of_a, const int *of_other);

/* An argument that must be the same on every rank. */
void require_shared(collective *c, const char *name, int64_t value);

char require_shared_letter(collective *c, const char *name, char letter, const char *allowed);
void require_order(collective *c, const char *name, int64_t order);

/* Empty if a check has failed. */
submatrix require_submatrix(collective *c, const char *name, const void *data, int64_t i, int64_t j,
                            const int *of_whole, int64_t rows, int64_t cols);

/* Runs `body` on every rank of the grid if all their checks and settings allow, and else on none. It gets the
 * grid's ranks, with a graph, and returns the same status on each. */
rjac_status collective_run(const collective *c, rjac_status (*body)(ranks *all, void *arguments),
                           void *arguments, const rjac_options *options, rjac_report *report);

#endif
