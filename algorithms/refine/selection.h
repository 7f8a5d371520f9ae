/* Which part of a spectrum is wanted. */
#ifndef ALGORITHMS_REFINE_SELECTION_H
#define ALGORITHMS_REFINE_SELECTION_H

#include "algorithms/dense/typed.h"

#define selected_places TYPED(selected_places)

typedef struct {
    int64_t first, count;
} places;

typedef struct {
    enum { ALL_VALUES, BY_INDEX, BY_VALUE } by;
    places ranks;      /* from the largest value down, and from 0 */
    real above, up_to; /* the interval (above, up_to] */
} selection;

#define EVERYTHING ((selection){.by = ALL_VALUES})

/* Where the selected values are in `order`, which sorts all n from the largest down. */
places selected_places(selection s, const real *values, const int64_t *order, int64_t n);

#endif
