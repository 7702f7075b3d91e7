/* The standard encodings. Declared in names.h. */
#include "font/names.h"

enum { FIRST_PRINTABLE = 32, DELETE = 127, FIRST_HIGH = 128, UNUSED = '.' };

/* The characters of the codes from FIRST_HIGH on, in the encodings that start as ASCII does. */
static const uint_least16_t HIGH_HALVES[][ENCODING_SIZE - FIRST_HIGH + 1] = {
    [ENCODING_STANDARD] = u"................................"
                          u".¡¢£⁄¥ƒ§¤'“«‹›ﬁﬂ.–†‡·.¶•‚„”»…‰.¿"
                          u".`´ˆ˜¯˘˙¨.˚¸.˝˛ˇ—..............."
                          u".Æ.ª....ŁØŒº.....æ...ı..łøœß....",
    [ENCODING_LATIN_1] = u"................ı`´ˆ˜¯˘˙¨.˚¸.˝˛ˇ"
                         u" ¡¢£¤¥¦§¨©ª«¬-®¯°±²³´µ¶·¸¹º»¼½¾¿"
                         u"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
                         u"àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ",
    [ENCODING_WINDOWS] = u"€•‚ƒ„…†‡ˆ‰Š‹Œ•Ž••‘’“”•–—˜™š›œ•žŸ"
                         u" ¡¢£¤¥¦§¨©ª«¬-®¯°±²³´µ¶·¸¹º»¼½¾¿"
                         u"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
                         u"àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ",
    [ENCODING_MAC] = u"ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü"
                     u"†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø"
                     u"¿¡¬√ƒ≈∆«»… ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄¤‹›ﬁﬂ"
                     u"‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uf8ffÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ",
};

/* These start at FIRST_PRINTABLE. */

static const uint_least16_t SYMBOL_CHARACTERS[ENCODING_SIZE - FIRST_PRINTABLE + 1] =
    u" !∀#∃%&∋()∗+,−./0123456789:;<=>?"
    u"≅ΑΒΧ∆ΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_"
    u"\uf8e5αβχδεφγηιϕκλµνοπθρστυϖωξψζ{|}∼."
    u"................................"
    u"€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…\uf8e6\uf8e7↵"
    u"ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉"
    u"∠∇\uf6da\uf6d9\uf6db∏√⋅¬∧∨⇔⇐⇑⇒⇓"
    u"◊〈\uf8e8\uf8e9\uf8ea∑\uf8eb\uf8ec"
    u"\uf8ed\uf8ee\uf8ef\uf8f0\uf8f1\uf8f2\uf8f3\uf8f4"
    u".〉∫⌠\uf8f5⌡\uf8f6\uf8f7"
    u"\uf8f8\uf8f9\uf8fa\uf8fb\uf8fc\uf8fd\uf8fe.";

static const uint16_t EXPERT_STRINGS[ENCODING_SIZE - FIRST_PRINTABLE] = {
    1,   229, 230, 0,   231, 232, 233, 234, 235, 236, 237, 238, 13,  14,  15,  99,  239, 240, 241,
    242, 243, 244, 245, 246, 247, 248, 27,  28,  249, 250, 251, 252, 0,   253, 254, 255, 256, 257,
    0,   0,   0,   258, 0,   0,   259, 260, 261, 262, 0,   0,   263, 264, 265, 0,   266, 109, 110,
    267, 268, 269, 0,   270, 271, 272, 273, 274, 275, 276, 277, 278, 279, 280, 281, 282, 283, 284,
    285, 286, 287, 288, 289, 290, 291, 292, 293, 294, 295, 296, 297, 298, 299, 300, 301, 302, 303,
    0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,
    0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   304, 305, 306, 0,
    0,   307, 308, 309, 310, 311, 0,   312, 0,   0,   313, 0,   0,   314, 315, 0,   0,   316, 317,
    318, 0,   0,   0,   158, 155, 163, 319, 320, 321, 322, 323, 324, 325, 0,   0,   326, 150, 164,
    169, 327, 328, 329, 330, 331, 332, 333, 334, 335, 336, 337, 338, 339, 340, 341, 342, 343, 344,
    345, 346, 347, 348, 349, 350, 351, 352, 353, 354, 355, 356, 357, 358, 359, 360, 361, 362, 363,
    364, 365, 366, 367, 368, 369, 370, 371, 372, 373, 374, 375, 376, 377, 378};

static const uint16_t MAC_EXPERT_STRINGS[ENCODING_SIZE - FIRST_PRINTABLE] = {
    1,   229, 230, 305, 231, 232, 233, 234, 235, 236, 237, 238, 13,  14,  15,  99,  239, 240, 241,
    242, 243, 244, 245, 246, 247, 248, 27,  28,  0,   250, 0,   252, 0,   0,   0,   0,   363, 0,
    0,   158, 155, 163, 320, 321, 322, 323, 324, 325, 0,   0,   0,   0,   0,   0,   266, 109, 110,
    267, 268, 269, 0,   270, 271, 315, 273, 274, 275, 276, 277, 278, 279, 280, 281, 282, 283, 284,
    285, 286, 287, 288, 289, 290, 291, 292, 293, 294, 295, 296, 297, 298, 299, 300, 301, 302, 303,
    0,   0,   253, 255, 0,   0,   0,   0,   348, 347, 349, 351, 350, 352, 354, 356, 355, 357, 358,
    360, 359, 361, 362, 364, 366, 365, 367, 369, 368, 373, 372, 374, 375, 0,   331, 337, 336, 339,
    341, 340, 307, 0,   343, 335, 0,   309, 0,   311, 262, 338, 0,   346, 345, 376, 0,   344, 0,
    0,   377, 0,   342, 333, 308, 353, 371, 319, 334, 306, 0,   0,   0,   0,   0,   0,   318, 0,
    0,   0,   0,   0,   370, 314, 272, 0,   0,   0,   0,   304, 0,   378, 0,   150, 164, 169, 327,
    328, 329, 330, 332, 326, 0,   257, 263, 265, 0,   0,   258, 264, 256, 0,   0,   0,   0,   0,
    259, 316, 310, 313, 254, 261, 260, 249, 251, 312, 317, 0,   0,   0,   0};

static const char *name_in_row(uint32_t character, uint8_t code)
{
    return name_of_character(character == UNUSED && code != UNUSED ? 0 : character);
}

/* PostScript's own encodings have curly quotes where ASCII has a straight one and a grave accent.
 */
static const char *printable_name(Encoding encoding, uint8_t code)
{
    if (encoding == ENCODING_WINDOWS && code == DELETE)
        return "bullet";
    if (encoding == ENCODING_WINDOWS || encoding == ENCODING_MAC)
        return name_of_character(code);
    if (encoding == ENCODING_LATIN_1 && code == '-')
        return "minus";
    return standard_string(code == DELETE ? 0 : code - FIRST_PRINTABLE + 1U);
}

const char *encoded_name(Encoding encoding, uint8_t code)
{
    if (code < FIRST_PRINTABLE)
        return standard_string(0);
    if (encoding == ENCODING_SYMBOL)
        return name_in_row(SYMBOL_CHARACTERS[code - FIRST_PRINTABLE], code);
    if (encoding == ENCODING_EXPERT)
        return standard_string(EXPERT_STRINGS[code - FIRST_PRINTABLE]);
    if (encoding == ENCODING_MAC_EXPERT)
        return standard_string(MAC_EXPERT_STRINGS[code - FIRST_PRINTABLE]);
    if (code >= FIRST_HIGH)
        return name_in_row(HIGH_HALVES[encoding][code - FIRST_HIGH], code);
    return printable_name(encoding, code);
}

/* Three glyphs without names, the Mac's encoding less its controls, and some more. */
const char *mac_glyph_name(size_t index)
{
    static const uint_least16_t FURTHER[] = u"ŁłŠšŽž¦ÐðÝýÞþ−×¹²³½¼¾₣ĞğİŞşĆćČčđ";
    const size_t first = 3, high = first + DELETE - FIRST_PRINTABLE,
                 further = high + ENCODING_SIZE - FIRST_HIGH;
    if (index < first || index >= MAC_GLYPHS)
        return standard_string(0);
    if (index >= further)
        return name_of_character(FURTHER[index - further]);
    return encoded_name(ENCODING_MAC, (uint8_t)(index < high ? FIRST_PRINTABLE + index - first
                                                             : FIRST_HIGH + index - high));
}

uint32_t dingbat_character(uint8_t code)
{
    static const uint_least16_t DINGBATS[ENCODING_SIZE - FIRST_PRINTABLE + 1] = u" ✁✂✃✄☎✆✇✈✉☛☞✌✍✎✏"
                                                                                u"✐✑✒✓✔✕✖✗✘✙✚✛✜✝✞✟"
                                                                                u"✠✡✢✣✤✥✦✧★✩✪✫✬✭✮✯"
                                                                                u"✰✱✲✳✴✵✶✷✸✹✺✻✼✽✾✿"
                                                                                u"❀❁❂❃❄❅❆❇❈❉❊❋●❍■❏"
                                                                                u"❐❑❒▲▼◆❖◗❘❙❚❛❜❝❞."
                                                                                u"❨❩❪❫❬❭❮❯❰❱❲❳❴❵.."
                                                                                u"................"
                                                                                u".❡❢❣❤❥❦❧♣♦♥♠①②③④"
                                                                                u"⑤⑥⑦⑧⑨⑩❶❷❸❹❺❻❼❽❾❿"
                                                                                u"➀➁➂➃➄➅➆➇➈➉➊➋➌➍➎➏"
                                                                                u"➐➑➒➓➔→↔↕➘➙➚➛➜➝➞➟"
                                                                                u"➠➡➢➣➤➥➦➧➨➩➪➫➬➭➮➯"
                                                                                u".➱➲➳➴➵➶➷➸➹➺➻➼➽➾.";
    return code < FIRST_PRINTABLE || DINGBATS[code - FIRST_PRINTABLE] == UNUSED
               ? 0
               : DINGBATS[code - FIRST_PRINTABLE];
}
