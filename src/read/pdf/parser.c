#include "read/pdf/parser.h"

#include "base/alloc.h"
#include "base/number.h"
#include "codec/decoder.h"
#include "read/imaging/escape.h"
#include "read/pdf/security.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum { MAX_NESTING = 256, MAX_OBJECT_BYTES = 128 << 20 };

typedef enum { REGULAR, SPACE, DELIMITER } CharacterClass;

static const uint8_t CLASSES[256] = {
    ['\0'] = SPACE,    ['\t'] = SPACE,    ['\n'] = SPACE,    ['\f'] = SPACE,
    ['\r'] = SPACE,    [' '] = SPACE,     ['('] = DELIMITER, [')'] = DELIMITER,
    ['<'] = DELIMITER, ['>'] = DELIMITER, ['['] = DELIMITER, [']'] = DELIMITER,
    ['{'] = DELIMITER, ['}'] = DELIMITER, ['/'] = DELIMITER, ['%'] = DELIMITER};

static inline bool next_is(const PdfParser *parser, CharacterClass class)
{
    return parser->at < parser->end && CLASSES[(uint8_t)*parser->at] == class;
}

static inline void skip_blanks(PdfParser *parser)
{
    for (;;) {
        while (next_is(parser, SPACE))
            parser->at++;
        if (parser->at >= parser->end || *parser->at != '%')
            return;
        while (parser->at < parser->end && *parser->at != '\n' && *parser->at != '\r')
            parser->at++;
    }
}

static void *take_memory(PdfParser *parser, size_t size)
{
    parser->allocated += size;
    return arena_allocate(parser->arena, size);
}

bool pdf_parse_count(PdfParser *parser, size_t *count)
{
    const char *at = parser->at;
    while (at < parser->end && pdf_is_space(*at))
        at++;
    if (at == parser->end || !is_digit(*at))
        return false;
    for (*count = 0; at < parser->end && is_digit(*at); at++)
        *count = *count < SIZE_MAX / 16 ? 10 * *count + digit_value(*at) : *count;
    parser->at = at;
    return true;
}

bool pdf_parse_keyword(PdfParser *parser, const char *keyword)
{
    const size_t length = strlen(keyword);
    skip_blanks(parser);
    if ((size_t)(parser->end - parser->at) < length || memcmp(parser->at, keyword, length) != 0)
        return false;
    parser->at += length;
    return true;
}

const char *pdf_find(Text text, const char *word)
{
    const size_t length = strlen(word);
    const char *end = text_end(text);
    for (const char *at = text.at; (at = memchr(at, *word, (size_t)(end - at))); at++)
        if ((size_t)(end - at) >= length && memcmp(at, word, length) == 0)
            return at;
    return end;
}

static bool parse_reference(PdfParser *parser, PdfObject *object)
{
    const char *start = parser->at;
    size_t number, generation;
    if (pdf_parse_count(parser, &number) && pdf_parse_count(parser, &generation) &&
        pdf_parse_keyword(parser, "R")) {
        *object = (PdfObject){.type = PDF_REFERENCE,
                              .reference = {.document = parser->document, .number = number}};
        return true;
    }
    parser->at = start;
    return false;
}

/* As in viewers, a doubled sign counts once, a lone one is 0, and "1-2" is 1. */
static inline PdfObject parse_number(PdfParser *parser)
{
    while (parser->at[0] == '-' && parser->at[1] == '-' && parser->at + 1 < parser->end)
        parser->at++;
    const ScannedNumber scanned = number_scan(parser->at);
    const char *at = parser->at + scanned.length;
    while (is_digit(*at) || *at == '-' || *at == '.' || *at == '+')
        at++;
    parser->at = at < parser->end ? at : parser->end;
    const double value = scanned.length > 0 ? scanned.value : 0;
    return (PdfObject){.type = PDF_NUMBER,
                       .number = isinf(value) ? copysign(DBL_MAX, value) : value};
}

static inline Text take_regular(PdfParser *parser)
{
    const char *start = parser->at;
    while (next_is(parser, REGULAR))
        parser->at++;
    return text_between(start, parser->at);
}

static PdfObject parse_word(PdfParser *parser)
{
    const Text word = take_regular(parser);
    if (text_is(word, "true") || text_is(word, "false"))
        return (PdfObject){.type = PDF_BOOLEAN, .number = *word.at == 't'};
    return text_is(word, "null") ? PDF_NOTHING : (PdfObject){.type = PDF_WORD, .text = word};
}

static PdfObject parse_name(PdfParser *parser)
{
    const Text raw = take_regular(parser);
    if (!memchr(raw.at, '#', raw.length))
        return (PdfObject){.type = PDF_NAME, .text = raw};
    char *name = take_memory(parser, raw.length), *to = name;
    for (const char *at = raw.at; at < text_end(raw); at++) {
        *to++ = *at;
        if (*at == '#' && text_end(raw) - at > 2 && digit_value(at[1]) < 16 &&
            digit_value(at[2]) < 16) {
            to[-1] = (char)(16 * digit_value(at[1]) + digit_value(at[2]));
            at += 2;
        }
    }
    return (PdfObject){.type = PDF_NAME, .text = text_between(name, to)};
}

static PdfObject string_of(const PdfParser *parser, uint8_t *bytes, size_t size)
{
    const size_t length = parser->cipher ? pdf_decrypt(parser->cipher, bytes, size) : size;
    return (PdfObject){.type = PDF_STRING, .text = {(const char *)bytes, length}};
}

static PdfObject parse_string(PdfParser *parser)
{
    const char *start = parser->at, *at = start;
    for (size_t open = 1; at < parser->end; at++) {
        open += *at == '(';
        if (*at == ')' && --open == 0)
            break;
        at += *at == '\\' && at + 1 < parser->end;
    }
    parser->at = at + (at < parser->end);
    Input text = input_over(text_between(start, at));
    uint8_t *bytes = take_memory(parser, input_available(&text));
    size_t size = 0;
    while (text.at < text.end) {
        const int byte = *text.at++, c = byte == '\\' ? take_escape(&text) : byte;
        if (c != INPUT_END)
            bytes[size++] = (uint8_t)c;
    }
    return string_of(parser, bytes, size);
}

static PdfObject parse_hex_string(PdfParser *parser)
{
    const char *end = pdf_find(text_between(parser->at, parser->end), ">");
    Input text = input_over(text_between(parser->at, end));
    uint8_t *bytes = take_memory(parser, input_available(&text) / 2 + 1);
    size_t size = 0;
    while (text.at < text.end) {
        size_t count = 0;
        decode_hex(&text, bytes + size, &count);
        size += count;
    }
    parser->at = end + (end < parser->end);
    return string_of(parser, bytes, size);
}

static PdfObject parse_nested(PdfParser *parser, size_t depth);

static void stop(PdfParser *parser, const char *limit)
{
    parser->limit = limit;
    parser->at = parser->end;
}

/* Whether a word ends a list. The end of the object does too, but is left to be read again. */
static bool ends_list(PdfParser *parser, const PdfObject *word, const char *last)
{
    if (!pdf_is_word(word, "endobj") && !pdf_is_word(word, "stream"))
        return text_is(word->text, last);
    parser->at = word->text.at;
    return true;
}

/* Stray words count as null. In a dictionary, a key that is no name is passed over. */
static PdfObject parse_list(PdfParser *parser, PdfType type, const char *last, size_t depth)
{
    const size_t first = parser->pending.count, allocated = parser->allocated;
    if (depth > MAX_NESTING)
        stop(parser, "arrays and dictionaries nest more than 256 deep");
    for (PdfObject item; (item = parse_nested(parser, depth)).type != PDF_END;) {
        if (item.type == PDF_WORD && ends_list(parser, &item, last))
            break;
        if (type == PDF_ARRAY || item.type == PDF_NAME || (parser->pending.count - first) % 2 == 1)
            APPEND(parser->pending, item.type == PDF_WORD ? PDF_NOTHING : item);
        if (parser->pending.count * sizeof item + parser->allocated - allocated > MAX_OBJECT_BYTES)
            stop(parser, "an object takes more than 128 MB");
    }
    size_t count = parser->limit ? 0 : parser->pending.count - first;
    count -= type == PDF_DICT ? count % 2 : 0;
    PdfObject *items = take_memory(parser, count * sizeof *items);
    if (count > 0)
        memcpy(items, parser->pending.items + first, count * sizeof *items);
    if (type == PDF_DICT)
        qsort(items, count / 2, 2 * sizeof *items, pdf_compare_keys);
    parser->pending.count = first;
    return (PdfObject){.type = type, .list = {.items = items, .count = count}};
}

static PdfObject parse_delimited(PdfParser *parser, size_t depth)
{
    const char *start = parser->at++;
    const bool doubled = is_one_of(*start, "<>") && parser->at < parser->end && start[1] == *start;
    parser->at += doubled;
    switch (*start) {
    case '/':
        return parse_name(parser);
    case '(':
        return parse_string(parser);
    case '[':
        return parse_list(parser, PDF_ARRAY, "]", depth + 1);
    case '<':
        return doubled ? parse_list(parser, PDF_DICT, ">>", depth + 1) : parse_hex_string(parser);
    default:
        return (PdfObject){.type = PDF_WORD, .text = text_between(start, parser->at)};
    }
}

static PdfObject parse_nested(PdfParser *parser, size_t depth)
{
    skip_blanks(parser);
    if (parser->at >= parser->end)
        return (PdfObject){.type = PDF_END};
    const char c = *parser->at;
    PdfObject reference;
    if (parser->document && is_digit(c) && parse_reference(parser, &reference))
        return reference;
    if (is_digit(c) || c == '-' || c == '.' || c == '+')
        return parse_number(parser);
    return next_is(parser, REGULAR) ? parse_word(parser) : parse_delimited(parser, depth);
}

PdfObject pdf_parse(PdfParser *parser)
{
    return parse_nested(parser, 0);
}

PdfObject pdf_parse_entries(PdfParser *parser, const char *last)
{
    return parse_list(parser, PDF_DICT, last, 1);
}

void pdf_parser_free(PdfParser *parser)
{
    free(parser->pending.items);
}
