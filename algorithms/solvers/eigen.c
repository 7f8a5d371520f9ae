#include "algorithms/solvers/eigen.h"

#include "algorithms/solvers/full_accuracy.h"
#include "algorithms/solvers/results.h"

rjac_status eigen(graph *g, view a, view guess, real *values, view vectors)
{
    if (is_empty(a))
        return RJAC_OK;
    const scope local = graph_enter(g);
    const start_choice start = is_empty(guess) ? FROM_SINGLE_PRECISION : FROM_GUESS;
    const bool full = settings_of(g)->accuracy == ACCURACY_FULL;
    spectrum s;
    rjac_status status = (full ? diagonalize_fully : diagonalize)(g, a, start, guess, !is_empty(vectors), &s);
    if (status == RJAC_OK)
        status = store_spectrum(g, s, a.rows, values, vectors);
    graph_leave(g, local);
    return status;
}
