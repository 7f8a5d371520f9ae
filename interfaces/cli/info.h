/* rjac info: the machine, the settings and the plan for a matrix of order n. */
#ifndef INTERFACES_CLI_INFO_H
#define INTERFACES_CLI_INFO_H

#include <stdbool.h>
#include <stdio.h>

#include "rjac.h"

rjac_status print_info(const rjac_options *options, int64_t n, bool single, FILE *out);

#endif
