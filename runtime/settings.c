#include "runtime/settings.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "runtime/decimal.h"
#include "runtime/error.h"

typedef enum { CHOICE, SWITCH, INTEGER, FRACTION, FRACTIONS, PATH } value_kind;

enum { MOST_CHOICES = 6, MOST_THREADS = 4096, MOST_STRASSEN_LEVELS = 16, WORD_SIZE = 512 };

typedef struct {
    setting_text text;
    size_t offset;
    value_kind kind;
    bool automatic; /* "auto" is allowed, and stored as AUTO */
    int64_t least, most;
    const char *choices[MOST_CHOICES + 1]; /* in the order of the field's enum */
} setting;

#define SETTING(field, allowed, meaning, ...)                                                                \
    {                                                                                                        \
        {#field, allowed, meaning}, offsetof(settings, field), __VA_ARGS__                                   \
    }
#define ONE_OF(...) .kind = CHOICE, .choices = {__VA_ARGS__}
#define OFF_OR_ON .kind = SWITCH, .choices = {"0", "1", "off", "on", "false", "true"}
#define FROM(low, high) .kind = INTEGER, .least = (low), .most = (high)
#define AUTO_OR_FROM(low, high) FROM(low, high), .automatic = true

static const setting table[] = {
    SETTING(f, "auto, a number with 0 < f < 1, or up to 16 of them by level, such as 0.7,0.5",
            "log block size: b = n^f", .kind = FRACTIONS, .automatic = true),
    SETTING(threshold, "auto or a whole number from 2", "largest order that is solved directly",
            AUTO_OR_FROM(2, INT32_MAX)),
    SETTING(max_depth, "auto or a whole number from 0", "cap on the depth of the recursion",
            AUTO_OR_FROM(0, INT32_MAX)),
    SETTING(method, "recursive, blocked or scalar", "which Jacobi method runs",
            ONE_OF("recursive", "blocked", "scalar")),
    SETTING(block, "auto or a whole number from 1", "block size at the top level",
            AUTO_OR_FROM(1, INT32_MAX)),
    SETTING(ordering, "auto, row, column, round-robin, random or dynamic", "order of the pairs in a sweep",
            ONE_OF("auto", "row", "column", "round-robin", "random", "dynamic")),
    SETTING(seed, "a whole number from 0", "seed of the random ordering", FROM(0, INT64_MAX)),
    SETTING(pivot, "auto, none, lupp or qrcp", "pivoting of each block rotation",
            ONE_OF("auto", "none", "lupp", "qrcp")),
    SETTING(inner, "auto or full", "how far subproblems are solved", ONE_OF("auto", "full")),
    SETTING(stop, "relative or absolute", "stopping rule", ONE_OF("relative", "absolute")),
    SETTING(tol, "auto or a number with 0 < tol < 1", "tolerance of the stopping rule", .kind = FRACTION,
            .automatic = true),
    SETTING(max_sweeps, "auto or a whole number from 1", "cap on the top-level sweeps",
            AUTO_OR_FROM(1, INT32_MAX)),
    SETTING(strassen_levels, "auto or a whole number from 0 to 16", "levels of Strassen's recursion",
            AUTO_OR_FROM(0, MOST_STRASSEN_LEVELS)),
    SETTING(kernel, "auto, blis, avx2 or avx512", "code that runs the leaves",
            ONE_OF("auto", "blis", "avx2", "avx512")),
    SETTING(mixed, "auto or off", "early sweeps in single precision, where that costs no accuracy",
            ONE_OF("auto", "off")),
    SETTING(num_threads, "auto or a whole number from 1 to 4096", "most threads to use",
            AUTO_OR_FROM(1, MOST_THREADS)),
    SETTING(verbose, "0 or 1", "log the plan and each sweep on standard error", OFF_OR_ON),
    SETTING(trace, "a path of under 1024 bytes, or nothing", "file for the task timeline", .kind = PATH),
    SETTING(accuracy, "auto or full", "full: every value to nearly its last digit, whatever the scaling",
            ONE_OF("auto", "full")),
    SETTING(reuse, "0 or 1", "LAPACK's symbols start from the vectors of an earlier call", OFF_OR_ON),
};

enum { SETTING_COUNT = sizeof table / sizeof *table };

static const settings defaults = {
    .threshold = AUTO,
    .max_depth = AUTO,
    .block = AUTO,
    .max_sweeps = AUTO,
    .strassen_levels = AUTO,
    .num_threads = AUTO,
    .tol = AUTO,
};

/* <ctype.h> follows the locale, in which the lower case of 'I' need not be 'i'. */
static char lower_case(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static const char *skip_spaces(const char *text)
{
    return text + strspn(text, " \t\r\n");
}

/* Copies `length` bytes of text less its outer spaces; false if they do not fit. */
static bool trim(const char *text, size_t length, char *copy, size_t size)
{
    const char *start = skip_spaces(text), *end = text + length;
    while (end > start && strchr(" \t\r\n", end[-1]))
        end--;
    const size_t kept = end > start ? (size_t)(end - start) : 0;
    if (kept >= size)
        return false;
    memcpy(copy, start, kept);
    copy[kept] = '\0';
    return true;
}

static bool to_word(const char *text, size_t length, char word[WORD_SIZE])
{
    if (!trim(text, length, word, WORD_SIZE))
        return false;
    for (char *c = word; *c; c++)
        *c = lower_case(*c);
    return true;
}

static int find(const char *name, size_t length)
{
    char word[WORD_SIZE];
    if (to_word(name, length, word))
        for (int i = 0; i < SETTING_COUNT; i++)
            if (strcmp(word, table[i].text.name) == 0)
                return i;
    return -1;
}

static bool read_choice(const setting *s, const char *word, unsigned *choice)
{
    for (*choice = 0; s->choices[*choice]; ++*choice)
        if (strcmp(word, s->choices[*choice]) == 0)
            return true;
    return false;
}

static bool read_integer(const setting *s, const char *word, int64_t *value)
{
    char *end;
    errno = 0;
    *value = strtoll(word, &end, 10);
    return end > word && !*end && errno == 0 && *value >= s->least && *value <= s->most;
}

/* Returns how many there are, or 0 if the list is wrong. */
static int read_fractions(const char *word, double *values, int most)
{
    for (int count = 1; count <= most; count++) {
        char *end;
        const double value = values[count - 1] = decimal_read(word, &end);
        word = skip_spaces(end);
        if (!(value > 0 && value < 1))
            break;
        if (!*word)
            return count;
        if (*word++ != ',')
            break;
    }
    return 0;
}

/* May leave the field half written if the text is wrong. */
static bool read_value(const setting *s, const char *text, settings *values)
{
    void *field = (char *)values + s->offset;
    if (s->kind == PATH)
        return trim(text, strlen(text), field, MAX_PATH);

    char word[WORD_SIZE];
    if (!to_word(text, strlen(text), word))
        return false;
    const bool automatic = s->automatic && strcmp(word, "auto") == 0;
    switch (s->kind) {
    case INTEGER: *(int64_t *)field = AUTO; return automatic || read_integer(s, word, field);
    case FRACTION: *(double *)field = AUTO; return automatic || read_fractions(word, field, 1);
    case FRACTIONS: {
        level_list *list = field;
        list->count = read_fractions(word, list->at, MAX_LEVELS);
        return automatic || list->count > 0;
    }
    case SWITCH: {
        const bool known = read_choice(s, word, field);
        *(unsigned *)field %= 2; /* its choices come in pairs of off and on */
        return known;
    }
    default: return read_choice(s, word, field);
    }
}

int settings_count(void)
{
    return SETTING_COUNT;
}

setting_text settings_describe(int index)
{
    return table[index].text;
}

static void format_fractions(const double *values, int count, char *text, size_t size)
{
    size_t used = 0;
    for (int i = 0; i < count && used + 1 < size; i++) {
        if (i > 0)
            text[used++] = ',';
        used += (size_t)decimal_write(values[i], text + used, size - used);
    }
}

void settings_format(const settings *s, int index, char *text, size_t size)
{
    const void *field = (const char *)s + table[index].offset;
    (void)snprintf(text, size, "auto");
    switch (table[index].kind) {
    case SWITCH:
    case CHOICE: (void)snprintf(text, size, "%s", table[index].choices[*(const unsigned *)field]); break;
    case PATH: (void)snprintf(text, size, "%s", (const char *)field); break;
    case FRACTION: format_fractions(field, *(const double *)field > 0, text, size); break;
    case FRACTIONS: {
        const level_list *list = field;
        format_fractions(list->at, list->count, text, size);
        break;
    }
    case INTEGER:
        if (*(const int64_t *)field != AUTO)
            (void)snprintf(text, size, "%" PRId64, *(const int64_t *)field);
        break;
    }
}

void settings_reset(rjac_options *options)
{
    *options = (rjac_options){.values = defaults};
}

static rjac_status refuse_name(const char *name)
{
    char names[WORD_SIZE];
    size_t used = 0;
    for (int i = 0; i < SETTING_COUNT; i++)
        used +=
            (size_t)snprintf(names + used, sizeof names - used, "%s%s", i ? ", " : "", table[i].text.name);
    return fail(RJAC_BAD_OPTION, "there is no setting '%.60s'; the settings are %s", name, names);
}

rjac_status settings_assign(rjac_options *options, const char *name, const char *value)
{
    const int index = find(name, strlen(name));
    if (index < 0)
        return refuse_name(name);
    const setting *s = &table[index];
    settings changed = options->values;
    if (!read_value(s, value, &changed))
        return fail(RJAC_BAD_OPTION, "%s = '%.100s' is not allowed; use %s", s->text.name, value,
                    s->text.allowed);
    options->values = changed;
    options->given |= UINT32_C(1) << index;
    return RJAC_OK;
}

rjac_status settings_resolve(const rjac_options *options, settings *resolved)
{
    static const char prefix[] = "RJAC_";
    *resolved = options ? options->values : defaults;

    /* One pass over the environment: a getenv for each setting would outlast a small solve. */
    for (char **entry = environ; entry && *entry; entry++) {
        if (**entry != *prefix || strncmp(*entry, prefix, strlen(prefix)) != 0)
            continue;
        const char *name = *entry + strlen(prefix), *equals = strchr(name, '=');
        const int index = equals ? find(name, (size_t)(equals - name)) : -1;
        if (index < 0 || !*skip_spaces(equals + 1) || (options && options->given >> index & 1))
            continue;
        if (!read_value(&table[index], equals + 1, resolved))
            return fail(RJAC_BAD_OPTION, "%.140s in the environment is not allowed; use %s", *entry,
                        table[index].text.allowed);
    }
    return RJAC_OK;
}
