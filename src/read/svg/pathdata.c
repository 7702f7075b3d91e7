#include "read/svg/pathdata.h"

#include "base/number.h"
#include "read/reader.h"

typedef struct {
    const char *at, *end;
    Path *path;
    Point current, start;
    Point control; /* the last control point of the command before */
    char previous; /* that command, in lower case */
} PathScanner;

/* Each argument is an x, a y, another number (n) or a flag (f). */
static const char *const ARGUMENTS['z' + 1] = {
    ['m'] = "xy",   ['l'] = "xy",   ['h'] = "x",  ['v'] = "y",       ['c'] = "xyxyxy",
    ['s'] = "xyxy", ['q'] = "xyxy", ['t'] = "xy", ['a'] = "nnnffxy", ['z'] = ""};

static void skip_to_token(PathScanner *s, bool comma)
{
    while (s->at < s->end && (is_space(*s->at) || (*s->at == ',' && comma)))
        comma &= *s->at++ != ',';
}

static ScannedNumber scan_flag(const char *at)
{
    return (ScannedNumber){.value = *at == '1', .length = is_one_of(*at, "01"), .integer = true};
}

static bool scan_arguments(PathScanner *s, const char *kinds, bool relative, double *v)
{
    const Point origin = relative ? s->current : (Point){0, 0};
    for (; *kinds; kinds++, v++) {
        const ScannedNumber number = *kinds == 'f' ? scan_flag(s->at) : number_scan(s->at);
        if (s->at == s->end || number.length == 0 || !isfinite(number.value))
            return false;
        *v = number.value;
        if (*kinds == 'x')
            *v += origin.x;
        else if (*kinds == 'y')
            *v += origin.y;
        s->at += number.length;
        skip_to_token(s, true);
    }
    return true;
}

static Point reflected(const PathScanner *s, const char *after)
{
    return is_one_of(s->previous, after) ? point_add(s->current, point_sub(s->current, s->control))
                                         : s->current;
}

static Point add_line(PathScanner *s, Point to)
{
    path_line(s->path, to);
    return to;
}

/* Returns the new current point. */
static Point add_command(PathScanner *s, char command, const double *v)
{
    const Point a = {v[0], v[1]}, b = {v[2], v[3]}, c = {v[4], v[5]};
    switch (command) {
    case 'm':
        path_move(s->path, a);
        return s->start = a;
    case 'c':
        path_cubic(s->path, a, s->control = b, c);
        return c;
    case 's':
        path_cubic(s->path, reflected(s, "cs"), a, b);
        s->control = a;
        return b;
    case 'q':
        path_quad(s->path, s->control = a, b);
        return b;
    case 't':
        path_quad(s->path, s->control = reflected(s, "qt"), a);
        return a;
    case 'a':
        path_arc_to(s->path, a, v[2], v[3] != 0, v[4] != 0, (Point){v[5], v[6]});
        return (Point){v[5], v[6]};
    case 'z':
        path_close(s->path);
        return s->start;
    case 'h':
        return add_line(s, (Point){v[0], s->current.y});
    case 'v':
        return add_line(s, (Point){s->current.x, v[0]});
    default:
        return add_line(s, a);
    }
}

/* What numbers stand for that come with no letter. */
static char implied_command(char previous)
{
    if (previous == 'z')
        return '\0';
    return (char)(previous == 'm' ? 'l' : previous);
}

const char *svg_parse_path(const char *text, const char *end, Path *path)
{
    PathScanner s = {.at = text, .end = end, .path = path};
    bool relative = false;
    for (skip_to_token(&s, false); s.at < end;) {
        char command = implied_command(s.previous);
        const char *start = s.at;
        if (is_letter(*s.at)) {
            command = (char)to_lower(*s.at);
            relative = command == *s.at++;
            skip_to_token(&s, false);
        }
        double v[7] = {0};
        if (!ARGUMENTS[(int)command] || (!s.previous && command != 'm'))
            return start;
        if (!scan_arguments(&s, ARGUMENTS[(int)command], relative, v))
            return s.at < end ? s.at : start;
        s.current = add_command(&s, command, v);
        s.previous = command;
    }
    return NULL;
}

/* The length of the next path: up to a line that starts with "M". */
static size_t path_text_length(Input *input)
{
    bool begun = false;
    size_t line_end = 0;
    for (size_t i = 0; i < input_available(input) || input_fill(input, i + 1); i++) {
        const uint8_t c = input->at[i];
        if (c == 'M' && line_end > 0)
            return line_end;
        if (c > ' ')
            begun = true, line_end = 0;
        else if (begun && line_end == 0 && (c == '\n' || c == '\r'))
            line_end = i;
    }
    return input_available(input);
}

static Status report_error(Input *input, const char *error, const char *end)
{
    const Text rest = {error, strcspn(error, "\r\n")};
    input->at = (const uint8_t *)error;
    if (isinf(number_scan(error).value))
        return fail("a number is too large: '%.*s'", QUOTED(rest));
    return fail("the path data is %s at '%.*s'",
                text_end(rest) >= end ? "wrong or cut short" : "wrong", QUOTED(rest));
}

static Status read_paths(Input *input, Path *path, Sink *sink)
{
    for (size_t length; (length = path_text_length(input)) > 0;) {
        const Text text = text_trimmed((Text){(const char *)input->at, length});
        const uint8_t *next = input->at + length;
        TRY(input->status);
        path_clear(path);
        const char *error = svg_parse_path(text.at, text_end(text), path);
        if (error)
            return report_error(input, error, text_end(text));
        input->at = (const uint8_t *)text.at;
        TRY(sink_draw(sink, &(Shape){.path = path, .style = &BARE_STYLE}));
        input->at = next;
    }
    return input->status;
}

Status read_path_data(Input *input, const ReadOptions *options, Sink *sink)
{
    Page page = page_default();
    Path path = {0};
    note_assumed_unit(options, "a point");
    page.to_page = affine_scaling(1, -1);
    TRY(sink_page(sink, &page));
    const Status status = read_paths(input, &path, sink);
    path_free(&path);
    return status;
}
