/* G-code, seen from above: G0 travels, and G1, G2, G3 and G5 draw, whatever the height. */
#include "read/drafting.h"
#include "read/gcode/machine.h"
#include "read/reader.h"

/* How many more lines that are not words may come before a program shows itself. */
enum { FIRST_MACROS = 50 };

/* Whatever commands work the tool, it has made a dot when it stays in one place, does something,
 * and is lifted again just as it was before it came. */
static void watch_tool(Program *program)
{
    const size_t command = text_hash(program->words.command);
    const bool worked =
        program->own || program->lowest < program->travel_height || !has_word(&program->words, 'z');
    program->tool.marked |= program->commands_here > 1 && command == program->lift && worked;
    program->last_command = command;
}

static Status run_line(Program *program, Text line)
{
    Words *words = &program->words;
    read_words(&program->reader, line, words);
    if (words->kind == LINE_EMPTY)
        return STATUS_OK;
    if (words->kind == LINE_CONTROL)
        return fail("loops, branches and subroutines of G-code are not followed");
    if (words->kind == LINE_DAMAGED && !(program->own && !strpbrk(words->command.at, "xy")))
        return fail("'%.*s' is not G-code", QUOTED(text_trimmed(line)));
    if (words->kind != LINE_WORDS)
        note("commands that are not G-code, such as macros, are taken to draw nothing");
    program->commands_here++;
    TRY(words->kind == LINE_WORDS ? run_words(program) : STATUS_OK);
    watch_tool(program);
    return STATUS_OK;
}

/* The line lasts until the input is read again. */
static Text take_line(Input *input)
{
    size_t length = 0;
    while (input_fill(input, length + 1) && input->at[length] != '\n' && input->at[length] != '\r')
        length += 1 + strcspn((const char *)input->at + length + 1, "\r\n");
    const Text line = {(const char *)input->at, length};
    input->at += length + (length < input_available(input));
    return line;
}

static size_t program_line(void *program)
{
    return ((const Program *)program)->line;
}

static Status run_program(Program *program, Input *input)
{
    const Page page = drafting_page(1);
    TRY(sink_page(program->tool.sink, &page));
    while (input_peek(input) != INPUT_END) {
        program->line = input_line(input);
        TRY(run_line(program, take_line(input)));
    }
    TRY(input->status);
    return tool_travel(&program->tool, program->tool.at);
}

Status read_gcode(Input *input, const ReadOptions *options, Sink *sink)
{
    (void)options;
    const bool own = input_starts_with(input, GCODE_PROLOGUE("G21")) ||
                     input_starts_with(input, GCODE_PROLOGUE("G20"));
    Program program = {.tool.sink = sink, .unit = 1, .system = 54, .own = own};
    const Place outer =
        diag_move((Place){.file = input->name, .line = program_line, .context = &program});
    const Status status = run_program(&program, input);
    diag_move(outer);
    path_free(&program.tool.path);
    word_reader_free(&program.reader);
    return status;
}

/* Most lines must be words, and one a move across, unless a G code is all that there is to go by.
 */
bool is_gcode(Text start)
{
    WordReader reader = {0};
    Words words;
    size_t good = 0, bad = 0, codes = 0, moves = 0;
    for (const char *at = start.at;
         at < text_end(start) && bad < good + FIRST_MACROS && (moves < 2 || bad > good); at++) {
        const Text line = {at, strcspn(at, "\r\n")};
        at = text_end(line);
        read_words(&reader, line, &words);
        good += words.kind == LINE_WORDS || words.kind == LINE_CONTROL;
        bad += words.kind == LINE_MACRO || words.kind == LINE_DAMAGED;
        codes += words.kind == LINE_WORDS && words.g_count > 0;
        moves += words.kind == LINE_WORDS && codes > 0 &&
                 (has_word(&words, 'x') || has_word(&words, 'y'));
    }
    word_reader_free(&reader);
    return (moves > 0 ? good >= bad : codes > 0 && bad == 0) && !table_has_rows(start);
}
