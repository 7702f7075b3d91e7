/* The standard encodings. Declared in font.h. */
#include "read/ps/fonts/font.h"

Object encoding_array(Ps *ps, Encoding encoding)
{
    const Object array = array_new(ps, NULL, ENCODING_SIZE);
    for (size_t code = 0; code < ENCODING_SIZE; code++)
        array.array->items[code] = name_for(ps, encoded_name(encoding, (uint8_t)code));
    return with_flags(array, READ_ONLY);
}

void encodings_start(Ps *ps)
{
    ps->kept[KEPT_STANDARD_ENCODING] = encoding_array(ps, ENCODING_STANDARD);
    set_field(ps, ps->dicts.items[0], "StandardEncoding", ps->kept[KEPT_STANDARD_ENCODING]);
    set_field(ps, ps->dicts.items[0], "ISOLatin1Encoding", encoding_array(ps, ENCODING_LATIN_1));
}
