/* The part of a spectrum that the command line asks for. */
#ifndef INTERFACES_CLI_PART_H
#define INTERFACES_CLI_PART_H

#include <stdint.h>

#include "interfaces/cli/files/complaint.h"

typedef enum { WHOLE, LOWEST, LARGEST, INDICES, INTERVAL, ABOVE } part_kind;

typedef struct {
    part_kind kind;
    int64_t first,
        last; /* from 1, counted from the lowest or the largest value, or else as they are printed */
    double above, up_to;
} spectrum_part;

/* The value of the flag `name`, which asks for that kind. Only one such flag may be given. */
bool part_parse(part_kind kind, const char *name, const char *value, spectrum_part *part, complaint *why);

/* Leaves WHOLE, INDICES or INTERVAL, for `count` values that are printed ascending or not. */
bool part_resolve(spectrum_part *part, int64_t count, bool ascending, complaint *why);

#endif
