/* mpirun bench_ranks_speed [EIG_ORDER [SVD_ORDER]]: rjac beside ScaLAPACK and ELPA, and beside itself on one
 * rank. */
#include <math.h>
#include <unistd.h>
#ifdef HAS_ELPA
#include <elpa/elpa.h>
#endif

#include "bench/ranks/sample.h"
#include "bench/support/table.h"

enum { RUNS = 3, NAP_MICROSECONDS = 200 };

#define MATRIX double *, const int *, const int *, const descriptor *
void pdsyevd_(const char *, const char *, const int *, MATRIX, double *, MATRIX, double *, const int *, int *,
              const int *, int *, size_t, size_t);
void pdgesvd_(const char *, const char *, const int *, const int *, MATRIX, double *, MATRIX, MATRIX,
              double *, const int *, int *, size_t, size_t);

static void by_rjac(sample s)
{
    solve_by_rjac(s, NULL, NULL);
}

static void by_scalapack(sample s)
{
    const int one = 1;
    double asked = 0, *work = &asked;
    int asked_ints = 0, *iwork = &asked_ints, lwork = -1, liwork = -1, info = 0;
#define WHOLE(x) x, &one, &one, &s.layout
    for (int pass = 0; pass < 2; pass++) {
        if (pass == 1) { /* its own answer is too small for some orders */
            work = allocate(lwork = (int)asked + 8 * BLOCK * (s.n + BLOCK), sizeof *work);
            iwork = allocate(liwork = asked_ints + 1, sizeof *iwork);
        }
        if (s.symmetric)
            pdsyevd_("V", "L", &s.n, WHOLE(s.a), s.values, WHOLE(s.u), work, &lwork, iwork, &liwork, &info, 1,
                     1);
        else
            pdgesvd_("V", "V", &s.n, &s.n, WHOLE(s.a), s.values, WHOLE(s.u), WHOLE(s.vt), work, &lwork, &info,
                     1, 1);
        require_lapack(info);
    }
    free(work);
    free(iwork);
}

#ifdef HAS_ELPA
static void require_elpa(int error)
{
    if (error != ELPA_OK)
        errx(FAILED, "%s", elpa_strerr(error));
}

static void by_elpa(sample s, int solver)
{
    const struct {
        const char *name;
        int value;
    } settings[] = {{"na", s.n},
                    {"nev", s.n},
                    {"local_nrows", s.own_rows},
                    {"local_ncols", s.own_cols},
                    {"nblk", BLOCK},
                    {"mpi_comm_parent", MPI_Comm_c2f(MPI_COMM_WORLD)},
                    {"process_row", s.place.row},
                    {"process_col", s.place.col},
                    {"solver", solver}};
    int error;
    require_elpa(elpa_init(ELPA_API_VERSION));
    elpa_t handle = elpa_allocate(&error);
    for (size_t i = 0; error == ELPA_OK && i < COUNT(settings); i++)
        elpa_set_integer(handle, settings[i].name, settings[i].value, &error);
    require_elpa(error);
    require_elpa(elpa_setup(handle));
    elpa_eigenvectors(handle, s.a, s.values, s.u, &error);
    require_elpa(error);
    elpa_deallocate(handle, &error);
    elpa_uninit(&error);
}

static void by_elpa_1(sample s)
{
    by_elpa(s, ELPA_SOLVER_1STAGE);
}

static void by_elpa_2(sample s)
{
    by_elpa(s, ELPA_SOLVER_2STAGE);
}
#endif

/* A rank that has nothing to do must not spin beside one that works. */
static void wait_for_all(void)
{
    MPI_Request barrier;
    MPI_Ibarrier(MPI_COMM_WORLD, &barrier);
    for (int done = 0; MPI_Test(&barrier, &done, MPI_STATUS_IGNORE), !done;)
        usleep(NAP_MICROSECONDS);
}

typedef struct {
    const char *name;
    void (*solve)(sample s);
    int ranks;
    double seconds[RUNS];
    double distance; /* of its values from the first solver's, over n eps times the largest */
} solver;

static double median(const double *x)
{
    return fmax(fmin(x[0], x[1]), fmin(fmax(x[0], x[1]), x[2]));
}

/* They take turns, so that a change of load meets them all. */
static void compare(solver *solvers, size_t count, int n, bool symmetric, bool prints)
{
    double *first = allocate(n, sizeof *first);
    for (int run = 0; run < RUNS; run++)
        for (solver *x = solvers; x < solvers + count; x++) {
            const sample s = new_sample(x->ranks, n, symmetric);
            fill_sample(s);
            wait_for_all();
            const double started = MPI_Wtime();
            x->solve(s);
            wait_for_all();
            x->seconds[run] = MPI_Wtime() - started;
            if (x == solvers)
                memcpy(first, s.values, (size_t)n * sizeof *first);
            for (int i = 0; i < n; i++)
                x->distance =
                    fmax(x->distance, fabs(s.values[i] - first[i]) / fabs(first[0]) / (n * 0x1p-52));
            free_sample(s);
        }
    for (const solver *x = solvers; prints && x < solvers + count; x++) {
        print_cell("%s", symmetric ? "eig" : "svd");
        print_cell("%d", n);
        print_cell("%s", x->name);
        print_cell("%d", x->ranks);
        print_cell("%.3f", median(x->seconds));
        print_cell("%.3f", median(solvers->seconds) / median(x->seconds));
        print_cell("%.2g", x->distance);
    }
    free(first);
}

int main(int argc, char **argv)
{
    int level, rank, ranks;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &level);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    solver of_eig[] = {
        {.name = "rjac", by_rjac, ranks},
        {.name = "rjac", by_rjac, 1},
        {.name = "pdsyevd", by_scalapack, ranks},
#ifdef HAS_ELPA
        {.name = "ELPA, one stage", by_elpa_1, ranks},
        {.name = "ELPA, two stages", by_elpa_2, ranks},
#endif
    };
    solver of_svd[] = {{.name = "rjac", by_rjac, ranks},
                       {.name = "rjac", by_rjac, 1},
                       {.name = "pdgesvd", by_scalapack, ranks}};
    if (rank == 0)
        BEGIN_TABLE({"problem", -7}, {"n", 5}, {"solver", -16}, {"ranks", 0}, {"seconds", 0}, {"ratio", 0},
                    {"distance", 0});
    compare(of_eig, COUNT(of_eig), (int)order_argument(argc, argv, 1, 2048), true, rank == 0);
    compare(of_svd, COUNT(of_svd), (int)order_argument(argc, argv, 2, 1024), false, rank == 0);
    MPI_Finalize();
    return 0;
}
