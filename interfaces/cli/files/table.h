/* Delimited text as rows of fields, and what each field looks like. */
#ifndef INTERFACES_CLI_FILES_TABLE_H
#define INTERFACES_CLI_FILES_TABLE_H

#include <stdint.h>

#include "interfaces/cli/files/scan.h"

enum { DETECT = -1 };

typedef struct {
    int64_t header_lines;     /* lines above the matrix, blank ones included; or DETECT */
    int64_t label_columns;    /* columns left of the matrix; or DETECT */
    const char *decimal_mark; /* "." or ","; NULL to detect */
} text_layout;

/* A cursor over the rows of a table. */
typedef struct {
    line_cursor lines;
    char delimiter;
} table;

/* Moves to the next line that holds anything but delimiters and comments. */
bool next_row(table *t);

/* The fields of the current row, after the first `skipped`. */
field_cursor row_fields(const table *t, int64_t skipped);

/* The fields of the current row, up to the last that is not empty. */
int64_t row_width(const table *t);

/* Empty if the current row has no such column. */
slice field_at(const table *t, int64_t column);

/* With either decimal mark. */
bool is_number(slice field);

bool is_name(slice field);

/* An entry that the reader refuses, such as NA, 1.234,5, $5 or 5%: it must not pass for a label. */
bool is_spoiled_entry(slice field);

/* The fields of the current row that are not empty, by kind. */
typedef struct {
    int64_t numbers, names, spoiled, others;
} census;

census count_fields(const table *t);

#endif
