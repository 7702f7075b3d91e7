#include "read/pdf/content.h"

#include "base/alloc.h"
#include "read/pdf/stream.h"

#include <stdlib.h>

enum {
    MAX_CONTENT_DEPTH = 100,
    COST_OF_TOKEN = 3,
    BYTES_OF_TOKEN = 2,
    BYTES_SCANNED_IN_OPERATION = 4,
    COST_OF_RUN = 50,
    SCRATCH_SIZE = 12000
};

static Status op_forgive(Content *content, const PdfObject *arg, int begins)
{
    (void)arg;
    if (begins)
        content->forgiving++;
    else if (content->forgiving > 0)
        content->forgiving--;
    return STATUS_OK;
}

static Status op_ignore(Content *content, const PdfObject *arg, int variant)
{
    (void)content, (void)arg, (void)variant;
    return STATUS_OK;
}

static const PdfOperator OWN_OPERATORS[] = {
    {"BX", "", op_forgive, true}, {"EX", "", op_forgive, false},
    {"i", "", op_ignore, 0},      {"ri", "", op_ignore, 0},
    {"MP", "", op_ignore, 0},     {"DP", "", op_ignore, 0},
    {"d0", "", op_ignore, 0},     {0}};

void pdf_index_operators(PdfReader *reader)
{
    static const PdfOperator *const TABLES[] = {
        OWN_OPERATORS,      PDF_STATE_OPERATORS, PDF_COLOR_OPERATORS, PDF_PATH_OPERATORS,
        PDF_TEXT_OPERATORS, PDF_FORM_OPERATORS,  PDF_IMAGE_OPERATORS, PDF_MARK_OPERATORS};
    for (size_t i = 0; i < COUNT_OF(TABLES); i++)
        for (const PdfOperator *op = TABLES[i]; op->name; op++)
            *map_slot(&reader->operators, text_of(op->name)) =
                arena_copy(&reader->document.arena, op, sizeof *op);
}

static bool fits(const PdfObject *operand, char letter)
{
    static const char LETTERS[PDF_END + 1] = {
        [PDF_NUMBER] = 'n', [PDF_NAME] = '/', [PDF_STRING] = 's', [PDF_ARRAY] = 'a'};
    return letter == LETTERS[operand->type] || letter == '*';
}

/* The last of those that were given; NULL if they do not fit. */
static const PdfObject *operands_for(const Content *content, const PdfOperator *op)
{
    const size_t count = strlen(op->operands);
    if (count > content->operand_count)
        return NULL;
    const PdfObject *arg = content->operands + content->operand_count - count;
    for (size_t i = 0; i < count; i++)
        if (!fits(&arg[i], op->operands[i]))
            return NULL;
    return arg;
}

/* Viewers pass over what they cannot make sense of, and go on. */
static Status run_operator(Content *content, Text name)
{
    const PdfOperator *op = map_get(&content->reader->operators, name);
    const PdfObject *arg = op ? operands_for(content, op) : NULL;
    if (arg)
        return op->run(content, arg, op->variant);
    if (op)
        warning("operator %s with wrong operands left out", op->name);
    else if (content->forgiving == 0)
        warning("unknown operator left out");
    return content_spend(content, COST_OF_WARNING);
}

static void push_operand(Content *content, PdfObject operand)
{
    if (content->operand_count == MAX_OPERANDS)
        content->operand_count = 0;
    content->operands[content->operand_count++] = operand;
}

/* Arrays and strings last only until their operator is done. */
static void drop_operands(Content *content)
{
    content->operand_count = 0;
    if (content->parser.allocated > SCRATCH_SIZE) {
        arena_free(content->parser.arena);
        content->parser.allocated = 0;
    }
}

static Status run_tokens(Content *content)
{
    for (size_t tokens = 1;; tokens++) {
        const PdfObject token = pdf_parse(&content->parser);
        if (token.type == PDF_END)
            return content_spend(content, COST_OF_TOKEN * tokens);
        if (token.type != PDF_WORD) {
            push_operand(content, token);
            continue;
        }
        content_earn(content, BYTES_OF_TOKEN * tokens);
        TRY(run_operator(content, token.text));
        TRY(content_spend(content, COST_OF_TOKEN * tokens));
        drop_operands(content);
        tokens = 0;
    }
}

Status content_run(Content *content, Text program, size_t stored)
{
    Arena scratch = {0};
    TRY(content_spend(content, COST_OF_RUN + program.length / BYTES_SCANNED_IN_OPERATION));
    content->worth = (double)stored / greater((double)program.length, 1);
    content->parser = pdf_parser(program, &scratch);
    Status status = run_tokens(content);
    if (status == STATUS_OK && content->parser.limit)
        status = pdf_exceed(&content->reader->document, content->parser.limit);
    pdf_parser_free(&content->parser);
    content->parser.arena = NULL;
    arena_free(&scratch);
    return status;
}

Status content_run_stream(Content *content)
{
    if (content->depth > MAX_CONTENT_DEPTH)
        return pdf_exceed(&content->reader->document,
                          "forms, patterns, masks and glyphs nest more than 100 deep");
    for (const Content *outer = content->outer; outer; outer = outer->outer)
        if (outer->stream == content->stream) {
            warning("form, pattern, mask or glyph within itself left out");
            return content_spend(content, COST_OF_RUN);
        }
    const Text program = pdf_bytes(content->stream);
    return content_run(content, program,
                       content->stream->type == PDF_STREAM ? pdf_claim_size(content->stream->stream)
                                                           : 0);
}

void content_begin(Content *content, const Content *outer, const PdfObject *stream)
{
    *content = (Content){.reader = outer->reader,
                         .surface = outer->surface,
                         .outer = outer,
                         .depth = outer->depth + 1,
                         .stream = stream,
                         .resources = pdf_get(stream, "Resources"),
                         .pattern_space = outer->pattern_space,
                         .kind = outer->kind,
                         .colors_fixed = outer->colors_fixed,
                         .state = state_copy(&outer->state),
                         .outer_saves = outer->outer_saves + outer->saved.count,
                         .text_matrix = IDENTITY,
                         .line_matrix = IDENTITY};
}

void content_reset(Content *content, Affine ctm, Surface *surface)
{
    state_release(&content->state);
    content->state = state_initial(ctm);
    content->surface = surface;
    content->pattern_space = ctm;
    content->colors_fixed = false;
}

void content_end(Content *content)
{
    while (content->marks.count > 0)
        content_end_mark(content);
    for (size_t i = 0; i < content->saved.count; i++)
        state_release(&content->saved.items[i]);
    state_release(&content->state);
    clip_chain_release(content->frame.with);
    clip_chain_release(content->frame.without);
    free(content->saved.items);
    free(content->marks.items);
    path_free(&content->path);
    path_free(&content->glyph);
    path_free(&content->text_clip);
}

/* Old files leave a form's resources to the page. */
const PdfObject *content_resource(const Content *content, const char *category, Text name)
{
    const Content *c = content;
    do {
        const PdfObject *found = pdf_lookup(pdf_get(c->resources, category), name);
        if (pdf_exists(found))
            return found;
    } while ((c = c->outer));
    warning("%s that is not among the resources left out", category);
    content_spend(content, COST_OF_WARNING + content->depth);
    return &PDF_NOTHING;
}
