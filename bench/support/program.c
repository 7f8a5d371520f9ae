#include "bench/support/program.h"

enum { MOST_ORDER = 1 << 15 }; /* LAPACK's 32-bit integers must count n^2 entries */

void require_rjac(rjac_status status)
{
    if (status != RJAC_OK)
        errx(FAILED, "%s", rjac_last_error());
}

void require_lapack(int info)
{
    if (info != 0)
        errx(FAILED, "LAPACK returned info = %d", info);
}

void *allocate(int64_t count, size_t size)
{
    void *memory = calloc(count > 0 ? (size_t)count : 1, size);
    if (!memory)
        errx(FAILED, "out of memory");
    return memory;
}

FILE *open_file(const char *path, const char *mode)
{
    FILE *file = fopen(path, mode);
    if (!file)
        err(BAD_USAGE, "%s", path);
    return file;
}

void close_file(FILE *file, const char *path)
{
    if (ferror(file) || fclose(file) != 0)
        err(FAILED, "%s", path);
}

int64_t order_argument(int argc, char **argv, int index, int64_t otherwise)
{
    if (index >= argc)
        return otherwise;
    char *end;
    const long long n = strtoll(argv[index], &end, 10);
    if (*end || n < 2 || n > MOST_ORDER)
        errx(BAD_USAGE, "'%s' is not an order from 2 to %d", argv[index], MOST_ORDER);
    return n;
}

void for_each_order(int argc, char **argv, const int64_t *defaults, void (*visit)(int64_t n))
{
    for (int i = 1; i < argc; i++)
        visit(order_argument(argc, argv, i, 0));
    for (; argc == 1 && *defaults; defaults++)
        visit(*defaults);
}

void choose_cases(case_list cases, const char *filter)
{
    bool found = false;
    for (size_t i = 0; i < cases.count; i++)
        if (strstr(cases.names[i], filter))
            found = cases.chosen[i] = true;
    if (found)
        return;
    warnx("no case has '%s' in its name", filter);
    (void)fprintf(stderr, "arguments: %s\ncases:\n", cases.usage);
    for (size_t i = 0; i < cases.count; i++)
        (void)fprintf(stderr, "  %s\n", cases.names[i]);
    exit(BAD_USAGE);
}

void choose_all_if_none(case_list cases)
{
    for (size_t i = 0; i < cases.count; i++)
        if (cases.chosen[i])
            return;
    choose_cases(cases, "");
}

rjac_options *options_with(const char *name, const char *value)
{
    rjac_options *options = rjac_options_create();
    if (!options)
        errx(FAILED, "out of memory");
    if (name)
        require_rjac(rjac_options_set(options, name, value));
    return options;
}

rjac_options *options_with_threads(int threads)
{
    rjac_options *options = options_with(NULL, NULL);
    require_rjac(rjac_options_set_int(options, "num_threads", threads));
    return options;
}
