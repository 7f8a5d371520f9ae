/* The file of the task timeline. */
#include <string.h>

#include "tests/library/harness/folder.h"

enum { ORDER = 100 };
static double a[ORDER][ORDER], w[ORDER];

/* Its eigenvalues lie in (0, 4). */
static rjac_status solve_second_differences(const char *words)
{
    for (int i = 0; i < ORDER; i++)
        for (int j = 0; j < ORDER; j++)
            a[i][j] = i == j ? 2 : -(abs(i - j) == 1);
    memset(w, 0, sizeof w);
    return rjac_dsyev(RJAC_ROW_MAJOR, 'V', 'L', ORDER, *a, ORDER, w, options_from(words), NULL);
}

static char *text_of(const char *path)
{
    char *text = NULL;
    size_t size = 0;
    FILE *file = fopen(path, "r");
    assert_true(file && getdelim(&text, &size, '\0', file) > 0);
    (void)fclose(file);
    return keep_memory(text);
}

static int occurrences(const char *text, const char *word)
{
    int count = 0;
    for (const size_t length = strlen(word); *text; text++)
        count += strncmp(text, word, length) == 0;
    return count;
}

static void a_trace_lists_the_tasks_and_changes_no_bit(void)
{
    static const char *const teams[] = {"trace=Tasks.json num_threads=1", "trace=Tasks.json num_threads=2"};
    EXPECT_OK(solve_second_differences(NULL));
    const uint64_t untraced = fingerprint(1, a, sizeof a);
    for (int64_t i = 0; i < COUNT(teams); i++) {
        EXPECT_OK(solve_second_differences(teams[i]));
        EXPECT(fingerprint(1, a, sizeof a) == untraced);
        const char *text = text_of("Tasks.json");
        const int events = occurrences(text, "\"ph\":\"X\"");
        EXPECT(*text == '{' && strstr(text, "\"traceEvents\":[") && !strstr(text, ",\n]"));
        EXPECT(events > 10 && occurrences(text, "\"ts\":") == events &&
               occurrences(text, "\"dur\":") == events);
        EXPECT(occurrences(text, "{") == occurrences(text, "}") &&
               occurrences(text, "[") == occurrences(text, "]"));
    }
}

static void a_bad_path_stops_the_call(void)
{
    EXPECT_STATUS(solve_second_differences("trace=absent/tasks.json"), RJAC_BAD_OPTION, "absent/tasks.json");
    EXPECT(a[0][0] == 2 && w[0] == 0);
}

static void a_full_disk_loses_only_the_trace(void)
{
    if (access("/dev/full", W_OK) != 0)
        skip();
    EXPECT_STATUS(solve_second_differences("trace=/dev/full"), RJAC_TRACE_LOST, "results are complete");
    EXPECT(w[0] > 0 && w[ORDER - 1] > 3.99 && w[ORDER - 1] < 4);
}

int main(void)
{
    return RUN_TESTS(TEST_IN_FOLDER(a_trace_lists_the_tasks_and_changes_no_bit),
                     TEST_IN_FOLDER(a_bad_path_stops_the_call), TEST(a_full_disk_loses_only_the_trace));
}
