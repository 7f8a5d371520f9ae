/* Works out how a table of delimited text is laid out. */
#ifndef INTERFACES_CLI_FILES_DIALECT_H
#define INTERFACES_CLI_FILES_DIALECT_H

#include <stdint.h>

#include "interfaces/cli/files/complaint.h"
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

/* Fills in what `layout` leaves open and puts `body` just above the first row of the matrix. Refuses a text
 * that could be read in two ways. header_lines stays 0 if only comments and blank lines are passed over. */
bool dialect_detect(const char *text, text_layout *layout, table *body, complaint *why);

#endif
