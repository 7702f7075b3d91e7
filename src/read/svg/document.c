/* An SVG document's root, and the page that it declares. */

#include "drawing/css/tokens.h"
#include "read/svg/scene.h"

#include <stdio.h>
#include <stdlib.h>

enum { POINTS_PER_INCH = 72, ILLUSTRATOR_DPI = 72, OLD_INKSCAPE_DPI = 90 };

/* What percentages refer to where the document gives no size. */
static const Point DEFAULT_VIEWPORT = {300, 150};

/* SIZE_AUTO if it is missing or a percentage. A style sheet comes before the attribute. */
static Size declared_length(const Element *root, const char *name, Size styled)
{
    const char *text = xml_attribute(root, name);
    Size size = styled;
    if (size.kind != SIZE_AUTO && size.kind != SIZE_PERCENT)
        return size;
    return text && css_parse_size(text, &size) && size.kind != SIZE_PERCENT
               ? size
               : size_of(-1, SIZE_AUTO);
}

static Size root_width(const Frame *root)
{
    return declared_length(root->element, "width", root->style.geometry[GEOMETRY_WIDTH]);
}

/* In px; negative where it is not declared. */
static Point declared_size(const Frame *root)
{
    const Size height =
        declared_length(root->element, "height", root->style.geometry[GEOMETRY_HEIGHT]);
    return (Point){resolve_size(root, root_width(root), AXIS_X),
                   resolve_size(root, height, AXIS_Y)};
}

static Point size_or(Point size, Point otherwise)
{
    return (Point){size.x < 0 ? otherwise.x : size.x, size.y < 0 ? otherwise.y : size.y};
}

/* What media queries see, before there is any style. */
static Point screen_size(Element *element)
{
    const Frame root = {.element = element, .measures = {.em = 16, .rem = 16, .dpi = CSS_DPI}};
    const Box view = view_box(element);
    return size_or(declared_size(&root), box_is_empty(view) ? DEFAULT_VIEWPORT : box_size(view));
}

static void check_length(const Element *root, const char *name)
{
    const char *text = xml_attribute(root, name);
    if (text && *text && !strchr(text, '%') && !text_among(text_of(text), "auto") &&
        !css_parse_size(text, &(Size){0}))
        warning("length that cannot be read ignored");
}

/* Inkscape went over to CSS's px in 0.92. Illustrator's "Export" leaves no comment, but names the
 * root as it does a layer. */
static int author_dpi(const XmlDocument *document)
{
    const char *inkscape = xml_attribute(document->root, "inkscape:version");
    double version;
    if (inkscape && css_scan_number(&inkscape, &version))
        return version < 0.92 ? OLD_INKSCAPE_DPI : CSS_DPI;
    const char *generator =
        document->generator.at ? document->generator.at + strlen("Generator:") : "";
    const bool illustrator = css_take(&generator, "Adobe") && css_take(&generator, "Illustrator");
    return illustrator || xml_attribute(document->root, "data-name") ? ILLUSTRATOR_DPI : CSS_DPI;
}

/* A physical size settles the matter only if a viewBox ties the user units to it. */
static void advise_on_dpi(const Scene *scene, const Frame *root)
{
    const int dpi = author_dpi(scene->styler.document);
    const bool settled =
        root_width(root).kind == SIZE_PHYSICAL && !box_is_empty(view_box(root->element));
    if (!scene->options->physical || scene->options->dpi > 0 || settled)
        return;
    if (dpi != CSS_DPI)
        note("%s means %d px to the inch, not %d: if no other --input-unit is meant, give --dpi %d",
             dpi == ILLUSTRATOR_DPI ? "Illustrator" : "Inkscape before 0.92", dpi, CSS_DPI, dpi);
    else if (root_width(root).kind != SIZE_PHYSICAL)
        note_assumed_unit(scene->options, "1/96 inch");
}

Status root_size(Scene *scene, Frame *root, Point offered, Point *size)
{
    const Box view = view_box(root->element);
    Point extent = box_size(view);
    check_length(root->element, "width");
    check_length(root->element, "height");
    *size = box_is_empty(view) ? size_or(declared_size(root), offered) : declared_size(root);
    root->measures.viewport = box_is_empty(view) ? size_or(*size, DEFAULT_VIEWPORT) : extent;
    if (box_is_empty(view) && (size->x < 0 || size->y < 0)) {
        Box content;
        TRY(measure_frame(scene, root, BOX_EXACT, &content));
        extent = (Point){content.max.x > 0 ? content.max.x : root->measures.viewport.x,
                         content.max.y > 0 ? content.max.y : root->measures.viewport.y};
    } else if (!box_is_empty(view) && (size->x < 0) != (size->y < 0)) {
        extent = point_scale(extent, size->x < 0 ? size->y / extent.y : size->x / extent.x);
    }
    *size = size_or(*size, extent);
    return STATUS_OK;
}

bool set_root_viewport(Scene *scene, Point size)
{
    scene->to_pixels = view_map(scene->styler.document->root, size);
    return size.x > 0 && size.y > 0 && affine_invert(scene->to_pixels, &scene->from_pixels);
}

static void copy_aspect(const Element *root, Page *page)
{
    const char *given = xml_attribute(root, "preserveAspectRatio");
    const char *align = given ? strchr(given, 'x') : NULL;
    if (given && strstr(given, "none"))
        snprintf(page->aspect, sizeof page->aspect, "none");
    else if (align)
        snprintf(page->aspect, sizeof page->aspect, "%.8s%s", align,
                 strstr(given, "slice") ? " slice" : "");
}

static Page page_of(const Scene *scene, const Frame *root, Point size)
{
    const double pixel = POINTS_PER_INCH / scene->styler.dpi;
    const Size width = root_width(root);
    const Unit *unit = unit_named(width.unit);
    Page page = page_default();
    page.to_page = affine_then(scene->to_pixels, (Affine){pixel, 0, 0, -pixel, 0, pixel * size.y});
    page.box = affine_box(scene->from_pixels, (Box){{0, 0}, size});
    page.view = view_box(root->element);
    page.unit = unit ? unit : unit_named("px");
    copy_aspect(root->element, &page);
    return page;
}

static Status render_root(Scene *scene, Element *element)
{
    Frame root;
    Point size;
    TRY(enter_frame(scene, &(Frame){.map = IDENTITY}, element, &root));
    advise_on_dpi(scene, &root);
    TRY(root_size(scene, &root, (Point){-1, -1}, &size));
    if (!set_root_viewport(scene, size)) {
        const Page blank = page_default();
        warning("document with no width or no height left out");
        return sink_page(scene->sink, &blank);
    }
    const Page page = page_of(scene, &root, size);
    scene->tolerance = reader_tolerance(scene->options, &page);
    TRY(sink_page(scene->sink, &page));
    if (root.style.background.opacity > 0 && !color_is_white(root.style.background))
        note("the background colour of the document is taken for the paper, and is not drawn");
    TRY(render_frame(scene, &root));
    return budget_spend(0);
}

/* Most documents name no blend mode, or only the normal one. */
static bool names_blend_mode(const Input *input)
{
    static const char NAME[] = "blend-mode";
    const char *at = (const char *)input->buffer, *end = (const char *)input->end;
    for (; (at = memchr(at, 'b', (size_t)(end - at))); at++) {
        const char *rest =
            strncmp(at, NAME, strlen(NAME)) == 0 ? skip_spaces(at + strlen(NAME)) : "";
        if (*rest++ == ':' && !css_take(&rest, "normal"))
            return true;
    }
    return false;
}

void scene_start(Scene *scene, XmlDocument *document)
{
    const ReadOptions *options = scene->options;
    scene->styler =
        (Styler){.document = document, .dpi = options->dpi > 0 ? options->dpi : CSS_DPI};
    scene->blends = options->keeps.blends && names_blend_mode(document->input);
    styler_start(&scene->styler, screen_size(document->root));
}

void scene_free(Scene *scene)
{
    styler_free(&scene->styler);
    free(scene->servers.entries);
    free(scene->pictures.entries);
    fonts_free(scene->fonts);
}

static Status render_document(XmlDocument *document, const ReadOptions *options, Sink *sink)
{
    document->place = document->root->source;
    if (!xml_is(document->root, "svg"))
        return fail("this is not SVG: the root element is <%.*s>%s", QUOTED(document->root->name),
                    document->root->foreign ? " of another namespace" : "");
    Scratch scratch = {0};
    Scene scene = {.options = options, .sink = sink, .scratch = &scratch};
    scene_start(&scene, document);
    const Status status = render_root(&scene, document->root);
    scene_free(&scene);
    scratch_free(&scratch);
    return status;
}

Status read_svg(Input *input, const ReadOptions *options, Sink *sink)
{
    const Place outer = diag_place();
    XmlDocument document = {0};
    budget_start(options->max_ops);
    Status status = xml_parse(&document, input);
    if (status == STATUS_OK)
        status = render_document(&document, options, sink);
    diag_move(outer);
    xml_free(&document);
    return status;
}
