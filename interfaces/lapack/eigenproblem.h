/* What any of the symmetric eigensolvers is asked, once its arguments have passed their checks. */
#ifndef INTERFACES_LAPACK_EIGENPROBLEM_H
#define INTERFACES_LAPACK_EIGENPROBLEM_H

#include "interfaces/lapack/matrix.h"

typedef struct {
    char range; /* 'A': all; 'V': the values in (vl, vu]; 'I': the il-th to the iu-th, from 1 */
    real vl, vu;
    int64_t il, iu;
} selection;

/* The letters are capitals. */
typedef struct {
    char jobz, uplo;
    bool generalized;
    int64_t itype; /* 0 unless generalized */
    matrix a, b;
    selection part;
    bool in_place; /* all the vectors, if any, replace A; Z is then A */
    real *w;
    matrix z;
} eigenproblem;

#endif
