#include "read/dxf/dimension_style.h"

/* In millimetres: the text's height where nothing gives one. */
static const double PLAIN_TEXT = 2.5;

/* A style leaves out what is as in AutoCAD's template for inches. */
static const struct {
    const char *name;
    int code;
    double usual;
} VARIABLES[DIM_VARIABLES] = {
    [DIM_ARROW] = {"$DIMASZ", 41, 0.18},    [DIM_TICK] = {"$DIMTSZ", 142, 0},
    [DIM_TEXT] = {"$DIMTXT", 140, 0.18},    [DIM_TEXT_GAP] = {"$DIMGAP", 147, 0.09},
    [DIM_OFFSET] = {"$DIMEXO", 42, 0.0625}, [DIM_EXTENSION] = {"$DIMEXE", 44, 0.18},
    [DIM_SCALE] = {"$DIMSCALE", 40, 1},     [DIM_FACTOR] = {"$DIMLFAC", 144, 1},
    [DIM_DECIMALS] = {"$DIMDEC", 271, 4},   [DIM_ANGLE_DECIMALS] = {"$DIMADEC", 179, 0},
    [DIM_ZEROS] = {"$DIMZIN", 78, 8},       [DIM_DECIMAL_MARK] = {"$DIMDSEP", 278, '.'},
    [DIM_LEVEL_TEXT] = {"$DIMTIH", 73, 0}};

int dimension_code(Text variable)
{
    for (DimVariable i = 0; i < DIM_VARIABLES; i++)
        if (text_among(variable, VARIABLES[i].name))
            return VARIABLES[i].code;
    return 0;
}

/* An entity's own values are in its extended data: after DSTYLE, a code and a value in turn. */
static double overridden(Tags entity, int code, double value)
{
    for (Tags data; tags_split(&entity, 1000, &data);)
        for (size_t i = 2; text_among(text_of(data.items->text), "DSTYLE") && i + 1 < data.count;
             i += 2) {
            const Tag *pair = &data.items[i];
            if (pair->code == 1070 && pair->number == code &&
                (pair[1].code == 1040 || pair[1].code == 1070))
                return pair[1].number;
        }
    return value;
}

DimStyle dimension_style(Definitions *defined, Tags entity)
{
    const Tags *named = find_dimension_style(defined, tag_text(entity, 3, "Standard"));
    const Tags tags =
        named ? *named
              : (Tags){defined->dimension_variables.items, defined->dimension_variables.count};
    DimStyle style = {.units = tag_text(tags, 3, ""),
                      .text_style = text_style_name(defined, tag_text(tags, 340, ""))};
    for (DimVariable i = 0; i < DIM_VARIABLES; i++) {
        const bool unsized = i < DIM_SCALE && !named && !find_tag(tags, VARIABLES[DIM_TEXT].code);
        const double usual =
            VARIABLES[i].usual *
            (unsized ? PLAIN_TEXT / defined->millimetres / VARIABLES[DIM_TEXT].usual : 1);
        style.of[i] =
            overridden(entity, VARIABLES[i].code, tag_number(tags, VARIABLES[i].code, usual));
    }
    for (DimVariable i = 0; i < DIM_SCALE; i++)
        style.of[i] = fabs(style.of[i]) * (style.of[DIM_SCALE] > 0 ? style.of[DIM_SCALE] : 1);
    return style;
}
