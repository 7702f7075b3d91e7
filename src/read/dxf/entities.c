#include "read/dxf/entities.h"

#include "base/alloc.h"
#include "read/dxf/clips.h"
#include "read/dxf/cost.h"
#include "read/dxf/hatch.h"
#include "read/dxf/outlines.h"
#include "read/dxf/sketch.h"
#include "read/dxf/text.h"
#include "read/dxf/widths.h"

static const struct {
    const char *types;
    Outliner *outline; /* NULL if `paint` makes the path */
    Status (*paint)(Drawer *drawer, const Entity *entity);
} KINDS[] = {
    {"LINE", outline_line, stroke_path},
    {"LWPOLYLINE", outline_light_polyline, stroke_polyline},
    {"POLYLINE", outline_polyline, stroke_polyline},
    {"ARC", outline_arc, stroke_path},
    {"CIRCLE", outline_circle, stroke_path},
    {"ELLIPSE", outline_ellipse, stroke_path},
    {"SPLINE", outline_spline, stroke_path},
    {"POINT", outline_point, stroke_path},
    {"SOLID TRACE", outline_solid, fill_path},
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

static Status draw_clipped(Drawer *drawer, const Block *block, const Entity *insert)
{
    const Tags *clip = find_clip(&drawer->defined->clips, insert->record);
    if (!clip)
        return draw_block(drawer, block, insert);
    path_clear(&drawer->path);
    outline_clip(&drawer->path, *clip);
    path_transform(&drawer->path, frame_plane(&insert->frame, 0));
    TRY(sink_begin_clip(drawer->sink, &(Group){.rule = FILL_EVENODD, .opacity = 1}, &drawer->path));
    TRY(draw_block(drawer, block, insert));
    return sink_end_group(drawer->sink);
}

/* They inherit from their insert, but lie where they say, and its clip does not cut them. */
static Status draw_attributes(Drawer *drawer, const Entity *insert, Point shift)
{
    Entity owner = *insert;
    owner.frame.origin = point_add(owner.frame.origin, shift);
    for (Tags rest = insert->record->tags, tags; tags_split(&rest, 0, &tags);) {
        const Record attribute = {
            .type = "ATTRIB",
            .tags = {tags.items + 1, tags.count - 1},
        };
        TRY(draw_record(drawer, &attribute, &owner));
    }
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
            const Point shift = point_step(point_scale(row_step, row), column_step, column);
            copy.frame.origin = point_add(origin, shift);
            TRY(draw_clipped(drawer, block, &copy));
            TRY(draw_attributes(drawer, insert, shift));
        }
    return STATUS_OK;
}

static Status draw_sketch(Drawer *drawer, const Entity *entity, Sketcher *sketcher)
{
    Sketch sketch = {.defined = drawer->defined};
    sketcher(&sketch, entity->head);
    const Status status = draw_block(drawer, &sketch.block, entity);
    sketch_free(&sketch);
    return status;
}

/* A dimension's block is drawn in place, but for a shift of the code 12. */
static Status draw_reference(Drawer *drawer, Entity *entity)
{
    enum { EXTERNAL = 4 };
    const Block *block = find_block(drawer->defined, tag_text(entity->head, 2, ""));
    if (text_among(text_of(entity->record->type), "DIMENSION") &&
        (!block || block->entities.count == 0))
        return draw_sketch(drawer, entity, sketch_dimension);
    if (!block || (tag_integer(block->head, 70, 0) & EXTERNAL && block->entities.count == 0)) {
        warning("%s entity left out: its block is not in the file", entity->record->type);
        return draw_attributes(drawer, entity, (Point){0, 0});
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
    *drawer->line = record->line > 0 ? record->line : *drawer->line;
    if (draws_nothing(record))
        return STATUS_OK;
    if (record->damaged)
        return fail("this value of a %.40s entity is not a finite number", record->type);
    Entity entity = entity_of(drawer->defined, record, insert);
    if (layer_hides(drawer, &entity))
        return STATUS_OK;
    const int leader = word_index(text_of(record->type), "LEADER MULTILEADER MLEADER");
    if (leader >= 0)
        return draw_sketch(drawer, &entity, leader == 0 ? sketch_leader : sketch_multileader);
    return shows_block(record) ? draw_reference(drawer, &entity) : draw_shape(drawer, &entity);
}

Status draw_entity(Drawer *drawer, const Record *entity)
{
    const Entity model = model_space(drawer->defined);
    *drawer->line = entity->line;
    if (tag_integer(tags_before(entity->tags, 0), 67, 0) != 1)
        return draw_record(drawer, entity, &model);
    if (!draws_nothing(entity))
        warning("entity in paper space left out");
    return STATUS_OK;
}
