/* rjac tune: a search, one setting at a time, for the fastest solve of a given order. */
#ifndef INTERFACES_CLI_TUNE_H
#define INTERFACES_CLI_TUNE_H

#include "interfaces/cli/arguments.h"
#include "interfaces/cli/console.h"

exit_code run_tuning(const arguments *args);

#endif
