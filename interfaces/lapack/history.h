/* What the latest calls have left for later ones: a short list of records, shared by all threads. A record
 * does not change once it is on the list, and lives for as long as anyone holds it. */
#ifndef INTERFACES_LAPACK_HISTORY_H
#define INTERFACES_LAPACK_HISTORY_H

#include <stddef.h>
#include <stdint.h>

enum {
    SKETCH_LENGTH = 32,
    MOST_RECORDS = 64,
    MOST_HISTORY_BYTES = 512 << 20,
    LEAST_RECORDS = 4, /* whatever their size: the vectors and B's factor, for two spins */
};

typedef struct {
    char precision;
    int content; /* records of unlike content never stand in for each other */
    int64_t order;
    double sketch[SKETCH_LENGTH]; /* a linear image of the matrix, so near matrices have near sketches */
} label;

typedef struct {
    label label;
    size_t bytes;
    _Atomic int holders;
    _Alignas(max_align_t) char data[];
} record;

/* Held by the caller, and not yet on the list. NULL when out of memory. */
record *new_record(const label *l, size_t bytes);

/* The record of this kind and order with the nearest sketch, held; NULL if all are unrelated. */
record *recall(const label *l);

/* Puts the record first on the list, or moves it there. The oldest make room. */
void remember(record *r);

/* Ends the caller's hold. NULL is allowed. */
void release(record *r);

void forget_everything(void);

#endif
