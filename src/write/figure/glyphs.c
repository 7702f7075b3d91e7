#include "write/figure/glyphs.h"

#include "base/alloc.h"

/* From the space on, in thousandths of the size. */
static const uint16_t ASCII_WIDTHS[] = {
    278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333,  278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667,
    611, 778, 722, 278, 500, 667, 556, 833, 722, 778, 667, 778, 722, 667,  611, 722, 667, 944, 667,
    667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556, 278,  556, 556, 222, 222, 500,
    222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500,  500, 334, 260, 334, 584};

enum { LAST_ACCENTED = 0x21b, WIDEST = 1100, ACCENT_ROOM = 70 };

/* Names by Adobe's glyph list, for runs of characters from the first on. "-" has none. */
static const struct {
    uint32_t first;
    const char *names;
} NAMES[] = {
    {0xa0,
     "- exclamdown cent sterling currency yen brokenbar section dieresis copyright ordfeminine "
     "guillemotleft logicalnot - registered macron degree plusminus twosuperior threesuperior "
     "acute mu paragraph periodcentered cedilla onesuperior ordmasculine guillemotright "
     "onequarter onehalf threequarters questiondown Agrave Aacute Acircumflex Atilde Adieresis "
     "Aring AE Ccedilla Egrave Eacute Ecircumflex Edieresis Igrave Iacute Icircumflex "
     "Idieresis Eth Ntilde Ograve Oacute Ocircumflex Otilde Odieresis multiply Oslash Ugrave "
     "Uacute Ucircumflex Udieresis Yacute Thorn germandbls agrave aacute acircumflex atilde "
     "adieresis aring ae ccedilla egrave eacute ecircumflex edieresis igrave iacute "
     "icircumflex idieresis eth ntilde ograve oacute ocircumflex otilde odieresis divide "
     "oslash ugrave uacute ucircumflex udieresis yacute thorn ydieresis Amacron amacron Abreve "
     "abreve Aogonek aogonek Cacute cacute Ccircumflex ccircumflex Cdotaccent cdotaccent "
     "Ccaron ccaron Dcaron dcaron Dcroat dcroat Emacron emacron Ebreve ebreve Edotaccent "
     "edotaccent Eogonek eogonek Ecaron ecaron Gcircumflex gcircumflex Gbreve gbreve "
     "Gdotaccent gdotaccent Gcommaaccent gcommaaccent Hcircumflex hcircumflex Hbar hbar Itilde "
     "itilde Imacron imacron Ibreve ibreve Iogonek iogonek Idotaccent dotlessi IJ ij "
     "Jcircumflex jcircumflex Kcommaaccent kcommaaccent kgreenlandic Lacute lacute "
     "Lcommaaccent lcommaaccent Lcaron lcaron Ldot ldot Lslash lslash Nacute nacute "
     "Ncommaaccent ncommaaccent Ncaron ncaron napostrophe Eng eng Omacron omacron Obreve "
     "obreve Ohungarumlaut ohungarumlaut OE oe Racute racute Rcommaaccent rcommaaccent Rcaron "
     "rcaron Sacute sacute Scircumflex scircumflex Scedilla scedilla Scaron scaron "
     "Tcommaaccent tcommaaccent Tcaron tcaron Tbar tbar Utilde utilde Umacron umacron Ubreve "
     "ubreve Uring uring Uhungarumlaut uhungarumlaut Uogonek uogonek Wcircumflex wcircumflex "
     "Ycircumflex ycircumflex Ydieresis Zacute zacute Zdotaccent zdotaccent Zcaron zcaron "
     "longs"},
    {0x218, "Scommaaccent scommaaccent"},
    {0x384,
     "tonos dieresistonos Alphatonos - Epsilontonos Etatonos Iotatonos - Omicrontonos - "
     "Upsilontonos Omegatonos iotadieresistonos Alpha Beta Gamma - Epsilon Zeta Eta Theta Iota "
     "Kappa Lambda Mu Nu Xi Omicron Pi Rho - Sigma Tau Upsilon Phi Chi Psi - Iotadieresis "
     "Upsilondieresis alphatonos epsilontonos etatonos iotatonos upsilondieresistonos alpha "
     "beta gamma delta epsilon zeta eta theta iota kappa lambda - nu xi omicron pi rho - sigma "
     "tau upsilon phi chi psi omega iotadieresis upsilondieresis omicrontonos upsilontonos "
     "omegatonos"},
    {0x401, "afii10023 afii10051 afii10052 afii10053 afii10054 afii10055 afii10056 afii10057 "
            "afii10058 afii10059 afii10060 afii10061 - afii10062 afii10145 afii10017 afii10018 "
            "afii10019 afii10020 afii10021 afii10022 afii10024 afii10025 afii10026 afii10027 "
            "afii10028 afii10029 afii10030 afii10031 afii10032 afii10033 afii10034 afii10035 "
            "afii10036 afii10037 afii10038 afii10039 afii10040 afii10041 afii10042 afii10043 "
            "afii10044 afii10045 afii10046 afii10047 afii10048 afii10049 afii10065 afii10066 "
            "afii10067 afii10068 afii10069 afii10070 afii10072 afii10073 afii10074 afii10075 "
            "afii10076 afii10077 afii10078 afii10079 afii10080 afii10081 afii10082 afii10083 "
            "afii10084 afii10085 afii10086 afii10087 afii10088 afii10089 afii10090 afii10091 "
            "afii10092 afii10093 afii10094 afii10095 afii10096 afii10097 - afii10071 afii10099 "
            "afii10100 afii10101 afii10102 afii10103 afii10104 afii10105 afii10106 afii10107 "
            "afii10108 afii10109 - afii10110 afii10193"},
    {0x2013,
     "endash emdash afii00208 - underscoredbl quoteleft quoteright quotesinglbase "
     "quotereversed quotedblleft quotedblright quotedblbase - dagger daggerdbl bullet - - - "
     "ellipsis"},
    {0x2030, "perthousand"},
    {0x2032, "minute"},
    {0x2033, "second"},
    {0x20ac, "Euro"},
    {0x2122, "trademark"},
    {0x2190, "arrowleft arrowup arrowright arrowdown arrowboth"},
    {0x2202, "partialdiff"},
    {0x2211, "summation"},
    {0x2212, "minus"},
    {0x221a, "radical"},
    {0x221e, "infinity"},
    {0x222b, "integral"},
    {0x2248, "approxequal"},
    {0x2260, "notequal"},
    {0x2264, "lessequal"},
    {0x2265, "greaterequal"},
};

Text glyph_name(uint32_t character)
{
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        Text rest = text_of(NAMES[i].names), name;
        for (uint32_t c = NAMES[i].first; c <= character && text_split(&rest, ' ', &name); c++)
            if (c == character && !text_is(name, "-"))
                return name;
    }
    return text_of("");
}

/* An accented letter is named after its plain one, and is hardly wider. */
double glyph_width(uint32_t character)
{
    if (character >= ' ' && character <= '~')
        return ASCII_WIDTHS[character - ' '] / 1000.0;
    const Text name = glyph_name(character);
    const bool accented =
        character <= LAST_ACCENTED && name.length > 1 &&
        text_among((Text){name.at + 1, name.length - 1},
                   "acute grave circumflex tilde dieresis ring cedilla slash macron breve ogonek "
                   "dotaccent caron hungarumlaut commaaccent");
    return (accented ? ASCII_WIDTHS[*name.at - ' '] + ACCENT_ROOM : WIDEST) / 1000.0;
}
