/* The operators that choose colours and patterns. */
#include "read/pdf/content.h"

/* NULL, with a warning, if the space is malformed. */
static const ColorModel *model_named(Content *content, const PdfObject *name)
{
    PdfReader *reader = content->reader;
    if (text_among(name->text, "DeviceGray DeviceRGB DeviceCMYK Pattern"))
        return color_model_read(&reader->source, name);
    return pdf_color_model(reader, content_resource(content, "ColorSpace", name->text));
}

static void resolve_color(Content *content, Ink *ink, const double *components)
{
    Source *source = &content->reader->source;
    if (color_model_components(ink->model) == 0 ||
        color_model_resolve(source, ink->model, components, &ink->color))
        return;
    warning("colour replaced by black: %s", source->flaw);
    ink->color = BLACK;
}

/* name cs, and CS. A Pattern space paints nothing until a pattern is chosen. */
static Status op_space(Content *content, const PdfObject *arg, int use)
{
    Ink *ink = &content->state.inks[use];
    if (content->colors_fixed)
        return STATUS_OK;
    ink->model = model_named(content, arg);
    ink->pattern = NULL;
    ink->color = BLACK;
    if (ink->model && color_model_is_pattern(ink->model)) {
        ink->color = NO_COLOR;
    } else if (ink->model) {
        double components[MAX_COMPONENTS];
        color_model_initial(ink->model, components);
        resolve_color(content, ink, components);
    }
    return STATUS_OK;
}

/* components... sc;  components... name scn;  and SC and SCN. In a space that could not be read,
 * the number of components tells the most likely one. */
static Status op_color(Content *content, const PdfObject *arg, int use)
{
    Ink *ink = &content->state.inks[use];
    const bool named = arg->type == PDF_NAME;
    const size_t count = content->operand_count - named;
    double components[MAX_OPERANDS] = {0};
    if (content->colors_fixed)
        return STATUS_OK;
    for (size_t i = 0; i < count; i++)
        components[i] = pdf_number(&content->operands[i], 0);
    if (!ink->model || (count > 0 && color_model_components(ink->model) == 0))
        ink->model = color_model_of_device(count);
    ink->pattern = named ? content_resource(content, "Pattern", arg->text) : NULL;
    ink->pattern_space = content->pattern_space;
    ink->color = BLACK;
    if (count > 0)
        resolve_color(content, ink, components);
    return STATUS_OK;
}

/* gray g;  red green blue rg;  cyan magenta yellow black k;  and their capitals. */
static Status op_device_color(Content *content, const PdfObject *arg, int use)
{
    Ink *ink = &content->state.inks[use];
    const size_t count = (size_t)(content->operands + content->operand_count - arg);
    double components[MAX_COMPONENTS];
    if (content->colors_fixed)
        return STATUS_OK;
    for (size_t i = 0; i < count; i++)
        components[i] = arg[i].number;
    ink->model = color_model_of_device(count);
    ink->pattern = NULL;
    resolve_color(content, ink, components);
    return STATUS_OK;
}

/* wx wy llx lly urx ury d1: the glyph is all in the colour of its text. */
static Status op_uncolored_glyph(Content *content, const PdfObject *arg, int variant)
{
    (void)arg, (void)variant;
    content->colors_fixed = true;
    content->state.inks[INK_STROKE] = content->state.inks[INK_FILL];
    return STATUS_OK;
}

/* name sh */
static Status op_shade(Content *content, const PdfObject *arg, int variant)
{
    (void)variant;
    return content_paint_shading(content, content_resource(content, "Shading", arg->text));
}

const PdfOperator PDF_COLOR_OPERATORS[] = {{"cs", "/", op_space, INK_FILL},
                                           {"CS", "/", op_space, INK_STROKE},
                                           {"sc", "*", op_color, INK_FILL},
                                           {"SC", "*", op_color, INK_STROKE},
                                           {"scn", "*", op_color, INK_FILL},
                                           {"SCN", "*", op_color, INK_STROKE},
                                           {"g", "n", op_device_color, INK_FILL},
                                           {"G", "n", op_device_color, INK_STROKE},
                                           {"rg", "nnn", op_device_color, INK_FILL},
                                           {"RG", "nnn", op_device_color, INK_STROKE},
                                           {"k", "nnnn", op_device_color, INK_FILL},
                                           {"K", "nnnn", op_device_color, INK_STROKE},
                                           {"d1", "", op_uncolored_glyph, 0},
                                           {"sh", "/", op_shade, 0},
                                           {0}};
