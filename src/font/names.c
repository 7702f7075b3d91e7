#include "font/names.h"

#include "base/alloc.h"

/* CFF's standard strings in their order, which starts with the names of StandardEncoding. */
static const struct {
    char name[20];
    uint16_t character; /* 0 for none */
} NAMES[] = {
    /* clang-format off */
    {".notdef", 0}, {"space", 0x20}, {"exclam", 0x21}, {"quotedbl", 0x22}, {"numbersign", 0x23},
    {"dollar", 0x24}, {"percent", 0x25}, {"ampersand", 0x26}, {"quoteright", 0x2019},
    {"parenleft", 0x28}, {"parenright", 0x29}, {"asterisk", 0x2a}, {"plus", 0x2b}, {"comma", 0x2c},
    {"hyphen", 0x2d}, {"period", 0x2e}, {"slash", 0x2f}, {"zero", 0x30}, {"one", 0x31},
    {"two", 0x32}, {"three", 0x33}, {"four", 0x34}, {"five", 0x35}, {"six", 0x36}, {"seven", 0x37},
    {"eight", 0x38}, {"nine", 0x39}, {"colon", 0x3a}, {"semicolon", 0x3b}, {"less", 0x3c},
    {"equal", 0x3d}, {"greater", 0x3e}, {"question", 0x3f}, {"at", 0x40}, {"A", 0x41}, {"B", 0x42},
    {"C", 0x43}, {"D", 0x44}, {"E", 0x45}, {"F", 0x46}, {"G", 0x47}, {"H", 0x48}, {"I", 0x49},
    {"J", 0x4a}, {"K", 0x4b}, {"L", 0x4c}, {"M", 0x4d}, {"N", 0x4e}, {"O", 0x4f}, {"P", 0x50},
    {"Q", 0x51}, {"R", 0x52}, {"S", 0x53}, {"T", 0x54}, {"U", 0x55}, {"V", 0x56}, {"W", 0x57},
    {"X", 0x58}, {"Y", 0x59}, {"Z", 0x5a}, {"bracketleft", 0x5b}, {"backslash", 0x5c},
    {"bracketright", 0x5d}, {"asciicircum", 0x5e}, {"underscore", 0x5f}, {"quoteleft", 0x2018},
    {"a", 0x61}, {"b", 0x62}, {"c", 0x63}, {"d", 0x64}, {"e", 0x65}, {"f", 0x66}, {"g", 0x67},
    {"h", 0x68}, {"i", 0x69}, {"j", 0x6a}, {"k", 0x6b}, {"l", 0x6c}, {"m", 0x6d}, {"n", 0x6e},
    {"o", 0x6f}, {"p", 0x70}, {"q", 0x71}, {"r", 0x72}, {"s", 0x73}, {"t", 0x74}, {"u", 0x75},
    {"v", 0x76}, {"w", 0x77}, {"x", 0x78}, {"y", 0x79}, {"z", 0x7a}, {"braceleft", 0x7b},
    {"bar", 0x7c}, {"braceright", 0x7d}, {"asciitilde", 0x7e}, {"exclamdown", 0xa1},
    {"cent", 0xa2}, {"sterling", 0xa3}, {"fraction", 0x2044}, {"yen", 0xa5}, {"florin", 0x192},
    {"section", 0xa7}, {"currency", 0xa4}, {"quotesingle", 0x27}, {"quotedblleft", 0x201c},
    {"guillemotleft", 0xab}, {"guilsinglleft", 0x2039}, {"guilsinglright", 0x203a}, {"fi", 0xfb01},
    {"fl", 0xfb02}, {"endash", 0x2013}, {"dagger", 0x2020}, {"daggerdbl", 0x2021},
    {"periodcentered", 0xb7}, {"paragraph", 0xb6}, {"bullet", 0x2022}, {"quotesinglbase", 0x201a},
    {"quotedblbase", 0x201e}, {"quotedblright", 0x201d}, {"guillemotright", 0xbb},
    {"ellipsis", 0x2026}, {"perthousand", 0x2030}, {"questiondown", 0xbf}, {"grave", 0x60},
    {"acute", 0xb4}, {"circumflex", 0x2c6}, {"tilde", 0x2dc}, {"macron", 0xaf}, {"breve", 0x2d8},
    {"dotaccent", 0x2d9}, {"dieresis", 0xa8}, {"ring", 0x2da}, {"cedilla", 0xb8},
    {"hungarumlaut", 0x2dd}, {"ogonek", 0x2db}, {"caron", 0x2c7}, {"emdash", 0x2014}, {"AE", 0xc6},
    {"ordfeminine", 0xaa}, {"Lslash", 0x141}, {"Oslash", 0xd8}, {"OE", 0x152},
    {"ordmasculine", 0xba}, {"ae", 0xe6}, {"dotlessi", 0x131}, {"lslash", 0x142}, {"oslash", 0xf8},
    {"oe", 0x153}, {"germandbls", 0xdf}, {"onesuperior", 0xb9}, {"logicalnot", 0xac}, {"mu", 0xb5},
    {"trademark", 0x2122}, {"Eth", 0xd0}, {"onehalf", 0xbd}, {"plusminus", 0xb1}, {"Thorn", 0xde},
    {"onequarter", 0xbc}, {"divide", 0xf7}, {"brokenbar", 0xa6}, {"degree", 0xb0}, {"thorn", 0xfe},
    {"threequarters", 0xbe}, {"twosuperior", 0xb2}, {"registered", 0xae}, {"minus", 0x2212},
    {"eth", 0xf0}, {"multiply", 0xd7}, {"threesuperior", 0xb3}, {"copyright", 0xa9},
    {"Aacute", 0xc1}, {"Acircumflex", 0xc2}, {"Adieresis", 0xc4}, {"Agrave", 0xc0},
    {"Aring", 0xc5}, {"Atilde", 0xc3}, {"Ccedilla", 0xc7}, {"Eacute", 0xc9}, {"Ecircumflex", 0xca},
    {"Edieresis", 0xcb}, {"Egrave", 0xc8}, {"Iacute", 0xcd}, {"Icircumflex", 0xce},
    {"Idieresis", 0xcf}, {"Igrave", 0xcc}, {"Ntilde", 0xd1}, {"Oacute", 0xd3},
    {"Ocircumflex", 0xd4}, {"Odieresis", 0xd6}, {"Ograve", 0xd2}, {"Otilde", 0xd5},
    {"Scaron", 0x160}, {"Uacute", 0xda}, {"Ucircumflex", 0xdb}, {"Udieresis", 0xdc},
    {"Ugrave", 0xd9}, {"Yacute", 0xdd}, {"Ydieresis", 0x178}, {"Zcaron", 0x17d}, {"aacute", 0xe1},
    {"acircumflex", 0xe2}, {"adieresis", 0xe4}, {"agrave", 0xe0}, {"aring", 0xe5},
    {"atilde", 0xe3}, {"ccedilla", 0xe7}, {"eacute", 0xe9}, {"ecircumflex", 0xea},
    {"edieresis", 0xeb}, {"egrave", 0xe8}, {"iacute", 0xed}, {"icircumflex", 0xee},
    {"idieresis", 0xef}, {"igrave", 0xec}, {"ntilde", 0xf1}, {"oacute", 0xf3},
    {"ocircumflex", 0xf4}, {"odieresis", 0xf6}, {"ograve", 0xf2}, {"otilde", 0xf5},
    {"scaron", 0x161}, {"uacute", 0xfa}, {"ucircumflex", 0xfb}, {"udieresis", 0xfc},
    {"ugrave", 0xf9}, {"yacute", 0xfd}, {"ydieresis", 0xff}, {"zcaron", 0x17e},
    {"exclamsmall", 0xf721}, {"Hungarumlautsmall", 0xf6f8}, {"dollaroldstyle", 0xf724},
    {"dollarsuperior", 0xf6e4}, {"ampersandsmall", 0xf726}, {"Acutesmall", 0xf7b4},
    {"parenleftsuperior", 0x207d}, {"parenrightsuperior", 0x207e}, {"twodotenleader", 0x2025},
    {"onedotenleader", 0x2024}, {"zerooldstyle", 0xf730}, {"oneoldstyle", 0xf731},
    {"twooldstyle", 0xf732}, {"threeoldstyle", 0xf733}, {"fouroldstyle", 0xf734},
    {"fiveoldstyle", 0xf735}, {"sixoldstyle", 0xf736}, {"sevenoldstyle", 0xf737},
    {"eightoldstyle", 0xf738}, {"nineoldstyle", 0xf739}, {"commasuperior", 0xf6e2},
    {"threequartersemdash", 0xf6de}, {"periodsuperior", 0xf6e8}, {"questionsmall", 0xf73f},
    {"asuperior", 0xf6e9}, {"bsuperior", 0xf6ea}, {"centsuperior", 0xf6e0}, {"dsuperior", 0xf6eb},
    {"esuperior", 0xf6ec}, {"isuperior", 0xf6ed}, {"lsuperior", 0xf6ee}, {"msuperior", 0xf6ef},
    {"nsuperior", 0x207f}, {"osuperior", 0xf6f0}, {"rsuperior", 0xf6f1}, {"ssuperior", 0xf6f2},
    {"tsuperior", 0xf6f3}, {"ff", 0xfb00}, {"ffi", 0xfb03}, {"ffl", 0xfb04},
    {"parenleftinferior", 0x208d}, {"parenrightinferior", 0x208e}, {"Circumflexsmall", 0xf6f6},
    {"hyphensuperior", 0xf6e6}, {"Gravesmall", 0xf760}, {"Asmall", 0xf761}, {"Bsmall", 0xf762},
    {"Csmall", 0xf763}, {"Dsmall", 0xf764}, {"Esmall", 0xf765}, {"Fsmall", 0xf766},
    {"Gsmall", 0xf767}, {"Hsmall", 0xf768}, {"Ismall", 0xf769}, {"Jsmall", 0xf76a},
    {"Ksmall", 0xf76b}, {"Lsmall", 0xf76c}, {"Msmall", 0xf76d}, {"Nsmall", 0xf76e},
    {"Osmall", 0xf76f}, {"Psmall", 0xf770}, {"Qsmall", 0xf771}, {"Rsmall", 0xf772},
    {"Ssmall", 0xf773}, {"Tsmall", 0xf774}, {"Usmall", 0xf775}, {"Vsmall", 0xf776},
    {"Wsmall", 0xf777}, {"Xsmall", 0xf778}, {"Ysmall", 0xf779}, {"Zsmall", 0xf77a},
    {"colonmonetary", 0x20a1}, {"onefitted", 0xf6dc}, {"rupiah", 0xf6dd}, {"Tildesmall", 0xf6fe},
    {"exclamdownsmall", 0xf7a1}, {"centoldstyle", 0xf7a2}, {"Lslashsmall", 0xf6f9},
    {"Scaronsmall", 0xf6fd}, {"Zcaronsmall", 0xf6ff}, {"Dieresissmall", 0xf7a8},
    {"Brevesmall", 0xf6f4}, {"Caronsmall", 0xf6f5}, {"Dotaccentsmall", 0xf6f7},
    {"Macronsmall", 0xf7af}, {"figuredash", 0x2012}, {"hypheninferior", 0xf6e5},
    {"Ogoneksmall", 0xf6fb}, {"Ringsmall", 0xf6fc}, {"Cedillasmall", 0xf7b8},
    {"questiondownsmall", 0xf7bf}, {"oneeighth", 0x215b}, {"threeeighths", 0x215c},
    {"fiveeighths", 0x215d}, {"seveneighths", 0x215e}, {"onethird", 0x2153}, {"twothirds", 0x2154},
    {"zerosuperior", 0x2070}, {"foursuperior", 0x2074}, {"fivesuperior", 0x2075},
    {"sixsuperior", 0x2076}, {"sevensuperior", 0x2077}, {"eightsuperior", 0x2078},
    {"ninesuperior", 0x2079}, {"zeroinferior", 0x2080}, {"oneinferior", 0x2081},
    {"twoinferior", 0x2082}, {"threeinferior", 0x2083}, {"fourinferior", 0x2084},
    {"fiveinferior", 0x2085}, {"sixinferior", 0x2086}, {"seveninferior", 0x2087},
    {"eightinferior", 0x2088}, {"nineinferior", 0x2089}, {"centinferior", 0xf6df},
    {"dollarinferior", 0xf6e3}, {"periodinferior", 0xf6e7}, {"commainferior", 0xf6e1},
    {"Agravesmall", 0xf7e0}, {"Aacutesmall", 0xf7e1}, {"Acircumflexsmall", 0xf7e2},
    {"Atildesmall", 0xf7e3}, {"Adieresissmall", 0xf7e4}, {"Aringsmall", 0xf7e5},
    {"AEsmall", 0xf7e6}, {"Ccedillasmall", 0xf7e7}, {"Egravesmall", 0xf7e8},
    {"Eacutesmall", 0xf7e9}, {"Ecircumflexsmall", 0xf7ea}, {"Edieresissmall", 0xf7eb},
    {"Igravesmall", 0xf7ec}, {"Iacutesmall", 0xf7ed}, {"Icircumflexsmall", 0xf7ee},
    {"Idieresissmall", 0xf7ef}, {"Ethsmall", 0xf7f0}, {"Ntildesmall", 0xf7f1},
    {"Ogravesmall", 0xf7f2}, {"Oacutesmall", 0xf7f3}, {"Ocircumflexsmall", 0xf7f4},
    {"Otildesmall", 0xf7f5}, {"Odieresissmall", 0xf7f6}, {"OEsmall", 0xf6fa},
    {"Oslashsmall", 0xf7f8}, {"Ugravesmall", 0xf7f9}, {"Uacutesmall", 0xf7fa},
    {"Ucircumflexsmall", 0xf7fb}, {"Udieresissmall", 0xf7fc}, {"Yacutesmall", 0xf7fd},
    {"Thornsmall", 0xf7fe}, {"Ydieresissmall", 0xf7ff}, {"001.000", 0}, {"001.001", 0},
    {"001.002", 0}, {"001.003", 0}, {"Black", 0}, {"Bold", 0}, {"Book", 0}, {"Light", 0},
    {"Medium", 0}, {"Regular", 0}, {"Roman", 0}, {"Semibold", 0},
    /* clang-format on */
};

const char *standard_string(size_t id)
{
    return NAMES[id].name;
}

const char *name_of_character(uint32_t character)
{
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        if (NAMES[i].character == character)
            return NAMES[i].name;
    return NAMES[0].name;
}
