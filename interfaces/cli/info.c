#include "interfaces/cli/info.h"

#include <inttypes.h>

#include "interfaces/c/configuration.h"
#include "kernels/instructions.h"
#include "runtime/plan.h"
#include "runtime/team.h"

static void print_machine(const settings *s, FILE *out)
{
    (void)fprintf(out, "rjac %d.%d.%d\n\nMachine\n", RJAC_VERSION_MAJOR, RJAC_VERSION_MINOR,
                  RJAC_VERSION_PATCH);
    for (int level = 0; level < CACHE_LEVELS; level++) {
        const cache c = topology_caches()->level[level];
        (void)fprintf(out, "  L%d cache          %" PRId64 " KiB per core", level + 1, c.bytes / 1024);
        if (c.assumed)
            (void)fprintf(out, " (assumed: none is reported, or none that is credible)");
        else if (c.sharers > 1)
            (void)fprintf(out, " (its share, among %d)", c.sharers);
        (void)fprintf(out, "\n");
    }
    (void)fprintf(out,
                  "  threads           %d\n  kernel            %s\n  BLIS              %s (complex: %s)\n",
                  team_limit(s), kernel_name(s->kernel), blis_configuration(false), blis_configuration(true));
}

static void print_settings(const settings *s, FILE *out)
{
    (void)fprintf(out, "\nSettings\n");
    for (int i = 0; i < settings_count(); i++) {
        char value[MAX_PATH];
        settings_format(s, i, value, sizeof value);
        (void)fprintf(out, "  %-17s %-11s %s\n", settings_describe(i).name, value,
                      settings_describe(i).meaning);
    }
}

static void print_plan(const settings *s, int64_t n, bool single, FILE *out)
{
    const cache_plan plan = plan_for(topology_caches(), single ? sizeof(float) : sizeof(double));
    (void)fprintf(out,
                  "\nPlan for n = %" PRId64 ", %s precision\n  tile              %" PRId64
                  "\n  task grain        %" PRId64 "\n  Strassen          from order %" PRId64
                  "; %d levels in a product of order n\n  base case         up to order %" PRId64 "\n",
                  n, single ? "single" : "double", plan.tile, plan.grain, plan.strassen_cutoff,
                  plan_strassen_levels(&plan, s, n, n, n),
                  s->threshold == AUTO ? plan.base_order : s->threshold);
    if (plan_column_block(&plan, s, n) == 0 && plan_block(&plan, s, n, 0) > 0)
        (void)fprintf(out,
                      "  one-sided         solved directly; the levels below are for two-sided Jacobi\n");
    int level = 0;
    for (int64_t b; (b = plan_block(&plan, s, n, level)) > 0; n = 2 * b)
        (void)fprintf(out, "  level %-11d order %" PRId64 " in %" PRId64 " blocks of %" PRId64 "\n", level++,
                      n, divide_up(n, b), b);
    (void)fprintf(out, "  level %-11d order %" PRId64 ", solved directly\n", level, n);
}

rjac_status print_info(const rjac_options *options, int64_t n, bool single, FILE *out)
{
    settings asked, effective;
    rjac_status status = settings_resolve(options, &asked);
    if (status != RJAC_OK || (status = configure(options, &effective)) != RJAC_OK)
        return status;
    print_machine(&effective, out);
    print_settings(&asked, out);
    print_plan(&effective, n, single, out);
    return RJAC_OK;
}
