#include "cli/help.h"

#include "base/output.h"

#include <stdio.h>

enum { HELP_COLUMN = 26, HELP_WIDTH = 80, NAME_SIZE = 80, HALF_WIDTH = 40, HALF_NAME = 14 };

/* How much of a line an option takes. Those of a group come in this order. */
typedef enum { ROOM_LINE, ROOM_HALF, ROOM_NAME, ROOM_NONE } Room;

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

/* Its name, and its words if they may go beside another option's. Returns the width. */
static int spell_cell(char cell[2 * NAME_SIZE], const Option *option)
{
    char name[NAME_SIZE];
    spell_option(name, option);
    return snprintf(cell, 2 * NAME_SIZE, *option->help ? "  %-*s  %s" : "  %-*s%s",
                    *option->help ? HALF_NAME - 2 : 0, name, option->help);
}

static Room room_of(const Option *option)
{
    char cell[2 * NAME_SIZE];
    if (!option->help || !*option->help)
        return option->help ? ROOM_NAME : ROOM_NONE;
    return spell_cell(cell, option) <= HALF_WIDTH ? ROOM_HALF : ROOM_LINE;
}

/* Goes on from a column of a line, and returns where the next may start. */
static int write_cell(Output *output, const Option *option, int column, int *padding)
{
    char cell[2 * NAME_SIZE];
    const int width = spell_cell(cell, option);
    const bool fits = column + width <= HELP_WIDTH;
    output_text(output, fits ? "" : "\n");
    for (; fits && *padding > 0; --*padding)
        output_char(output, ' ');
    output_text(output, cell);
    *padding = *option->help ? HALF_WIDTH - width : 0;
    return (fits ? column : 0) + width + *padding;
}

static void write_group(Output *output, const OptionGroup *group)
{
    int column = 0, padding = 0;
    output_text(output, group->title);
    output_text(output, ":\n");
    for (Room room = ROOM_LINE; room < ROOM_NONE; room++)
        for (const Option *option = group->options; option->name; option++)
            if (room_of(option) == room && room == ROOM_LINE)
                write_explained(output, option);
            else if (room_of(option) == room)
                column = write_cell(output, option, column, &padding);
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
            "\nReads PostScript, PDF, SVG, DXF, HP-GL, G-code and tables, or standard input.\n",
            NULL});
    for (; groups->title; groups++)
        write_group(output, groups);
    output_text(output,
                "A length is in the input's units, or on the page with pt, mm, cm, in or px.\n");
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
