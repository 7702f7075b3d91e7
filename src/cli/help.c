#include "cli/help.h"

#include "base/output.h"

#include <stdio.h>

enum { HELP_COLUMN = 26, HELP_WIDTH = 79, NAME_SIZE = 80 };

static int spell_option(char name[NAME_SIZE], const Option *option)
{
    char letter[5] = "";
    if (option->letter)
        snprintf(letter, sizeof letter, "-%c, ", option->letter);
    return snprintf(name, NAME_SIZE, "%s--%s%s%s", letter, option->name, option->value ? " " : "",
                    option->value ? option->value : "");
}

static void write_explained(Output *output, const Option *option)
{
    char name[NAME_SIZE];
    int column = 2 + spell_option(name, option);
    output_text(output, "  ");
    output_text(output, name);
    if (column + 2 > HELP_COLUMN) {
        output_char(output, '\n');
        column = 0;
    }
    for (const char *c = option->help; *c; c++) {
        for (; column < HELP_COLUMN; column++)
            output_char(output, ' ');
        output_char(output, *c);
        column = *c == '\n' ? 0 : column;
    }
    output_char(output, '\n');
}

/* Options that only the manual explains come last, as many to a line as fit. */
static void write_group(Output *output, const OptionGroup *group)
{
    output_text(output, group->title);
    output_text(output, ":\n");
    for (const Option *option = group->options; option->name; option++)
        if (option->help && *option->help)
            write_explained(output, option);
    int column = 0;
    for (const Option *option = group->options; option->name; option++) {
        if (!option->help || *option->help)
            continue;
        char name[NAME_SIZE];
        const int width = 2 + spell_option(name, option);
        const bool fits = column + width <= HELP_WIDTH;
        output_text(output, fits ? "  " : "\n  ");
        output_text(output, name);
        column = fits ? column + width : width;
    }
    output_text(output, column > 0 ? "\n" : "");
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

Status print_help(const Usage *usage, const OptionGroup *groups)
{
    Output *output = output_open(NULL);
    write_texts(
        output,
        (const char *const[]){
            "Usage: ", usage->name, " [OPTION]... [FILE]...\n", usage->summary,
            "\nReads PostScript, PDF, SVG, DXF, HP-GL, G-code and tables, or standard input.\n\n",
            NULL});
    for (; groups->title; groups++)
        write_group(output, groups);
    output_text(output,
                "\nA length is in the input's units, or on the page with pt, mm, cm, in or px.\n");
    write_texts(output, (const char *const[]){"Every option is explained in: man ", usage->name,
                                              "\nExamples:\n", usage->examples, NULL});
    return close_output(output);
}

Status print_version(const Usage *usage)
{
    Output *output = output_open(NULL);
    write_texts(output, (const char *const[]){usage->name, " ", VERSION, "\n", NULL});
    return close_output(output);
}
