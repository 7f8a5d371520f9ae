/* Tells the titles, headers and labels of a table from the matrix in it. */
#ifndef INTERFACES_CLI_FILES_MARGINS_H
#define INTERFACES_CLI_FILES_MARGINS_H

#include "interfaces/cli/files/complaint.h"
#include "interfaces/cli/files/table.h"

/* Fills in header_lines and label_columns where they are DETECT, and moves `body` past the headings. */
bool detect_margins(text_layout *layout, table *body, complaint *why);

#endif
