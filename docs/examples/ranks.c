/* The vibrations of a string, on a row of ranks: the eigenvalues of tridiag(-1, 2, -1). */
#include <math.h>
#include <mpi.h>
#include <rjac_mpi.h>
#include <stdio.h>
#include <stdlib.h>

/* BLACS has no header. */
void Cblacs_get(int context, int what, int *value);
void Cblacs_gridinit(int *context, const char *order, int rows, int cols);

enum { N = 900, BLOCK = 32 };

int main(int argc, char **argv)
{
    int level, rank, ranks, context;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &level);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    Cblacs_get(-1, 0, &context);
    Cblacs_gridinit(&context, "R", 1, ranks);
    const int desc[9] = {1, context, N, N, BLOCK, BLOCK, 0, 0, N};

    double *a = calloc((size_t)(N / ranks + BLOCK) * N, sizeof *a), *column = a, w[N];
    for (int j = 0; a && j < N; j++) {
        if (j / BLOCK % ranks != rank)
            continue;
        column[j] = 2;
        if (j + 1 < N)
            column[j + 1] = -1;
        column += N;
    }

    /* The vectors take A's place. If any rank has no array, all hear of it. */
    const rjac_status status = rjac_pdsyev('V', 'L', N, a, 1, 1, desc, w, a, 1, 1, desc, NULL, NULL);
    const double exact = pow(2 * sin(acos(-1) / (2 * N + 2)), 2);
    if (rank == 0 && status != RJAC_OK)
        (void)fprintf(stderr, "%s\n", rjac_mpi_last_error());
    else if (rank == 0)
        printf("lowest eigenvalue %.12e, exactly %.12e\n", w[0], exact);
    free(a);
    MPI_Finalize();
    return status != RJAC_OK || fabs(w[0] - exact) > 1e-13;
}
