#include "bench/paper/plain_jacobi.h"

#include <math.h>

typedef struct {
    double *a, *q;
    int64_t n, ld;
} subproblem;

/* [x y] = [x y] [c -s; s c] */
static void rotate(double *x, double *y, int64_t count, int64_t stride, double c, double s)
{
    for (int64_t k = 0; k < count * stride; k += stride) {
        const double old = x[k];
        x[k] = c * old + s * y[k];
        y[k] = c * y[k] - s * old;
    }
}

/* A further quarter turn still annihilates A(i, j), but exchanges i and j. */
static void annihilate(subproblem p, int64_t i, int64_t j, bool sabotaged)
{
    double *column_i = p.a + i * p.ld, *column_j = p.a + j * p.ld;
    const double angle = atan(2 * column_j[i] / (column_i[i] - column_j[j])) / 2 + (sabotaged ? M_PI_2 : 0);
    const double c = cos(angle), s = sin(angle);
    rotate(column_i, column_j, p.n, 1, c, s);
    rotate(p.a + i, p.a + j, p.n, p.ld, c, s);
    rotate(p.q + i * p.ld, p.q + j * p.ld, p.n, 1, c, s);
}

/* Returns the number of rotations. */
static int64_t sweep(subproblem p, const plain_jacobi_rules *rules)
{
    int64_t rotations = 0;
    for (int64_t i = 0; i < p.n; i++)
        for (int64_t j = i + 1; j < p.n; j++)
            if (fabs(p.a[i + j * p.ld]) > rules->tolerance) {
                annihilate(p, i, j, rules->sabotaged);
                rotations++;
            }
    return rotations;
}

double plain_jacobi(void *a, void *q, int64_t n, int64_t ld, void *user)
{
    const plain_jacobi_rules *rules = user;
    int64_t rotations = 0;
    for (int64_t done = 0, latest = 1; latest > 0 && done < rules->most_sweeps; done++) {
        latest = sweep((subproblem){a, q, n, ld}, rules);
        rotations += latest;
    }
    /* As the library counts its own: 4 multiply-adds for each row of A's triangle and of Q. */
    return (double)(rotations * 2 * n * 4 * 2);
}
