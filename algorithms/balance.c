#include "algorithms/balance.h"

#include "algorithms/norms.h"

bool pairing_pays(const graph *g)
{
    const settings *s = settings_of(g);
    return s->kernel == KERNEL_AVX512 && s->strassen_levels != 0 && has_separate_adders();
}

/* The kernel forms squares, which must keep clear of overflow and underflow. */
static bool is_in_range(real size)
{
    const real most = ldexp((real)1, REAL_MAX_EXP / 4);
    return size < most && size > 1 / most;
}

real balance_for(const graph *g, real a_size, real b_size)
{
    if (!pairing_pays(g) || !is_in_range(a_size) || !is_in_range(b_size))
        return 0;
    return ldexp((real)1, ilogb(sqrt(2 * b_size / a_size))); /* the nearest */
}

real measured_balance(graph *g, view a, view b)
{
    if (!pairing_pays(g))
        return 0;
    const real a_size = sqrt(sum_of_squares(g, a) / (real)a.rows);
    return balance_for(g, a_size, sqrt(sum_of_squares(g, b) / (real)b.cols));
}
