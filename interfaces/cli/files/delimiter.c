#include "interfaces/cli/files/delimiter.h"

#include <string.h>

enum { SAMPLED_ROWS = 50 }; /* more than any title and header take */

/* Entries and nothing else, after at most a label. A comma that only splits "x 1,5" may be a decimal mark,
 * and so may those that cut "5 234" out of "1,5 234,5". */
static bool is_clean_row(const table *t, census c)
{
    if (c.others > 0 || c.names > (is_name(field_at(t, 0)) ? 1 : 0))
        return false;
    return t->delimiter == ',' ? c.numbers >= 2 && c.spoiled == 0 : c.names + c.numbers + c.spoiled >= 2;
}

/* Whether the delimiter gives headings, then clean rows. That outweighs any score: blanks would cut more
 * numbers out of "row 1" and "1 234,5" than the true delimiter does. */
static bool cuts_cleanly(table t)
{
    bool in_matrix = false;
    for (int k = 0; k < SAMPLED_ROWS && next_row(&t); k++) {
        const census c = count_fields(&t);
        in_matrix |= c.numbers + c.spoiled > 0 || c.names == 0;
        if (in_matrix && !is_clean_row(&t, c))
            return false;
    }
    return in_matrix;
}

/* A wrong delimiter can cut out numbers too (1,5;2,5 at its commas), but leaves debris between them. */
static int64_t delimiter_score(table t)
{
    int64_t score = 0;
    for (int k = 0; k < SAMPLED_ROWS && next_row(&t); k++) {
        const census c = count_fields(&t);
        const int64_t row_score = 2 * c.numbers - c.names - c.spoiled - c.others;
        score += row_score > 0 ? row_score : 0;
    }
    return score;
}

static bool has_pair(slice text, const char *pair)
{
    return memmem(text.at, slice_length(text), pair, 2) != NULL;
}

/* Ties go to the first. A decimal comma can be the delimiter too only where fields are quoted. */
static const char *candidates_for(slice text, const char *decimal_mark)
{
    if (!decimal_mark || *decimal_mark != ',')
        return ",;\t| ";
    return has_pair(text, "\",") || has_pair(text, ",\"") ? ";\t|, " : ";\t| ";
}

char detect_delimiter(line_cursor lines, const char *decimal_mark)
{
    const char *candidates = candidates_for(lines.rest, decimal_mark);
    char best = *candidates;
    int64_t best_score = 0;
    for (const char *c = candidates; *c; c++) {
        const table t = {lines, *c};
        if (*c != ' ' && cuts_cleanly(t))
            return *c;
        const int64_t score = delimiter_score(t);
        if (score > best_score) {
            best = *c;
            best_score = score;
        }
    }
    return best;
}
