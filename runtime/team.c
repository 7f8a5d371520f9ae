#include "runtime/team.h"

#include <limits.h>
#include <omp.h>
#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/integers.h"

/* Reads the first two numbers of folder/name. "max", or no such file, gives zeros. */
static void read_numbers(const char *folder, const char *name, int64_t numbers[2])
{
    char text[2 * MAX_PATH];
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

static int64_t quota_of_folder(const char *folder)
{
    int64_t quota[2], period[2];
    read_numbers(folder, "cpu.max", quota);
    period[0] = quota[1];
    if (quota[0] <= 0) {
        read_numbers(folder, "cpu.cfs_quota_us", quota);
        read_numbers(folder, "cpu.cfs_period_us", period);
    }
    return quota[0] > 0 && period[0] > 0 ? divide_up(quota[0], period[0]) : INT_MAX;
}

/* A quota on any ancestor binds too. In a container the deeper folders may not be visible at all. */
static int64_t quota_up_to_root(const char *root, const char *controllers, char *group)
{
    int64_t tightest = INT_MAX;
    for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
        char folder[MAX_PATH];
        *end = '\0';
        if (snprintf(folder, sizeof folder, "%s/%s%s", root, controllers, group) < (int)sizeof folder)
            tightest = smaller(tightest, quota_of_folder(folder));
    }
    return tightest;
}

int team_quota(const char *membership, const char *root)
{
    int64_t tightest = INT_MAX;
    FILE *file = fopen(membership, "re");
    if (!file)
        return INT_MAX;
    /* Each line is id:controllers:group, with no controllers in version 2. */
    for (char line[MAX_PATH]; fgets(line, sizeof line, file);) {
        char *controllers = strchr(line, ':'), *group = controllers ? strchr(++controllers, ':') : NULL;
        if (!group)
            continue;
        *group++ = '\0';
        if (!*controllers || strstr(controllers, "cpu"))
            tightest = smaller(tightest, quota_up_to_root(root, controllers, group));
    }
    (void)fclose(file);
    return (int)tightest;
}

static int own_quota;

static void read_own_quota(void)
{
    own_quota = team_quota("/proc/self/cgroup", "/sys/fs/cgroup");
}

static int allowed_cpus(void)
{
    /* Under OMP_PROC_BIND the calling thread sits on one place, which says nothing of the team's room. */
    cpu_set_t set;
    if (omp_get_proc_bind() != omp_proc_bind_false || sched_getaffinity(0, sizeof set, &set) != 0)
        return omp_get_num_procs();
    return CPU_COUNT(&set);
}

int team_limit(const settings *s)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (omp_get_active_level() >= omp_get_max_active_levels())
        return 1;
    if (s->num_threads != AUTO)
        return (int)s->num_threads;
    pthread_once(&once, read_own_quota);
    return (int)smaller(omp_get_max_threads(), smaller(allowed_cpus(), own_quota));
}
