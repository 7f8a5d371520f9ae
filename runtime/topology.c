#include "runtime/topology.h"

#include <hwloc.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <unistd.h>

#include "runtime/team.h"

#define HWLOC_HAS_BINDING_FLAGS (HWLOC_API_VERSION >= 0x00020500)
#if HWLOC_API_VERSION < 0x00020100
#define HWLOC_TOPOLOGY_FLAG_INCLUDE_DISALLOWED HWLOC_TOPOLOGY_FLAG_WHOLE_SYSTEM
#endif

#define KIB INT64_C(1024)
#define MIB (1024 * KIB)

/* A share outside [least, most] is a hypervisor's invention. The fallbacks suit any server core
 * since 2012. */
static const struct {
    hwloc_obj_type_t type;
    int64_t least, most, fallback;
} expected[CACHE_LEVELS] = {
    {HWLOC_OBJ_L1CACHE, 2 * KIB, 512 * KIB, 32 * KIB},
    {HWLOC_OBJ_L2CACHE, 16 * KIB, 32 * MIB, 256 * KIB},
    {HWLOC_OBJ_L3CACHE, 64 * KIB, 128 * MIB, 2 * MIB},
};

static cache fallback(int level)
{
    return (cache){.bytes = expected[level].fallback, .sharers = 1, .assumed = true};
}

static int cores_in(hwloc_topology_t topology, hwloc_const_cpuset_t cpus)
{
    const int cores = hwloc_get_nbobjs_inside_cpuset_by_type(topology, cpus, HWLOC_OBJ_CORE);
    return cores > 1 ? cores : 1;
}

enum { AS_LISTED = 0 };

/* Over all the CPUs of our cgroup. An affinity mask will not do: under OMP_PROC_BIND it has shrunk to one
 * place before main begins. */
static cache smallest_share(hwloc_topology_t topology, int level, int sharers)
{
    hwloc_const_cpuset_t allowed = hwloc_topology_get_allowed_cpuset(topology);
    cache smallest = {.bytes = INT64_MAX};
    for (hwloc_obj_t c = NULL;
         (c = hwloc_get_next_obj_covering_cpuset_by_type(topology, allowed, expected[level].type, c));) {
        const int cores = sharers == AS_LISTED ? cores_in(topology, c->cpuset) : sharers;
        const int64_t share = (int64_t)(c->attr->cache.size / (unsigned)cores);
        if (share < smallest.bytes)
            smallest = (cache){.bytes = share, .sharers = cores};
    }
    const bool credible = smallest.bytes >= expected[level].least && smallest.bytes <= expected[level].most;
    return credible ? smallest : fallback(level);
}

/* A full load takes tens of milliseconds. */
static bool init_for_caches(hwloc_topology_t *topology)
{
    if (hwloc_topology_init(topology) != 0)
        return false;
    hwloc_topology_set_all_types_filter(*topology, HWLOC_TYPE_FILTER_KEEP_NONE);
    hwloc_topology_set_cache_types_filter(*topology, HWLOC_TYPE_FILTER_KEEP_ALL);
    hwloc_topology_set_type_filter(*topology, HWLOC_OBJ_CORE, HWLOC_TYPE_FILTER_KEEP_ALL);
    return true;
}

/* Loads without the x86 backend, which moves its thread from CPU to CPU to ask each for its caches. */
static bool load_in_place(hwloc_topology_t topology)
{
    /* Cores outside our cgroup still take their share of a cache. */
    unsigned long flags = HWLOC_TOPOLOGY_FLAG_INCLUDE_DISALLOWED;
#if HWLOC_HAS_BINDING_FLAGS
    flags |= HWLOC_TOPOLOGY_FLAG_DONT_CHANGE_BINDING;
#else
    /* hwloc refuses to bind the calling thread when it views the machine on behalf of a named process. */
    if (hwloc_topology_set_pid(topology, getpid()) != 0)
        return false;
#endif
    return hwloc_topology_set_flags(topology, flags) == 0 && hwloc_topology_load(topology) == 0;
}

static void *load_or_null(void *topology)
{
    return hwloc_topology_load(topology) == 0 ? topology : NULL;
}

/* The helper takes none of the host's signals, and the caller cannot be cancelled while it runs. */
static bool load_on_helper_thread(hwloc_topology_t topology)
{
    sigset_t all, host_signals;
    int host_cancel_state;
    pthread_t helper;
    void *loaded = NULL;
    sigfillset(&all);
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &host_cancel_state);
    pthread_sigmask(SIG_SETMASK, &all, &host_signals);
    const bool started = pthread_create(&helper, NULL, load_or_null, topology) == 0;
    pthread_sigmask(SIG_SETMASK, &host_signals, NULL);
    if (started)
        pthread_join(helper, &loaded);
    pthread_setcancelstate(host_cancel_state, NULL);
    return loaded != NULL;
}

/* Whether the process was kept from some CPUs of its cgroup, as by taskset or an MPI launcher. The mask is
 * asked first, because libomp binds a thread that asks it. */
static bool is_confined(hwloc_topology_t listed)
{
    const int all = hwloc_bitmap_weight(hwloc_topology_get_allowed_cpuset(listed));
    cpu_set_t own;
    return (sched_getaffinity(0, sizeof own, &own) != 0 || CPU_COUNT(&own) < all) && allowed_cpus() < all;
}

/* Returns whether the x86 backend can be kept on the CPUs of the process. */
static bool confine(hwloc_topology_t topology)
{
#if HWLOC_HAS_BINDING_FLAGS
    return hwloc_topology_set_flags(topology, HWLOC_TOPOLOGY_FLAG_IS_THISSYSTEM |
                                                  HWLOC_TOPOLOGY_FLAG_RESTRICT_TO_CPUBINDING) == 0;
#else
    (void)topology;
    return false;
#endif
}

static bool hides_caches_from_sysfs(hwloc_topology_t listed)
{
#ifdef __x86_64__
    return hwloc_topology_is_thissystem(listed) && hwloc_get_nbobjs_by_type(listed, HWLOC_OBJ_L1CACHE) == 0;
#else
    (void)listed;
    return false;
#endif
}

/* The backend sees only the sharers that it visits. So that the binding cannot change the plan, L1 and L2
 * count as private, and L3 as shared by every core. */
static void ask_the_cpus(hwloc_topology_t listed, caches *found)
{
    const int sharers[CACHE_LEVELS] = {1, 1, cores_in(listed, hwloc_topology_get_topology_cpuset(listed))};
    hwloc_topology_t asked;
    if (!init_for_caches(&asked))
        return;
    if ((!is_confined(listed) || confine(asked)) && load_on_helper_thread(asked))
        for (int level = 0; level < CACHE_LEVELS; level++)
            found->level[level] = smallest_share(asked, level, sharers[level]);
    hwloc_topology_destroy(asked);
}

static caches discover(const char *synthetic)
{
    caches found = {{fallback(0), fallback(1), fallback(2)}};
    hwloc_topology_t listed;
    if (!init_for_caches(&listed))
        return found;
    if ((!synthetic || hwloc_topology_set_synthetic(listed, synthetic) == 0) && load_in_place(listed)) {
        for (int level = 0; level < CACHE_LEVELS; level++)
            found.level[level] = smallest_share(listed, level, AS_LISTED);
        if (hides_caches_from_sysfs(listed))
            ask_the_cpus(listed, &found);
    }
    hwloc_topology_destroy(listed);
    return found;
}

static caches this_machine;

static void discover_this_machine(void)
{
    this_machine = discover(NULL);
}

const caches *topology_caches(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, discover_this_machine);
    return &this_machine;
}

caches topology_synthetic(const char *description)
{
    return discover(description);
}
