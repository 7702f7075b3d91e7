#include "read/dxf/groups.h"

#include "base/alloc.h"
#include "base/bytes.h"
#include "base/number.h"
#include "read/reader.h"

#include <limits.h>
#include <stdlib.h>

enum { COMMENT = 999, CONTROL_Z = 0x1a };

/* An integer's kind is its size in a binary file. */
typedef enum { TEXT, INT8, INT16, INT32 = 4, INT64 = 8, REAL, CHUNK } Kind;

static Kind kind_of(int code)
{
    static const struct {
        int last;
        Kind kind;
    } RANGES[] = {{9, TEXT},    {59, REAL},    {79, INT16},  {99, INT32},   {109, TEXT},
                  {149, REAL},  {169, INT64},  {179, INT16}, {239, REAL},   {289, INT16},
                  {299, INT8},  {309, TEXT},   {319, CHUNK}, {369, TEXT},   {389, INT16},
                  {399, TEXT},  {409, INT16},  {419, TEXT},  {429, INT32},  {439, TEXT},
                  {459, INT32}, {469, REAL},   {1003, TEXT}, {1004, CHUNK}, {1009, TEXT},
                  {1059, REAL}, {1070, INT16}, {1071, INT32}};
    for (size_t i = 0; i < COUNT_OF(RANGES); i++)
        if (code <= RANGES[i].last)
            return RANGES[i].kind;
    return TEXT;
}

/* The records whose handles, links and further values are needed. */
static const char KEPT_WHOLE[] =
    "STYLE DIMSTYLE DIMENSION LEADER MULTILEADER MLEADER DICTIONARY SPATIAL_FILTER";

/* What bears on the drawing in any record. */
static bool is_drawn(int code)
{
    return (code >= 0 && code < 100 && code != 5) || code == EMBEDDED_OBJECT ||
           (code >= 210 && code <= 230) || code == 290 || code == 360 || code == 370 ||
           code == 420 || code == 440;
}

static bool is_kept(const Scanner *scanner)
{
    return is_drawn(scanner->code) ||
           (scanner->whole && scanner->code > 0 && kind_of(scanner->code) != CHUNK);
}

static Status cut_short(const Scanner *scanner)
{
    TRY(scanner->input->status);
    return fail("the DXF file ends in the middle of a group");
}

static void read_until(Scanner *scanner, char end, char other_end)
{
    Input *input = scanner->input;
    scanner->text.count = 0;
    for (int c; (c = input_peek(input)) != INPUT_END && c != end && c != other_end; input->at++)
        APPEND(scanner->text, (char)c);
    APPEND(scanner->text, '\0');
}

/* CR CR LF, left by a second conversion, is one line end. */
static Text read_line(Scanner *scanner)
{
    Input *input = scanner->input;
    scanner->line++;
    read_until(scanner, '\n', '\r');
    input_skip_line_end(input);
    return text_trimmed((Text){scanner->text.items, scanner->text.count - 1});
}

static double number_of(Text text)
{
    const ScannedNumber number = number_scan(text.at);
    return number.length > 0 && number.length == text.length ? number.value : NAN;
}

/* Some programs write the decimal comma of their user's language. None groups thousands. */
static double value_of(Scanner *scanner, Text line)
{
    const double value = number_of(line);
    char *comma = isnan(value) ? strchr(scanner->text.items, ',') : NULL;
    if (!comma)
        return value;
    *comma = '.';
    return number_of(line);
}

static Status read_text_group(Scanner *scanner)
{
    Text line;
    do {
        scanner->ended =
            input_peek(scanner->input) == INPUT_END || input_peek(scanner->input) == CONTROL_Z;
        if (scanner->ended)
            return scanner->input->status;
        line = read_line(scanner);
    } while (line.length == 0);
    const double code = number_of(line);
    if (!(fabs(code) < 2000) || code != floor(code))
        return fail("'%.*s' is not a group code of DXF", QUOTED(line));
    if (input_peek(scanner->input) == INPUT_END)
        return cut_short(scanner);
    scanner->code = (int)code;
    line = read_line(scanner);
    if (kind_of(scanner->code) != TEXT && is_kept(scanner))
        scanner->number = value_of(scanner, line);
    return STATUS_OK;
}

static Status read_integer(Scanner *scanner, size_t size, uint64_t *value)
{
    uint8_t bytes[8] = {0};
    if (input_read(scanner->input, bytes, size) < size)
        return cut_short(scanner);
    *value =
        (uint64_t)bytes_value(bytes + 4, 4, LOW_FIRST) << 32 | bytes_value(bytes, 4, LOW_FIRST);
    return STATUS_OK;
}

static Status read_binary_value(Scanner *scanner, Kind kind)
{
    uint64_t bits = 0;
    if (kind == TEXT) {
        read_until(scanner, '\0', '\0');
        return input_get(scanner->input) == 0 ? STATUS_OK : cut_short(scanner);
    }
    if (kind == CHUNK) {
        TRY(read_integer(scanner, 1, &bits));
        input_skip(scanner->input, (size_t)bits);
    } else if (kind == REAL) {
        TRY(read_integer(scanner, sizeof bits, &bits));
        memcpy(&scanner->number, &bits, sizeof bits);
    } else {
        TRY(read_integer(scanner, kind, &bits));
        scanner->number = bytes_signed((uint32_t)bits, kind);
    }
    return STATUS_OK;
}

/* Up to Release 12 a code is one byte, or 255 and then two. */
static Status read_binary_group(Scanner *scanner)
{
    uint64_t code = 0;
    scanner->ended = input_peek(scanner->input) == INPUT_END;
    if (scanner->ended)
        return scanner->input->status;
    TRY(read_integer(scanner, scanner->code_size, &code));
    if (scanner->code_size == 1 && code == UINT8_MAX)
        TRY(read_integer(scanner, 2, &code));
    scanner->code = (int)code;
    return read_binary_value(scanner, kind_of(scanner->code));
}

static Status read_group(Scanner *scanner)
{
    return scanner->code_size ? read_binary_group(scanner) : read_text_group(scanner);
}

static Status start(Scanner *scanner)
{
    Input *input = scanner->input;
    scanner->started = true;
    if (input_starts_with(input, DXF_BINARY_MARK)) {
        input_skip(input, sizeof DXF_BINARY_MARK "\r\n\x1a");
        scanner->code_size = input_fill(input, 2) && input->at[1] == 0 ? 2 : 1;
    }
    do
        TRY(read_group(scanner));
    while (!scanner->ended && scanner->code == COMMENT);
    return scanner->ended || scanner->code == 0 ? STATUS_OK
                                                : fail("a DXF file starts with the group code 0");
}

/* Spaces count only in a text that is shown. */
static Text group_text(const Scanner *scanner)
{
    const Text text = text_of(scanner->text.items);
    return scanner->code == 1 || scanner->code == 3 ? text : text_trimmed(text);
}

static void keep_group(Scanner *scanner, Arena *arena, Record *record)
{
    Tag tag = {.code = scanner->code, .number = scanner->number};
    if (kind_of(tag.code) == TEXT) {
        tag.text = arena_text(arena, group_text(scanner));
    } else if (!isfinite(tag.number)) {
        record->line = record->damaged ? record->line : scanner->line;
        record->damaged = true;
        tag.number = 0;
    }
    APPEND(scanner->tags, tag);
}

static Status read_tags(Scanner *scanner, Arena *arena, Record *record, bool with_texts)
{
    for (;;) {
        TRY(read_group(scanner));
        if (scanner->ended || scanner->code == 0)
            return STATUS_OK;
        if (is_kept(scanner) && (with_texts || scanner->code >= 10))
            keep_group(scanner, arena, record);
    }
}

static Status read_members(Scanner *scanner, Arena *arena, Record *record)
{
    const int owner = word_index(text_of(record->type), "POLYLINE INSERT");
    while (owner >= 0 && !scanner->ended &&
           word_index(group_text(scanner), "VERTEX ATTRIB") == owner) {
        APPEND(scanner->tags, (Tag){.code = 0, .text = ""});
        TRY(read_tags(scanner, arena, record, owner > 0));
    }
    return STATUS_OK;
}

/* Some programs leave junk after the last record. */
static void skip_rest(Scanner *scanner)
{
    input_fill(scanner->input, 64);
    if (!scanner->code_size && is_digit(*skip_spaces((const char *)scanner->input->at)))
        warning("what follows the end of the DXF file left out");
    input_skip(scanner->input, SIZE_MAX);
    scanner->ended = scanner->complete = true;
}

Status scan_record(Scanner *scanner, Arena *arena, Record *record)
{
    *record = (Record){0};
    TRY(scanner->started ? STATUS_OK : start(scanner));
    if (!scanner->ended && text_among(group_text(scanner), "EOF"))
        skip_rest(scanner);
    if (scanner->ended)
        return scanner->input->status;
    record->type = arena_text(arena, group_text(scanner));
    record->line = scanner->line;
    scanner->tags.count = 0;
    scanner->whole = text_among(text_of(record->type), KEPT_WHOLE);
    TRY(read_tags(scanner, arena, record, true));
    TRY(read_members(scanner, arena, record));
    record->tags = (Tags){.items = scanner->tags.items, .count = scanner->tags.count};
    return STATUS_OK;
}

void scanner_free(Scanner *scanner)
{
    free(scanner->text.items);
    free(scanner->tags.items);
}

Tags tags_copy(Arena *arena, Tags tags)
{
    Tag *items = arena_allocate(arena, (tags.count + 1) * sizeof *items);
    for (size_t i = 0; i < tags.count; i++) {
        items[i] = tags.items[i];
        if (kind_of(items[i].code) == TEXT)
            items[i].text = arena_text(arena, text_of(items[i].text));
    }
    return (Tags){.items = items, .count = tags.count};
}

Tags *tags_kept(Arena *arena, Tags tags)
{
    tags = tags_copy(arena, tags);
    return arena_copy(arena, &tags, sizeof tags);
}

const Tag *find_tag(Tags tags, int code)
{
    for (size_t i = 0; i < tags.count; i++)
        if (tags.items[i].code == code)
            return &tags.items[i];
    return NULL;
}

double tag_number(Tags tags, int code, double otherwise)
{
    const Tag *tag = find_tag(tags, code);
    return tag ? tag->number : otherwise;
}

int tag_integer(Tags tags, int code, int otherwise)
{
    return (int)clamp(tag_number(tags, code, otherwise), -INT_MAX, INT_MAX);
}

const char *tag_text(Tags tags, int code, const char *otherwise)
{
    const Tag *tag = find_tag(tags, code);
    return tag ? tag->text : otherwise;
}

Point tag_point(Tags tags, int code)
{
    return (Point){tag_number(tags, code, 0), tag_number(tags, code + 10, 0)};
}

Tags tags_before(Tags tags, int code)
{
    const Tag *tag = find_tag(tags, code);
    tags.count = tag ? (size_t)(tag - tags.items) : tags.count;
    return tags;
}

bool tags_split(Tags *rest, int code, Tags *part)
{
    const Tag *first = find_tag(*rest, code);
    if (!first)
        return false;
    const Tags after = {.items = first + 1,
                        .count = rest->count - (size_t)(first + 1 - rest->items)};
    const size_t length = tags_before(after, code).count;
    *part = (Tags){.items = first, .count = length + 1};
    *rest = (Tags){.items = after.items + length, .count = after.count - length};
    return true;
}
