/* rjac --help, written from the tables of flags and settings. */
#ifndef INTERFACES_CLI_HELP_H
#define INTERFACES_CLI_HELP_H

#include <stdio.h>

void print_help(FILE *out);

#endif
