#include "read/svg/xml/address.h"

#include "base/alloc.h"
#include "codec/base64.h"

#include <stdlib.h>

size_t address_decode(char *text)
{
    size_t length = 0;
    for (const char *at = text; *at;) {
        const bool coded = *at == '%' && digit_value(at[1]) < 16 && digit_value(at[2]) < 16;
        text[length++] =
            (char)(coded ? digit_value(at[1]) * 16 + digit_value(at[2]) : (unsigned char)*at);
        at += coded ? 3 : 1;
    }
    return length;
}

char *address_data(Text address, size_t *size)
{
    Text rest = text_trimmed(address), header, scheme;
    text_split(&rest, ',', &header);
    text_split(&header, ':', &scheme);
    if (!rest.at || !header.at || !text_among(scheme, "data"))
        return NULL;
    Text last = header;
    while (text_split(&header, ';', &last))
        continue;
    char *bytes = copy_text(rest.at, rest.length);
    *size = address_decode(bytes);
    if (!text_among(text_trimmed(last), "base64") ||
        base64_decode((Text){bytes, *size}, (uint8_t *)bytes, size))
        return bytes;
    free(bytes);
    return NULL;
}
