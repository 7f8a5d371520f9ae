#include "algorithms/dense/sorting.h"

/* Shell's sort: unlike qsort it allocates nothing and calls nothing, which counts at order 3. */
void sort_descending(const real *keys, int64_t n, int64_t *order)
{
    int64_t gap = 1;
    while (gap < n / 9)
        gap = 3 * gap + 1;
    for (int64_t i = 0; i < n; i++)
        order[i] = i;
    for (; gap > 0; gap /= 3)
        for (int64_t i = gap; i < n; i++) {
            const int64_t moved = order[i];
            int64_t j = i;
            for (; j >= gap; j -= gap) {
                const int64_t before = order[j - gap];
                if (!(keys[moved] > keys[before] || (keys[moved] == keys[before] && moved < before)))
                    break;
                order[j] = before;
            }
            order[j] = moved;
        }
}
