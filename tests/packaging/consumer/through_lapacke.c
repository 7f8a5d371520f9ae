/* A user's program that names no symbol of rjac's. It prints the eigenvalues, which are NaN if the call has
 * arrived and RJAC_F is not allowed. */
#include <lapacke.h>
#include <stdio.h>

int main(void)
{
    double a[] = {2, 1, 1, 2}, w[2] = {0, 0};
    LAPACKE_dsyev(LAPACK_COL_MAJOR, 'V', 'L', 2, a, 2, w);
    printf("%.6f %.6f\n", w[0], w[1]);
}
