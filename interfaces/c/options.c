#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "runtime/decimal.h"
#include "runtime/error.h"
#include "runtime/settings.h"

enum { NUMBER_SIZE = 32 };

rjac_options *rjac_options_create(void)
{
    rjac_options *options = malloc(sizeof *options);
    if (options)
        settings_reset(options);
    else
        (void)fail(RJAC_NO_MEMORY, "rjac_options_create: out of memory");
    return options;
}

rjac_status rjac_options_set(rjac_options *options, const char *name, const char *value)
{
    if (!options || !name || !value)
        return fail(RJAC_BAD_ARGUMENT, "rjac_options_set: %s is NULL",
                    !options ? "options"
                    : !name  ? "name"
                             : "value");
    return settings_assign(options, name, value);
}

rjac_status rjac_options_set_int(rjac_options *options, const char *name, int64_t value)
{
    char text[NUMBER_SIZE];
    (void)snprintf(text, sizeof text, "%" PRId64, value);
    return rjac_options_set(options, name, text);
}

rjac_status rjac_options_set_real(rjac_options *options, const char *name, double value)
{
    char text[NUMBER_SIZE];
    (void)decimal_write(value, text, sizeof text);
    return rjac_options_set(options, name, text);
}

void rjac_options_on_sweep(rjac_options *options, rjac_sweep_fn on_sweep, void *user)
{
    if (options) {
        options->hooks.on_sweep = on_sweep;
        options->hooks.user = user;
    }
}

void rjac_options_destroy(rjac_options *options)
{
    free(options);
}

const char *rjac_last_error(void)
{
    return error_message();
}
