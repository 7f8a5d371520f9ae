#include "algorithms/refine/selection.h"

#include "algorithms/dense/sorting.h"

int64_t count_above(real bound, const real *values, const int64_t *order, int64_t n)
{
    int64_t low = 0;
    for (int64_t high = n; low < high;)
        if (values[order[(low + high) / 2]] > bound)
            low = (low + high) / 2 + 1;
        else
            high = (low + high) / 2;
    return low;
}

places selected_places(selection s, const real *values, const int64_t *order, int64_t n)
{
    if (s.by != BY_VALUE)
        return s.by == BY_INDEX ? s.ranks : (places){0, n};
    const int64_t first = count_above(s.up_to, values, order, n);
    /* A value that has overflowed to -Inf is above it all the same, and must be refused, not dropped. */
    return (places){first, (s.above == -INFINITY ? n : count_above(s.above, values, order, n)) - first};
}

selection scaled_selection(selection s, int64_t n, real sign, int exponent, real floor)
{
    const real low = ldexp(nextafter(s.above, -(real)INFINITY), exponent),
               high = ldexp(nextafter(s.up_to, (real)INFINITY), exponent);
    s.above = nextafter((sign > 0 ? low : -high) - floor, -(real)INFINITY);
    s.up_to = nextafter((sign > 0 ? high : -low) - floor, (real)INFINITY);
    if (sign < 0)
        s.ranks.first = n - s.ranks.first - s.ranks.count;
    return s;
}

int64_t set_aside_unwanted(graph *g, selection s, real *values, int64_t n)
{
    int64_t *order = s.by == ALL_VALUES ? NULL : new_indices(g, n), columns = 0;
    if (!order)
        return n;
    sort_descending(values, n, order);
    const places kept = selected_places(s, values, order, n);
    for (int64_t k = 0; k < n; k++)
        if (k < kept.first || k >= kept.first + kept.count)
            values[order[k]] = k < kept.first ? INFINITY : -INFINITY;
        else
            columns = larger(columns, order[k] + 1);
    graph_give_back(g, order);
    return columns;
}
