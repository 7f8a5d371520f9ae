#include "interfaces/cli/help.h"

#include "interfaces/cli/arguments.h"

enum { MEANING_COLUMN = 26 };

static void print_entry(FILE *out, const char *name, const char *value, const char *meaning)
{
    int width = fprintf(out, "  --");
    for (; *name; name++, width++)
        fputc(*name == '_' ? '-' : *name, out);
    width += fprintf(out, " %s ", value ? value : "");
    fprintf(out, "%*s%s", width < MEANING_COLUMN ? MEANING_COLUMN - width : 0, "", meaning);
}

static void print_flag(FILE *out, const flag_text *flag)
{
    print_entry(out, flag->name, flag->value, flag->meaning);
    const char *separator = " [";
    for (command_choice command = COMMAND_EIG; command <= COMMAND_TUNE; command++)
        if (flag->commands & 1U << command) {
            fprintf(out, "%s%s", separator, command_name(command));
            separator = " ";
        }
    fputs("]\n", out);
}

void print_help(FILE *out)
{
    fputs("Usage:\n"
          "  rjac eig FILE [FLAGS]            eigenvalues of a symmetric or Hermitian matrix, ascending\n"
          "  rjac svd FILE [FLAGS]            singular values, descending\n"
          "  rjac info [N] [FLAGS]            the caches, the kernel, the settings and the plan for order N\n"
          "  rjac tune [eig|svd] [N] [FLAGS]  the fastest settings for order N, as export lines\n"
          "  rjac --help | --version\n"
          "\n"
          "FILE is Matrix Market, NumPy .npy or delimited text; - is standard input or output.\n"
          "\n"
          "Flags:\n",
          out);
    for (int k = 0; flag_describe(k); k++)
        print_flag(out, flag_describe(k));

    fputs("\nSettings, for every command. --max-sweeps beats the variable RJAC_MAX_SWEEPS, and so on:\n",
          out);
    for (int k = 0; k < settings_count(); k++) {
        const setting_text setting = settings_describe(k);
        print_entry(out, setting.name, "VALUE", setting.meaning);
        fprintf(out, "\n%*s(%s)\n", MEANING_COLUMN, "", setting.allowed);
    }
    fputs("\nExit status: 0 on success, 1 when the solver fails, 2 for bad usage, input or output.\n", out);
}
