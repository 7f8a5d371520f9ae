/* Which character separates the fields of a text. */
#ifndef INTERFACES_CLI_FILES_DELIMITER_H
#define INTERFACES_CLI_FILES_DELIMITER_H

#include "interfaces/cli/files/table.h"

/* `decimal_mark` is NULL unless the user gave one. */
char detect_delimiter(line_cursor lines, const char *decimal_mark);

#endif
