/* The caches of the cores in the process's cgroup, however its threads are bound. */
#ifndef RUNTIME_TOPOLOGY_H
#define RUNTIME_TOPOLOGY_H

#include <stdbool.h>
#include <stdint.h>

enum { CACHE_LEVELS = 3 };

typedef struct {
    int64_t bytes; /* one core's share; the smallest, if the cores differ */
    int sharers;   /* cores that share it */
    bool assumed;  /* it was missing or absurd, and `bytes` is the fallback */
} cache;

typedef struct {
    cache level[CACHE_LEVELS]; /* L1 data, L2, L3 */
} caches;

/* Asks hwloc on the first call only. */
const caches *topology_caches(void);

/* The caches of a machine in hwloc's synthetic notation, such as "pack:2 l2:4(size=1MB) core:1 pu:1". */
caches topology_synthetic(const char *description);

#endif
