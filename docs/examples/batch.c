/* The principal stresses in every cell of a mesh, in one call. A cell with bad data fails alone. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <rjac.h>

enum { N = 3, ENTRIES = N * N, CELLS = 1000, BAD_CELL = 123 };
static const double PRESSURE = 5, TOLERANCE = 1e-13;

static double stress[CELLS][N][N], principal[CELLS][N];
static rjac_status outcome[CELLS];

static double shear(int cell)
{
    return (double)cell / CELLS;
}

/* Pressure plus shear in one plane has the principal stresses -p - shear, -p and -p + shear. */
static int is_right(int cell)
{
    if (cell == BAD_CELL)
        return outcome[cell] == RJAC_NOT_FINITE;
    double error = 0;
    for (int k = 0; k < N; k++)
        error += fabs(principal[cell][k] + PRESSURE - (k - 1) * shear(cell));
    return outcome[cell] == RJAC_OK && error < TOLERANCE;
}

int main(void)
{
    for (int cell = 0; cell < CELLS; cell++) {
        for (int i = 0; i < N; i++)
            stress[cell][i][i] = -PRESSURE;
        stress[cell][0][1] = stress[cell][1][0] = shear(cell);
    }
    stress[BAD_CELL][0][0] = NAN;

    /* The strides are the distances from one cell's matrix, and its values, to the next cell's. */
    if (rjac_dsyev_batch(RJAC_COL_MAJOR, 'V', 'L', N, &stress[0][0][0], N, ENTRIES, &principal[0][0], N,
                         CELLS, outcome, NULL, NULL) != RJAC_OK)
        printf("as expected, one cell failed: %s\n", rjac_last_error());

    int right = 0;
    for (int cell = 0; cell < CELLS; cell++)
        right += is_right(cell);
    printf("%d of %d cells came out as they should\n", right, CELLS);
    return right == CELLS ? EXIT_SUCCESS : EXIT_FAILURE;
}
