/* Which part of a spectrum is wanted. */
#ifndef ALGORITHMS_REFINE_SELECTION_H
#define ALGORITHMS_REFINE_SELECTION_H

#include "algorithms/dense/typed.h"

#define count_above TYPED(count_above)
#define selected_places TYPED(selected_places)
#define scaled_selection TYPED(scaled_selection)
#define set_aside_unwanted TYPED(set_aside_unwanted)

typedef struct {
    int64_t first, count;
} places;

typedef struct {
    enum { ALL_VALUES, BY_INDEX, BY_VALUE } by;
    places ranks;      /* from the largest value down, and from 0 */
    real above, up_to; /* the interval (above, up_to] */
} selection;

#define EVERYTHING ((selection){.by = ALL_VALUES})

/* In both, `order` sorts all n values from the largest down. */

int64_t count_above(real bound, const real *values, const int64_t *order, int64_t n);

/* Where the selected values are in that order. */
places selected_places(selection s, const real *values, const int64_t *order, int64_t n);

/* The selection among sign 2^exponent w - floor, for n values w. It errs on the side of too many. */
selection scaled_selection(selection s, int64_t n, real sign, int exponent, real floor);

/* A solver need not find a value that is not wanted, nor its vector. It gives Inf for one that is larger than
 * the wanted ones and -Inf for one that is less, which keep their places through any scaling and rounding. */

/* Does that to the unwanted values. Returns how many columns there are up to the last one that is wanted. */
int64_t set_aside_unwanted(graph *g, selection s, real *values, int64_t n);

#endif
