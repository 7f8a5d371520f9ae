#include "interfaces/cli/files/symmetry.h"

#include <inttypes.h>
#include <math.h>

#include "interfaces/cli/files/number.h"

#define ENTRY "A(%" PRId64 ",%" PRId64 ") = %s"

/* A computed product of order n is off by up to n epsilons. A spreadsheet's 15 digits are off by up to 45. */
static const double MIN_EPSILONS = 64;

typedef struct {
    int64_t i, j;
    double gap;
} entry_pair;

static entry_pair worst_pair(const dense *a)
{
    entry_pair worst = {0};
    for (int64_t j = 0; j < a->cols; j++)
        for (int64_t i = j; i < a->rows; i++) {
            const double gap = cabs(dense_get(a, i, j) - conj(dense_get(a, j, i)));
            if (gap > worst.gap)
                worst = (entry_pair){i, j, gap};
        }
    return worst;
}

static void average_triangles(dense *a)
{
    for (int64_t j = 0; j < a->cols; j++)
        for (int64_t i = j; i < a->rows; i++) {
            const double complex lower = dense_get(a, i, j);
            const double complex mean =
                i == j ? creal(lower) : lower + (conj(dense_get(a, j, i)) - lower) / 2;
            dense_set(a, j, i, conj(mean));
            dense_set(a, i, j, mean);
        }
}

bool symmetrize_input(dense *a, double epsilon, double *gap, complaint *why)
{
    if (a->rows != a->cols)
        return REFUSE(why, "the matrix is %" PRId64 " x %" PRId64 ", not square; rjac svd takes any shape",
                      a->rows, a->cols);
    const entry_pair worst = worst_pair(a);
    *gap = worst.gap;
    if (worst.gap == 0)
        return true;
    if (worst.gap <= fmax((double)a->rows, MIN_EPSILONS) * epsilon * dense_largest(a)) {
        average_triangles(a);
        return true;
    }
    const int64_t i = worst.i, j = worst.j;
    if (i == j)
        return REFUSE(why, "the matrix is not Hermitian: " ENTRY " is not real", i + 1, i + 1,
                      numeral_of(a, i, i).text);
    return REFUSE(why, "the matrix is not %s: the worst pair is " ENTRY " and " ENTRY,
                  a->is_complex ? "Hermitian" : "symmetric", i + 1, j + 1, numeral_of(a, i, j).text, j + 1,
                  i + 1, numeral_of(a, j, i).text);
}
