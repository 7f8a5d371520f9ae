/* The rjac program. It never calls setlocale, so numbers are read and written alike everywhere. */
#include <errno.h>
#include <signal.h>
#include <string.h>

#include "interfaces/cli/decompose.h"
#include "interfaces/cli/help.h"
#include "interfaces/cli/info.h"
#include "interfaces/cli/tune.h"

static exit_code run_command(const arguments *args)
{
    switch (args->command) {
    case COMMAND_EIG:
    case COMMAND_SVD: return run_decomposition(args);
    case COMMAND_INFO: return exit_for(print_info(&args->options, args->n, args->single, stdout));
    case COMMAND_TUNE: return run_tuning(args);
    case COMMAND_HELP: print_help(stdout); break;
    case COMMAND_VERSION:
        printf("rjac %d.%d.%d\n", RJAC_VERSION_MAJOR, RJAC_VERSION_MINOR, RJAC_VERSION_PATCH);
        break;
    }
    return EXIT_OK;
}

static exit_code run_program(char **words)
{
    arguments args;
    complaint why;
    if (!parse_arguments(words, &args, &why))
        return stop_with(EXIT_BAD_USAGE, "%s\nTry 'rjac --help'.", why.text);
    const exit_code code = run_command(&args);
    if (code == EXIT_OK && (fflush(stdout) != 0 || ferror(stdout)))
        return stop_with(EXIT_BAD_USAGE, "cannot write standard output: %s", strerror(errno));
    return code;
}

int main(int argc, char **argv)
{
    /* A closed pipe or a file size limit should fail a write, not end the program with temporary files left.
     */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    return (int)run_program(argc > 0 ? argv + 1 : argv);
}
