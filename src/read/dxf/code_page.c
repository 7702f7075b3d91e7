#include "read/dxf/code_page.h"

#include "base/alloc.h"
#include "base/diag.h"
#include "codec/utf8.h"

#include <stdio.h>
#include <stdlib.h>

/* In the order of the digit after "\M+". */
static const char *const ASIAN_PAGES[] = {"CP932", "CP950", "CP949", "JOHAB", "CP936"};

/* ANSI_1251 and DOS866 are Microsoft's pages of those numbers. */
static Charset *open_page(const char *name)
{
    char numbered[16];
    const size_t letters = strcspn(name, "0123456789");
    if (!*name || text_among(text_of(name), "undefined"))
        return charset_open(text_of("CP1252"));
    if (!text_among((Text){name, letters}, "ANSI_ DOS"))
        return charset_open(text_of(name));
    snprintf(numbered, sizeof numbered, "CP%.8s", name + letters);
    return charset_open(text_of(numbered));
}

/* Files from 2007 on are in UTF-8, and so are many older ones, whatever they declare. But a Chinese
 * or Korean word often looks like UTF-8's pairs, in which those languages take three bytes. */
static bool is_meant_as_utf8(const CodePage *page, const char *text)
{
    bool pairs_only = true;
    for (const char *at = text; *at; at++)
        pairs_only &= (uint8_t)*at < 0xe0;
    const bool asian =
        page->before_utf8 && text_among(text_of(page->name), "ANSI_936 ANSI_949 ANSI_950 GB2312");
    return is_utf8(text_of(text)) && !(asian && pairs_only);
}

static const char *without_page(CodePage *page, const char *text)
{
    if (is_ascii(text_of(text)) || is_meant_as_utf8(page, text))
        return text;
    page->charset = page->opened ? page->charset : open_page(page->name);
    page->opened = true;
    if (!page->charset)
        warning("letter in the code page %s read as Windows-1252", page->name);
    page->bytes.count = 0;
    charset_decode(page->charset, text_of(text), &page->bytes);
    APPEND(page->bytes, '\0');
    return page->bytes.items;
}

/* The value of the digits after a backslash, the letter and a plus; 0 if they are not there. */
static uint32_t escaped(const char *at, char letter, size_t digits)
{
    uint32_t value = 0;
    if (at[0] != '\\' || to_lower(at[1]) != letter || at[2] != '+')
        return 0;
    for (size_t i = 3; i < 3 + digits; i++) {
        if (digit_value(at[i]) >= 16)
            return 0;
        value = value * 16 + digit_value(at[i]);
    }
    return value;
}

static void add_asian(Utf8Text *text, const char *page, uint32_t code)
{
    Charset *charset = charset_open(text_of(page));
    if (!charset)
        warning("letter in the code page %s read as Windows-1252", page);
    charset_decode(charset, (Text){(const char[]){(char)(code >> 8), (char)code}, 2}, text);
    charset_close(charset);
}

/* Returns what follows. */
static const char *take_escape(Utf8Text *text, const char *at)
{
    const uint32_t character = escaped(at, 'u', 4), asian = escaped(at, 'm', 5);
    uint8_t bytes[UTF8_MAX];
    if (character) {
        for (size_t i = 0, count = utf8_put(bytes, character); i < count; i++)
            APPEND(*text, (char)bytes[i]);
        return at + strlen("\\U+0000");
    }
    if ((asian >> 16) - 1 < COUNT_OF(ASIAN_PAGES) && asian & 0x8000) {
        add_asian(text, ASIAN_PAGES[(asian >> 16) - 1], asian);
        return at + strlen("\\M+10000");
    }
    APPEND(*text, *at);
    return at + 1;
}

const char *code_page_decode(CodePage *page, const char *text)
{
    text = without_page(page, text);
    if (!strchr(text, '\\'))
        return text;
    for (page->text.count = 0; *text;)
        text = take_escape(&page->text, text);
    APPEND(page->text, '\0');
    return page->text.items;
}

void code_page_free(CodePage *page)
{
    charset_close(page->charset);
    free(page->bytes.items);
    free(page->text.items);
}
