/* Slices of text, and cursors that cut them into lines and fields. */
#ifndef INTERFACES_CLI_FILES_SCAN_H
#define INTERFACES_CLI_FILES_SCAN_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *at, *end;
} slice;

/* The arguments for "%.*s", cut short so that a message stays readable. */
enum { MAX_QUOTED = 40 };
#define QUOTED(s) (int)(slice_length(s) < MAX_QUOTED ? slice_length(s) : MAX_QUOTED), (s).at

static inline size_t slice_length(slice s)
{
    return (size_t)(s.end - s.at);
}

static inline bool slice_is_empty(slice s)
{
    return s.at == s.end;
}

slice slice_of(const char *text);
slice slice_trim(slice s);
bool slice_has(slice s, char c);

/* These three ignore letter case. The last two remove what they match from the front of `s`. */
bool slice_is(slice s, const char *word);
bool slice_take(slice *s, const char *prefix);
char slice_take_one_of(slice *s, const char *lower_case_set); /* the character, or 0 */

/* Removes and counts the leading digits. */
size_t slice_take_digits(slice *s);

typedef struct {
    slice rest;
    slice text;  /* the current line, without its newline */
    long number; /* of the current line, from 1 */
} line_cursor;

/* Moves to the next line that is not blank. */
bool next_line(line_cursor *lines);

/* Moves to the next line that is neither blank nor a comment, which starts with '#' or '%'. */
bool next_content_line(line_cursor *lines);

typedef struct {
    slice rest;
    char delimiter; /* ' ' stands for any run of blanks */
} field_cursor;

/* The next field, without its quotes and outer blanks. Quotes and parentheses protect delimiters. */
bool next_field(field_cursor *fields, slice *field);

#endif
