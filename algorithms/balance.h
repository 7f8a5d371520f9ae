/* When a product may take the paired kernel. That is faster than the classical one, but its errors are small
 * only beside the norms of A's rows and B's columns, and only if those are alike. So A is multiplied by a
 * power of two, the balance, and B is divided by it. A balance of 0 means the classical kernel. */
#ifndef ALGORITHMS_BALANCE_H
#define ALGORITHMS_BALANCE_H

#include "algorithms/typed.h"

#define pairing_pays TYPED(pairing_pays)
#define balance_for TYPED(balance_for)
#define measured_balance TYPED(measured_balance)

/* Whether the paired kernel is faster here, and the settings allow it. */
bool pairing_pays(const graph *g);

/* The balance, given the typical norms of its rows and of B's columns. It is 0 unless pairing pays and
 * the norms are far from the ends of the range. */
real balance_for(const graph *g, real a_size, real b_size);

/* For B^T A^T. */
static inline real swapped_balance(real balance)
{
    return balance > 0 ? 1 / balance : 0;
}

/* The balance, from a pass over both matrices, which waits for earlier tasks. */
real measured_balance(graph *g, view a, view b);

#endif
