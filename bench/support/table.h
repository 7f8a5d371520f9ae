/* Tables in Markdown, padded so that they also read well on a terminal. One is written at a time. */
#ifndef BENCH_SUPPORT_TABLE_H
#define BENCH_SUPPORT_TABLE_H

/* As in printf, a negative width aligns to the left. No column is narrower than its title. */
typedef struct {
    const char *title;
    int width;
} table_column;

/* Prints the header. The list ends with a NULL title. */
void begin_table(const table_column *columns);
#define BEGIN_TABLE(...) begin_table((const table_column[]){__VA_ARGS__, {0}})

/* Prints the next cell; that of the last column ends the row. */
void print_cell(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
