/* rjac eig and rjac svd: from a file to files. */
#ifndef INTERFACES_CLI_DECOMPOSE_H
#define INTERFACES_CLI_DECOMPOSE_H

#include "interfaces/cli/arguments.h"
#include "interfaces/cli/console.h"

exit_code run_decomposition(const arguments *args);

#endif
