/* BLIS picks its configuration by CPU model, and falls back to `generic`, five times slower, on any model
 * newer than itself. Here the choice is by instruction set. */
#include "kernels/blis/context.h"

#include "kernels/instructions.h"

static arch_t best_architecture(bool for_complex)
{
    const arch_t own = bli_arch_query_id();
    (void)for_complex;
#if defined(BLIS_CONFIG_SKX) && defined(BLIS_CONFIG_HASWELL)
    const instruction_set widest = widest_instructions();
    if (widest == AVX512 && !for_complex) /* skx has no complex kernels */
        return BLIS_ARCH_SKX;
    if (widest != PORTABLE && (own == BLIS_ARCH_GENERIC || own == BLIS_ARCH_SKX))
        return BLIS_ARCH_HASWELL;
#endif
    return own;
}

cntx_t *blis_context(bool for_complex)
{
    bli_init();
#if BLIS_HAS_CONTEXT_PER_METHOD
    return (cntx_t *)bli_gks_lookup_nat_cntx(best_architecture(for_complex));
#else
    return (cntx_t *)bli_gks_lookup_id(best_architecture(for_complex));
#endif
}

const char *blis_configuration(bool for_complex)
{
    return bli_arch_string(best_architecture(for_complex));
}
