#include "bench/ranks/sample.h"

#include <math.h>

#include "runtime/random.h"

sample new_sample(int ranks, int n, bool symmetric)
{
    int rows = (int)sqrt(ranks), context = MPI_Comm_c2f(MPI_COMM_WORLD);
    while (ranks % rows != 0)
        rows--;
    blacs_gridinit_(&context, "R", &rows, &(const int){ranks / rows}, 1);
    sample s = {.n = n, .symmetric = symmetric, .place = place_in(context)};
    const int block = BLOCK, first = 0;
    if (s.place.row >= 0) {
        s.own_rows = numroc_(&n, &block, &s.place.row, &first, &s.place.rows);
        s.own_cols = numroc_(&n, &block, &s.place.col, &first, &s.place.cols);
    }
    s.layout = (descriptor){DENSE, context, n, n, BLOCK, BLOCK, 0, 0, s.own_rows > 0 ? s.own_rows : 1};
    const int64_t share = (int64_t)s.own_rows * s.own_cols;
    s.a = allocate(3 * share + n, sizeof(double));
    s.u = s.a + share, s.vt = s.u + share, s.values = s.vt + share;
    for (int64_t i = 0; i < 3 * share; i++)
        s.a[i] = 1;
    return s;
}

void free_sample(sample s)
{
    free(s.a);
    if (s.place.row >= 0)
        blacs_gridexit_(&s.layout.context);
}

static double gaussian_at(uint64_t i, uint64_t j)
{
    uint64_t state = i << 32 | j;
    state = next_random(&state);
    const double radius = ((double)(next_random(&state) >> 12) + 0.5) * 0x1p-52;
    return sqrt(-2 * log(radius)) * cos(2 * M_PI * (double)(next_random(&state) >> 12) * 0x1p-52);
}

static uint64_t global_index(int local, int me, int count)
{
    return (uint64_t)(local / BLOCK * count + me) * BLOCK + (uint64_t)(local % BLOCK);
}

void fill_sample(sample s)
{
    for (int c = 0; c < s.own_cols; c++)
        for (int r = 0; r < s.own_rows; r++) {
            const uint64_t i = global_index(r, s.place.row, s.place.rows),
                           j = global_index(c, s.place.col, s.place.cols);
            s.a[r + (int64_t)c * s.own_rows] = s.symmetric && i < j ? gaussian_at(j, i) : gaussian_at(i, j);
        }
}

void solve_by_rjac(sample s, const rjac_options *options, rjac_report *report)
{
    const int *d = (const int *)&s.layout;
    const rjac_status status =
        s.symmetric ? rjac_pdsyev('V', 'L', s.n, s.a, 1, 1, d, s.values, s.u, 1, 1, d, options, report)
                    : rjac_pdgesvd('V', 'V', s.n, s.n, s.a, 1, 1, d, s.values, s.u, 1, 1, d, s.vt, 1, 1, d,
                                   options, report);
    if (status != RJAC_OK)
        errx(FAILED, "%s", rjac_mpi_last_error());
}
