#include "interfaces/cli/files/scan.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

slice slice_of(const char *text)
{
    return (slice){text, text + strlen(text)};
}

slice slice_trim(slice s)
{
    while (s.at < s.end && isspace((unsigned char)*s.at))
        s.at++;
    while (s.at < s.end && isspace((unsigned char)s.end[-1]))
        s.end--;
    return s;
}

bool slice_has(slice s, char c)
{
    return memchr(s.at, c, slice_length(s)) != NULL;
}

bool slice_is(slice s, const char *word)
{
    return slice_take(&s, word) && slice_is_empty(s);
}

bool slice_take(slice *s, const char *prefix)
{
    const size_t length = strlen(prefix);
    if (slice_length(*s) < length || strncasecmp(s->at, prefix, length) != 0)
        return false;
    s->at += length;
    return true;
}

char slice_take_one_of(slice *s, const char *lower_case_set)
{
    if (slice_is_empty(*s) || *s->at == '\0' || !strchr(lower_case_set, tolower((unsigned char)*s->at)))
        return '\0';
    return *s->at++;
}

size_t slice_take_digits(slice *s)
{
    const char *start = s->at;
    while (s->at < s->end && isdigit((unsigned char)*s->at))
        s->at++;
    return (size_t)(s->at - start);
}

bool next_line(line_cursor *lines)
{
    while (!slice_is_empty(lines->rest)) {
        const char *newline = memchr(lines->rest.at, '\n', slice_length(lines->rest));
        lines->text = (slice){lines->rest.at, newline ? newline : lines->rest.end};
        lines->rest.at = newline ? newline + 1 : lines->rest.end;
        lines->number++;
        if (!slice_is_empty(slice_trim(lines->text)))
            return true;
    }
    return false;
}

/* A spreadsheet's error values, such as #N/A and #DIV/0!, are bad entries: their row must not vanish. */
static bool is_comment(slice line)
{
    static const char *const error_values[] = {"#N/A",   "#DIV/0!", "#VALUE!", "#REF!", "#NUM!",
                                               "#NAME?", "#NULL!",  "#SPILL!", "#CALC!"};
    line = slice_trim(line);
    for (size_t k = 0; k < sizeof error_values / sizeof *error_values; k++)
        if (slice_take(&line, error_values[k]))
            return false;
    return slice_take_one_of(&line, "#%") != '\0';
}

bool next_content_line(line_cursor *lines)
{
    while (next_line(lines))
        if (!is_comment(lines->text))
            return true;
    return false;
}

static bool delimits(char c, char delimiter)
{
    return delimiter == ' ' ? isspace((unsigned char)c) != 0 : c == delimiter;
}

static const char *end_of_field(slice s, char delimiter)
{
    char closing = '\0';
    for (; s.at < s.end && (closing || !delimits(*s.at, delimiter)); s.at++) {
        if (*s.at == closing)
            closing = '\0';
        else if (!closing && (*s.at == '"' || *s.at == '('))
            closing = *s.at == '(' ? ')' : '"';
    }
    return s.at;
}

static slice unquote(slice s)
{
    s = slice_trim(s);
    const bool quoted = slice_length(s) >= 2 && (*s.at == '"' || *s.at == '\'') && s.end[-1] == *s.at;
    return quoted ? slice_trim((slice){s.at + 1, s.end - 1}) : s;
}

bool next_field(field_cursor *fields, slice *field)
{
    if (fields->delimiter == ' ')
        fields->rest = slice_trim(fields->rest);
    if (slice_is_empty(fields->rest))
        return false;
    const char *end = end_of_field(fields->rest, fields->delimiter);
    *field = unquote((slice){fields->rest.at, end});
    fields->rest.at = end < fields->rest.end ? end + 1 : end;
    return true;
}
