/* What ?gejsv reports about the sizes of A's columns and rows. `scale` is one that keeps ||A / scale||
 * finite. */
#ifndef INTERFACES_LAPACK_SCALING_MEASURES_H
#define INTERFACES_LAPACK_SCALING_MEASURES_H

#include "interfaces/lapack/matrix.h"
#include "rjac.h"

#define column_entropy TYPED(column_entropy)
#define has_subnormal_column TYPED(has_subnormal_column)
#define row_entropy TYPED(row_entropy)
#define scaled_condition TYPED(scaled_condition)

bool has_subnormal_column(matrix a);

/* ||B^+||_2, where B is A with unit columns. It is left as it was if B is singular. */
rjac_status scaled_condition(matrix a, real scale, real *condition);

/* The entropy of diag(A^H A) / trace, and that of diag(A A^H) / trace: from 0 to 1, when all are equal. */
real column_entropy(matrix a, real scale);
real row_entropy(matrix a, real scale);

#endif
