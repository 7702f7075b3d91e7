#include "read/dxf/drawer.h"

#include "base/alloc.h"
#include "read/drafting.h"

#include <stdlib.h>

/* As in CAD programs, a line with more dashes than this along its size is drawn solid. */
static const double MOST_DASHES = 2000;

static Color color_of(Tags tags, const Entity *insert, const DxfLayer *layer)
{
    enum { ALPHA_GIVEN = 2 };
    const int number = tag_integer(tags, 62, COLOR_BY_LAYER);
    const unsigned transparency = (unsigned)tag_integer(tags, 440, 0);
    Color color = number == COLOR_BY_BLOCK ? insert->look.color : layer->look.color;
    if (find_tag(tags, 420) || (number != COLOR_BY_BLOCK && abs(number) < COLOR_BY_LAYER))
        color = color_of_tags(tags);
    if (transparency >> 24 == ALPHA_GIVEN)
        color.opacity = (transparency & 0xff) / 255.0;
    return color;
}

static Look look_of(Definitions *defined, Tags tags, const Entity *insert, const DxfLayer *layer)
{
    const int weight = tag_integer(tags, 370, WEIGHT_BY_LAYER);
    const char *line_type = tag_text(tags, 6, "ByLayer");
    Look look = {.color = color_of(tags, insert, layer), .weight = weight_of_tags(tags)};
    if (weight == WEIGHT_BY_LAYER || weight == WEIGHT_BY_BLOCK)
        look.weight = weight == WEIGHT_BY_LAYER ? layer->look.weight : insert->look.weight;
    if (text_among(text_of(line_type), "ByLayer"))
        line_type = layer->line_type;
    look.line_type = text_among(text_of(line_type), "ByBlock") ? insert->look.line_type
                                                               : find_line_type(defined, line_type);
    return look;
}

Entity model_space(Definitions *defined)
{
    return (Entity){
        .frame = WORLD,
        .layer = find_layer(defined, "0"),
        .look = {.color = color_of_tags((Tags){0}), .weight = weight_of_tags((Tags){0})}};
}

/* Within a block, layer 0 stands for the layer of the insert. */
Entity entity_of(Definitions *defined, const Record *record, const Entity *insert)
{
    Entity entity = {.record = record,
                     .head = tags_before(tags_before(record->tags, 0), EMBEDDED_OBJECT),
                     .frame = insert->frame};
    const char *layer = tag_text(entity.head, 8, "");
    const bool inherits = *layer == '\0' || strcmp(layer, "0") == 0;
    entity.layer = inherits ? insert->layer : find_layer(defined, layer);
    entity.look = look_of(defined, entity.head, insert, entity.layer);
    return entity;
}

Status draw_path(Drawer *drawer, const Entity *entity, Shape shape)
{
    const bool white = paint_is_white(style_paint(shape.style));
    *(white ? &drawer->drew_white : &drawer->drew_other) |= !path_is_empty(&drawer->path);
    shape.origin.layer = entity->layer->name;
    return sink_draw_path(drawer->sink, &shape, &drawer->path);
}

Status fill_path(Drawer *drawer, const Entity *entity)
{
    const Style style = {
        .fill = paint_of_color(entity->look.color), .rule = FILL_EVENODD, .pen = DEFAULT_PEN};
    return draw_path(drawer, entity, (Shape){.style = &style});
}

static void set_dashes(Drawer *drawer, const Entity *entity, Pen *pen)
{
    const LineType *type = entity->look.line_type;
    const double scale = drawer->defined->dash_scale * fabs(tag_number(entity->head, 48, 1));
    double period = 0;
    drawer->dashes.count = 0;
    for (size_t i = 0; type && i < type->count; i++) {
        APPEND(drawer->dashes, type->dashes[i] * scale);
        period += type->dashes[i] * scale;
    }
    if (type && period * MOST_DASHES > point_length(box_size(path_control_box(&drawer->path)))) {
        pen->dashes = drawer->dashes.items;
        pen->dash_count = type->count;
    }
}

Style line_style(Drawer *drawer, const Entity *entity)
{
    Style style =
        drafting_style(entity->look.color, entity->look.weight / drawer->defined->millimetres);
    style.keeps_width = true;
    set_dashes(drawer, entity, &style.pen);
    return style;
}

Status stroke_path(Drawer *drawer, const Entity *entity)
{
    const Style style = line_style(drawer, entity);
    return draw_path(drawer, entity, (Shape){.style = &style});
}

void drawer_free(Drawer *drawer)
{
    if (drawer->fonts)
        fonts_free(drawer->fonts);
    path_free(&drawer->path);
    free(drawer->dashes.items);
}
