/* How many threads a call may use, and where they start. */
#ifndef RUNTIME_TEAM_H
#define RUNTIME_TEAM_H

#include "runtime/settings.h"

/* How many CPUs the caller's affinity mask has, or had before OpenMP bound the thread to a place. */
int allowed_cpus(void);

/* `num_threads` if it is set; otherwise OpenMP's default, within the caller's CPU set and cgroup quota.
 * Never more than OMP_THREAD_LIMIT, and 1 in a thread that has forked since it was in a team. */
int team_limit(const settings *s);

/* For each thread of a new team, given the CPU that its leader was on. In a virtual machine Linux often wakes
 * a thread on its waker's CPU although another is idle, and the two then take turns for many milliseconds.
 * Here the leader lets it run, and it moves over. Its affinity ends as it was, and the leader's is not
 * touched. */
void team_spread_out(int leader_cpu);

#endif
