/* G-code, seen from above. Its lines are run on a model of the machine, and the moves that mark are
 * then drawn. */
#include "base/budget.h"
#include "read/drafting.h"
#include "read/gcode/machine.h"
#include "read/reader.h"

typedef struct {
    WordReader reader;
    Words words;
    Moves moves;
    Machine machine;
} Program;

static Status run_line(Machine *machine)
{
    const Words *words = machine->words;
    Tool *tool = &machine->tool;
    if (machine->ended) {
        if (words->kind == LINE_WORDS && has_any_word(words, "xy") && !words->all_arguments)
            warning("move after the end of the program left out");
        return STATUS_OK;
    }
    machine->ended = words->kind == LINE_PERCENT && tool->has_moved && !tool->own;
    if (words->kind == LINE_EMPTY || words->kind == LINE_PERCENT)
        return STATUS_OK;
    if (words->kind == LINE_CONTROL)
        return fail("loops, branches and subroutines of G-code are not followed");
    budget_earn((double)words->command.length);
    if (words->kind != LINE_WORDS && (words->kind == LINE_MACRO || tool->own))
        note("commands that are not G-code, such as macros, are taken to draw nothing");
    return words->kind == LINE_MACRO ? tool_unknown_command(tool) : run_words(machine);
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

static bool starts_own_job(Input *input)
{
    return input_starts_with(input, GCODE_PROLOGUE("G21")) ||
           input_starts_with(input, GCODE_PROLOGUE("G20"));
}

/* bzflatten's jobs may be strung together in one file. */
static Status run_program(Program *program, Input *input, Sink *sink)
{
    Machine *machine = &program->machine;
    while (input_peek(input) != INPUT_END) {
        machine->ended = machine->ended && !(machine->tool.own && starts_own_job(input));
        program->moves.line = input_line(input);
        read_words(&program->reader, take_line(input), &program->words);
        TRY(run_line(machine));
    }
    TRY(input->status);
    return moves_draw(&program->moves, sink);
}

static size_t line_of(void *moves)
{
    return ((const Moves *)moves)->line;
}

Status read_gcode(Input *input, const ReadOptions *options, Sink *sink)
{
    const Page page = drafting_page(1);
    const bool own = starts_own_job(input);
    TRY(sink_page(sink, &page));
    Program program = {.moves = {.spool = output_spool(), .all_mark = own}};
    program.machine = (Machine){.words = &program.words,
                                .tool = {.moves = &program.moves, .own = own},
                                .tolerance = reader_tolerance(options, &page)};
    budget_start(options->max_ops);
    const Place outer =
        diag_move((Place){.file = input->name, .line = line_of, .context = &program.moves});
    const Status status = run_program(&program, input, sink);
    diag_move(outer);
    output_free(program.moves.spool);
    path_free(&program.machine.path);
    path_free(&program.machine.arcs);
    word_reader_free(&program.reader);
    return status;
}
