/* mpirun bench_ranks_traffic [ORDER]: the memory, words and messages of one eigenproblem and one SVD, which
 * do not depend on the load; and from the first, a projection to many nodes. */
#include <math.h>

#include "bench/ranks/counters.h"
#include "bench/ranks/sample.h"
#include "bench/support/table.h"

/* The projection's machine, with one rank on each node. */
static const double FLOPS_A_SECOND =
    2e12; /* that products sustain in double precision; twice that in single */
static const double BYTES_A_SECOND = 25e9, LATENCY = 2e-6;
static const int PROJECTED_ORDERS[] = {65536, 262144}, COLUMNS_PER_RANK = 448;

typedef struct {
    int n, ranks;
    traffic sent[KINDS];            /* the most of any rank */
    double workspace, resident;     /* bytes, likewise */
    double single_flops, all_flops; /* of all ranks */
    int64_t sweeps;
} counts;

static double kibibytes_of(const char *field)
{
    FILE *status = open_file("/proc/self/status", "r");
    double value = NAN;
    for (char line[256]; fgets(line, sizeof line, status);)
        if (strncmp(line, field, strlen(field)) == 0)
            value = strtod(line + strlen(field), NULL);
    close_file(status, "/proc/self/status");
    return value;
}

static void forget_peak_memory(void)
{
    FILE *file = open_file("/proc/self/clear_refs", "w");
    (void)fputs("5", file);
    close_file(file, "/proc/self/clear_refs");
}

static int note_single_flops(const rjac_report *progress, void *flops)
{
    if (progress->sweeps == progress->single_sweeps)
        *(double *)flops = progress->flops;
    return 0;
}

static counts measure(int ranks, int n, bool symmetric)
{
    counts c = {.n = n, .ranks = ranks};
    const sample s = new_sample(ranks, n, symmetric);
    fill_sample(s);
    rjac_options *options = options_with(NULL, NULL);
    rjac_options_on_sweep(options, note_single_flops, &c.single_flops);
    rjac_report report;
    forget_peak_memory();
    const double before = kibibytes_of("VmRSS:");
    memset(sent, 0, sizeof sent);
    solve_by_rjac(s, options, &report);
    memcpy(c.sent, sent, sizeof sent);
    c.resident = 1024 * (kibibytes_of("VmHWM:") - before);
    c.workspace = (double)report.workspace_bytes, c.all_flops = report.flops, c.sweeps = report.sweeps;
    MPI_Allreduce(MPI_IN_PLACE, c.sent, 2 * KINDS, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
    MPI_Allreduce(MPI_IN_PLACE, &c.resident, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
    MPI_Allreduce(MPI_IN_PLACE, &c.single_flops, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    rjac_options_destroy(options);
    free_sample(s);
    return c;
}

static void print_counts(const char *problem, counts c)
{
    const double matrix_bytes = (double)c.n * c.n * sizeof(double);
    print_cell("%s", problem);
    print_cell("%d", c.n);
    print_cell("%d", c.ranks);
    print_cell("%" PRId64, c.sweeps);
    print_cell("%.2f", c.workspace * c.ranks / matrix_bytes);
    print_cell("%.2f", c.resident * c.ranks / matrix_bytes);
    for (int kind = 0; kind < KINDS; kind++)
        print_cell("%.2f / %.0f", c.sent[kind].bytes / matrix_bytes, c.sent[kind].messages);
}

/* Flops go as n^3 / ranks. A rank's bytes go as n^2 (ranks - 1) / ranks, since it sees every other's columns.
 * Pieces go as the ranks, and other messages as n; a collective waits for log2(ranks) of them. Only pieces
 * overlap work. */
static void print_projection(counts c, int n, int nodes)
{
    const double ranks = fmin(nodes, (double)n / COLUMNS_PER_RANK), larger = (double)n / c.n;
    const double flop = pow(larger, 3) / ranks / FLOPS_A_SECOND;
    const double byte = larger * larger * (1 - 1 / ranks) / (1 - 1.0 / c.ranks) / BYTES_A_SECOND;
    const double sweeping = c.single_flops / 2 * flop, other_work = (c.all_flops - c.single_flops) * flop;
    const double pieces = c.sent[PIECES].bytes * byte + c.sent[PIECES].messages * ranks / c.ranks * LATENCY;
    const double other_messages =
        (c.sent[OTHER_MESSAGES].bytes + c.sent[COLLECTIVES].bytes) * byte +
        (c.sent[OTHER_MESSAGES].messages + c.sent[COLLECTIVES].messages * log2(ranks)) * larger * LATENCY;
    const double all = fmax(sweeping, pieces) + other_work + other_messages;
    print_cell("%d", n);
    print_cell("%d", nodes);
    const double columns[] = {sweeping, pieces, other_work, other_messages, all};
    for (size_t i = 0; i < COUNT(columns); i++)
        print_cell("%.1f", columns[i]);
    print_cell("%.0f%%", 100 * (sweeping + other_work) * ranks / nodes / all);
}

int main(int argc, char **argv)
{
    int level, rank, ranks;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &level);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    const int n = (int)order_argument(argc, argv, 1, 4096);
    if (ranks < 2 || n / 2 < ranks * COLUMNS_PER_RANK)
        errx(BAD_USAGE, "it takes two ranks or more, and an order of %d for each", 2 * COLUMNS_PER_RANK);
    const counts eig = measure(ranks, n, true), svd = measure(ranks, n / 2, false);
    if (rank == 0) {
        BEGIN_TABLE({"problem", -7}, {"n", 5}, {"ranks", 0}, {"sweeps", 0}, {"workspace", 0}, {"resident", 0},
                    {"pieces", 11}, {"other messages", 0}, {"collectives", 13});
        print_counts("eig", eig);
        print_counts("svd", svd);
        puts("");
        BEGIN_TABLE({"n", 6}, {"nodes", 0}, {"sweeps", 0}, {"pieces", 0}, {"other work", 0},
                    {"other messages", 0}, {"seconds", 0}, {"efficiency", 0});
        for (size_t i = 0; i < COUNT(PROJECTED_ORDERS); i++)
            for (int nodes = 16; nodes <= 1024; nodes *= 4)
                print_projection(eig, PROJECTED_ORDERS[i], nodes);
    }
    MPI_Finalize();
    return 0;
}
