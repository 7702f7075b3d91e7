#include "read/hpgl/syntax.h"

#include "base/alloc.h"
#include "base/number.h"
#include "base/text.h"

#include <math.h>
#include <stdlib.h>

enum { LONGEST_NUMBER = 400 };

static void skip_through(Input *input, int last)
{
    for (int c = 0; (c = input_get(input)) != INPUT_END && c != last;)
        continue;
}

static void skip_all(Input *input, const char *set)
{
    while (is_one_of(input_peek(input), set))
        input->at++;
}

static bool read_number(Input *input, double *value)
{
    input_fill(input, LONGEST_NUMBER);
    const ScannedNumber number = number_scan((const char *)input->at);
    input->at += number.length;
    *value = number.value;
    return number.length > 0;
}

/* Of one command in an escape sequence, whose letter is in capitals. */
static unsigned effect_of(int family, int group, int letter)
{
    if (family == '&' && group == 'l')
        return is_one_of(letter, "AHO") ? PCL_EJECTS : 0; /* the paper's size, tray and direction */
    return family == '*' && group == 'b' && is_one_of(letter, "VW") ? PCL_PRINTS_IMAGE : 0;
}

/* After the escape: a family, a group, and values whose last letter is a capital. Data follows a W,
 * or a plane of an image. Returns whether it leaves HP-GL for PCL's own text. */
static bool skip_pcl(Instruction *instruction, bool in_pcl)
{
    Input *input = instruction->input;
    const int family = input_get(input);
    instruction->pcl |= family == 'E' ? PCL_EJECTS | PCL_RESETS : 0U;
    if (family < '!' || family > '/')
        return in_pcl;
    const int group = input_peek(input) >= '`' ? input_get(input) : 0;
    for (;;) {
        double value = 0;
        read_number(input, &value);
        const int letter = input_get(input), capital = letter & ~' ';
        const unsigned effect = effect_of(family, group, capital);
        instruction->pcl |= family == '%' && letter == 'X' ? PCL_EJECTS : effect;
        if ((capital == 'W' || effect == PCL_PRINTS_IMAGE) && value > 0)
            input_skip(input, (size_t)fmin(value, 1e9));
        if (letter < '`')
            return family == '%' ? letter == 'A' : in_pcl;
    }
}

/* After the escape and its point: a letter, and perhaps numbers up to a colon. */
static void skip_device_control(Input *input)
{
    input_get(input);
    skip_all(input, "0123456789;");
    input->at += input_peek(input) == ':';
}

static void skip_filler(Instruction *instruction)
{
    Input *input = instruction->input;
    bool in_pcl = false;
    for (int c; (c = input_peek(input)) != INPUT_END;) {
        if (c == '@' && input_starts_with(input, "@PJL")) {
            skip_through(input, '\n');
            continue;
        }
        if (c == '!' && !in_pcl) { /* a command of Roland's cutters */
            skip_through(input, ';');
            continue;
        }
        if (!in_pcl && c > ' ' && c != ';' && c != ',')
            return;
        input->at++;
        if (c == ESCAPE && input_peek(input) == '.') {
            input->at++;
            skip_device_control(input);
        } else if (c == ESCAPE) {
            in_pcl = skip_pcl(instruction, in_pcl);
        } else if (in_pcl && (c == '\f' || c > ' ')) {
            instruction->pcl |= c == '\f' ? PCL_EJECTS : PCL_PRINTS_TEXT;
        }
    }
}

/* Texts in quotes play no part. */
static void read_arguments(Instruction *instruction)
{
    Input *input = instruction->input;
    for (double value;;) {
        skip_all(input, ", \t\r\n");
        if (input_peek(input) == '"') {
            input->at++;
            skip_through(input, '"');
        } else if (read_number(input, &value)) {
            APPEND(instruction->numbers, value);
        } else {
            return;
        }
    }
}

static void read_label(Instruction *instruction)
{
    instruction->label.count = 0;
    int c;
    while ((c = input_get(instruction->input)) != INPUT_END && c != instruction->terminator)
        APPEND(instruction->label, (char)c);
    instruction->unended = c == INPUT_END;
    if (instruction->terminator_shows && !instruction->unended)
        APPEND(instruction->label, (char)c);
    APPEND(instruction->label, '\0');
}

/* Those that start with a character or a text. */
static void read_text(Instruction *instruction, Text name)
{
    Input *input = instruction->input;
    if (text_among(name, "LB BL")) {
        read_label(instruction);
    } else if (text_is(name, "WD")) {
        skip_through(input, instruction->terminator);
    } else if (text_is(name, "SM")) {
        const int c = input_get(input);
        instruction->symbol = (char)(c > ' ' && c != ';' ? c : 0);
    } else if (text_is(name, "DT")) {
        const int c = input_get(input);
        instruction->terminator = c == ';' || c == INPUT_END ? END_OF_TEXT : c;
        instruction->terminator_shows = input_starts_with(input, ",0");
    } else if (text_among(name, "IN DF")) {
        instruction->terminator = END_OF_TEXT;
    } else if (text_is(name, "CO") && input_peek(input) != '"' &&
               !input_starts_with(input, " \"")) {
        skip_through(input, ';');
    }
}

bool next_instruction(Instruction *instruction)
{
    Input *input = instruction->input;
    instruction->pcl = 0;
    skip_filler(instruction);
    instruction->line = input_line(input);
    instruction->numbers.count = 0;
    instruction->name[0] = '\0';
    input_fill(input, 3);
    const size_t second =
        is_letter(input->at[0]) && input->at[1] == ' ' ? 2 : 1; /* as old plotters allow */
    if (!is_letter(input->at[0]) || !is_letter(input->at[second]))
        return input_available(input) == 0;
    instruction->name[0] = (char)(input->at[0] & ~' ');
    instruction->name[1] = (char)(input->at[second] & ~' ');
    input->at += second + 1;
    const Text name = text_of(instruction->name);
    if (*name.at != 'P')
        read_text(instruction, name);
    if (!text_is(name, "PE"))
        read_arguments(instruction);
    return true;
}

void instruction_free(Instruction *instruction)
{
    free(instruction->numbers.items);
    free(instruction->label.items);
}
