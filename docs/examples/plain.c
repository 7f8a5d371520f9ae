/* The modes of a chain of equal masses and springs, fixed at both ends. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <rjac.h>

enum { N = 6 };
static const double TOLERANCE = 1e-13;

int main(void)
{
    double a[N][N] = {{0}}; /* a[j] is column j; only the lower triangle is read */
    for (int j = 0; j < N; j++) {
        a[j][j] = 2;
        if (j + 1 < N)
            a[j][j + 1] = -1;
    }

    double w[N];
    if (rjac_dsyev(RJAC_COL_MAJOR, 'V', 'L', N, &a[0][0], N, w, NULL, NULL) != RJAC_OK) {
        fprintf(stderr, "%s\n", rjac_last_error());
        return EXIT_FAILURE;
    }

    /* w ascends, and a[k] is now the vector of w[k]. */
    const double pi = acos(-1);
    int wrong = 0;
    for (int k = 0; k < N; k++) {
        const double exact = 2 - 2 * cos((k + 1) * pi / (N + 1));
        printf("mode %d: %.15f (exact %.15f)\n", k + 1, w[k], exact);
        wrong += !(fabs(w[k] - exact) < TOLERANCE);
    }
    return wrong ? EXIT_FAILURE : EXIT_SUCCESS;
}
