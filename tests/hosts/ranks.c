/* MPI ranks that are bound to a core each stay there, with every thread that they have. */
#include <glob.h>
#include <mpi.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/hosts/job.h"

static void require(bool holds, const char *fault)
{
    if (holds)
        return;
    (void)fprintf(stderr, "%s\n", fault);
    MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
}

static cpu_set_t cpus_of(pid_t thread)
{
    cpu_set_t cpus;
    require(sched_getaffinity(thread, sizeof cpus, &cpus) == 0, "cannot read a thread's CPUs");
    return cpus;
}

static cpu_set_t cpus_of_all_threads(void)
{
    static const char pattern[] = "/proc/self/task/*";
    cpu_set_t all = cpus_of(0);
    glob_t threads;
    require(glob(pattern, 0, NULL, &threads) == 0, "cannot list the threads");
    for (size_t i = 0; i < threads.gl_pathc; i++) {
        const cpu_set_t cpus = cpus_of((pid_t)strtol(threads.gl_pathv[i] + sizeof pattern - 2, NULL, 10));
        CPU_OR(&all, &all, &cpus);
    }
    globfree(&threads);
    return all;
}

int main(int argc, char **argv)
{
    MPI_Init(&argc, &argv);
    const cpu_set_t own = cpus_of(0);
    cpu_set_t common;
    MPI_Allreduce(&own, &common, sizeof own, MPI_BYTE, MPI_BAND, MPI_COMM_WORLD);
    require(CPU_COUNT(&common) == 0, "the ranks were not bound to different cores");

    job j = job_create(route_named("eig shifted"));
    require(job_run(&j, 0) == RJAC_OK, "the solver failed");
    require(j.report.threads <= CPU_COUNT(&own), "the team is larger than the rank's core");
    require(job_run(&j, 4) == RJAC_OK, "the solver failed with more threads than cores");
    const cpu_set_t used = cpus_of_all_threads();
    require(CPU_EQUAL(&used, &own), "a thread left the rank's core");
    job_destroy(&j);
    return MPI_Finalize();
}
