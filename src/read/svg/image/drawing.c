/* An image that is an SVG document. It stays shapes, and sees nothing of the document around it.
 * Declared in image.h. */
#include "codec/unwrap.h"
#include "read/svg/image/image.h"
#include "stage/implied/mapping.h"

enum { COST_OF_DOCUMENT = 20000, COST_OF_BYTE = 4 };

static Status mark_shape(Sink *sink, const Shape *shape)
{
    Shape marked = *shape;
    marked.origin.kind = shape->origin.kind == SHAPE_IMAGE ? SHAPE_IMAGE : SHAPE_IN_IMAGE;
    return sink_draw(sink->next, &marked);
}

/* `map` takes the root's user units to those of the outer root. */
static Status render_mapped(Scene *scene, const Scene *outer, Frame *root, Affine map)
{
    static const SinkType MARKER = {.draw = mark_shape};
    scene->tolerance = outer->tolerance / affine_max_stretch(map);
    scene->sink = SINK_CHAIN(transform_stage(projective_of_affine(map)),
                             sink_new(sizeof(Sink), &MARKER), sink_borrowed(outer->sink));
    const Status status = render_frame(scene, root);
    sink_free(scene->sink);
    return status;
}

static Status render_placed(Scene *scene, Scene *outer, const Frame *image)
{
    Frame root;
    Point size;
    TRY(enter_frame(scene, &(Frame){.map = IDENTITY, .instance = true},
                    scene->styler.document->root, &root));
    TRY(root_size(scene, &root, size_attributes(image, (Point){-1, -1}), &size));
    const Placement place = place_picture(image, size);
    if (!set_root_viewport(scene, size) || box_is_empty(place.area))
        return STATUS_OK;
    const Affine map = affine_then(affine_then(scene->to_pixels, place.map), image->map);
    if (!affine_invert(map, &(Affine){0}))
        return STATUS_OK;
    const Group group = {.opacity = 1, .id = own_id(outer, image), .isolated = scene->blends};
    TRY(begin_box_clip(outer, image, place.area, outer->sink, &group));
    TRY(render_mapped(scene, outer, &root, map));
    return sink_end_group(outer->sink);
}

/* Finding the installed fonts takes time, so they are shared where neither brings its own. */
static Status render_within(Scene *outer, const Frame *image, XmlDocument *document)
{
    Scene scene = {.options = outer->options,
                   .scratch = outer->scratch,
                   .depth = outer->depth + 2 * (size_t)DEPTH_OF_REFERENCE,
                   .tile_points = outer->tile_points,
                   .embedded = true};
    scene_start(&scene, document);
    const bool shares = outer->styler.cascade.sheets.font_faces.count == 0 &&
                        scene.styler.cascade.sheets.font_faces.count == 0;
    scene.fonts = shares ? outer->fonts : NULL;
    const Status status = render_placed(&scene, outer, image);
    outer->tile_points = scene.tile_points;
    if (shares) {
        outer->fonts = scene.fonts;
        scene.fonts = NULL;
    }
    scene_free(&scene);
    return status;
}

Status render_drawing(Scene *scene, const Frame *frame, Text file, bool *drawn)
{
    const Place place = diag_place();
    const size_t outer_size = scene->styler.document->text_size;
    XmlDocument document = {.text_size = outer_size + file.length};
    diag_mute_errors(true);
    Input *input = input_decoded(input_from_memory("SVG in an image", file.at, file.length));
    *drawn = xml_parse(&document, input) == STATUS_OK && xml_is(document.root, "svg");
    diag_mute_errors(false);
    diag_move(place);
    Status status =
        budget_spend(COST_OF_DOCUMENT + COST_OF_BYTE * (uint64_t)(document.text_size - outer_size));
    if (status == STATUS_OK && *drawn)
        status = render_within(scene, frame, &document);
    xml_free(&document);
    input_close(input);
    return status;
}
