#include "cli/formats.h"

#include "base/alloc.h"
#include "base/text.h"

static const Format FORMATS[] = {
    {"ps", "ps eps epsf", postscript_writer, FORMAT_PAINTS | FORMAT_PAGES, SPACE_PAGE, 1, NULL,
     &ANY_ARCS},
    {"pdf", "pdf", pdf_writer, FORMAT_PAINTS | FORMAT_PAGES | FORMAT_COMPOSITES | FORMAT_PDF,
     SPACE_PAGE, 1, NULL, NULL},
    {"svg", "svg", svg_writer, FORMAT_PAINTS | FORMAT_COMPOSITES, SPACE_VIEWPORT, 1, NULL,
     &ANY_ARCS},
    {"svgpath", "svgpath path", path_data_writer, 0, SPACE_Y_DOWN, 1, NULL, &ANY_ARCS},
    {"points", "points txt dat xy", points_writer, FORMAT_TABLE, SPACE_OWN, 1, NULL, NULL},
    {"csv", "csv", csv_writer, FORMAT_TABLE, SPACE_OWN, 1, NULL, NULL},
    {"hpgl", "hpgl hpg hgl plt", hpgl_writer, FORMAT_MACHINE, SPACE_PAGE, MILLIMETRE / 40,
     "HPGL's grid of 0.025 mm", &HPGL_ARCS},
    {"gcode", "gcode nc ngc gc", gcode_writer, FORMAT_MACHINE, SPACE_PAGE, MILLIMETRE, NULL,
     &GCODE_ARCS},
    {"dxf", "dxf", dxf_writer, FORMAT_MACHINE, SPACE_PAGE, MILLIMETRE, NULL, &ANY_ARCS},
};

const Format *format_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        if (text_among(text_of(name), FORMATS[i].name))
            return &FORMATS[i];
    return text_among(text_of(name), "eps") ? FORMATS : NULL;
}

const Format *format_of_file(const char *path)
{
    const char *dot = path ? strrchr(path, '.') : NULL;
    for (size_t i = 0; dot && i < COUNT_OF(FORMATS); i++)
        if (text_among(text_of(dot + 1), FORMATS[i].extensions))
            return &FORMATS[i];
    return NULL;
}

const Format *format_like(const ReadFormat *input)
{
    return format_named(input && text_among(text_of(input->name), "svg svgpath") ? input->name
                                                                                 : "ps");
}

bool format_in_inches(const Format *format, const Unit *unit)
{
    return format->unit == MILLIMETRE && unit == unit_named("in");
}

bool is_foreign_file(const char *path)
{
    const char *dot = path ? strrchr(path, '.') : NULL;
    return dot &&
           text_among(text_of(dot + 1),
                      "png jpg jpeg gif tif tiff bmp webp avif heic ico pbm pgm ppm pnm emf wmf");
}
