/* The settings as they will act on this machine. */
#ifndef INTERFACES_C_CONFIGURATION_H
#define INTERFACES_C_CONFIGURATION_H

#include "runtime/settings.h"

/* settings_resolve, with `kernel` set to one that this CPU runs. */
rjac_status configure(const rjac_options *options, settings *s);

const char *kernel_name(kernel_choice kernel);

/* The first line of the verbose log. */
void log_configuration(const char *routine, const settings *s, size_t element_size);

#endif
