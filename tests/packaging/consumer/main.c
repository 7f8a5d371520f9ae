/* A user's program, in the common part of C and C++. It reaches hwloc, OpenMP and BLIS, so it cannot link
 * without all that the library needs. */
#include <rjac.h>
#include <stdio.h>

int main(void)
{
    double a[] = {2, 1, 1, 2}, w[2] = {0, 0};
    const rjac_status status = rjac_dsyev(RJAC_COL_MAJOR, 'V', 'L', 2, a, 2, w, NULL, NULL);
    printf("%.6f %.6f%s\n", w[0], w[1], rjac_last_error());
    return status != RJAC_OK;
}
