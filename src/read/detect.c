/* The input formats, and which of them an input is in. */
#include "read/detect.h"

#include "base/alloc.h"
#include "base/number.h"
#include "base/text.h"
#include "read/reader.h"

/* How far to look while in doubt, as past a slicer's thumbnails or a printer's fonts. */
enum { FARTHEST_LOOK = 16000000 };

static const struct {
    const char *magic, *problem;
} FOREIGN[] = {
    {"\x89PNG", "this is a PNG image, which has no paths; potrace can trace one"},
    {"\xff\xd8\xff", "this is a JPEG image, which has no paths; potrace can trace one"},
    {"GIF8", "this is a GIF image, which has no paths; potrace can trace one"},
    {"PK\3\4", "this is a zip archive or a spreadsheet; unpack it, or export it as CSV"},
    {"\xd0\xcf\x11\xe0", "this is an office document; export it as CSV, SVG or EPS"},
    {"BZh9", "this is compressed with bzip2; unpack it first"},
    {"\xfd\x37zXZ", "this is compressed with xz; unpack it first"},
};

/* No PostScript draws without one of these, or a definition. */
static const char POSTSCRIPT_WORDS[] =
    "moveto lineto curveto rlineto arc arcn closepath newpath rectfill rectstroke "
    "rectclip ufill ustroke clippath showpage def";

/* Viewers look for the header in the first 1024 bytes. A comment may merely speak of it. */
static bool is_pdf(Text start)
{
    for (size_t i = 0; i < 1024 && i + 8 < start.length; i++)
        if (memcmp(start.at + i, "%PDF-", 5) == 0 && start.at[i + 6] == '.')
            return is_one_of(start.at[i + 8], "\r\n");
    return false;
}

static bool is_svg(Text start)
{
    return *start.at == '<' && (is_letter(start.at[1]) || is_one_of(start.at[1], "?!"));
}

static bool is_path_data(Text start)
{
    if (to_lower(*start.at) != 'm')
        return false;
    const char *at = skip_spaces(start.at + 1);
    const unsigned first = number_scan(at).length;
    at = skip_spaces(at + first);
    return first > 0 && number_scan(skip_spaces(at + (*at == ','))).length > 0;
}

typedef struct {
    bool postscript, rows;
    size_t binary; /* control bytes */
} Evidence;

static void weigh_line(Text line, Evidence *evidence)
{
    size_t numbers = 0;
    if (line.length == 0 || is_one_of(*line.at, "#%@"))
        return;
    evidence->postscript |=
        *line.at == '/' || (*line.at == '{' && !is_one_of(line.at[1], "{-.0123456789"));
    for (const char *at = line.at; at < text_end(line); at++) {
        const char *word = at;
        while (at < text_end(line) && (is_letter(*at) || is_digit(*at) || *at == '.'))
            at++;
        const bool alone =
            (word == line.at || is_one_of(word[-1], " )]}{")) && !is_one_of(*at, ",;\t\"");
        numbers += at > word && number_scan(word).length > 0;
        evidence->postscript |=
            alone && *word >= 'a' && text_among(text_between(word, at), POSTSCRIPT_WORDS);
        evidence->binary += at < text_end(line) && (unsigned char)*at < '\t';
    }
    const size_t plain = strcspn(line.at, "(/{<\r\n");
    evidence->rows |= numbers >= 2 || number_scan(line.at).length == line.length ||
                      (plain >= line.length && strcspn(line.at, ",;|\t\r\n") < line.length) ||
                      (to_lower(*line.at) == 'x' && line.at[1] == ' ');
}

static Evidence weigh(Text text)
{
    Evidence evidence = {0};
    for (const char *at = text.at; at < text_end(text) && !evidence.postscript; at++) {
        const char *line = at;
        while (at < text_end(text) && *at != '\n' && *at != '\r')
            at++;
        weigh_line(text_trimmed(text_between(line, at)), &evidence);
    }
    return evidence;
}

static bool is_binary(Text start, Evidence evidence)
{
    return evidence.binary && *start.at != '%' && (!evidence.rows || evidence.binary > 2);
}

/* A printer's job is taken for a program, and so is any text that shows no sign of rows. */
static bool is_postscript(Text start)
{
    if (strncmp(start.at, "\33%-12345X", 9) == 0 || strncmp(start.at, "@PJL", 4) == 0)
        return true;
    const Evidence evidence = weigh(start);
    const bool other = evidence.rows || *start.at == '#' || is_binary(start, evidence);
    return (evidence.postscript || !other) && !is_surely_table(start);
}

static bool is_table(Text start)
{
    return !is_binary(start, weigh(start));
}

static bool is_convincing(Likeness likeness, Text start)
{
    return likeness == LOOKS_CERTAIN || (likeness == LOOKS_LIKELY && !table_has_rows(start));
}

/* A comment of G-code, such as ";PEN UP", may spell instructions. */
static bool is_hpgl(Text start)
{
    return is_convincing(likeness_to_hpgl(start), start) &&
           likeness_to_gcode(start) != LOOKS_CERTAIN;
}

static bool is_gcode(Text start)
{
    return is_convincing(likeness_to_gcode(start), start);
}

static const struct {
    const char *format, *extensions;
    Likeness (*likeness)(Text start);
} MACHINES[] = {
    {"hpgl", "hpgl hpg hgl plt hp hp2 hpgl2 gl2", likeness_to_hpgl},
    {"gcode", "gcode nc ngc gc gco g tap cnc", likeness_to_gcode},
};

/* Marks are tried first, and then the recognisers in this order. */
static const ReadFormat FORMATS[] = {
    {"pdf", {"%PDF-"}, is_pdf, read_pdf},
    {"svg", {0}, is_svg, read_svg},
    {"svgpath", {0}, is_path_data, read_path_data},
    {"dxf", {DXF_BINARY_MARK}, is_dxf, read_dxf},
    {"hpgl", {0}, is_hpgl, read_hpgl},
    {"gcode", {GCODE_PROLOGUE("G21"), GCODE_PROLOGUE("G20")}, is_gcode, read_gcode},
    {"ps", {"%!", "%%", "\4", "\xc5\xd0\xd3\xc6"}, is_postscript, read_postscript},
    {"points", {0}, is_table, read_table},
    {"csv", {0}, NULL, read_table},
};

const char *read_format_name(size_t index)
{
    return index < COUNT_OF(FORMATS) ? FORMATS[index].name : NULL;
}

const ReadFormat *read_format_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        if (text_among(text_of(name), FORMATS[i].name))
            return &FORMATS[i];
    return NULL;
}

static const ReadFormat *format_by_mark(Input *input)
{
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        for (size_t k = 0; k < MAX_MARKS && FORMATS[i].marks[k]; k++)
            if (input_starts_with(input, FORMATS[i].marks[k]))
                return &FORMATS[i];
    return NULL;
}

static bool is_in_doubt(Text start)
{
    Likeness best = LOOKS_UNLIKE;
    for (size_t i = 0; i < COUNT_OF(MACHINES); i++) {
        const Likeness likeness = MACHINES[i].likeness(start);
        best = likeness > best ? likeness : best;
    }
    return best == LOOKS_OPEN || best == LOOKS_LIKELY;
}

/* Empty only if the whole input is blank. */
static Text start_of(Input *input)
{
    for (size_t wanted = RECOGNISED_BYTES;; wanted *= 2) {
        const bool more = input_fill(input, wanted);
        const Text text = text_trimmed((Text){(const char *)input->at, input_available(input)});
        if (!more || (text.length > 0 && (wanted >= FARTHEST_LOOK || !is_in_doubt(text))))
            return text;
    }
}

/* It only breaks a tie: other programs have these extensions too. */
static const ReadFormat *format_by_extension(const char *name, Text start)
{
    const char *dot = strrchr(name, '.');
    for (size_t i = 0; dot && i < COUNT_OF(MACHINES); i++)
        if (text_among(text_of(dot + 1), MACHINES[i].extensions) &&
            MACHINES[i].likeness(start) != LOOKS_UNLIKE)
            return read_format_named(MACHINES[i].format);
    return NULL;
}

Status recognise_format(Input *input, const ReadFormat **format)
{
    *format = format_by_mark(input);
    if (*format)
        return STATUS_OK;
    for (size_t i = 0; i < COUNT_OF(FOREIGN); i++)
        if (input_starts_with(input, FOREIGN[i].magic))
            return fail("%s", FOREIGN[i].problem);
    const Text start = start_of(input);
    if (start.length == 0)
        return input->status;
    *format = format_by_extension(input->name, start);
    if (*format)
        return STATUS_OK;
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        if (FORMATS[i].recognises && FORMATS[i].recognises(start)) {
            *format = &FORMATS[i];
            return STATUS_OK;
        }
    return fail("this is not PostScript, SVG, a table or another format that can be read; if it "
                "is, name it with --from");
}
