/* Output files that are replaced whole or not at all. */
#ifndef INTERFACES_CLI_FILES_OUTPUT_H
#define INTERFACES_CLI_FILES_OUTPUT_H

#include <limits.h>
#include <stdio.h>

#include "interfaces/cli/files/complaint.h"

/* A regular file is written beside its target and renamed over it, keeping its mode and any symbolic links to
 * it. Pipes, devices and open descriptors cannot be replaced, and are written in place. */
typedef struct {
    const char *path;         /* as the user gave it; "-" is standard output */
    char target[PATH_MAX];    /* the file to replace; empty when writing in place */
    char temporary[PATH_MAX]; /* empty unless it exists */
    FILE *stream;
} output_file;

/* Finds out whether `path` can be written, without leaving a trace or waking the reader of a pipe. */
bool output_prepare(output_file *out, const char *path, complaint *why);

bool output_open(output_file *out, complaint *why);

/* Fails if any write to the stream has failed. */
bool output_close(output_file *out, complaint *why);

bool output_commit(output_file *out, complaint *why);

/* Removes whatever was not committed. */
void output_discard(output_file *out);

#endif
