/* The standard encodings. Declared in names.h. */
#include "font/names.h"

enum { FIRST_PRINTABLE = 32, DELETE = 127, FIRST_HIGH = 128, UNUSED = '.' };

/* The characters of the codes from FIRST_HIGH on. */
static const uint_least16_t HIGH_HALVES[][ENCODING_SIZE - FIRST_HIGH + 1] = {
    [ENCODING_STANDARD] = u"................................"
                          u".¡¢£⁄¥ƒ§¤'“«‹›ﬁﬂ.–†‡·.¶•‚„”»…‰.¿"
                          u".`´ˆ˜¯˘˙¨.˚¸.˝˛ˇ—..............."
                          u".Æ.ª....ŁØŒº.....æ...ı..łøœß....",
    [ENCODING_LATIN_1] = u"................ı`´ˆ˜¯˘˙¨.˚¸.˝˛ˇ"
                         u" ¡¢£¤¥¦§¨©ª«¬-®¯°±²³´µ¶·¸¹º»¼½¾¿"
                         u"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
                         u"àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ",
};

const char *encoded_name(Encoding encoding, uint8_t code)
{
    if (code >= FIRST_HIGH) {
        const uint32_t character = HIGH_HALVES[encoding][code - FIRST_HIGH];
        return name_of_character(character == UNUSED ? 0 : character);
    }
    if (encoding == ENCODING_LATIN_1 && code == '-')
        return "minus";
    return standard_string(code < FIRST_PRINTABLE || code == DELETE ? 0
                                                                    : code - FIRST_PRINTABLE + 1U);
}
