#include "interfaces/c/configuration.h"

#include <inttypes.h>
#include <stdio.h>

#include "kernels/instructions.h"
#include "runtime/error.h"
#include "runtime/plan.h"
#include "runtime/team.h"

const char *kernel_name(kernel_choice kernel)
{
    return kernel == KERNEL_AVX512 ? "avx512" : kernel == KERNEL_AVX2 ? "avx2" : "blis";
}

rjac_status configure(const rjac_options *options, settings *s)
{
    const rjac_status status = settings_resolve(options, s);
    if (status != RJAC_OK)
        return status;
    const instruction_set widest = widest_instructions();
    const kernel_choice best = widest == AVX512 ? KERNEL_AVX512 : widest == AVX2 ? KERNEL_AVX2 : KERNEL_BLIS;
    if (s->kernel > best)
        return fail(RJAC_BAD_OPTION, "kernel = %s needs instructions that this CPU lacks; use auto or %s",
                    kernel_name(s->kernel), kernel_name(best));
    if (s->kernel == KERNEL_AUTO)
        s->kernel = best;
    return RJAC_OK;
}

void log_configuration(const char *routine, const settings *s, size_t element_size)
{
    const cache_plan plan = plan_for(topology_caches(), element_size);
    (void)fprintf(stderr,
                  "rjac: %s: kernel %s, up to %d threads, tile %" PRId64 ", base order %" PRId64
                  ", Strassen from %" PRId64 "\n",
                  routine, kernel_name(s->kernel), team_limit(s), plan.tile, plan.base_order,
                  plan.strassen_cutoff);
}
