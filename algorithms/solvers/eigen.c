#include "algorithms/solvers/eigen.h"

#include "algorithms/dense/norms.h"
#include "algorithms/solvers/full_accuracy.h"

static rjac_status solve(graph *g, view a, view guess, destination out, spectrum *s)
{
    const bool want_vectors = !is_empty(out.vectors);
    matrix_free(g, new_lower(g, guess.rows)); /* an order for which there is no memory must read nothing */
    if (!isfinite(survey(g, guess).largest))
        return refuse_not_finite("the guess Q", guess, false);
    if (settings_of(g)->accuracy == ACCURACY_FULL)
        return diagonalize_fully(g, a, is_empty(guess) ? FROM_SINGLE_PRECISION : FROM_GUESS, guess,
                                 want_vectors, s);
    return diagonalize_part(g, a, out.wanted, guess, want_vectors, s);
}

rjac_status eigen_into(graph *g, view a, view guess, destination out)
{
    const scope local = graph_enter(g);
    spectrum s = {0};
    rjac_status status = is_empty(a) ? RJAC_OK : solve(g, a, guess, out, &s);
    if (status == RJAC_OK) {
        const int64_t count = keep_wanted(g, out, a.rows, &s);
        status = store_spectrum(g, s, count, out);
    }
    graph_leave(g, local);
    return status;
}
