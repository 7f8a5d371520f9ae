/* Reads a matrix in whatever format it has, and writes one in a named format. */
#ifndef INTERFACES_CLI_FILES_FORMATS_H
#define INTERFACES_CLI_FILES_FORMATS_H

#include <stdio.h>

#include "interfaces/cli/files/dense.h"
#include "interfaces/cli/files/dialect.h"

typedef enum { FORMAT_TEXT, FORMAT_CSV, FORMAT_TSV, FORMAT_MARKET, FORMAT_NPY, FORMAT_COUNT } file_format;

/* The names are the extensions: txt, csv, tsv, mtx, npy. */
bool format_from_name(const char *name, file_format *format);

/* By the extension; FORMAT_TEXT if it is unknown. */
file_format format_from_path(const char *path);

typedef struct {
    size_t max_bytes;   /* for the matrix */
    text_layout layout; /* reading delimited text fills in what this leaves open */
} read_request;

/* The content decides the format. On success every entry is finite, and the caller frees `a`. */
bool parse_matrix(slice bytes, read_request *request, dense *a, complaint *why);

/* The same for a file; "-" is standard input. */
bool read_matrix(const char *path, read_request *request, dense *a, complaint *why);

/* `as_list` marks a column as a list of values, for the format that tells the two apart. Errors stay in
 * `out`. */
void write_matrix(FILE *out, file_format format, const dense *a, bool as_list);

#endif
