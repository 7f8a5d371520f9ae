/* The settings table, through options and through the environment. */
#include "runtime/settings.h"

#include <ctype.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/library/harness/testing.h"

enum { MOST_EXAMPLES = 12 };

/* Good values are in the form that settings_format writes, and begin with the default. */
static const struct {
    const char *name, *good[MOST_EXAMPLES], *bad[MOST_EXAMPLES];
} examples[] = {
    {"f",
     {"auto", "0.6", "0.7,0.5"},
     {"0", "1", "-0.5", "nan", "0,5", "0.7,", "0.7,,0.5", "0.7 0.5", "0.5x", "auto,0.5",
      ".1,.1,.1,.1,.1,.1,.1,.1,.1,.1,.1,.1,.1,.1,.1,.1,.1"}},
    {"threshold", {"auto", "2", "100"}, {"1", "2.5", "1e3", "99999999999999999999"}},
    {"max_depth", {"auto", "0", "3"}, {"-1"}},
    {"method", {"recursive", "blocked", "scalar"}, {"auto", "block", ""}},
    {"block", {"auto", "1", "64"}, {"0", "", "4 4"}},
    {"ordering", {"auto", "row", "column", "round-robin", "random", "dynamic"}, {"rows"}},
    {"seed", {"0", "9223372036854775807"}, {"auto", "-1", "9223372036854775808"}},
    {"pivot", {"auto", "none", "lupp", "qrcp"}, {"lu"}},
    {"inner", {"auto", "full"}, {"1"}},
    {"stop", {"relative", "absolute"}, {"auto"}},
    {"tol", {"auto", "0.001", "1e-12"}, {"0", "1", "inf", "1e-999", "0.1,0.1"}},
    {"max_sweeps", {"auto", "1", "30"}, {"0"}},
    {"strassen_levels", {"auto", "0", "16"}, {"17", "-1"}},
    {"kernel", {"auto", "blis", "avx2", "avx512"}, {"sse"}},
    {"mixed", {"auto", "off"}, {"on"}},
    {"num_threads", {"auto", "1", "4096"}, {"0", "4097"}},
    {"verbose", {"0", "1"}, {"2"}},
    {"trace", {"", "Some Folder/Tasks.json"}, {NULL}},
    {"accuracy", {"auto", "full"}, {"on", "high"}},
    {"reuse", {"0", "1"}, {"2", "auto"}},
};

static bool resolves_to(const rjac_options *options, int index, const char *expected)
{
    settings s;
    char text[MAX_PATH];
    EXPECT_OK(settings_resolve(options, &s));
    settings_format(&s, index, text, sizeof text);
    return strcmp(text, expected) == 0;
}

static const char *in_capitals(const char *before, const char *text, const char *after)
{
    char *copy = keep_memory(malloc(MAX_PATH));
    (void)snprintf(copy, MAX_PATH, "%s%s%s", before, text, after);
    for (char *c = copy; *c; c++)
        *c = (char)toupper(*c);
    return copy;
}

static void every_setting_reads_back(void)
{
    assert_int_equal(settings_count(), COUNT(examples));
    for (int i = 0; i < COUNT(examples); i++) {
        rjac_options *options = options_from(NULL);
        assert_string_equal(settings_describe(i).name, examples[i].name);
        EXPECT(resolves_to(NULL, i, *examples[i].good) && resolves_to(options, i, *examples[i].good));
        for (const char *const *value = examples[i].good; *value; value++) {
            describe_case("%s = %s", examples[i].name, *value);
            const bool is_path = strcmp(examples[i].name, "trace") == 0;
            EXPECT_OK(rjac_options_set(options, in_capitals(" ", examples[i].name, "\t"),
                                       is_path ? *value : in_capitals("\t ", *value, " \r\n")));
            EXPECT(resolves_to(options, i, *value));
        }
    }
}

static void a_bad_value_is_named_and_changes_nothing(void)
{
    for (int i = 0; i < COUNT(examples); i++)
        for (const char *const *value = examples[i].bad; *value; value++) {
            describe_case("%s = %s", examples[i].name, *value);
            rjac_options *options = options_from(NULL);
            EXPECT_OK(rjac_options_set(options, examples[i].name, examples[i].good[1]));
            EXPECT_STATUS(rjac_options_set(options, examples[i].name, *value), RJAC_BAD_OPTION,
                          settings_describe(i).allowed);
            EXPECT(strstr(rjac_last_error(), *value) && resolves_to(options, i, examples[i].good[1]));
        }
}

static void an_option_beats_the_environment_which_beats_the_default(void)
{
    for (int i = 0; i < COUNT(examples); i++) {
        const char *variable = in_capitals("RJAC_", examples[i].name, ""), *const *good = examples[i].good;
        rjac_options *options = options_from(NULL);
        describe_case("%s", variable);
        EXPECT(setenv(variable, "", 1) == 0 && resolves_to(NULL, i, good[0]));
        EXPECT(setenv(variable, "  ", 1) == 0 && resolves_to(NULL, i, good[0]));
        EXPECT(setenv(variable, good[1], 1) == 0 && resolves_to(NULL, i, good[1]) &&
               resolves_to(options, i, good[1]));
        EXPECT_OK(rjac_options_set(options, examples[i].name, good[0]));
        EXPECT(resolves_to(options, i, good[0]));
        if (*examples[i].bad && setenv(variable, *examples[i].bad, 1) == 0) {
            EXPECT_STATUS(settings_resolve(NULL, &(settings){0}), RJAC_BAD_OPTION, variable);
            EXPECT(resolves_to(options, i, good[0]));
        }
        EXPECT(unsetenv(variable) == 0);
    }
}

static void numbers_and_lists_in_other_forms(void)
{
    rjac_options *options = options_from("verbose=TRUE");
    const settings *s = &options->values;
    EXPECT_OK(rjac_options_set(options, "f", " 7e-1 , .5,+0.25 "));
    EXPECT_OK(rjac_options_set(options, "reuse", "on"));
    EXPECT(s->reuse == 1);
    EXPECT(s->verbose == 1 && s->f.count == 3 && s->f.at[0] == 0.7 && s->f.at[1] == 0.5 &&
           s->f.at[2] == 0.25);
    EXPECT_OK(rjac_options_set_real(options, "f", 1.0 / 3));
    EXPECT_OK(rjac_options_set_int(options, "seed", INT64_MAX));
    EXPECT(s->f.count == 1 && s->f.at[0] == 1.0 / 3 && s->seed == INT64_MAX);
    EXPECT_STATUS(rjac_options_set_real(options, "tol", NAN), RJAC_BAD_OPTION, "tol");
    EXPECT_STATUS(rjac_options_set_int(options, "block", AUTO), RJAC_BAD_OPTION, "block");
}

static void unknown_names_and_missing_arguments(void)
{
    rjac_options *options = options_from(NULL);
    char too_long[MAX_PATH + 1] = "";
    memset(too_long, 'x', MAX_PATH);
    EXPECT_STATUS(rjac_options_set(options, "sweeps", "3"), RJAC_BAD_OPTION, "max_sweeps");
    EXPECT_STATUS(rjac_options_set(options, too_long, "3"), RJAC_BAD_OPTION, "no setting");
    EXPECT_STATUS(rjac_options_set(options, "trace", too_long), RJAC_BAD_OPTION, "1024 bytes");
    EXPECT_STATUS(rjac_options_set(options, "f", NULL), RJAC_BAD_ARGUMENT, "value is NULL");
    EXPECT_STATUS(rjac_options_set(NULL, "f", "0.5"), RJAC_BAD_ARGUMENT, "options is NULL");
    rjac_options_destroy(NULL);
}

static void a_decimal_comma_locale_changes_nothing(void)
{
    if (!setlocale(LC_NUMERIC, "de_DE.UTF-8") && !setlocale(LC_NUMERIC, "fr_FR.UTF-8"))
        skip();
    numbers_and_lists_in_other_forms();
    every_setting_reads_back();
    EXPECT(setlocale(LC_NUMERIC, "C"));
}

int main(void)
{
    return RUN_TESTS(TEST(every_setting_reads_back), TEST(a_bad_value_is_named_and_changes_nothing),
                     TEST(an_option_beats_the_environment_which_beats_the_default),
                     TEST(numbers_and_lists_in_other_forms), TEST(unknown_names_and_missing_arguments),
                     TEST(a_decimal_comma_locale_changes_nothing));
}
