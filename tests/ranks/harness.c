/* test_ranks SUBJECT:PRECISIONS ..., such as kinds:dz */
#include "tests/ranks/harness.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "algorithms/distributed/ranks.h"

int this_rank, all_ranks;
_Atomic long allocations_left;
static int checks, failures;
static char subject[200], precision;

int __real_posix_memalign(void **memory, size_t alignment, size_t size);
int __wrap_posix_memalign(void **memory, size_t alignment, size_t size);

int __wrap_posix_memalign(void **memory, size_t alignment, size_t size)
{
    return --allocations_left == 0 ? ENOMEM : __real_posix_memalign(memory, alignment, size);
}

void about(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(subject, sizeof subject, format, arguments);
    va_end(arguments);
}

void check_at(const char *file, int line, bool holds, const char *text, double value)
{
    checks++;
    failures += !holds;
    if (!holds)
        (void)fprintf(stderr, "%s:%d: rank %d of %d, precision %c, %s: not %s (%.3g)\n", file, line,
                      this_rank, all_ranks, precision, subject, text, value);
}

int new_grid(int rows, int cols, const char *order)
{
    int context = MPI_Comm_c2f(MPI_COMM_WORLD);
    blacs_gridinit_(&context, order, &rows, &cols, 1);
    return context;
}

void free_grid(int context)
{
    if (place_in(context).row >= 0)
        blacs_gridexit_(&context);
}

int usual_grid(void)
{
    const int rows = all_ranks % 2 == 0 && all_ranks > 2 ? 2 : 1;
    return new_grid(rows, all_ranks / rows, "R");
}

static void run(const char *argument)
{
#define ROW(name) {#name ":", {test_##name##_s, test_##name##_d, test_##name##_c, test_##name##_z}},
    static const struct {
        const char *name;
        void (*test[4])(void);
    } subjects[] = {SUBJECTS(ROW)};
    const int before = checks;
    for (size_t i = 0; i < sizeof subjects / sizeof *subjects; i++)
        for (int k = 0; k < 4 && strncmp(argument, subjects[i].name, strlen(subjects[i].name)) == 0; k++)
            if (strchr(argument + strlen(subjects[i].name), precision = "sdcz"[k]))
                subjects[i].test[k]();
    about("%s", argument);
    CHECK(checks > before);
}

int main(int argc, char **argv)
{
    int level;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &level);
    MPI_Comm_rank(MPI_COMM_WORLD, &this_rank);
    MPI_Comm_size(MPI_COMM_WORLD, &all_ranks);
    /* So that small matrices take the routes of large ones, and all ranks share one of order 64. */
    columns_per_rank = larger(1, smaller(16, 64 / all_ranks));
    for (int i = 1; i < argc; i++)
        run(argv[i]);
    MPI_Allreduce(MPI_IN_PLACE, &failures, 1, MPI_INT, MPI_SUM, MPI_COMM_WORLD);
    MPI_Finalize();
    return failures > 0;
}
