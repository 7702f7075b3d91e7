/* An SVG document's root, and the page that it declares. */
#include "base/number.h"
#include "read/svg/scene.h"

#include <stdio.h>
#include <stdlib.h>

/* The work allowed is this much, and this much more for each byte of the file. */
enum { BASE_ALLOWANCE = 200000000, ALLOWANCE_PER_BYTE = 500 };

static const double POINTS_PER_PIXEL = 0.75;
/* What percentages refer to where the document gives no size. */
static const Point DEFAULT_VIEWPORT = {300, 150};

/* In pixels; negative if it is missing or a percentage. */
static double root_length(const Frame *root, const char *name)
{
    const char *text = xml_attribute(root->element, name);
    return text && strchr(text, '%') ? -1 : length_attribute(root, name, AXIS_X, -1);
}

static const Unit *root_unit(const Element *root)
{
    const char *text = xml_attribute(root, "width");
    const Unit *unit =
        text ? unit_named(skip_spaces(text) + number_scan(skip_spaces(text)).length) : NULL;
    return unit ? unit : unit_named("px");
}

/* What the root leaves open comes from its viewBox, or else from what it draws. */
static Status root_size(Scene *scene, Frame *root, Point *size)
{
    const Box view = view_box(root->element);
    Point extent = box_size(view);
    *size = (Point){root_length(root, "width"), root_length(root, "height")};
    root->viewport = !box_is_empty(view) ? extent
                                         : (Point){size->x < 0 ? DEFAULT_VIEWPORT.x : size->x,
                                                   size->y < 0 ? DEFAULT_VIEWPORT.y : size->y};
    if (box_is_empty(view) && (size->x < 0 || size->y < 0)) {
        Box content;
        TRY(measure_frame(scene, root, &content));
        extent = (Point){content.max.x > 0 ? content.max.x : root->viewport.x,
                         content.max.y > 0 ? content.max.y : root->viewport.y};
    } else if (!box_is_empty(view) && (size->x < 0) != (size->y < 0)) {
        extent = point_scale(extent, size->x < 0 ? size->y / extent.y : size->x / extent.x);
    }
    *size = (Point){size->x < 0 ? extent.x : size->x, size->y < 0 ? extent.y : size->y};
    return STATUS_OK;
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

static Status render_root(Scene *scene, Element *element)
{
    Frame root;
    Point size;
    TRY(enter_frame(scene, &(Frame){.map = IDENTITY}, element, &root));
    TRY(root_size(scene, &root, &size));
    Page page = page_default();
    Affine to_pixels = view_map(element, size), from_pixels;
    if (!(size.x > 0 && size.y > 0) || !affine_invert(to_pixels, &from_pixels)) {
        warning("document with no width or no height left out");
        return sink_page(scene->sink, &page);
    }
    page.to_page = affine_then(to_pixels, (Affine){POINTS_PER_PIXEL, 0, 0, -POINTS_PER_PIXEL, 0,
                                                   POINTS_PER_PIXEL * size.y});
    page.box = affine_box(from_pixels, (Box){{0, 0}, size});
    page.view = view_box(element);
    page.unit = root_unit(element);
    copy_aspect(element, &page);
    scene->tolerance = reader_tolerance(scene->options, &page);
    scene->pixel = sqrt(fabs(affine_determinant(from_pixels)));
    if (!affine_equal(root.style.transform, IDENTITY))
        root.style.transform =
            affine_then(affine_then(to_pixels, root.style.transform), from_pixels);
    TRY(sink_page(scene->sink, &page));
    return render_frame(scene, &root);
}

static Status render_document(XmlDocument *document, size_t bytes, const ReadOptions *options,
                              Sink *sink)
{
    document->place = document->root->source;
    if (!xml_is(document->root, "svg"))
        return fail("this is not SVG: the root element is <%.*s>%s", QUOTED(document->root->name),
                    document->root->foreign ? " of another namespace" : "");
    const uint64_t allowance = BASE_ALLOWANCE + ALLOWANCE_PER_BYTE * (uint64_t)bytes;
    Scene scene = {
        .styler = {.document = document,
                   .allowance = (int64_t)(options->max_ops > 0 ? options->max_ops : allowance)},
        .options = options,
        .sink = sink};
    styler_start(&scene.styler);
    const Status status = render_root(&scene, document->root);
    styler_free(&scene.styler);
    free(scene.server_colors.entries);
    free(scene.dashes.items);
    path_free(&scene.path);
    return status;
}

Status read_svg(Input *input, const ReadOptions *options, Sink *sink)
{
    const Place outer = diag_place();
    XmlDocument document = {0};
    Status status = xml_parse(&document, input);
    if (status == STATUS_OK)
        status = render_document(&document, (size_t)(input->end - input->buffer), options, sink);
    diag_move(outer);
    xml_free(&document);
    return status;
}
