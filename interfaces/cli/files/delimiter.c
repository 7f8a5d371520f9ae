#include "interfaces/cli/files/delimiter.h"

enum { SAMPLED_ROWS = 50 }; /* more than any title and header take */

/* A wrong delimiter can cut out numbers too (1,5;2,5 at its commas), but leaves debris between them. */
static int64_t delimiter_score(table t)
{
    int64_t score = 0;
    for (int k = 0; k < SAMPLED_ROWS && next_row(&t); k++) {
        const census c = count_fields(&t);
        const int64_t row_score = 2 * c.numbers - c.names - c.others;
        score += row_score > 0 ? row_score : 0;
    }
    return score;
}

char detect_delimiter(line_cursor lines, const char *decimal_mark)
{
    const char *candidates =
        decimal_mark && *decimal_mark == ',' ? ";\t|, " : ",;\t| "; /* ties go to the first */
    char best = *candidates;
    int64_t best_score = 0;
    for (const char *c = candidates; *c; c++) {
        const int64_t score = delimiter_score((table){lines, *c});
        const bool splits_numbers = decimal_mark && *decimal_mark == *c && !slice_has(lines.rest, '"');
        if (score > best_score && !splits_numbers) {
            best = *c;
            best_score = score;
        }
    }
    return best;
}
