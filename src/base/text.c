#include "base/text.h"

#include <stdint.h>

Text text_trimmed(Text text)
{
    while (text.length > 0 && is_space(text.at[text.length - 1]))
        text.length--;
    while (text.length > 0 && is_space(*text.at))
        text = (Text){text.at + 1, text.length - 1};
    return text;
}

bool text_equal_folded(Text a, Text b)
{
    size_t same = 0;
    while (same < a.length && same < b.length && to_lower(a.at[same]) == to_lower(b.at[same]))
        same++;
    return same == a.length && same == b.length;
}

int word_index(Text text, const char *words)
{
    for (int index = 0; *words; index++) {
        size_t same = 0;
        while (same < text.length && words[same] > ' ' &&
               to_lower(words[same]) == to_lower(text.at[same]))
            same++;
        if (same == text.length && words[same] <= ' ')
            return index;
        for (words += same; *words && *words++ != ' ';)
            continue;
    }
    return -1;
}

bool text_split(Text *rest, char separator, Text *part)
{
    if (!rest->at)
        return false;
    const char *found = memchr(rest->at, separator, rest->length);
    *part = found ? text_between(rest->at, found) : *rest;
    *rest = found ? text_between(found + 1, text_end(*rest)) : (Text){NULL, 0};
    return true;
}

/* FNV-1a, with the high half folded in for tables that use the low bits. */
size_t text_hash(Text text)
{
    uint64_t hash = 0xcbf29ce484222325;
    for (size_t i = 0; i < text.length; i++)
        hash = (hash ^ (uint8_t)text.at[i]) * 0x100000001b3;
    return (size_t)(hash ^ hash >> 32);
}
