/* Plays a recorded graph on any number of cores; docs/scaling.md gives the model and its limits. */
#ifndef BENCH_GRAPH_REPLAY_H
#define BENCH_GRAPH_REPLAY_H

#include "bench/graph/timeline.h"

double predicted_seconds(const timeline *t, int cores);

#endif
