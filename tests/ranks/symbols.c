/* What ScaLAPACK's own test programs leave out of its symbols: p?heev and the complex SVD, queries, and
 * errors. The last rank is outside the grid. */
#include <complex.h>
#include <math.h>
#include <mpi.h>
#include <stdio.h>

#include "algorithms/distributed/blacs.h"

typedef double _Complex scalar;

#define MATRIX scalar *, const int *, const int *, const descriptor *
void pzheev_(const char *, const char *, const int *, MATRIX, double *, MATRIX, scalar *, const int *,
             double *, const int *, int *);
void pzgesvd_(const char *, const char *, const int *, const int *, MATRIX, double *, MATRIX, MATRIX,
              scalar *, const int *, double *, int *);
__attribute__((visibility("default"))) void pxerbla_(const int *context, const char *routine,
                                                     const int *position);
int pilaenv_(const int *context, const char *precision, size_t);

static int complaint, failures;

void pxerbla_(const int *context, const char *routine, const int *position)
{
    (void)context, (void)routine;
    complaint = *position;
}

static void check_at(int line, int holds)
{
    failures += !holds;
    if (!holds)
        (void)fprintf(stderr, "%s:%d: failed\n", __FILE__, line);
}
#define CHECK(condition) check_at(__LINE__, condition)

int main(void)
{
    const int one = 1, n = 2;
    int rank, info;
    MPI_Init(NULL, NULL);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    descriptor d = {DENSE, MPI_Comm_c2f(MPI_COMM_WORLD), n, n, 1, 1, 0, 0, n};
    blacs_gridinit_(&d.context, "R", &one, &n, 1);
    const int inside = rank < n;

    /* Each has a column of [2 -i; i 2], whose eigenvalues are 1 and 3. */
    scalar a[] = {rank == 0 ? 2 : -I, rank == 0 ? I : 2}, z[2] = {0}, vt[2] = {0}, work = 0;
    double w[2] = {0}, rwork = 0;
#define WHOLE(x) x, &one, &one, &d
#define HEEV(uplo, lwork)                                                                                    \
    pzheev_("V", uplo, &n, WHOLE(a), w, WHOLE(z), &work, &(int){lwork}, &rwork, &one, &info)
    HEEV("L", -1);
    CHECK(info == 0 && work == 1 && rwork == 1 && w[0] == 0);
    HEEV(rank == 1 ? "?" : "L", 1);
    CHECK(info == -2 * inside && complaint == 2 * inside);
    HEEV("L", rank);
    CHECK(info == -14 * inside && complaint == 14 * inside);
    HEEV("L", rank == 0 ? -1 : 1);
    CHECK(info == -14 * inside && w[0] == 0 && z[0] == 0);

    /* The first illegal argument counts, whichever rank has it, and a descriptor's entry counts as
     * argument 7. */
    HEEV(rank == 1 ? "?" : "L", 0);
    CHECK(info == -2 * inside && complaint == 2 * inside);
    descriptor bad = d, small = d;
    bad.ld = rank == 0 ? 0 : n;
    pzheev_("V", "L", &n, a, &one, &one, &bad, w, WHOLE(z), &work, &(int){0}, &rwork, &one, &info);
    CHECK(info == -709 * inside);
    pzheev_("V", rank == 1 ? "?" : "L", &n, a, &one, &one, &bad, w, WHOLE(z), &work, &one, &rwork, &one,
            &info);
    CHECK(info == -2 * inside);
    small.rows = 1;
    pzheev_("V", "L", &n, a, &(int){0}, &one, &d, w, z, &one, &one, &small, &work, &one, &rwork, &one, &info);
    CHECK(info == -3 * inside);

    HEEV("U", 1);
    CHECK(info == 0 && fabs(w[0] - inside) + fabs(w[1] - 3 * inside) < 1e-14);
    CHECK(!inside || (cabs(z[1] - (rank ? I : -I) * z[0]) < 1e-14 && fabs(cabs(z[0]) - sqrt(0.5)) < 1e-14));
    pzgesvd_("N", "V", &n, &n, WHOLE(a), w, NULL, NULL, NULL, NULL, WHOLE(vt), &work, &one, &rwork, &info);
    CHECK(info == 0 && fabs(w[0] - 3 * inside) + fabs(cabs(vt[1]) - sqrt(0.5) * inside) < 1e-14);

    const int order = rank == 0 ? 0 : n; /* which must not leave the others waiting */
    pzheev_("N", "L", &order, WHOLE(a), w, WHOLE(z), &work, &one, &rwork, &one, &info);
    CHECK(info == inside);
    pzheev_("N", "L", &(int){0}, WHOLE(a), w, WHOLE(z), &work, &(int){0}, &rwork, &one, &info);
    CHECK(info == 0);

    a[1] = rank == 1 ? NAN : a[1];
    HEEV("L", 1);
    CHECK(info == inside && isnan(w[0]) == inside);
    CHECK(pilaenv_(&d.context, "D", 1) == 32); /* the host's own products are as they were */
    MPI_Finalize();
    return failures > 0;
}
