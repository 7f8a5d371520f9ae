#include "algorithms/refine/selection.h"

static int64_t count_above(real bound, const real *values, const int64_t *order, int64_t n)
{
    int64_t count = 0;
    while (count < n && values[order[count]] > bound)
        count++;
    return count;
}

places selected_places(selection s, const real *values, const int64_t *order, int64_t n)
{
    if (s.by != BY_VALUE)
        return s.by == BY_INDEX ? s.ranks : (places){0, n};
    const int64_t first = count_above(s.up_to, values, order, n);
    /* A value that has overflowed to -Inf is above it all the same, and must be refused, not dropped. */
    return (places){first, (s.above == -INFINITY ? n : count_above(s.above, values, order, n)) - first};
}
