/* The product as if in nearly twice the precision, from six ordinary ones (Ozaki, Ogita, Oishi and Rump). */
#ifndef ALGORITHMS_PRODUCT_DOUBLED_H
#define ALGORITHMS_PRODUCT_DOUBLED_H

#include "algorithms/dense/typed.h"

#define multiply_doubled TYPED(multiply_doubled)

enum { DOUBLED_HEADROOM = 64 }; /* binades that A's entries must keep from overflow */

/* C = A B, rounded once, but for errors of about 2^-94 of A's rows times B's columns; and never worse than
 * the classical product's. B's entries are at most 1, and neither is transposed. It is complete when it
 * returns. */
void multiply_doubled(graph *g, view a, view b, view c);

#endif
