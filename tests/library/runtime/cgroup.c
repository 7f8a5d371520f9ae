/* CPU quotas and memory limits, on imitations of the cgroup file system. */
#include "runtime/cgroup.h"

#include <limits.h>
#include <string.h>
#include <sys/stat.h>

#include "tests/library/harness/folder.h"

static void write_file(const char *path, const char *text)
{
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/'))
        (void)mkdir(keep_memory(strndup(path, (size_t)(slash - path))), S_IRWXU);
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    EXPECT(fputs(text, file) >= 0);
    EXPECT(fclose(file) == 0);
}

static cgroups listed_as(const char *membership)
{
    write_file("membership", membership);
    return (cgroups){"membership", "."};
}

static int quota_for(const char *membership)
{
    return cgroup_cpus(listed_as(membership));
}

static void version_2_takes_the_tightest_ancestor(void)
{
    write_file("job/step/cpu.max", "max 100000\n");
    EXPECT(quota_for("0::/job/step\n") == INT_MAX);
    write_file("job/cpu.max", "250000 100000\n");
    EXPECT(quota_for("0::/job/step\n") == 3);
    write_file("job/step/cpu.max", "800000 100000\n");
    EXPECT(quota_for("0::/job/step\n") == 3);
    write_file("job/step/cpu.max", "5000 100000\n");
    EXPECT(quota_for("0::/job/step") == 1 && quota_for("0::/job\n") == 3 &&
           quota_for("0::/other\n") == INT_MAX);
}

static void version_1_reads_the_cpu_controller(void)
{
    static const char membership[] = "5:memory:/small\n4:cpu,cpuacct:/job\n3:cpuset:/job\n0::/\n";
    write_file("cpu,cpuacct/job/cpu.cfs_period_us", "50000\n");
    write_file("cpu,cpuacct/job/cpu.cfs_quota_us", "-1\n");
    write_file("memory/small/cpu.max", "1 1\n");
    EXPECT(quota_for(membership) == INT_MAX);
    write_file("cpu,cpuacct/job/cpu.cfs_quota_us", "200000\n");
    EXPECT(quota_for(membership) == 4);
}

static void a_container_sees_its_group_at_the_root(void)
{
    write_file("cpu.max", "200000 100000\n");
    EXPECT(quota_for("0::/\n") == 2 && quota_for("0::/hidden/from/inside\n") == 2);
}

static void missing_and_garbled_files_set_no_quota(void)
{
    EXPECT(cgroup_cpus((cgroups){"absent", "."}) == INT_MAX && quota_for("") == INT_MAX &&
           quota_for("no\ncolons:\n") == INT_MAX);
    write_file("cpu.max", "100000 0\n");
    EXPECT(quota_for("0::/\n") == INT_MAX);
    write_file("cpu.max", "17592186044415 1000\n");
    EXPECT(quota_for("0::/\n") == INT_MAX);
}

static void a_batch_job_has_its_memory_limit_below_the_root(void)
{
    write_file("slurm/job/step/memory.max", "max\n");
    EXPECT(cgroup_memory(listed_as("0::/slurm/job/step\n")) == INT64_MAX);
    write_file("slurm/job/memory.max", "8589934592\n");
    EXPECT(cgroup_memory(listed_as("0::/slurm/job/step\n")) == INT64_C(8589934592));
    write_file("memory/memory.limit_in_bytes", "9223372036854771712\n");
    write_file("memory/job/memory.limit_in_bytes", "1000\n");
    EXPECT(cgroup_memory(listed_as("5:memory:/job\n4:cpu:/slurm/job\n0::/\n")) == 1000);
}

int main(void)
{
    return RUN_TESTS(TEST_IN_FOLDER(version_2_takes_the_tightest_ancestor),
                     TEST_IN_FOLDER(version_1_reads_the_cpu_controller),
                     TEST_IN_FOLDER(a_container_sees_its_group_at_the_root),
                     TEST_IN_FOLDER(missing_and_garbled_files_set_no_quota),
                     TEST_IN_FOLDER(a_batch_job_has_its_memory_limit_below_the_root));
}
