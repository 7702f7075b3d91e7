#include "read/dxf/entities.h"

#include "base/alloc.h"
#include "read/drafting.h"
#include "read/dxf/cost.h"
#include "read/dxf/outlines.h"
#include "read/dxf/text.h"

#include <stdlib.h>

/* As in CAD programs, a line with more dashes than this along its size is drawn solid. */
static const double MOST_DASHES = 2000;

enum { COLOR_BY_BLOCK = 0, COLOR_BY_LAYER = 256, WEIGHT_BY_LAYER = -1, WEIGHT_BY_BLOCK = -2 };

/* An entity with all that it inherits. For the entities of a block, that of the insert. */
typedef struct {
    const Record *record;
    Tags head; /* its tags, without those of its vertices */
    Frame frame;
    const DxfLayer *layer;
    Look look;
} Entity;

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

/* Within a block, layer 0 stands for the layer of the insert. */
static Entity entity_of(Definitions *defined, const Record *record, const Entity *insert)
{
    Entity entity = {
        .record = record, .head = tags_before(record->tags, 0), .frame = insert->frame};
    const char *layer = tag_text(entity.head, 8, "");
    const bool inherits = *layer == '\0' || strcmp(layer, "0") == 0;
    entity.layer = inherits ? insert->layer : find_layer(defined, layer);
    entity.look = look_of(defined, entity.head, insert, entity.layer);
    return entity;
}

static Status send(Drawer *drawer, const Entity *entity, const Style *style, ShapeKind kind)
{
    const Shape shape = {.style = style, .origin = {.kind = kind, .layer = entity->layer->name}};
    return sink_draw_path(drawer->sink, &shape, &drawer->path);
}

static Status fill(Drawer *drawer, const Entity *entity)
{
    const Style style = {
        .fill = paint_of_color(entity->look.color), .rule = FILL_EVENODD, .pen = DEFAULT_PEN};
    return send(drawer, entity, &style, SHAPE_PATH);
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

static Style line_style(Drawer *drawer, const Entity *entity)
{
    Style style =
        drafting_style(entity->look.color, entity->look.weight / drawer->defined->millimetres);
    style.keeps_width = true;
    set_dashes(drawer, entity, &style.pen);
    return style;
}

static Status stroke(Drawer *drawer, const Entity *entity)
{
    const Style style = line_style(drawer, entity);
    return send(drawer, entity, &style, SHAPE_PATH);
}

/* The one width of a polyline, or 0. */
static double width_of(Tags tags)
{
    double least = HUGE_VAL, most = 0;
    for (size_t i = 0; i < tags.count; i++)
        if (tags.items[i].code == 40 || tags.items[i].code == 41 ||
            (tags.items[i].code == 43 && tags.items[i].number > 0)) {
            least = lesser(least, tags.items[i].number);
            most = greater(most, tags.items[i].number);
        }
    if (least < most)
        note("a polyline whose width varies is drawn as a thin line");
    return least < most ? 0 : most;
}

static Status stroke_polyline(Drawer *drawer, const Entity *entity)
{
    Style style = line_style(drawer, entity);
    const double width = width_of(entity->record->tags);
    if (width > 0) {
        style.pen.width = width * sqrt(fabs(point_cross(entity->frame.x, entity->frame.y)));
        style.keeps_width = false;
        style.pen.cap = CAP_BUTT;
        style.pen.join = JOIN_MITER;
    }
    return send(drawer, entity, &style, SHAPE_PATH);
}

static Status paint_hatch(Drawer *drawer, const Entity *entity)
{
    if (tag_integer(entity->head, 70, 0) & 1)
        return fill(drawer, entity);
    note("a hatch with a pattern is drawn as its boundary");
    return stroke(drawer, entity);
}

static Status draw_text(Drawer *drawer, const Entity *entity)
{
    enum { INVISIBLE = 1, CONSTANT = 2 };
    const Text type = text_of(entity->record->type);
    const bool attribute = text_among(type, "ATTRIB ATTDEF");
    const int flags = attribute ? tag_integer(entity->head, 70, 0) : 0;
    if (drawer->options->no_text || flags & INVISIBLE ||
        (text_among(type, "ATTDEF") && !(flags & CONSTANT)))
        return STATUS_OK;
    drawer->fonts = drawer->fonts ? drawer->fonts : fonts_new();
    if (text_among(type, "MTEXT"))
        outline_paragraphs(&drawer->path, entity->head, &entity->frame, drawer->defined,
                           drawer->fonts);
    else
        outline_text(&drawer->path, entity->head, &entity->frame, drawer->defined, drawer->fonts,
                     attribute ? 74 : 73);
    const Style style = {.fill = paint_of_color(entity->look.color), .pen = DEFAULT_PEN};
    return send(drawer, entity, &style, SHAPE_TEXT);
}

static const struct {
    const char *types;
    Outliner *outline; /* NULL if `paint` makes the path */
    Status (*paint)(Drawer *drawer, const Entity *entity);
} KINDS[] = {
    {"LINE", outline_line, stroke},
    {"LWPOLYLINE", outline_light_polyline, stroke_polyline},
    {"POLYLINE", outline_polyline, stroke_polyline},
    {"ARC", outline_arc, stroke},
    {"CIRCLE", outline_circle, stroke},
    {"ELLIPSE", outline_ellipse, stroke},
    {"SPLINE", outline_spline, stroke},
    {"POINT", outline_point, stroke},
    {"SOLID TRACE", outline_solid, fill},
    {"HATCH", outline_hatch, paint_hatch},
    {"TEXT MTEXT ATTRIB ATTDEF", NULL, draw_text},
};

/* The name under which the entity is counted as left out, though its type is known; or NULL. */
static const char *left_out_as(const Drawer *drawer, const Entity *entity)
{
    enum { MESHES = 16 | 64 };
    const Text type = text_of(entity->record->type);
    if (text_among(type, "POLYLINE") && tag_integer(entity->head, 70, 0) & MESHES)
        return "POLYLINE mesh";
    return text_among(type, "POINT") && !drawer->defined->shows_points ? "POINT" : NULL;
}

static Status draw_shape(Drawer *drawer, const Entity *entity)
{
    const char *left_out = left_out_as(drawer, entity);
    path_clear(&drawer->path);
    for (size_t i = 0; i < COUNT_OF(KINDS) && !left_out; i++)
        if (text_among(text_of(entity->record->type), KINDS[i].types)) {
            TRY(KINDS[i].outline
                    ? KINDS[i].outline(&drawer->path, entity->record->tags, &entity->frame)
                    : STATUS_OK);
            return KINDS[i].paint(drawer, entity);
        }
    warning("%.40s entity left out", left_out ? left_out : entity->record->type);
    return STATUS_OK;
}

static Status draw_record(Drawer *drawer, const Record *record, const Entity *insert);

static Status draw_block(Drawer *drawer, const Block *block, const Entity *insert)
{
    for (size_t i = 0; i < block->entities.count; i++)
        TRY(draw_record(drawer, &block->entities.items[i], insert));
    return STATUS_OK;
}

/* The spacing of an array turns with the insert, but is not scaled by it. */
static Status draw_insert(Drawer *drawer, const Block *block, const Entity *insert)
{
    const Tags tags = insert->head;
    const Frame own = object_frame(&insert->frame, tags);
    const Point turn = direction_of_degrees(tag_number(tags, 50, 0));
    const Point across = frame_vector(&own, (Vector){turn.x, turn.y, 0}),
                up = frame_vector(&own, (Vector){-turn.y, turn.x, 0});
    const Point column_step = point_scale(across, tag_number(tags, 44, 0)),
                row_step = point_scale(up, tag_number(tags, 45, 0));
    const int columns = array_size(insert->record, 70), rows = array_size(insert->record, 71);
    Entity copy = *insert;
    copy.frame = (Frame){.x = point_scale(across, tag_number(tags, 41, 1)),
                         .y = point_scale(up, tag_number(tags, 42, 1)),
                         .z = point_scale(own.z, tag_number(tags, 43, 1))};
    const Point origin = point_sub(frame_point(&own, tag_vector(tags, 10)),
                                   frame_vector(&copy.frame, tag_vector(block->head, 10)));
    for (int row = 0; row < rows; row++)
        for (int column = 0; column < columns; column++) {
            copy.frame.origin = point_step(point_step(origin, row_step, row), column_step, column);
            TRY(draw_block(drawer, block, &copy));
        }
    return STATUS_OK;
}

/* A dimension's block is drawn in place, but for a shift of the code 12. */
static Status draw_reference(Drawer *drawer, Entity *entity)
{
    enum { EXTERNAL = 4 };
    const Block *block = find_block(drawer->defined, tag_text(entity->head, 2, ""));
    if (!block || (tag_integer(block->head, 70, 0) & EXTERNAL && block->entities.count == 0)) {
        warning("%s entity left out: its block is not in the file", entity->record->type);
        return STATUS_OK;
    }
    if (text_among(text_of(entity->record->type), "INSERT"))
        return draw_insert(drawer, block, entity);
    const Frame own = object_frame(&entity->frame, entity->head);
    entity->frame.origin = frame_point(&own, tag_vector(entity->head, 12));
    return draw_block(drawer, block, entity);
}

/* The points that define dimensions are never plotted. */
static bool draws_nothing(const Record *record)
{
    const Text type = text_of(record->type);
    return text_among(type, "SEQEND VIEWPORT") ||
           tag_integer(tags_before(record->tags, 0), 60, 0) == 1 ||
           (text_among(type, "POINT") &&
            text_among(text_of(tag_text(record->tags, 8, "")), "Defpoints"));
}

/* Only a frozen layer hides what an insert on it draws on other layers. */
static bool layer_hides(Drawer *drawer, const Entity *entity)
{
    const DxfLayer *layer = entity->layer;
    const bool hides =
        layer->frozen || ((layer->off || !layer->plots) && !shows_block(entity->record));
    if (!hides || layer_is_asked_for(drawer->options, layer->name))
        return false;
    const char *state = layer->off ? "hidden" : "non-plotting";
    note_hidden_layer(&drawer->hidden_layers, layer->frozen ? "frozen" : state, layer->name);
    return true;
}

static Status draw_record(Drawer *drawer, const Record *record, const Entity *insert)
{
    *drawer->line = record->line;
    if (draws_nothing(record))
        return STATUS_OK;
    if (record->damaged)
        return fail("this value of a %.40s entity is not a finite number", record->type);
    Entity entity = entity_of(drawer->defined, record, insert);
    if (layer_hides(drawer, &entity))
        return STATUS_OK;
    return shows_block(record) ? draw_reference(drawer, &entity) : draw_shape(drawer, &entity);
}

Status draw_entity(Drawer *drawer, const Record *entity)
{
    if (tag_integer(tags_before(entity->tags, 0), 67, 0) == 1) {
        if (!draws_nothing(entity))
            warning("entity in paper space left out");
        return STATUS_OK;
    }
    const Entity model = {
        .frame = WORLD,
        .layer = find_layer(drawer->defined, "0"),
        .look = {.color = color_of_tags((Tags){0}), .weight = weight_of_tags((Tags){0})}};
    return draw_record(drawer, entity, &model);
}

void drawer_free(Drawer *drawer)
{
    if (drawer->fonts)
        fonts_free(drawer->fonts);
    path_free(&drawer->path);
    free(drawer->dashes.items);
}
