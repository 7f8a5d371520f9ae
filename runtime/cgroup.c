#include "runtime/cgroup.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/integers.h"

/* Reads the first two numbers of folder/name. "max", or no such file, gives zeros. */
static void read_numbers(const char *folder, const char *name, int64_t numbers[2])
{
    char text[2 * PATH_MAX];
    numbers[0] = numbers[1] = 0;
    (void)snprintf(text, sizeof text, "%s/%s", folder, name);
    FILE *file = fopen(text, "re");
    if (!file)
        return;
    if (fgets(text, sizeof text, file)) {
        char *end;
        numbers[0] = strtoll(text, &end, 10);
        numbers[1] = strtoll(end, NULL, 10);
    }
    (void)fclose(file);
}

/* INT64_MAX if the folder sets none. */
typedef int64_t limit_reader(const char *folder);

static int64_t cpus_of_folder(const char *folder)
{
    int64_t quota[2], period[2];
    read_numbers(folder, "cpu.max", quota);
    period[0] = quota[1];
    if (quota[0] <= 0) {
        read_numbers(folder, "cpu.cfs_quota_us", quota);
        read_numbers(folder, "cpu.cfs_period_us", period);
    }
    return quota[0] > 0 && period[0] > 0 ? divide_up(quota[0], period[0]) : INT64_MAX;
}

static int64_t memory_of_folder(const char *folder)
{
    int64_t bytes[2];
    read_numbers(folder, "memory.max", bytes);
    if (bytes[0] <= 0)
        read_numbers(folder, "memory.limit_in_bytes", bytes);
    return bytes[0] > 0 ? bytes[0] : INT64_MAX;
}

/* In a container the deeper folders may not be visible at all. */
static int64_t limit_up_to_root(limit_reader *limit_of, const char *root, const char *controllers,
                                char *group)
{
    int64_t tightest = INT64_MAX;
    for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
        char folder[PATH_MAX];
        *end = '\0';
        if (snprintf(folder, sizeof folder, "%s/%s%s", root, controllers, group) < (int)sizeof folder)
            tightest = smaller(tightest, limit_of(folder));
    }
    return tightest;
}

static int64_t tightest_limit(cgroups where, const char *controller, limit_reader *limit_of)
{
    int64_t tightest = INT64_MAX;
    FILE *file = fopen(where.membership, "re");
    if (!file)
        return tightest;
    /* Each line is id:controllers:group, with no controllers in version 2. */
    for (char line[PATH_MAX]; fgets(line, sizeof line, file);) {
        char *controllers = strchr(line, ':'), *group = controllers ? strchr(++controllers, ':') : NULL;
        if (!group)
            continue;
        *group++ = '\0';
        if (!*controllers || strstr(controllers, controller))
            tightest = smaller(tightest, limit_up_to_root(limit_of, where.root, controllers, group));
    }
    (void)fclose(file);
    return tightest;
}

int cgroup_cpus(cgroups where)
{
    return (int)smaller(INT_MAX, tightest_limit(where, "cpu", cpus_of_folder));
}

int64_t cgroup_memory(cgroups where)
{
    return tightest_limit(where, "memory", memory_of_folder);
}
