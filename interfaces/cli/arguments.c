#include "interfaces/cli/arguments.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "interfaces/cli/files/number.h"

enum { DEFAULT_ORDER = 2048, DEFAULT_BUDGET = 60 };

enum { EIG = 1 << COMMAND_EIG, SVD = 1 << COMMAND_SVD, INFO = 1 << COMMAND_INFO, TUNE = 1 << COMMAND_TUNE };

typedef enum {
    FLAG_SINGLE,
    FLAG_VALUES,
    FLAG_VECTORS,
    FLAG_LEFT_VECTORS,
    FLAG_RIGHT_VECTORS,
    FLAG_FULL,
    FLAG_METRIC,
    FLAG_LOWEST,
    FLAG_LARGEST,
    FLAG_INDEX,
    FLAG_INTERVAL,
    FLAG_ABOVE,
    FLAG_FORMAT,
    FLAG_CHECK,
    FLAG_HEADER_LINES,
    FLAG_LABEL_COLUMNS,
    FLAG_DECIMAL,
    FLAG_N,
    FLAG_BUDGET,
    FLAG_COUNT
} flag_id;

static const flag_text flags[FLAG_COUNT] = {
    [FLAG_SINGLE] = {"single", NULL, EIG | SVD | INFO | TUNE, "work in single precision"},
    [FLAG_VALUES] = {"values", "FILE", EIG | SVD, "write the values here, not to standard output"},
    [FLAG_VECTORS] = {"vectors", "FILE", EIG, "write the eigenvectors, as columns"},
    [FLAG_LEFT_VECTORS] = {"left-vectors", "FILE", SVD, "write U, where A = U diag(s) V^H"},
    [FLAG_RIGHT_VECTORS] = {"right-vectors", "FILE", SVD, "write V (not V^H)"},
    [FLAG_FULL] = {"full", NULL, SVD, "make U and V square"},
    [FLAG_METRIC] = {"metric", "FILE", EIG, "solve A x = w B x, with this positive definite B"},
    [FLAG_LOWEST] = {"lowest", "K", EIG | SVD, "only the K lowest values, and their vectors"},
    [FLAG_LARGEST] = {"largest", "K", EIG | SVD, "only the K largest"},
    [FLAG_INDEX] = {"index", "FIRST:LAST", EIG | SVD, "only these, counted from 1 as they are printed"},
    [FLAG_INTERVAL] = {"interval", "LOW:HIGH", EIG | SVD,
                       "only those in (LOW, HIGH]; either may be left out"},
    [FLAG_ABOVE] = {"above", "CUTOFF", EIG | SVD, "only those above the cutoff"},
    [FLAG_FORMAT] = {"format", "NAME", EIG | SVD, "write txt, csv, tsv, mtx or npy, whatever the extension"},
    [FLAG_CHECK] = {"check", NULL, EIG | SVD, "print the residual and orthogonality ratios"},
    [FLAG_HEADER_LINES] = {"header-lines", "N", EIG | SVD, "skip the first N lines of delimited text"},
    [FLAG_LABEL_COLUMNS] = {"label-columns", "N", EIG | SVD, "skip its first N columns"},
    [FLAG_DECIMAL] = {"decimal", "MARK", EIG | SVD, "its decimal mark: point or comma"},
    [FLAG_N] = {"n", "N", INFO | TUNE, "the order of the matrix (default 2048)"},
    [FLAG_BUDGET] = {"budget", "SECONDS", TUNE, "the time to spend (default 60)"},
};

const flag_text *flag_describe(int index)
{
    return index < FLAG_COUNT ? &flags[index] : NULL;
}

const char *command_name(command_choice command)
{
    static const char *const names[] = {"eig", "svd", "info", "tune", "help", "version"};
    return names[command];
}

static bool is(const char *word, const char *expected)
{
    return strcmp(word, expected) == 0;
}

static bool parse_count(flag_id flag, const char *value, int64_t least, int64_t *count, complaint *why)
{
    if (numeral_parse_count(slice_of(value), count) && *count >= least)
        return true;
    return REFUSE(why, "--%s takes a whole number of at least %d, not '%s'", flags[flag].name, (int)least,
                  value);
}

static bool parse_budget(const char *value, double *seconds, complaint *why)
{
    double complex number;
    if (!numeral_parse(slice_of(value), ".", &number) || cimag(number) != 0 || !isfinite(creal(number)) ||
        creal(number) <= 0)
        return REFUSE(why, "--budget takes a positive number of seconds, not '%s'", value);
    *seconds = creal(number);
    return true;
}

static bool apply_flag(flag_id flag, const char *value, arguments *args, complaint *why)
{
    switch (flag) {
    case FLAG_SINGLE: args->single = true; break;
    case FLAG_FULL: args->full = true; break;
    case FLAG_CHECK: args->check = true; break;
    case FLAG_VALUES: args->outputs[VALUES] = value; break;
    case FLAG_VECTORS:
    case FLAG_LEFT_VECTORS: args->outputs[LEFT_VECTORS] = value; break;
    case FLAG_RIGHT_VECTORS: args->outputs[RIGHT_VECTORS] = value; break;
    case FLAG_METRIC: args->metric = value; break;
    case FLAG_LOWEST: return part_parse(LOWEST, flags[flag].name, value, &args->part, why);
    case FLAG_LARGEST: return part_parse(LARGEST, flags[flag].name, value, &args->part, why);
    case FLAG_INDEX: return part_parse(INDICES, flags[flag].name, value, &args->part, why);
    case FLAG_INTERVAL: return part_parse(INTERVAL, flags[flag].name, value, &args->part, why);
    case FLAG_ABOVE: return part_parse(ABOVE, flags[flag].name, value, &args->part, why);
    case FLAG_FORMAT:
        args->has_format = format_from_name(value, &args->format);
        return args->has_format || REFUSE(why, "--format takes txt, csv, tsv, mtx or npy, not '%s'", value);
    case FLAG_DECIMAL:
        args->layout.decimal_mark = is(value, "point") ? "." : is(value, "comma") ? "," : NULL;
        return args->layout.decimal_mark || REFUSE(why, "--decimal takes point or comma, not '%s'", value);
    case FLAG_HEADER_LINES: return parse_count(flag, value, 0, &args->layout.header_lines, why);
    case FLAG_LABEL_COLUMNS: return parse_count(flag, value, 0, &args->layout.label_columns, why);
    case FLAG_N: return parse_count(flag, value, 1, &args->n, why);
    case FLAG_BUDGET: return parse_budget(value, &args->budget, why);
    case FLAG_COUNT: break;
    }
    return true;
}

/* Hyphens and underscores are the same in a flag. */
static bool spells(slice typed, const char *name)
{
    for (; typed.at < typed.end && *name; typed.at++, name++)
        if (*typed.at != *name && !(strchr("-_", *typed.at) && strchr("-_", *name)))
            return false;
    return slice_is_empty(typed) && !*name;
}

/* A flag as typed, and the words after it. */
typedef struct {
    slice name;
    const char *value; /* what follows '=', or NULL */
    char **rest;       /* ends in NULL */
} typed_flag;

static bool take_value(typed_flag *typed, complaint *why)
{
    if (!typed->value && *typed->rest && strncmp(*typed->rest, "--", 2) != 0)
        typed->value = *typed->rest++;
    return (typed->value && *typed->value) || REFUSE(why, "--%.*s needs a value", QUOTED(typed->name));
}

static bool parse_own_flag(flag_id flag, typed_flag *typed, arguments *args, complaint *why)
{
    if (!(flags[flag].commands & 1U << args->command))
        return REFUSE(why, "--%s does not apply to rjac %s", flags[flag].name, command_name(args->command));
    if (flags[flag].value)
        return take_value(typed, why) && apply_flag(flag, typed->value, args, why);
    if (typed->value)
        return REFUSE(why, "--%s takes no value", flags[flag].name);
    return apply_flag(flag, "", args, why);
}

static bool parse_setting(const char *name, typed_flag *typed, arguments *args, complaint *why)
{
    const char *next = *typed->rest;
    if (is(name, "verbose") && !typed->value && !(next && isdigit((unsigned char)next[0]) && !next[1]))
        typed->value = "1";
    return take_value(typed, why) && (settings_assign(&args->options, name, typed->value) == RJAC_OK ||
                                      REFUSE(why, "%s", rjac_last_error()));
}

static bool parse_flag(typed_flag *typed, arguments *args, complaint *why)
{
    for (int k = 0; k < FLAG_COUNT; k++)
        if (spells(typed->name, flags[k].name))
            return parse_own_flag((flag_id)k, typed, args, why);
    for (int k = 0; k < settings_count(); k++)
        if (spells(typed->name, settings_describe(k).name))
            return parse_setting(settings_describe(k).name, typed, args, why);
    return REFUSE(why, "unknown flag --%.*s", QUOTED(typed->name));
}

static bool reads_file(const arguments *args)
{
    return args->command == COMMAND_EIG || args->command == COMMAND_SVD;
}

static bool parse_operand(const char *word, arguments *args, complaint *why)
{
    if (reads_file(args) && !args->input)
        args->input = word;
    else if (args->command == COMMAND_TUNE && (is(word, "eig") || is(word, "svd")))
        args->tunes_svd = is(word, "svd");
    else if (!reads_file(args) && args->n == 0 && isdigit((unsigned char)*word))
        return apply_flag(FLAG_N, word, args, why);
    else
        return REFUSE(why, "unexpected argument '%s'", word);
    return true;
}

static bool parse_words(char **rest, arguments *args, complaint *why)
{
    bool flags_ended = false;
    while (*rest) {
        const char *word = *rest++;
        if (flags_ended || word[0] != '-' || is(word, "-")) {
            if (!parse_operand(word, args, why))
                return false;
        } else if (is(word, "--")) {
            flags_ended = true;
        } else if (word[1] != '-') {
            return REFUSE(why, "unknown flag %s: flags start with two hyphens", word);
        } else {
            const char *equals = strchrnul(word, '=');
            typed_flag typed = {{word + 2, equals}, *equals ? equals + 1 : NULL, rest};
            if (!parse_flag(&typed, args, why))
                return false;
            rest = typed.rest;
        }
    }
    return true;
}

static bool parse_command(char **words, command_choice *command, complaint *why)
{
    for (char **word = words; *word && !is(*word, "--"); word++)
        if (is(*word, "--help") || is(*word, "-h") || is(*word, "--version")) {
            *command = is(*word, "--version") ? COMMAND_VERSION : COMMAND_HELP;
            return true;
        }
    if (!*words)
        return REFUSE(why, "a command is needed: eig, svd, info or tune");
    for (*command = COMMAND_EIG; *command <= COMMAND_VERSION; ++*command)
        if (is(*words, command_name(*command)))
            return true;
    return REFUSE(why, "unknown command '%s': the commands are eig, svd, info and tune", *words);
}

bool parse_arguments(char **words, arguments *args, complaint *why)
{
    *args = (arguments){.layout = {DETECT, DETECT, NULL}, .outputs[VALUES] = "-", .budget = DEFAULT_BUDGET};
    settings_reset(&args->options);
    if (!parse_command(words, &args->command, why))
        return false;
    if (args->command == COMMAND_HELP || args->command == COMMAND_VERSION)
        return true;
    if (!parse_words(words + 1, args, why))
        return false;
    if (reads_file(args) && !args->input)
        return REFUSE(why, "rjac %s needs a file, or - for standard input", command_name(args->command));
    if (args->full && args->part.kind != WHOLE)
        return REFUSE(why, "--full needs all the values, and not a part of them");
    if (args->metric && is(args->metric, "-") && is(args->input, "-"))
        return REFUSE(why, "A and B cannot both come from standard input");
    if (args->n == 0)
        args->n = DEFAULT_ORDER;
    settings resolved;
    return settings_resolve(&args->options, &resolved) == RJAC_OK || REFUSE(why, "%s", rjac_last_error());
}
