/* The routes lead where their names say. A threshold that moves would otherwise take a task graph out of the
 * other tests' reach, and they would go on passing. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/hosts/suite.h"

enum { TEAM = 2, LINE_BYTES = 4096 };

typedef struct {
    const char *route;
    const char *text; /* in the verbose log, or the name of a task in the trace */
} landmark;

static const landmark IN_ANY_PRECISION[] = {
    {"eig small two-sided", "(direct)"},
    {"eig small one-sided", "(direct, one-sided)"},
    {"eig shifted", "rotate_whole_pair"},
    {"eig unmixed", "(one-sided)"},
    {"eig graded", "(one-sided)"},
    {"eig small signed", "signed factor"},
    {"eig signed", "signed factor"},
    {"eig small graded pencil", "pivoted QR"},
    {"eig blis", "rotate_whole_pair"},
    {"eig lupp", "solve_pair"},
    {"eig qrcp", "solve_pair"},
    {"eig dynamic", "solve_pair"},
    {"eig good guess", "from the guess"},
    {"eig fair guess", "turned toward the guess"},
    {"eig wild guess", "the guess has residual"},
    {"eig warm pencil", "guess\n"},
    {"eig small warm graded pencil", "guess\n"},
    {"svd small", "(direct, one-sided)"},
    {"svd graded", "(one-sided)"},
    {"svd in strips", "gram_strip"},
    {"svd tall", "reduce_block"},
    {"getrf strassen", "multiply_and_scatter"},
    {0},
};

static const landmark IN_DOUBLE_PRECISION[] = {
    {"eig shifted", "(single precision)"},
    {"eig shifted", "(folded)"},
    {"eig signed mildly", "negative, from single precision"},
    {"eig clustered", "(clusters)"},
    {"eig small full", "doubled precision"},
    {"svd small full", "doubled precision"},
    {"svd flat", "(single precision)"},
    {"eig part", "(window)"},
    {"svd part", "(window)"},
    {0},
};

static bool file_has(const char *path, const char *text)
{
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    bool found = false;
    for (char line[LINE_BYTES]; !found && fgets(line, sizeof line, file);)
        found = strstr(line, text);
    (void)fclose(file);
    return found;
}

static bool passes(const route *r, const char *text)
{
    char log[] = "paths_log_XXXXXX", trace[] = "paths_trace_XXXXXX";
    const int log_file = mkstemp(log), standard_error = dup(STDERR_FILENO);
    assert_true(log_file >= 0 && standard_error >= 0 && close(mkstemp(trace)) == 0);
    job j = job_create(r);

    (void)setenv("RJAC_VERBOSE", "1", true), (void)setenv("RJAC_TRACE", trace, true);
    (void)dup2(log_file, STDERR_FILENO);
    const rjac_status status = job_run(&j, TEAM);
    (void)dup2(standard_error, STDERR_FILENO);
    (void)unsetenv("RJAC_VERBOSE"), (void)unsetenv("RJAC_TRACE");

    const bool found = status == RJAC_OK && (file_has(log, text) || file_has(trace, text));
    job_destroy(&j);
    (void)close(log_file), (void)close(standard_error);
    (void)remove(log), (void)remove(trace);
    return found;
}

static int count_missed(char precision, const route *routes, const landmark *landmarks)
{
    int missed = 0;
    for (const landmark *l = landmarks; l->route; l++)
        if (!passes(route_among(routes, l->route), l->text)) {
            print_error("\"%s\" in precision %c does not reach \"%s\"\n", l->route, precision, l->text);
            missed++;
        }
    return missed;
}

static void routes_pass_their_landmarks(void **state)
{
    (void)state;
    const int missed =
        count_missed('s', routes_s, IN_ANY_PRECISION) + count_missed('d', routes_d, IN_ANY_PRECISION) +
        count_missed('c', routes_c, IN_ANY_PRECISION) + count_missed('z', routes_z, IN_ANY_PRECISION) +
        count_missed('d', routes_d, IN_DOUBLE_PRECISION) + count_missed('z', routes_z, IN_DOUBLE_PRECISION);
    assert_int_equal(missed, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(routes_pass_their_landmarks)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
