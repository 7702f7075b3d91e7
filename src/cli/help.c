/* --help and --version. Declared in options.h. */
#include "cli/options.h"

#include <stdio.h>

enum { HELP_COLUMN = 28 };

static void write_option(Output *output, const Option *option)
{
    char line[200], letter[4] = "";
    if (option->letter)
        snprintf(letter, sizeof letter, "-%c,", option->letter);
    int length = snprintf(line, sizeof line, "  %-3s --%s %s", letter, option->name,
                          option->value ? option->value : "");
    output_text(output, line);
    if (length >= HELP_COLUMN) {
        output_char(output, '\n');
        length = 0;
    }
    for (const char *c = option->help; *c; c++) {
        for (; length < HELP_COLUMN; length++)
            output_char(output, ' ');
        output_char(output, *c);
        length = *c == '\n' ? 0 : length;
    }
    output_char(output, '\n');
}

static void write_texts(Output *output, const char *const *texts)
{
    while (*texts)
        output_text(output, *texts++);
}

static Status close_output(Output *output)
{
    const Status status = output_commit(output);
    output_free(output);
    return status;
}

Status print_help(const Usage *usage, const Option *const *tables)
{
    Output *output = output_open(NULL);
    write_texts(
        output,
        (const char *const[]){
            "Usage: ", usage->name, " [OPTION]... [FILE]...\n", usage->summary,
            "\nReads PostScript, SVG, SVG path data and tables; with no FILE, standard input.\n",
            NULL});
    for (; *tables; tables++) {
        output_char(output, '\n');
        for (const Option *option = *tables; option->name; option++)
            if (option->help)
                write_option(output, option);
    }
    output_text(output,
                "\nA length is in the input's units, or on the page with pt, mm, cm, in or px.\n");
    write_texts(output, (const char *const[]){"The manual: man ", usage->name, "\n\nExamples:\n",
                                              usage->examples, NULL});
    return close_output(output);
}

Status print_version(const Usage *usage)
{
    Output *output = output_open(NULL);
    write_texts(output, (const char *const[]){usage->name, " ", VERSION, "\n", NULL});
    return close_output(output);
}
