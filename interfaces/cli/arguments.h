/* What the command line asks for. */
#ifndef INTERFACES_CLI_ARGUMENTS_H
#define INTERFACES_CLI_ARGUMENTS_H

#include "interfaces/cli/files/formats.h"
#include "interfaces/cli/part.h"
#include "runtime/settings.h"

typedef enum {
    COMMAND_EIG,
    COMMAND_SVD,
    COMMAND_INFO,
    COMMAND_TUNE,
    COMMAND_HELP,
    COMMAND_VERSION
} command_choice;

/* The files that a solve can write. Eigenvectors count as left vectors. */
enum { VALUES, LEFT_VECTORS, RIGHT_VECTORS, RESULT_COUNT };

typedef struct {
    command_choice command;
    rjac_options options;
    bool single;

    /* eig and svd */
    const char *input;
    const char *metric; /* the file of B, for A x = w B x; or NULL */
    spectrum_part part;
    text_layout layout;
    const char *outputs[RESULT_COUNT]; /* NULL: not wanted */
    bool has_format;
    file_format format;
    bool full, check;

    /* info and tune */
    int64_t n;
    bool tunes_svd;
    double budget; /* seconds */
} arguments;

typedef struct {
    const char *name;
    const char *value; /* a placeholder; NULL for a flag that takes none */
    unsigned commands; /* bit c: command c accepts it */
    const char *meaning;
} flag_text;

/* The flags that are not settings; NULL past the last. */
const flag_text *flag_describe(int index);

const char *command_name(command_choice command);

/* `words` follow the name of the program and end in NULL. Also refuses a bad RJAC_* variable, so that no work
 * is done first. */
bool parse_arguments(char **words, arguments *args, complaint *why);

#endif
