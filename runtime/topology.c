#include "runtime/topology.h"

#include <hwloc.h>
#include <pthread.h>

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

static cache smallest_share(hwloc_topology_t topology, hwloc_const_cpuset_t allowed, int level)
{
    cache smallest = {.bytes = INT64_MAX};
    for (hwloc_obj_t c = NULL;
         (c = hwloc_get_next_obj_covering_cpuset_by_type(topology, allowed, expected[level].type, c));) {
        const int cores = hwloc_get_nbobjs_inside_cpuset_by_type(topology, c->cpuset, HWLOC_OBJ_CORE);
        const int sharers = cores > 1 ? cores : 1;
        const int64_t share = (int64_t)(c->attr->cache.size / (unsigned)sharers);
        if (share < smallest.bytes)
            smallest = (cache){.bytes = share, .sharers = sharers};
    }
    const bool credible = smallest.bytes >= expected[level].least && smallest.bytes <= expected[level].most;
    return credible ? smallest : fallback(level);
}

/* A full load takes tens of milliseconds, and the x86 backend would move the calling thread from core to
 * core. */
static bool load_caches_only(hwloc_topology_t topology, const char *synthetic)
{
    hwloc_topology_set_all_types_filter(topology, HWLOC_TYPE_FILTER_KEEP_NONE);
    hwloc_topology_set_cache_types_filter(topology, HWLOC_TYPE_FILTER_KEEP_ALL);
    hwloc_topology_set_type_filter(topology, HWLOC_OBJ_CORE, HWLOC_TYPE_FILTER_KEEP_ALL);
    /* Cores outside our cgroup still take their share of a cache. */
    hwloc_topology_set_flags(topology, HWLOC_TOPOLOGY_FLAG_DONT_CHANGE_BINDING |
                                           HWLOC_TOPOLOGY_FLAG_INCLUDE_DISALLOWED);
    if (synthetic && hwloc_topology_set_synthetic(topology, synthetic) != 0)
        return false;
    return hwloc_topology_load(topology) == 0;
}

static caches discover(const char *synthetic)
{
    caches found = {{fallback(0), fallback(1), fallback(2)}};
    hwloc_topology_t topology;
    if (hwloc_topology_init(&topology) != 0)
        return found;
    hwloc_cpuset_t allowed = hwloc_bitmap_alloc();
    if (allowed && load_caches_only(topology, synthetic)) {
        if (hwloc_get_cpubind(topology, allowed, HWLOC_CPUBIND_PROCESS) != 0)
            hwloc_bitmap_fill(allowed);
        for (int level = 0; level < CACHE_LEVELS; level++)
            found.level[level] = smallest_share(topology, allowed, level);
    }
    hwloc_bitmap_free(allowed);
    hwloc_topology_destroy(topology);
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
