/* Numbers as text with a decimal point, whatever locale the host has chosen. */
#ifndef RUNTIME_DECIMAL_H
#define RUNTIME_DECIMAL_H

#include <stddef.h>

/* As strtod. */
double decimal_read(const char *text, char **end);

/* The shortest text that reads back as `value`. Returns its length, as snprintf does. */
int decimal_write(double value, char *text, size_t size);

#endif
