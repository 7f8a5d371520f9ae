/* From a file's bytes to the plain text that the readers see. */
#ifndef INTERFACES_CLI_FILES_DECODE_H
#define INTERFACES_CLI_FILES_DECODE_H

#include "interfaces/cli/files/complaint.h"
#include "interfaces/cli/files/scan.h"

/* Returns a string for the caller to free, or NULL. UTF-16 and UTF-32 become UTF-8, every line ends in '\n',
 * byte-order marks go, and typographic minus signs, spaces and quotes become ASCII. Other bytes pass through:
 * they can only be part of a title or a label, so their code page does not matter. */
char *decode_text(slice bytes, complaint *why);

#endif
