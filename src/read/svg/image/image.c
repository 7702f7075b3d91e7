#include "read/svg/image/image.h"

#include "read/svg/paint/paint.h"
#include "read/svg/xml/address.h"

#include <stdlib.h>

/* How much of its address is decoded to find its size. */
enum { HEADER_LENGTH = 1 << 18 };

/* What is known of an element's file, so that it is decoded once however often it is used. */
typedef struct {
    Point natural;
    const Image *images[2]; /* sharp, and smooth */
    bool unreadable;
} Picture;

/* Of the first `most` bytes of the address. The caller frees it; it is NULL if there is none. */
static Text load_file(const Element *element, size_t most)
{
    const char *href = xml_href(element);
    const Text address = {href, href ? strnlen(href, most) : 0};
    Text file = {0};
    budget_charge(address.length / BYTES_IN_OPERATION);
    file.at = href ? address_data(address, &file.length) : NULL;
    return file.at ? file : (Text){0};
}

static Picture *picture_of(Scene *scene, const Element *element)
{
    Arena *arena = &scene->styler.document->arena;
    const uintptr_t key = (uintptr_t)element;
    Picture *picture = map_get(&scene->pictures, (Text){(const char *)&key, sizeof key});
    if (picture)
        return picture;
    const Text start = load_file(element, HEADER_LENGTH);
    picture = arena_copy(arena, &(Picture){.natural = raster_extent(start)}, sizeof *picture);
    free((char *)start.at);
    *map_slot(&scene->pictures, (Text){arena_copy(arena, &key, sizeof key), sizeof key}) = picture;
    return picture;
}

Placement place_picture(const Frame *frame, Point natural)
{
    const Box whole = {{0, 0}, natural};
    const Point corner = point_attributes(frame, "x", "y");
    Point size = size_attributes(frame, (Point){-1, -1});
    if (has_extent(whole) && size.x < 0)
        size.x = size.y < 0 ? natural.x : size.y * natural.x / natural.y;
    if (has_extent(whole) && size.y < 0)
        size.y = size.x * natural.y / natural.x;
    Box area = {{0, 0}, size};
    if (!has_extent(area))
        return (Placement){.area = EMPTY_BOX};
    const Affine fit = fit_view(frame->element, whole, size);
    if (has_extent(whole))
        area = box_intersection(area, affine_box(fit, whole));
    return (Placement){.area = {point_add(area.min, corner), point_add(area.max, corner)},
                       .map = affine_then(fit, affine_translation(corner.x, corner.y))};
}

static Status draw_area(Scene *scene, const Frame *frame, Box area, Paint paint)
{
    Path *path = &scene->scratch->path;
    path_clear(path);
    if (!box_is_empty(area))
        path_rectangle(path, area);
    path_transform(path, frame->map);
    const Shape shape = {
        .style = &(Style){.fill = paint}, .id = own_id(scene, frame), .origin.kind = SHAPE_IMAGE};
    return sink_draw_path(scene->sink, &shape, path);
}

static Status draw_raster(Scene *scene, const Frame *frame, const Image *image)
{
    const Point size = {(double)image->width, (double)image->height};
    const Placement place = place_picture(frame, size);
    const Affine matrix =
        affine_then(affine_then(affine_scaling(size.x, size.y), place.map), frame->map);
    return draw_area(scene, frame, place.area, paint_of_image(image, matrix, BLACK));
}

/* Keeps a raster for later uses. A drawing is read and drawn each time. */
static Status read_picture(Scene *scene, const Frame *frame, Picture *picture, bool smooth)
{
    const Text file = load_file(frame->element, SIZE_MAX);
    bool drawn = false;
    Status status = STATUS_OK;
    picture->images[smooth] = raster_image(file, smooth);
    if (!picture->images[smooth] && file.at)
        status = render_drawing(scene, frame, file, &drawn);
    picture->unreadable = !picture->images[smooth] && !drawn;
    free((char *)file.at);
    return status;
}

Status render_image(Scene *scene, const Frame *frame)
{
    static const Paint AREA = {.color = {.space = COLOR_GRAY, .channels = {0.5}, .opacity = 1}};
    const Keeps *keeps = &scene->options->keeps;
    const bool smooth = !frame->style.inherited.sharp_pixels;
    Picture *picture = picture_of(scene, frame->element);
    if (scene->bounds)
        return measure_box(scene, frame, place_picture(frame, picture->natural).area);
    if (frame->style.inherited.hidden)
        return STATUS_OK;
    if (keeps->images && !picture->unreadable && !picture->images[smooth])
        TRY(read_picture(scene, frame, picture, smooth));
    if (picture->images[smooth])
        return draw_raster(scene, frame, picture->images[smooth]);
    if (!keeps->images || picture->unreadable)
        warn_of_image(keeps);
    return draw_area(scene, frame, place_picture(frame, picture->natural).area, AREA);
}
