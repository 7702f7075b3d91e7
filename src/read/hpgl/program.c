/* HP-GL and HP-GL/2: which instruction does what. */
#include "base/alloc.h"
#include "base/budget.h"
#include "read/drafting.h"
#include "read/hpgl/plotter.h"

#include <stdlib.h>

/* The range of HP-GL/2. */
static const double LARGEST_NUMBER = 0x1p30;

static Status skip_character(Plotter *plotter)
{
    if (!plotter->options->no_text)
        warning("character that the plot defines left out");
    return STATUS_OK;
}

static Status pass_over(Plotter *plotter)
{
    (void)plotter;
    return STATUS_OK;
}

enum {
    PLAIN,
    RELATIVE = 1,
    RESTYLES = 2, /* what the pen has drawn so far must be sent before it */
};

typedef struct {
    const char *names;
    Operation *run;
    unsigned traits;
} Meaning;

static const Meaning INSTRUCTIONS[] = {
    {"PD", hpgl_pen_down, PLAIN},
    {"PU", hpgl_pen_up, PLAIN},
    {"PA", hpgl_plot, PLAIN},
    {"PR", hpgl_plot, RELATIVE},
    {"PE", hpgl_encoded_polyline, PLAIN},
    {"AA", hpgl_arc, PLAIN},
    {"AR", hpgl_arc, RELATIVE},
    {"AT", hpgl_three_point_arc, PLAIN},
    {"RT", hpgl_three_point_arc, RELATIVE},
    {"BZ", hpgl_bezier, PLAIN},
    {"BR", hpgl_bezier, RELATIVE},
    {"CI", hpgl_circle, PLAIN},
    {"EA RA", hpgl_rectangle, PLAIN},
    {"ER RR", hpgl_rectangle, RELATIVE},
    {"EW WG", hpgl_wedge, PLAIN},
    {"PM", hpgl_polygon_mode, RESTYLES},
    {"EP", hpgl_edge_polygon, PLAIN},
    {"FP", hpgl_fill_polygon, PLAIN},
    {"SP", hpgl_select_pen, PLAIN},
    {"PW", hpgl_set_pen_width, RESTYLES},
    {"WU", hpgl_set_width_units, RESTYLES},
    {"PC", hpgl_set_pen_color, RESTYLES},
    {"CR", hpgl_set_color_range, PLAIN},
    {"LT", hpgl_set_line_type, RESTYLES},
    {"UL", hpgl_define_line_type, RESTYLES},
    {"LA", hpgl_set_line_attributes, RESTYLES},
    {"FT", hpgl_set_fill_type, PLAIN},
    {"TR", hpgl_set_transparency, RESTYLES},
    {"AC", hpgl_set_anchor, PLAIN},
    {"CT", hpgl_set_chord_mode, PLAIN},
    {"IN", hpgl_initialize, RESTYLES},
    {"DF", hpgl_set_defaults, RESTYLES},
    {"IP", hpgl_set_corners, RESTYLES},
    {"IR", hpgl_set_corners, RESTYLES | RELATIVE},
    {"SC", hpgl_set_scale, PLAIN},
    {"IW", hpgl_set_window, RESTYLES},
    {"RO", hpgl_set_rotation, RESTYLES},
    {"PS", hpgl_set_sheet, RESTYLES},
    {"PG AF AH FR", hpgl_advance_page, RESTYLES},
    {"LB PB", hpgl_label, RESTYLES},
    {"CP", hpgl_move_by_characters, RESTYLES},
    {"SI", hpgl_set_letter_size, PLAIN},
    {"SR", hpgl_set_letter_size, RELATIVE},
    {"DI", hpgl_set_direction, PLAIN},
    {"DR", hpgl_set_direction, RELATIVE},
    {"SL", hpgl_set_slant, PLAIN},
    {"ES", hpgl_set_extra_space, PLAIN},
    {"LO", hpgl_set_label_origin, PLAIN},
    {"DV", hpgl_set_text_path, PLAIN},
    {"SD AD", hpgl_define_face, PLAIN},
    {"SS SA", hpgl_select_face, PLAIN},
    {"SM", hpgl_set_symbol, PLAIN},
    {"UC", skip_character, PLAIN},
    /* Of lettering: */
    {"BL CA CC CF CM CS DL DS DT FI FN IV LM SB TD", pass_over, PLAIN},
    /* Of the device, and questions to it: */
    {"AP AS BP CO CV DC DP EC FS GM IM KY MC MG MT NP NR PP PT QL RF RP SG ST SV TL VA VN VS WD",
     pass_over, PLAIN},
    {"OA OC OD OE OF OG OH OI OK OL OO OP OS OT OW", pass_over, PLAIN},
};

static const Meaning *meaning_of(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(INSTRUCTIONS); i++)
        if (text_among(text_of(name), INSTRUCTIONS[i].names))
            return &INSTRUCTIONS[i];
    return NULL;
}

bool is_instruction(const char *letters)
{
    return meaning_of((char[]){letters[0], letters[1], '\0'}) != NULL;
}

static Status run_instruction(Plotter *plotter)
{
    const Instruction *instruction = &plotter->instruction;
    const Meaning *meaning = meaning_of(instruction->name);
    for (size_t i = 0; i < instruction->numbers.count; i++)
        if (!(fabs(instruction->numbers.items[i]) <= LARGEST_NUMBER))
            return fail("a number of %s is beyond the %.0f that HP-GL allows", instruction->name,
                        LARGEST_NUMBER);
    if (!meaning) {
        warning("instruction %s left out", instruction->name);
        return STATUS_OK;
    }
    budget_earn(meaning->run == pass_over ? 0 : 2 * (1 + (double)instruction->numbers.count));
    plotter->relative = meaning->traits & RELATIVE;
    TRY(meaning->traits & RESTYLES ? flush_line(plotter) : STATUS_OK);
    return meaning->run(plotter);
}

static Status follow_pcl(Plotter *plotter, unsigned effects)
{
    if (effects & PCL_PRINTS_TEXT && !plotter->options->no_text)
        note("the text that PCL itself prints is left out");
    if (effects & PCL_PRINTS_IMAGE)
        note("the images of PCL and RTL are left out");
    if (effects & PCL_EJECTS) {
        TRY(flush_line(plotter));
        TRY(hpgl_advance_page(plotter));
    }
    if (effects & PCL_RESETS)
        plotter->sheet = (Point){0, 0};
    return effects & PCL_RESETS ? hpgl_initialize(plotter) : STATUS_OK;
}

static Status run_plot(Plotter *plotter)
{
    Instruction *instruction = &plotter->instruction;
    TRY(sink_page(plotter->sink, &plotter->page));
    TRY(hpgl_initialize(plotter));
    for (;;) {
        const bool readable = next_instruction(instruction);
        TRY(instruction->input->status);
        TRY(follow_pcl(plotter, instruction->pcl));
        const char *at = (const char *)instruction->input->at;
        if (!readable)
            return fail("'%.*s' is not an instruction of HP-GL",
                        QUOTED(((Text){at, strcspn(at, ";\r\n")})));
        if (*instruction->name == '\0')
            return flush_line(plotter);
        TRY(run_instruction(plotter));
    }
}

static size_t instruction_line(void *instruction)
{
    return ((const Instruction *)instruction)->line;
}

/* Programs for cutters choose no pen, so the first is in hand. */
Status read_hpgl(Input *input, const ReadOptions *options, Sink *sink)
{
    Plotter plotter = {.instruction = {.input = input, .terminator = END_OF_TEXT},
                       .options = options,
                       .sink = sink,
                       .page = drafting_page(1),
                       .pen = 1};
    plotter.tolerance = reader_tolerance(options, &plotter.page) * UNITS_PER_MILLIMETRE;
    budget_start(options->max_ops);
    const Place outer = diag_move(
        (Place){.file = input->name, .line = instruction_line, .context = &plotter.instruction});
    const Status status = run_plot(&plotter);
    diag_move(outer);
    Path *const paths[] = {&plotter.line,  &plotter.polygon, &plotter.edges,
                           &plotter.piece, &plotter.placed,  &plotter.letters};
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        path_free(paths[i]);
    instruction_free(&plotter.instruction);
    if (plotter.fonts)
        fonts_free(plotter.fonts);
    free(plotter.decoded.items);
    return status;
}
