/* Limits that a container or a batch system has set, in either version of cgroups. Each is the tightest on
 * the groups that the file `membership` lists and on their ancestors, under the mount point `root`. */
#ifndef RUNTIME_CGROUP_H
#define RUNTIME_CGROUP_H

#include <stdint.h>

typedef struct {
    const char *membership, *root;
} cgroups;

static const cgroups OWN_CGROUPS = {"/proc/self/cgroup", "/sys/fs/cgroup"};

/* CPUs' worth of time, rounded up; INT_MAX if there is no limit. */
int cgroup_cpus(cgroups where);

/* In bytes; INT64_MAX if there is no limit. */
int64_t cgroup_memory(cgroups where);

#endif
