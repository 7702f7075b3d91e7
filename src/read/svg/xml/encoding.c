#include "read/svg/xml/encoding.h"

#include "codec/charset.h"

#include <stdlib.h>

#define UNDECODED "text in %.*s cannot be decoded; convert the file to UTF-8, as with iconv"

enum { ESCAPE = 0x1b };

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

/* Valid UTF-8 is taken for that whatever is declared, since editors convert a file and leave its
 * declaration. ISO 2022 has seven bits, and shows itself by its escapes. */
Input *xml_recoded(const Input *input, Text *undecoded)
{
    const Text text = {(const char *)input->at, input_available(input)};
    if (is_utf8(text) && !memchr(text.at, ESCAPE, text.length))
        return NULL;
    const Text name = declared_name(text.at);
    Charset *charset = charset_open(name);
    if (!charset) {
        *undecoded = name;
        note(UNDECODED, QUOTED(name));
    }
    Utf8Text decoded = {0};
    charset_decode(charset, text, &decoded);
    charset_close(charset);
    Input *recoded =
        input_from_memory(input->name, decoded.items ? decoded.items : "", decoded.count);
    free(decoded.items);
    input_fill(recoded, SIZE_MAX);
    return recoded;
}

void warn_if_undecoded(Text undecoded, Text text)
{
    if (undecoded.length > 0 && !is_ascii(text))
        warning(UNDECODED, QUOTED(undecoded));
}
