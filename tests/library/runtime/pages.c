/* Huge pages are asked for only on outputs that are new and have no gaps. */
#include "runtime/pages.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "tests/library/harness/testing.h"

enum { SIDE = 1024, BYTES = 8 << 20 };

static bool is_marked_huge(const char *place)
{
    FILE *maps = fopen("/proc/self/smaps", "r");
    assert_non_null(maps);
    bool inside = false, huge = false;
    for (char line[512], *end; fgets(line, sizeof line, maps);) {
        const uintptr_t first = strtoull(line, &end, 16);
        if (*end == '-')
            inside = first <= (uintptr_t)place && (uintptr_t)place < strtoull(end + 1, NULL, 16);
        huge |= inside && strncmp(line, "VmFlags:", 8) == 0 && strstr(line, " hg");
    }
    (void)fclose(maps);
    return huge;
}

static bool gets_huge_pages(int64_t rows, bool touched)
{
    char *memory = mmap(NULL, BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert_true(memory != MAP_FAILED);
    if (touched)
        memset(memory, 1, BYTES);
    pages_expect_output(view_of_array(memory, sizeof(double), rows, SIDE, SIDE));
    const bool huge = is_marked_huge(memory + BYTES / 2);
    (void)munmap(memory, BYTES);
    return huge;
}

static void only_a_new_output_without_gaps_is_marked(void)
{
    const bool offered = access("/sys/kernel/mm/transparent_hugepage", F_OK) == 0;
    EXPECT(!offered || gets_huge_pages(SIDE, false));
    EXPECT(!gets_huge_pages(SIDE, true));
    EXPECT(!gets_huge_pages(SIDE - 1, false));
}

int main(void)
{
    return RUN_TESTS(TEST(only_a_new_output_without_gaps_is_marked));
}
