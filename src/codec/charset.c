#include "codec/charset.h"

#include "base/alloc.h"
#include "codec/utf8.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { NAME_SIZE = 48, CHUNK_SIZE = 1024 };

struct Charset {
    iconv_t converter;
};

/* Each stands for a larger set, by its usual name. Text that gets here is not in
 * UTF-16, whatever it says. */
static const struct {
    const char *names, *meant;
} ALIASES[] = {
    {"utf8 utf-16 utf-16le utf-16be us-ascii ascii", "UTF-8"},
    {"iso-8859-1 iso8859-1 iso_8859-1 latin1 latin-1", "CP1252"},
    {"iso8859-15 latin9 latin-9", "ISO-8859-15"},
    {"shift_jis shift-jis sjis x-sjis windows-31j", "CP932"},
    {"gb2312 cp936", "GBK"},
    {"euc-kr ks_c_5601-1987", "CP949"},
    {"windows-874", "CP874"},
    {"cp950", "BIG5"},
};

/* Musl lacks two of Microsoft's pages, but has the standards that they extend. */
static iconv_t open_converter(const char *name)
{
    const int page = word_index(text_of(name), "CP932 CP874");
    iconv_t converter = iconv_open("UTF-8", name);
    return (intptr_t)converter != -1 || page < 0
               ? converter
               : iconv_open("UTF-8", page == 0 ? "SJIS" : "TIS-620");
}

/* To iconv, an empty name is the locale's encoding, and a slash starts options. */
Charset *charset_open(Text name)
{
    char own[NAME_SIZE];
    for (size_t i = 0; i < COUNT_OF(ALIASES); i++)
        name = text_among(name, ALIASES[i].names) ? text_of(ALIASES[i].meant) : name;
    if (name.length == 0 || name.length >= sizeof own || !is_letter(*name.at) ||
        memchr(name.at, '/', name.length))
        return NULL;
    snprintf(own, sizeof own, "%.*s", (int)name.length, name.at);
    iconv_t converter = open_converter(own);
    if ((intptr_t)converter == -1)
        return NULL;
    Charset *charset = allocate(1, sizeof *charset);
    charset->converter = converter;
    return charset;
}

void charset_close(Charset *charset)
{
    if (charset)
        iconv_close(charset->converter);
    free(charset);
}

static void append(Utf8Text *decoded, const void *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        APPEND(*decoded, ((const char *)bytes)[i]);
}

/* Takes what it can off the front of the text. Some converters hold a letter back for its accent,
 * until they are flushed. */
static void convert(Charset *charset, Text *text, Utf8Text *decoded)
{
    char *from = (char *)text->at;
    for (bool flushed = false, stopped = false; !flushed;) {
        char chunk[CHUNK_SIZE], *to = chunk;
        size_t room = sizeof chunk;
        const size_t result =
            iconv(charset->converter, stopped ? NULL : &from, &text->length, &to, &room);
        flushed = stopped;
        stopped = result != (size_t)-1 || errno != E2BIG;
        append(decoded, chunk, sizeof chunk - room);
    }
    text->at = from;
}

/* Those that Windows-1252 lacks too are Latin-1. */
static void add_stray(Charset *western, const char *byte, Utf8Text *decoded)
{
    uint8_t bytes[UTF8_MAX];
    Text rest = {byte, 1};
    if (western)
        convert(western, &rest, decoded);
    if (rest.length > 0)
        append(decoded, bytes, utf8_put(bytes, (uint8_t)*byte));
}

void charset_decode(Charset *charset, Text text, Utf8Text *decoded)
{
    Charset *utf8 = charset ? NULL : charset_open(text_of("UTF-8")), *western = NULL;
    for (charset = charset ? charset : utf8; text.length > 0; text.at++, text.length--) {
        if (charset)
            convert(charset, &text, decoded);
        if (text.length == 0)
            break;
        western = western ? western : charset_open(text_of("CP1252"));
        add_stray(western, text.at, decoded);
    }
    charset_close(utf8);
    charset_close(western);
}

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

bool is_ascii(Text text)
{
    return skip_ascii(text.at, text_end(text)) == text_end(text);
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
