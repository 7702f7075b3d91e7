/* Which format an input is in. */
#include "base/alloc.h"
#include "base/number.h"
#include "base/text.h"
#include "read/reader.h"

enum { LOOKAHEAD = 60000 };

Reader *const READERS[INPUT_EMPTY] = {[INPUT_PS] = read_postscript,
                                      [INPUT_SVG] = read_svg,
                                      [INPUT_PATH_DATA] = read_path_data,
                                      [INPUT_TABLE] = read_table};

static const struct {
    const char *magic, *problem;
} FOREIGN[] = {
    {"%PDF-", "this is a PDF; convert it first, with pdftops -eps or pdftocairo -svg"},
    {"\x89PNG", "this is a PNG image, which has no paths; potrace can trace one"},
    {"\xff\xd8\xff", "this is a JPEG image, which has no paths; potrace can trace one"},
    {"GIF8", "this is a GIF image, which has no paths; potrace can trace one"},
    {"PK\3\4", "this is a zip archive or a spreadsheet; unpack it, or export it as CSV"},
    {"\xd0\xcf\x11\xe0", "this is an office document; export it as CSV, SVG or EPS"},
    {"BZh9", "this is compressed with bzip2; unpack it first"},
    {"\xfd\x37zXZ", "this is compressed with xz; unpack it first"},
};

static const char *const POSTSCRIPT_STARTS[] = {"%!",          "%%",   "\4",
                                                "\33%-12345X", "@PJL", "\xc5\xd0\xd3\xc6"};

/* No PostScript draws without one of these, or a definition. */
static const char POSTSCRIPT_WORDS[] =
    "moveto lineto curveto rlineto arc arcn closepath newpath rectfill rectstroke "
    "rectclip ufill ustroke clippath showpage def";

static bool is_path_data(const char *at)
{
    if (to_lower(*at) != 'm')
        return false;
    at = skip_spaces(at + 1);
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
    if (line.length == 0 || is_one_of(*line.at, "#%"))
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
                      (plain >= line.length && strcspn(line.at, ",;\t\r\n") < line.length) ||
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

static Status detect_text(Text text, InputFormat *format)
{
    const char *at = text.at;
    if (*at == '<' && (is_letter(at[1]) || at[1] == '?' || at[1] == '!')) {
        *format = INPUT_SVG;
    } else if (is_path_data(at)) {
        *format = INPUT_PATH_DATA;
    } else {
        const Evidence evidence = weigh(text);
        if (evidence.binary && !evidence.postscript && *at != '%' &&
            (!evidence.rows || evidence.binary > 2))
            return fail("this is not PostScript, SVG or a table; if it is, name it with --from");
        *format = (evidence.rows || *at == '#') && !evidence.postscript ? INPUT_TABLE : INPUT_PS;
    }
    return STATUS_OK;
}

Status detect_format(Input *input, InputFormat *format)
{
    *format = INPUT_PS;
    for (size_t i = 0; i < COUNT_OF(FOREIGN); i++)
        if (input_starts_with(input, FOREIGN[i].magic))
            return fail("%s", FOREIGN[i].problem);
    for (size_t i = 0; i < COUNT_OF(POSTSCRIPT_STARTS); i++)
        if (input_starts_with(input, POSTSCRIPT_STARTS[i]))
            return STATUS_OK;
    Text text = {0};
    for (size_t wanted = LOOKAHEAD; text.length == 0; wanted *= 2) {
        const bool more = input_fill(input, wanted);
        text = text_trimmed((Text){(const char *)input->at, input_available(input)});
        if (text.length == 0 && !more) {
            *format = INPUT_EMPTY;
            return input->status;
        }
    }
    return detect_text(text, format);
}
