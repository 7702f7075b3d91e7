#include "read/dxf/definitions.h"

#include "base/alloc.h"
#include "base/intern.h"
#include "drawing/dxf_colors.h"
#include "read/dxf/dimension_style.h"

#include <stdio.h>
#include <stdlib.h>

static const double DEFAULT_WEIGHT = 0.25;

enum { MAX_DASHES = 64 };

static double millimetres_of(int unit)
{
    static const double UNITS[] = {0,
                                   25.4,
                                   304.8,
                                   1609344,
                                   1,
                                   10,
                                   1e3,
                                   1e6,
                                   25.4e-6,
                                   25.4e-3,
                                   914.4,
                                   1e-7,
                                   1e-6,
                                   1e-3,
                                   100,
                                   1e4,
                                   1e5,
                                   1e12,
                                   1.495978707e14,
                                   9.4607304725808e18,
                                   3.0856775814913673e19,
                                   1.2e6 / 3937,
                                   1e5 / 3937,
                                   3.6e6 / 3937,
                                   6.336e9 / 3937};
    return unit > 0 && (size_t)unit < COUNT_OF(UNITS) ? UNITS[unit] : 0;
}

static void set_dimension_variable(Definitions *defined, int code, double value)
{
    if (!find_tag((Tags){defined->dimension_variables.items, defined->dimension_variables.count},
                  code))
        APPEND(defined->dimension_variables, (Tag){.code = code, .number = value});
}

/* The modes of points above 1 draw a mark. */
void read_variables(Definitions *defined, Tags header)
{
    CodePage *page = &defined->code_page;
    for (Tags variable; tags_split(&header, 9, &variable);) {
        const Text name = text_of(variable.items->text);
        if (text_among(name, "$INSUNITS"))
            defined->millimetres = millimetres_of(tag_integer(variable, 70, 0));
        else if (text_among(name, "$MEASUREMENT"))
            defined->metric = tag_integer(variable, 70, 0) == 1;
        else if (text_among(name, "$LTSCALE"))
            defined->dash_scale = fabs(tag_number(variable, 40, 0));
        else if (text_among(name, "$PDMODE"))
            defined->shows_points = tag_integer(variable, 70, 0) > 1;
        else if (text_among(name, "$DWGCODEPAGE"))
            snprintf(page->name, sizeof page->name, "%s", tag_text(variable, 3, ""));
        else if (dimension_code(name))
            set_dimension_variable(defined, dimension_code(name),
                                   tag_number(variable, 40, tag_number(variable, 70, 0)));
        else if (text_among(name, "$ACADVER"))
            page->before_utf8 = strcmp(tag_text(variable, 1, ""), "AC1021") < 0;
    }
}

/* Lasts until the next call. */
static Text key_of(Definitions *defined, const char *name)
{
    name = code_page_decode(&defined->code_page, name);
    defined->key.count = 0;
    do
        APPEND(defined->key, (char)to_lower(*name));
    while (*name++);
    return (Text){defined->key.items, defined->key.count};
}

static void define(Definitions *defined, Map *map, const char *name, void *value)
{
    const Text key = key_of(defined, name);
    *map_slot(map, (Text){arena_text(&defined->arena, key), key.length}) = value;
}

Color color_of_tags(Tags tags)
{
    const int number = abs(tag_integer(tags, 62, DXF_BLACK));
    if (find_tag(tags, 420))
        return color_of_packed((uint32_t)tag_integer(tags, 420, 0));
    return color_of_packed(dxf_color(number <= DXF_COLORS ? (unsigned)number : DXF_BLACK));
}

double weight_of_tags(Tags tags)
{
    const double hundredths = tag_number(tags, 370, -1);
    return hundredths >= 0 ? hundredths / 100 : DEFAULT_WEIGHT;
}

/* A layer that bzflatten named after a colour has exactly that colour, while its number fits. */
static Color layer_color(const char *name, Tags tags)
{
    if (strncmp(name, "RGB_", 4) != 0 || strspn(name + 4, "0123456789ABCDEF") != 6 ||
        find_tag(tags, 420))
        return color_of_tags(tags);
    const uint32_t named = (uint32_t)strtoul(name + 4, NULL, 16);
    const int number = abs(tag_integer(tags, 62, DXF_BLACK));
    const bool fits = (unsigned)number == dxf_color_number(named);
    return fits ? color_of_packed(named) : color_of_tags(tags);
}

static DxfLayer *define_layer(Definitions *defined, const char *name, Tags tags)
{
    const char *decoded = code_page_decode(&defined->code_page, name);
    DxfLayer *layer = arena_allocate(&defined->arena, sizeof *layer);
    *layer =
        (DxfLayer){.name = intern_text(text_of(decoded)),
                   .look = {.color = layer_color(name, tags), .weight = weight_of_tags(tags)},
                   .line_type = arena_text(&defined->arena, text_of(tag_text(tags, 6, ""))),
                   .off = tag_number(tags, 62, 0) < 0,
                   .frozen = tag_integer(tags, 70, 0) & 1,
                   .plots = tag_integer(tags, 290, 1) && !text_among(text_of(name), "Defpoints")};
    define(defined, &defined->layers, name, layer);
    return layer;
}

/* The lengths of gaps are negative, and the first may be one. */
static void define_line_type(Definitions *defined, const char *name, Tags tags)
{
    double dashes[MAX_DASHES + 1] = {0}, lead = 0, gaps = 0;
    size_t last = 0;
    bool begun = false;
    for (Tags part; last < MAX_DASHES && tags_split(&tags, 49, &part);) {
        const double length = part.items->number;
        begun |= length >= 0;
        last += begun && (length < 0) != last % 2;
        *(begun ? &dashes[last] : &lead) += fabs(length);
        gaps += length < 0;
    }
    if (gaps == 0 || last == MAX_DASHES)
        return;
    last |= 1;
    dashes[last] += lead;
    LineType *type = arena_allocate(&defined->arena, sizeof *type);
    *type = (LineType){.dashes = arena_copy(&defined->arena, dashes, (last + 1) * sizeof *dashes),
                       .count = last + 1};
    define(defined, &defined->line_types, name, type);
}

static TextStyle *define_text_style(Definitions *defined, const char *name, Tags tags)
{
    TextStyle *style = arena_allocate(&defined->arena, sizeof *style);
    style->tags = tags_copy(&defined->arena, tags);
    define(defined, &defined->text_styles, name, style);
    if (find_tag(tags, 5))
        define(defined, &defined->text_style_names, tag_text(tags, 5, ""),
               arena_text(&defined->arena, text_of(name)));
    return style;
}

void define_entry(Definitions *defined, const Record *record)
{
    const Text type = text_of(record->type);
    const char *name = tag_text(record->tags, 2, "");
    if (text_among(type, "LAYER"))
        define_layer(defined, name, record->tags);
    else if (text_among(type, "LTYPE"))
        define_line_type(defined, name, record->tags);
    else if (text_among(type, "STYLE"))
        define_text_style(defined, name, record->tags);
    else if (text_among(type, "DIMSTYLE"))
        define(defined, &defined->dimension_styles, name, tags_kept(&defined->arena, record->tags));
}

Block *define_block(Definitions *defined, const Record *record)
{
    Block *block = arena_allocate(&defined->arena, sizeof *block);
    block->head = tags_copy(&defined->arena, record->tags);
    APPEND(defined->block_list, block);
    define(defined, &defined->blocks, tag_text(record->tags, 2, ""), block);
    return block;
}

void block_add(Definitions *defined, Block *block, const Record *record)
{
    Record kept = *record;
    kept.type = arena_text(&defined->arena, text_of(record->type));
    kept.tags = tags_copy(&defined->arena, record->tags);
    APPEND(block->entities, kept);
}

const DxfLayer *find_layer(Definitions *defined, const char *name)
{
    const DxfLayer *layer = map_get(&defined->layers, key_of(defined, name));
    return layer ? layer : define_layer(defined, name, (Tags){0});
}

const LineType *find_line_type(Definitions *defined, const char *name)
{
    return map_get(&defined->line_types, key_of(defined, name));
}

TextStyle *find_text_style(Definitions *defined, const char *name)
{
    TextStyle *style = map_get(&defined->text_styles, key_of(defined, name));
    return style ? style : define_text_style(defined, name, (Tags){0});
}

const Tags *find_dimension_style(Definitions *defined, const char *name)
{
    return map_get(&defined->dimension_styles, key_of(defined, name));
}

const char *text_style_name(Definitions *defined, const char *handle)
{
    const char *name = map_get(&defined->text_style_names, key_of(defined, handle));
    return name ? name : "Standard";
}

Block *find_block(Definitions *defined, const char *name)
{
    return map_get(&defined->blocks, key_of(defined, name));
}

void definitions_free(Definitions *defined)
{
    for (size_t i = 0; i < defined->block_list.count; i++)
        free(defined->block_list.items[i]->entities.items);
    free(defined->block_list.items);
    free(defined->layers.entries);
    free(defined->line_types.entries);
    free(defined->text_styles.entries);
    free(defined->text_style_names.entries);
    free(defined->dimension_styles.entries);
    free(defined->dimension_variables.items);
    free(defined->blocks.entries);
    free(defined->clips.links.entries);
    free(defined->clips.filters.entries);
    free(defined->key.items);
    code_page_free(&defined->code_page);
    arena_free(&defined->arena);
}
