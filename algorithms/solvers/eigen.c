#include "algorithms/solvers/eigen.h"

#include "algorithms/solvers/full_accuracy.h"

rjac_status eigen_into(graph *g, view a, view guess, destination out)
{
    const scope local = graph_enter(g);
    const start_choice start = is_empty(guess) ? FROM_SINGLE_PRECISION : FROM_GUESS;
    const bool full = settings_of(g)->accuracy == ACCURACY_FULL;
    spectrum s = {0};
    rjac_status status = RJAC_OK;
    if (!is_empty(a))
        status = (full ? diagonalize_fully : diagonalize)(g, a, start, guess, !is_empty(out.vectors), &s);
    if (status == RJAC_OK) {
        const int64_t count = keep_wanted(g, out, a.rows, &s);
        status = store_spectrum(g, s, count, out);
    }
    graph_leave(g, local);
    return status;
}
