/* What a DXF file defines before its entities: header values, layers, line types, styles and
 * blocks. */
#ifndef READ_DXF_DEFINITIONS_H
#define READ_DXF_DEFINITIONS_H

#include "base/map.h"
#include "drawing/color.h"
#include "read/dxf/clips.h"
#include "read/dxf/code_page.h"
#include "read/dxf/groups.h"

typedef struct {
    const double *dashes; /* on, off, on, ... */
    size_t count;
} LineType;

enum { COLOR_BY_BLOCK = 0, COLOR_BY_LAYER = 256, WEIGHT_BY_LAYER = -1, WEIGHT_BY_BLOCK = -2 };

/* What an entity may take from its layer or from the insert of its block. */
typedef struct {
    Color color;
    double weight;             /* in millimetres */
    const LineType *line_type; /* NULL for a solid line */
} Look;

typedef struct {
    const char *name; /* from intern_text() */
    Look look;
    const char *line_type;
    bool off, frozen, plots;
} DxfLayer;

typedef struct {
    Tags tags;
    struct Font *font; /* NULL until it is used */
} TextStyle;

typedef struct {
    Tags head;
    ARRAY(Record) entities;
    bool measuring;
    double cost;  /* of drawing it once; 0 until it is measured */
    size_t depth; /* of the blocks within it */
} Block;

/* Starts as {0}. Names are in any case. */
typedef struct {
    double millimetres; /* in a unit; 0 if the header does not say */
    double dash_scale;  /* likewise */
    bool metric, shows_points;
    CodePage code_page;
    Map layers, line_types, text_styles, dimension_styles, blocks;
    Map text_style_names;           /* by handle */
    ARRAY(Tag) dimension_variables; /* of the header, as a style has them */
    Clips clips;
    ARRAY(Block *) block_list;
    ARRAY(char) key;
    Arena arena;
} Definitions;

void read_variables(Definitions *defined, Tags header);
/* Passes over a record that is no layer, line type or style. */
void define_entry(Definitions *defined, const Record *record);
Block *define_block(Definitions *defined, const Record *record);
void block_add(Definitions *defined, Block *block, const Record *record);

/* These make one that is not defined. */
TextStyle *find_text_style(Definitions *defined, const char *name);
const DxfLayer *find_layer(Definitions *defined, const char *name);
/* These give NULL for a name that is not defined. */
const LineType *find_line_type(Definitions *defined, const char *name);
Block *find_block(Definitions *defined, const char *name);
const Tags *find_dimension_style(Definitions *defined, const char *name);

/* The standard one for a handle that is not defined. */
const char *text_style_name(Definitions *defined, const char *handle);

/* By the codes 62, 420 and 370, which are in range. */
Color color_of_tags(Tags tags);
double weight_of_tags(Tags tags);

void definitions_free(Definitions *defined);

#endif
