/* Which pairs of blocks are rotated next, given what the sweeps have found so far. */
#ifndef ALGORITHMS_JACOBI_SCHEDULE_H
#define ALGORITHMS_JACOBI_SCHEDULE_H

#include "algorithms/jacobi/sweeper.h"

#define schedule_for TYPED(schedule_for)
#define sweep_cyclically TYPED(sweep_cyclically)
#define sweep_band TYPED(sweep_band)
#define polish_band TYPED(polish_band)

/* Each returns the weight of all that it met. */
typedef weight schedule(graph *g, sweeper *s);
schedule sweep_cyclically, sweep_band;
schedule *schedule_for(const graph *g, const jacobi *job);

/* The last sweep of a start leaves its errors near the diagonal, where they make large angles. A pair costs a
 * sixth as much here as in the finish, so this works outward until no pair is far. It leaves out the
 * neighbours, which the finish rotates anyway. */
void polish_band(graph *g, sweeper s);

#endif
