/* Whether a text is HP-GL. */
#include "read/detect.h"
#include "read/hpgl/plotter.h"

/* So many instructions are enough to know the language by, if one is among those that every plot
 * has: words of prose may be mnemonics too. */
enum { ENOUGH = 12, MOST = 200 };

typedef struct {
    size_t known, unknown, basic;
    size_t unlike_rows; /* known ones that could not be a point with its label */
} Tally;

static void count_instruction(Tally *tally, const Instruction *instruction)
{
    const bool known = is_instruction(instruction->name);
    *(known ? &tally->known : &tally->unknown) += 1;
    tally->basic += text_among(text_of(instruction->name), "IN SP PU PD PA PR PE");
    tally->unlike_rows +=
        known && (instruction->numbers.count < 2 || *instruction->input->at == ';');
}

static bool is_settled(Tally tally)
{
    return tally.known + tally.unknown >= (tally.basic > 0 ? ENOUGH : MOST);
}

Likeness likeness_to_hpgl(Text start)
{
    if (!is_letter(*start.at) && !is_one_of(*start.at, "\3\33;@!"))
        return LOOKS_UNLIKE;
    Instruction instruction = {.input = input_from_memory("", start.at, start.length),
                               .terminator = END_OF_TEXT};
    Tally tally = {0};
    bool readable = true;
    while (!is_settled(tally) && strcmp(instruction.name, "PE") != 0 &&
           (readable = next_instruction(&instruction)) && *instruction.name)
        count_instruction(&tally, &instruction);
    input_close(instruction.input);
    instruction_free(&instruction);
    if ((!readable && tally.known <= 2) || (tally.unknown > 0 && tally.known <= 2 * tally.unknown))
        return LOOKS_UNLIKE;
    if (tally.basic == 0)
        return LOOKS_OPEN;
    return tally.unlike_rows >= (readable ? 2 : 4) ? LOOKS_CERTAIN : LOOKS_LIKELY;
}
