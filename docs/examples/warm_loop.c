/* A self-consistent field: electrons on a chain in a trap, repelled by their own density. The Hamiltonian
 * changes less and less, so each step starts from the vectors of the step before. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <rjac.h>

enum { SITES = 40, ELECTRONS = 10, MAX_STEPS = 200 };
static const double TRAP = 0.005, REPULSION = 1, MIXING = 0.5, TOLERANCE = 1e-10;

/* h[j] and q[j] are columns. */
static double h[SITES][SITES], q[SITES][SITES], levels[SITES], density[SITES];

static void build_hamiltonian(void)
{
    for (int i = 0; i < SITES; i++) {
        const double x = i - (SITES - 1) / 2.0;
        h[i][i] = TRAP * x * x + REPULSION * density[i];
        if (i + 1 < SITES)
            h[i][i + 1] = h[i + 1][i] = -1;
    }
}

/* Moves the density towards that of the occupied orbitals, and returns how far off it was. */
static double mix_density(void)
{
    double distance = 0;
    for (int i = 0; i < SITES; i++) {
        double occupied = 0;
        for (int k = 0; k < ELECTRONS; k++)
            occupied += q[k][i] * q[k][i];
        distance += fabs(occupied - density[i]);
        density[i] += MIXING * (occupied - density[i]);
    }
    return distance;
}

/* ||H Q - Q diag(levels)||_F */
static double residual(void)
{
    double norm = 0;
    for (int k = 0; k < SITES; k++) {
        for (int i = 0; i < SITES; i++) {
            double entry = -levels[k] * q[k][i];
            for (int j = 0; j < SITES; j++)
                entry += h[j][i] * q[k][j];
            norm = hypot(norm, entry);
        }
    }
    return norm;
}

int main(void)
{
    for (int i = 0; i < SITES; i++)
        q[i][i] = 1; /* any first guess will do */

    for (int step = 1; step <= MAX_STEPS; step++) {
        build_hamiltonian();
        rjac_report report;
        if (rjac_dsyev_warm(RJAC_COL_MAJOR, 'L', SITES, &h[0][0], SITES, &q[0][0], SITES, levels, NULL,
                            &report) != RJAC_OK) {
            fprintf(stderr, "%s\n", rjac_last_error());
            return EXIT_FAILURE;
        }
        const double distance = mix_density();
        printf("step %2d: %d sweeps, density off by %.1e\n", step, (int)report.sweeps, distance);
        if (distance < TOLERANCE)
            return residual() < TOLERANCE ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    fprintf(stderr, "the field did not settle\n");
    return EXIT_FAILURE;
}
