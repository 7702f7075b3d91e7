#include "read/svg/xml/encoding.h"

#include "base/alloc.h"
#include "base/diag.h"
#include "codec/utf8.h"
#include "codec/windows1252.h"

#define UNDECODED "text in %.*s cannot be decoded; convert the file to UTF-8, as with iconv"

/* Where ISO 8859-15 differs from Latin-1. */
static const struct {
    uint8_t byte;
    uint16_t character;
} LATIN9[] = {{0xa4, 0x20ac}, {0xa6, 0x160}, {0xa8, 0x161}, {0xb4, 0x17d},
              {0xb8, 0x17e},  {0xbc, 0x152}, {0xbd, 0x153}, {0xbe, 0x178}};

static const char *skip_ascii(const char *at, const char *end)
{
    for (uint64_t word; end - at >= (ptrdiff_t)sizeof word; at += sizeof word) {
        memcpy(&word, at, sizeof word);
        if (word & 0x8080808080808080)
            break;
    }
    while (at < end && (uint8_t)*at < 0x80)
        at++;
    return at;
}

bool is_utf8(Text text)
{
    for (const char *at = text.at; (at = skip_ascii(at, text_end(text))) < text_end(text);) {
        const char *start = at;
        utf8_next(&at);
        if (at == start + 1)
            return false;
    }
    return true;
}

static Text declared_name(const char *document)
{
    const char *start = skip_spaces(document);
    const char *end = strncmp(start, "<?xml ", 6) == 0 ? strchr(start, '>') : NULL;
    const char *at = end ? strstr(start, "encoding") : NULL;
    if (!at || at > end)
        return text_of("utf-8");
    at += strcspn(at, "\"'>");
    at += at < end;
    return (Text){at, strcspn(at, "\"'>")};
}

Encoding encoding_of(Text document)
{
    if (is_utf8(document))
        return (Encoding){.kind = ENCODING_UTF8};
    Encoding encoding = {.kind = ENCODING_UNKNOWN, .name = declared_name(document.at)};
    if (text_among(encoding.name, "utf-8 utf8 utf-16 us-ascii ascii iso-8859-1 iso8859-1 "
                                  "iso_8859-1 latin1 latin-1 windows-1252 cp1252"))
        encoding.kind = ENCODING_1252;
    else if (text_among(encoding.name, "iso-8859-15 iso8859-15 latin9 latin-9"))
        encoding.kind = ENCODING_LATIN9;
    else
        note(UNDECODED, QUOTED(encoding.name));
    return encoding;
}

static uint32_t character_of(EncodingKind kind, uint8_t byte)
{
    for (size_t i = 0; kind == ENCODING_LATIN9 && i < COUNT_OF(LATIN9); i++)
        if (LATIN9[i].byte == byte)
            return LATIN9[i].character;
    return windows1252(byte);
}

/* What character references gave is UTF-8 already. */
char *encoding_decode(Encoding encoding, Text text, bool seen, Arena *arena)
{
    char *copy = arena_text(arena, text);
    if (encoding.kind == ENCODING_UTF8 || is_utf8((Text){copy, text.length}))
        return copy;
    if (encoding.kind == ENCODING_UNKNOWN && seen)
        warning(UNDECODED, QUOTED(encoding.name));
    uint8_t *decoded = arena_allocate(arena, UTF8_MAX * text.length + 1), *to = decoded;
    for (const char *at = copy; *at;) {
        const char *start = at;
        const uint32_t character = utf8_next(&at);
        to +=
            utf8_put(to, at > start + 1 ? character : character_of(encoding.kind, (uint8_t)*start));
    }
    return (char *)decoded;
}
