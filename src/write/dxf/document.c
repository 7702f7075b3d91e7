#include "write/dxf/document.h"

#include "base/alloc.h"
#include "drawing/dxf_colors.h"

#include <stdio.h>

/* Those below it belong to the fixed parts of the file. */
enum { FIRST_HANDLE = 0x100 };

void *dxf_new(size_t size, const SinkType *type, Output *output, const WriteOptions *options,
              bool modern)
{
    DxfWriter *dxf = writer_new(size, type, output, options);
    dxf->modern = dxf->layers.modern = modern;
    dxf->entities = output_spool();
    dxf->extent = EMPTY_BOX;
    dxf->handles = FIRST_HANDLE;
    dxf->color_number = DXF_BLACK;
    return dxf;
}

void dxf_begin_shape(DxfWriter *dxf, const Shape *shape)
{
    const Path *path = shape->path;
    const char *name = shape->origin.layer;
    uint32_t color = traced_color(shape->style);
    dxf->layer =
        name ? layer_named(&dxf->layers, name, color) : layer_of_color(&dxf->layers, color);
    color = name ? color : dxf->layer->color;
    if (color != dxf->color)
        dxf->color_number = dxf_color_number(color);
    dxf->color = color;
    dxf->format = writer_format(&dxf->writer, shape->path);
    dxf->extent = box_union(dxf->extent, path_is_flat(path)
                                             ? box_of_points(path->points.items, path->points.count)
                                             : path_box(path));
}

static void write_group(Output *output, const char *before, const char *value)
{
    output_text(output, before);
    output_text(output, value);
    output_char(output, '\n');
}

static void write_handle(Output *output, size_t handle)
{
    char text[2 * sizeof handle + 1];
    snprintf(text, sizeof text, "%zX", handle);
    write_group(output, "5\n", text);
}

static void write_color(const DxfWriter *dxf, Output *output, uint32_t color, unsigned number)
{
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, "62\n#\n", number);
    if (dxf->modern && dxf_color(number) != color)
        OUTPUT_NUMBERS(output, EXACT_NUMBERS, "420\n#\n", color);
}

void dxf_begin_entity(DxfWriter *dxf, const char *type, const char *subclass)
{
    Output *output = dxf->entities;
    write_group(output, "0\n", type);
    if (dxf->modern) {
        write_handle(output, ++dxf->handles);
        output_text(output, "330\n1F\n100\nAcDbEntity\n");
    }
    write_group(output, "8\n", dxf->layer->name);
    if (dxf->color != dxf->layer->color)
        write_color(dxf, output, dxf->color, dxf->color_number);
    if (dxf->modern)
        write_group(output, "100\n", subclass);
}

void dxf_write_dot(DxfWriter *dxf, Point p)
{
    dxf_begin_entity(dxf, "POINT", "AcDbPoint");
    OUTPUT_NUMBERS(dxf->entities, dxf->format, "10\n#\n20\n#\n30\n0\n", p.x, p.y);
    dxf->has_points = true;
}

/* Points are shown as crosses, since by default they can hardly be seen. */
static void write_header(const DxfWriter *dxf, Output *output)
{
    enum { INCHES = 1, MILLIMETRES = 4 };
    const Box box = dxf->extent;
    write_group(output, "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\n",
                dxf->modern ? "AC1021" : "AC1009");
    if (dxf->modern) {
        output_text(output, "9\n$DWGCODEPAGE\n3\nANSI_1252\n9\n$HANDSEED\n");
        write_handle(output, dxf->handles + dxf->layers.list.count + 1);
    }
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, "9\n$INSUNITS\n70\n#\n",
                   dxf->writer.options->inches ? INCHES : MILLIMETRES);
    output_text(output, dxf->has_points ? "9\n$PDMODE\n70\n2\n" : "");
    OUTPUT_NUMBERS(output, format_for(dxf->writer.decimals, box_magnitude(box)),
                   "9\n$EXTMIN\n10\n#\n20\n#\n30\n0\n9\n$EXTMAX\n10\n#\n20\n#\n30\n0\n0\nENDSEC\n",
                   box.min.x, box.min.y, box.max.x, box.max.y);
}

static void write_layers(const DxfWriter *dxf, Output *output)
{
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, "70\n#\n", (double)dxf->layers.list.count);
    for (size_t i = 0; i < dxf->layers.list.count; i++) {
        const Layer *layer = dxf->layers.list.items[i];
        output_text(output, "0\nLAYER\n");
        if (dxf->modern) {
            write_handle(output, dxf->handles + i + 1);
            output_text(output, "330\n2\n100\nAcDbSymbolTableRecord\n100\nAcDbLayerTableRecord\n");
        }
        write_group(output, "2\n", layer->name);
        output_text(output, "70\n0\n");
        write_color(dxf, output, layer->color, dxf_color_number(layer->color));
        output_text(output, dxf->modern ? "6\nCONTINUOUS\n370\n-3\n390\nF\n" : "6\nCONTINUOUS\n");
    }
}

/* The fixed text of a file, with spaces for its line ends. */
typedef struct {
    const char *before_layers, *before_entities, *after_entities;
} Boilerplate;

static const Boilerplate RELEASE_12 = {
    .before_layers = "0 SECTION 2 TABLES 0 TABLE 2 LTYPE 70 1 "
                     "0 LTYPE 2 CONTINUOUS 70 0 3 Solid 72 65 73 0 40 0 0 ENDTAB 0 TABLE 2 LAYER ",
    .before_entities = "0 ENDTAB 0 ENDSEC 0 SECTION 2 ENTITIES ",
    .after_entities = "0 ENDSEC 0 EOF "};

#define TABLE(name, handle) "0 TABLE 2 " name " 5 " handle " 330 0 100 AcDbSymbolTable "
#define RECORD(type, handle, table, subclass, name) \
    "0 " type " " handle " 330 " table " 100 AcDbSymbolTableRecord 100 AcDb" subclass \
    "TableRecord 2 " name " "
#define LINE_TYPE(handle, name) \
    RECORD("LTYPE", "5 " handle, "5", "Linetype", name) "70 0 3 Solid 72 65 73 0 40 0 "
#define BLOCK(name, begin, end, record) \
    "0 BLOCK 5 " begin " 330 " record " 100 AcDbEntity 8 0 100 AcDbBlockBegin 2 " name \
    " 70 0 10 0 20 0 30 0 3 " name " 1  0 ENDBLK 5 " end " 330 " record \
    " 100 AcDbEntity 8 0 100 AcDbBlockEnd "

/* The least that AutoCAD asks of a later release: all nine tables, the two spaces, and the
 * dictionaries of groups and plot styles. */
/* clang-format off */
static const Boilerplate RELEASE_2007 = {
    .before_layers =
        "0 SECTION 2 CLASSES 0 ENDSEC 0 SECTION 2 TABLES "
        TABLE("VPORT", "8") "70 0 0 ENDTAB "
        TABLE("LTYPE", "5") "70 3 "
            LINE_TYPE("14", "ByBlock") LINE_TYPE("15", "ByLayer") LINE_TYPE("16", "CONTINUOUS")
        "0 ENDTAB "
        TABLE("LAYER", "2"),
    .before_entities =
        "0 ENDTAB "
        TABLE("STYLE", "3") "70 1 "
            RECORD("STYLE", "5 11", "3", "TextStyle", "Standard")
            "70 0 40 0 41 1 50 0 71 0 42 2.5 3 txt 4  0 ENDTAB "
        TABLE("VIEW", "6") "70 0 0 ENDTAB "
        TABLE("UCS", "7") "70 0 0 ENDTAB "
        TABLE("APPID", "9") "70 1 " RECORD("APPID", "5 12", "9", "RegApp", "ACAD") "70 0 0 ENDTAB "
        TABLE("DIMSTYLE", "A") "70 1 100 AcDbDimStyleTable "
            RECORD("DIMSTYLE", "105 27", "A", "DimStyle", "Standard") "70 0 0 ENDTAB "
        TABLE("BLOCK_RECORD", "1") "70 2 "
            RECORD("BLOCK_RECORD", "5 1F", "1", "Block", "*Model_Space")
            RECORD("BLOCK_RECORD", "5 1B", "1", "Block", "*Paper_Space")
        "0 ENDTAB 0 ENDSEC 0 SECTION 2 BLOCKS "
        BLOCK("*Model_Space", "20", "21", "1F") BLOCK("*Paper_Space", "1C", "1D", "1B")
        "0 ENDSEC 0 SECTION 2 ENTITIES ",
    .after_entities =
        "0 ENDSEC 0 SECTION 2 OBJECTS "
        "0 DICTIONARY 5 C 330 0 100 AcDbDictionary 281 1 "
            "3 ACAD_GROUP 350 D 3 ACAD_PLOTSTYLENAME 350 E "
        "0 DICTIONARY 5 D 330 C 100 AcDbDictionary 281 1 "
        "0 ACDBDICTIONARYWDFLT 5 E 330 C 100 AcDbDictionary 281 1 3 Normal 350 F "
            "100 AcDbDictionaryWithDefault 340 F "
        "0 ACDBPLACEHOLDER 5 F 330 E 0 ENDSEC 0 EOF "};
/* clang-format on */

static void write_lines(Output *output, const char *words)
{
    for (; *words; words++)
        output_char(output, (char)(*words == ' ' ? '\n' : *words));
}

Status dxf_finish(Sink *sink)
{
    DxfWriter *dxf = (DxfWriter *)sink;
    Output *output = dxf->writer.output;
    const Boilerplate *fixed = dxf->modern ? &RELEASE_2007 : &RELEASE_12;
    if (box_is_empty(dxf->extent))
        return STATUS_OK;
    if (dxf->modern)
        layer_named(&dxf->layers, "0", 0);
    write_header(dxf, output);
    write_lines(output, fixed->before_layers);
    write_layers(dxf, output);
    write_lines(output, fixed->before_entities);
    TRY(output_replay(output, dxf->entities));
    write_lines(output, fixed->after_entities);
    return output->status;
}

void dxf_release(Sink *sink)
{
    DxfWriter *dxf = (DxfWriter *)sink;
    output_free(dxf->entities);
    layers_free(&dxf->layers);
}
