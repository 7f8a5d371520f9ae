#include "runtime/team.h"

#include <omp.h>
#include <pthread.h>
#include <sched.h>

#include "runtime/cgroup.h"
#include "runtime/integers.h"

static int own_quota;

static void read_own_quota(void)
{
    own_quota = cgroup_cpus(OWN_CGROUPS);
}

int allowed_cpus(void)
{
    /* Under OMP_PROC_BIND the calling thread sits on one place, which says nothing of the team's room. */
    cpu_set_t set;
    if (omp_get_proc_bind() != omp_proc_bind_false || sched_getaffinity(0, sizeof set, &set) != 0)
        return omp_get_num_procs();
    return CPU_COUNT(&set);
}

static int64_t default_team(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_own_quota);
    return smaller(omp_get_max_threads(), smaller(allowed_cpus(), own_quota));
}

/* libgomp keeps a pool of workers for each thread that has led a team. After a fork the workers are gone, and
 * that thread's next team would wait for them for ever. Ending them before the fork, by omp_pause_resource,
 * would cost the parent its threadprivate data. */
static _Thread_local bool may_have_workers, has_lost_workers;

static void after_fork_in_child(void)
{
    has_lost_workers = may_have_workers;
}

__attribute__((constructor)) static void watch_for_forks(void)
{
    (void)pthread_atfork(NULL, NULL, after_fork_in_child);
}

int team_limit(const settings *s)
{
    if (has_lost_workers || omp_get_active_level() >= omp_get_max_active_levels())
        return 1;
    return (int)smaller(s->num_threads == AUTO ? default_team() : s->num_threads, omp_get_thread_limit());
}

void team_spread_out(int leader_cpu)
{
    may_have_workers |= omp_get_num_threads() > 1;
    if (omp_get_num_threads() == 1 || omp_get_proc_bind() != omp_proc_bind_false)
        return;
    if (omp_get_thread_num() == 0) {
        (void)sched_yield();
        return;
    }
    cpu_set_t own;
    if (sched_getcpu() != leader_cpu || leader_cpu < 0 || sched_getaffinity(0, sizeof own, &own) != 0 ||
        CPU_COUNT(&own) < omp_get_num_threads())
        return;
    cpu_set_t others = own;
    CPU_CLR((size_t)leader_cpu, &others);
    if (sched_setaffinity(0, sizeof others, &others) == 0)
        (void)sched_setaffinity(0, sizeof own, &own);
}
