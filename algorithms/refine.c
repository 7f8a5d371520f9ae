/* Jacobi takes the large angles, which come from close eigenvalues, and a fold takes all the rest. */
#include "algorithms/refine.h"

#include "algorithms/fold.h"
#include "algorithms/norms.h"
#include "runtime/progress.h"

enum {
    ATTEMPTS = 5,    /* at a fold, before plain Jacobi finishes the job */
    NEAR_MISS = 4,   /* divides the angle after the first attempt, which seldom fails by much */
    TIGHTENING = 32, /* and after later ones */
    WIDE_BAND_ORDER = 1280,
};

int64_t refine_block(const graph *g, int64_t n)
{
    /* About as far from the diagonal as large angles reach: the pairs that are rotated cost more with b. */
    return smaller(plan_of(g).tile, n > WIDE_BAND_ORDER ? 64 : 32);
}

/* The third-order terms are about ||E|| times the angle squared, so the nearer S is to diagonal, the larger
 * the angles that can be folded. Coming close to that limit pays only if it spares even the neighbours'
 * rotations, and never if small eigenvalues would then need more. try_fold has the last word. */
static real first_angle(graph *g, view s, real size, bool graded)
{
    const real least = cbrt(REAL_EPSILON);
    const real limit = (real)0.3 * sqrt((real)s.rows * REAL_EPSILON * size / off_diagonal_norm(g, s, NULL));
    const real angle = !graded && limit > 6 * least ? limit : limit / 5;
    return fmax(least, fmin(angle, TIGHTENING * least));
}

rjac_status refine(graph *g, view s, view x, real size, real noise, bool graded)
{
    const rule large_angles = {REAL_EPSILON, fmax(noise, REAL_MIN), first_angle(g, s, size, graded)};
    jacobi job = nearly_diagonal_job(g, s, x, large_angles, size);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        rjac_status status = jacobi_converge(g, &job);
        if (status != RJAC_OK)
            return status;
        if (progress_at_cap(g) || graph_failed(g))
            break;
        /* The rule measures real and imaginary parts apart, and the fold their sum. */
        if (try_fold(g, s, x, size, 2 * job.far.angle)) {
            status = progress_sweep(g, "folded", g->tally.off_diagonal);
            if (status != RJAC_OK)
                return status;
            break;
        }
        job.far.angle /= attempt == 0 ? NEAR_MISS : TIGHTENING;
    }
    job.far.angle = 0;
    return jacobi_converge(g, &job);
}
