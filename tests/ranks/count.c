/* How many ranks a problem takes, on more of them than a test can start. */
#include <stdio.h>

#include "algorithms/distributed/ranks.h"

int main(void)
{
    static const struct {
        int at_hand, m, n, expected;
    } cases[] = {
        {4, 1, 1, 1},
        {4, 895, 895, 1},
        {4, 896, 896, 2},
        {4, 65536, 65536, 4},
        {2000, 65536, 65536, 146}, /* by its columns, however many entries it has */
        {2000, 1000000, 32, 9},    /* thin */
        {2000, 2000000000, 3, 3},  /* but a rank needs a column */
        {9000, 3200000, 200000, 4768},
    };
    int failures = 0;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const int tall = ranks_that_pay(cases[i].at_hand, cases[i].m, cases[i].n),
                  wide = ranks_that_pay(cases[i].at_hand, cases[i].n, cases[i].m);
        if (tall != cases[i].expected || wide != tall) {
            (void)fprintf(stderr, "%d x %d takes %d ranks, and its transpose %d; expected %d\n", cases[i].m,
                          cases[i].n, tall, wide, cases[i].expected);
            failures++;
        }
    }
    return failures > 0;
}
