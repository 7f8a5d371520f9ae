/* How many threads a call may use, and where they start. */
#ifndef RUNTIME_TEAM_H
#define RUNTIME_TEAM_H

#include "runtime/settings.h"

/* How many CPUs the caller's affinity mask has, or had before OpenMP bound the thread to a place. */
int allowed_cpus(void);

/* `num_threads` if it is set; otherwise OpenMP's default, within the caller's CPU set and cgroup quota.
 * Never more than OMP_THREAD_LIMIT. */
int team_limit(const settings *s);

/* Runs `member` on each thread of a new team, which the caller leads. Safe in the child of a fork. */
void team_run(int threads, void (*member)(void *context), void *context);

#endif
