/* The kinds of matrix that users bring, beside OpenBLAS: bench_kinds [--quick] [FILTER...] */
#include "tests/support/kinds.h"

#include "bench/support/machine.h"
#include "bench/support/program.h"
#include "bench/support/table.h"
#include "bench/support/timing.h"

enum { KIND_COUNT = HERMITIAN_KIND_COUNT + GENERAL_KIND_COUNT, NAME_SIZE = 64 };

/* The kinds of both routines are numbered in one run, the eigensolver's first. */
static routine routine_of(int number)
{
    return number < HERMITIAN_KIND_COUNT ? EIG : SVD;
}

static int index_of(int number)
{
    return routine_of(number) == EIG ? number : number - HERMITIAN_KIND_COUNT;
}

static const matrix_kind *kind_of(int number)
{
    return (routine_of(number) == EIG ? HERMITIAN_KINDS : GENERAL_KINDS) + index_of(number);
}

/* Returns our time over the peer's. */
static double compare(int number, int64_t divisor)
{
    const matrix_kind *kind = kind_of(number);
    workload *problem = (kind->usually_complex ? new_workload_of_kind_z : new_workload_of_kind_d)(
        routine_of(number), index_of(number), kind->usual_order / divisor);
    contender ours = {.problem = problem}, theirs = {.problem = problem, .by = OPENBLAS};
    const comparison found = check_and_time(&ours, &theirs);
    print_cell("%s", kind->name);
    print_cell("%" PRId64, problem->rows);
    print_cell("%" PRId64, problem->cols);
    print_cell("%.4f", ours.seconds);
    print_cell("%.2f", found.ratio);
    print_cell("%" PRId64, ours.report.sweeps);
    print_cell("%.2g", found.our_error);
    print_cell("%.2f", memory_per_entry(&ours));
    problem->destroy(problem);
    return found.ratio;
}

static void print_table(routine what, const bool *chosen, int64_t divisor)
{
    int count = 0, worst = 0;
    double sum_of_logs = 0, worst_ratio = 0;
    for (int number = 0; number < KIND_COUNT; number++) {
        if (!chosen[number] || routine_of(number) != what)
            continue;
        if (count++ == 0)
            BEGIN_TABLE({routine_name(what), -28}, {"m", 6}, {"n", 4}, {"seconds", 7}, {"ratio", 5},
                        {"sweeps", 6}, {"error", 7}, {"memory", 6});
        const double ratio = compare(number, divisor);
        sum_of_logs += log(ratio);
        if (ratio > worst_ratio) {
            worst_ratio = ratio;
            worst = number;
        }
    }
    if (count > 0)
        printf("\nFor %s the ratios have a geometric mean of %.2f. The worst is %.2f: %s.\n\n",
               routine_name(what), exp(sum_of_logs / count), worst_ratio, kind_of(worst)->name);
}

int main(int argc, char **argv)
{
    char texts[KIND_COUNT][NAME_SIZE];
    const char *names[KIND_COUNT];
    for (int number = 0; number < KIND_COUNT; number++) {
        (void)snprintf(texts[number], NAME_SIZE, "%s %s", routine_name(routine_of(number)),
                       kind_of(number)->name);
        names[number] = texts[number];
    }

    bool chosen[KIND_COUNT] = {0};
    const case_list cases = {"[--quick] [FILTER...]", names, chosen, KIND_COUNT};
    int64_t divisor = 1;
    for (int i = 1; i < argc; i++)
        if (strcmp(argv[i], "--quick") == 0)
            divisor = QUICK_DIVISOR;
        else
            choose_cases(cases, argv[i]);
    choose_all_if_none(cases);

    print_heading("Kinds of matrix, with vectors");
    puts("- ratio: our time over that of `?syevd`, `?heevd` or `?gesdd`, taken in turn; the median of three\n"
         "- error: the worst of LAPACK's test ratios, for our result\n"
         "- memory: our peak extra memory, in units of m n words, which is n^2 for a square matrix\n");
    print_table(EIG, chosen, divisor);
    print_table(SVD, chosen, divisor);
    return 0;
}
