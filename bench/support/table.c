#include "bench/support/table.h"

#include <stdarg.h>

#include "bench/support/program.h"

enum {
    MOST_COLUMNS = 16,
    LEAST_WIDTH = 3, /* of a rule that every Markdown reader accepts */
    CELL_SIZE = 128,
};

static int widths[MOST_COLUMNS], column_count, next_column;

void print_cell(const char *format, ...)
{
    char text[CELL_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    printf("| %*s ", widths[next_column], text);
    if (++next_column == column_count) {
        puts("|");
        next_column = 0;
    }
}

static int width_of(table_column c)
{
    int width = abs(c.width) > LEAST_WIDTH ? abs(c.width) : LEAST_WIDTH;
    if (width < (int)strlen(c.title))
        width = (int)strlen(c.title);
    return c.width < 0 ? -width : width;
}

void begin_table(const table_column *columns)
{
    for (column_count = 0; columns[column_count].title; column_count++) {
        if (column_count == MOST_COLUMNS)
            errx(FAILED, "a table has more than %d columns", MOST_COLUMNS);
        widths[column_count] = width_of(columns[column_count]);
    }
    for (int i = 0; i < column_count; i++)
        print_cell("%s", columns[i].title);

    char dashes[CELL_SIZE] = "";
    memset(dashes, '-', sizeof dashes - 1);
    for (int i = 0; i < column_count; i++)
        print_cell("%.*s%c", abs(widths[i]) - 1, dashes, widths[i] < 0 ? '-' : ':');
}
