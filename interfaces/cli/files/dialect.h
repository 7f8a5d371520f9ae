/* Works out how a table of delimited text is laid out. */
#ifndef INTERFACES_CLI_FILES_DIALECT_H
#define INTERFACES_CLI_FILES_DIALECT_H

#include "interfaces/cli/files/complaint.h"
#include "interfaces/cli/files/table.h"

/* Fills in what `layout` leaves open and puts `body` just above the first row of the matrix. Refuses a text
 * that could be read in two ways. header_lines stays 0 if only comments and blank lines are passed over. */
bool dialect_detect(const char *text, text_layout *layout, table *body, complaint *why);

#endif
