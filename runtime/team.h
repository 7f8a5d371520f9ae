/* How many threads a call may use. */
#ifndef RUNTIME_TEAM_H
#define RUNTIME_TEAM_H

#include "runtime/settings.h"

/* `num_threads` if it is set; otherwise OpenMP's default, within the caller's CPU set and cgroup quota. */
int team_limit(const settings *s);

#endif
