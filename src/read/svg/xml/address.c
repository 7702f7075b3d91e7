#include "read/svg/xml/address.h"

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
