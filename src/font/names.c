#include "font/names.h"

#include "base/alloc.h"

/* First CFF's standard strings in their order, which starts with the names of StandardEncoding.
 * Then the further names of the standard fonts. Characters are by Adobe's glyph list. */
static const struct {
    char name[21];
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

    {"nbspace", 0xa0}, {"sfthyphen", 0xad}, {"Amacron", 0x100}, {"amacron", 0x101},
    {"Abreve", 0x102}, {"abreve", 0x103}, {"Aogonek", 0x104}, {"aogonek", 0x105},
    {"Cacute", 0x106}, {"cacute", 0x107}, {"Ccircumflex", 0x108}, {"ccircumflex", 0x109},
    {"Cdotaccent", 0x10a}, {"cdotaccent", 0x10b}, {"Ccaron", 0x10c}, {"ccaron", 0x10d},
    {"Dcaron", 0x10e}, {"dcaron", 0x10f}, {"Dcroat", 0x110}, {"dcroat", 0x111}, {"Emacron", 0x112},
    {"emacron", 0x113}, {"Ebreve", 0x114}, {"ebreve", 0x115}, {"Edotaccent", 0x116},
    {"edotaccent", 0x117}, {"Eogonek", 0x118}, {"eogonek", 0x119}, {"Ecaron", 0x11a},
    {"ecaron", 0x11b}, {"Gcircumflex", 0x11c}, {"gcircumflex", 0x11d}, {"Gbreve", 0x11e},
    {"gbreve", 0x11f}, {"Gdotaccent", 0x120}, {"gdotaccent", 0x121}, {"Gcommaaccent", 0x122},
    {"gcommaaccent", 0x123}, {"Hcircumflex", 0x124}, {"hcircumflex", 0x125}, {"Hbar", 0x126},
    {"hbar", 0x127}, {"Itilde", 0x128}, {"itilde", 0x129}, {"Imacron", 0x12a}, {"imacron", 0x12b},
    {"Ibreve", 0x12c}, {"ibreve", 0x12d}, {"Iogonek", 0x12e}, {"iogonek", 0x12f},
    {"Idotaccent", 0x130}, {"IJ", 0x132}, {"ij", 0x133}, {"Jcircumflex", 0x134},
    {"jcircumflex", 0x135}, {"Kcommaaccent", 0x136}, {"kcommaaccent", 0x137},
    {"kgreenlandic", 0x138}, {"Lacute", 0x139}, {"lacute", 0x13a}, {"Lcommaaccent", 0x13b},
    {"lcommaaccent", 0x13c}, {"Lcaron", 0x13d}, {"lcaron", 0x13e}, {"Ldot", 0x13f},
    {"ldot", 0x140}, {"Nacute", 0x143}, {"nacute", 0x144}, {"Ncommaaccent", 0x145},
    {"ncommaaccent", 0x146}, {"Ncaron", 0x147}, {"ncaron", 0x148}, {"napostrophe", 0x149},
    {"Eng", 0x14a}, {"eng", 0x14b}, {"Omacron", 0x14c}, {"omacron", 0x14d}, {"Obreve", 0x14e},
    {"obreve", 0x14f}, {"Ohungarumlaut", 0x150}, {"ohungarumlaut", 0x151}, {"Racute", 0x154},
    {"racute", 0x155}, {"Rcommaaccent", 0x156}, {"rcommaaccent", 0x157}, {"Rcaron", 0x158},
    {"rcaron", 0x159}, {"Sacute", 0x15a}, {"sacute", 0x15b}, {"Scircumflex", 0x15c},
    {"scircumflex", 0x15d}, {"Scedilla", 0x15e}, {"scedilla", 0x15f}, {"Tcommaaccent", 0x162},
    {"tcommaaccent", 0x163}, {"Tcaron", 0x164}, {"tcaron", 0x165}, {"Tbar", 0x166},
    {"tbar", 0x167}, {"Utilde", 0x168}, {"utilde", 0x169}, {"Umacron", 0x16a}, {"umacron", 0x16b},
    {"Ubreve", 0x16c}, {"ubreve", 0x16d}, {"Uring", 0x16e}, {"uring", 0x16f},
    {"Uhungarumlaut", 0x170}, {"uhungarumlaut", 0x171}, {"Uogonek", 0x172}, {"uogonek", 0x173},
    {"Wcircumflex", 0x174}, {"wcircumflex", 0x175}, {"Ycircumflex", 0x176}, {"ycircumflex", 0x177},
    {"Zacute", 0x179}, {"zacute", 0x17a}, {"Zdotaccent", 0x17b}, {"zdotaccent", 0x17c},
    {"longs", 0x17f}, {"Scommaaccent", 0x218}, {"scommaaccent", 0x219}, {"dotlessj", 0x237},
    {"tonos", 0x384}, {"dieresistonos", 0x385}, {"Alphatonos", 0x386}, {"Epsilontonos", 0x388},
    {"Etatonos", 0x389}, {"Iotatonos", 0x38a}, {"Omicrontonos", 0x38c}, {"Upsilontonos", 0x38e},
    {"Omegatonos", 0x38f}, {"iotadieresistonos", 0x390}, {"Alpha", 0x391}, {"Beta", 0x392},
    {"Gamma", 0x393}, {"Epsilon", 0x395}, {"Zeta", 0x396}, {"Eta", 0x397}, {"Theta", 0x398},
    {"Iota", 0x399}, {"Kappa", 0x39a}, {"Lambda", 0x39b}, {"Mu", 0x39c}, {"Nu", 0x39d},
    {"Xi", 0x39e}, {"Omicron", 0x39f}, {"Pi", 0x3a0}, {"Rho", 0x3a1}, {"Sigma", 0x3a3},
    {"Tau", 0x3a4}, {"Upsilon", 0x3a5}, {"Phi", 0x3a6}, {"Chi", 0x3a7}, {"Psi", 0x3a8},
    {"Iotadieresis", 0x3aa}, {"Upsilondieresis", 0x3ab}, {"alphatonos", 0x3ac},
    {"epsilontonos", 0x3ad}, {"etatonos", 0x3ae}, {"iotatonos", 0x3af},
    {"upsilondieresistonos", 0x3b0}, {"alpha", 0x3b1}, {"beta", 0x3b2}, {"gamma", 0x3b3},
    {"delta", 0x3b4}, {"epsilon", 0x3b5}, {"zeta", 0x3b6}, {"eta", 0x3b7}, {"theta", 0x3b8},
    {"iota", 0x3b9}, {"kappa", 0x3ba}, {"lambda", 0x3bb}, {"nu", 0x3bd}, {"xi", 0x3be},
    {"omicron", 0x3bf}, {"pi", 0x3c0}, {"rho", 0x3c1}, {"sigma1", 0x3c2}, {"sigma", 0x3c3},
    {"tau", 0x3c4}, {"upsilon", 0x3c5}, {"phi", 0x3c6}, {"chi", 0x3c7}, {"psi", 0x3c8},
    {"omega", 0x3c9}, {"iotadieresis", 0x3ca}, {"upsilondieresis", 0x3cb}, {"omicrontonos", 0x3cc},
    {"upsilontonos", 0x3cd}, {"omegatonos", 0x3ce}, {"theta1", 0x3d1}, {"Upsilon1", 0x3d2},
    {"phi1", 0x3d5}, {"omega1", 0x3d6}, {"afii10023", 0x401}, {"afii10051", 0x402},
    {"afii10052", 0x403}, {"afii10053", 0x404}, {"afii10054", 0x405}, {"afii10055", 0x406},
    {"afii10056", 0x407}, {"afii10057", 0x408}, {"afii10058", 0x409}, {"afii10059", 0x40a},
    {"afii10060", 0x40b}, {"afii10061", 0x40c}, {"afii10062", 0x40e}, {"afii10145", 0x40f},
    {"afii10017", 0x410}, {"afii10018", 0x411}, {"afii10019", 0x412}, {"afii10020", 0x413},
    {"afii10021", 0x414}, {"afii10022", 0x415}, {"afii10024", 0x416}, {"afii10025", 0x417},
    {"afii10026", 0x418}, {"afii10027", 0x419}, {"afii10028", 0x41a}, {"afii10029", 0x41b},
    {"afii10030", 0x41c}, {"afii10031", 0x41d}, {"afii10032", 0x41e}, {"afii10033", 0x41f},
    {"afii10034", 0x420}, {"afii10035", 0x421}, {"afii10036", 0x422}, {"afii10037", 0x423},
    {"afii10038", 0x424}, {"afii10039", 0x425}, {"afii10040", 0x426}, {"afii10041", 0x427},
    {"afii10042", 0x428}, {"afii10043", 0x429}, {"afii10044", 0x42a}, {"afii10045", 0x42b},
    {"afii10046", 0x42c}, {"afii10047", 0x42d}, {"afii10048", 0x42e}, {"afii10049", 0x42f},
    {"afii10065", 0x430}, {"afii10066", 0x431}, {"afii10067", 0x432}, {"afii10068", 0x433},
    {"afii10069", 0x434}, {"afii10070", 0x435}, {"afii10072", 0x436}, {"afii10073", 0x437},
    {"afii10074", 0x438}, {"afii10075", 0x439}, {"afii10076", 0x43a}, {"afii10077", 0x43b},
    {"afii10078", 0x43c}, {"afii10079", 0x43d}, {"afii10080", 0x43e}, {"afii10081", 0x43f},
    {"afii10082", 0x440}, {"afii10083", 0x441}, {"afii10084", 0x442}, {"afii10085", 0x443},
    {"afii10086", 0x444}, {"afii10087", 0x445}, {"afii10088", 0x446}, {"afii10089", 0x447},
    {"afii10090", 0x448}, {"afii10091", 0x449}, {"afii10092", 0x44a}, {"afii10093", 0x44b},
    {"afii10094", 0x44c}, {"afii10095", 0x44d}, {"afii10096", 0x44e}, {"afii10097", 0x44f},
    {"afii10071", 0x451}, {"afii10099", 0x452}, {"afii10100", 0x453}, {"afii10101", 0x454},
    {"afii10102", 0x455}, {"afii10103", 0x456}, {"afii10104", 0x457}, {"afii10105", 0x458},
    {"afii10106", 0x459}, {"afii10107", 0x45a}, {"afii10108", 0x45b}, {"afii10109", 0x45c},
    {"afii10110", 0x45e}, {"afii10193", 0x45f}, {"afii00208", 0x2015}, {"underscoredbl", 0x2017},
    {"quotereversed", 0x201b}, {"minute", 0x2032}, {"second", 0x2033}, {"franc", 0x20a3},
    {"Euro", 0x20ac}, {"Ifraktur", 0x2111}, {"weierstrass", 0x2118}, {"Rfraktur", 0x211c},
    {"Omega", 0x2126}, {"aleph", 0x2135}, {"arrowleft", 0x2190}, {"arrowup", 0x2191},
    {"arrowright", 0x2192}, {"arrowdown", 0x2193}, {"arrowboth", 0x2194},
    {"carriagereturn", 0x21b5}, {"arrowdblleft", 0x21d0}, {"arrowdblup", 0x21d1},
    {"arrowdblright", 0x21d2}, {"arrowdbldown", 0x21d3}, {"arrowdblboth", 0x21d4},
    {"universal", 0x2200}, {"partialdiff", 0x2202}, {"existential", 0x2203}, {"emptyset", 0x2205},
    {"Delta", 0x2206}, {"gradient", 0x2207}, {"element", 0x2208}, {"notelement", 0x2209},
    {"suchthat", 0x220b}, {"product", 0x220f}, {"summation", 0x2211}, {"asteriskmath", 0x2217},
    {"radical", 0x221a}, {"proportional", 0x221d}, {"infinity", 0x221e}, {"angle", 0x2220},
    {"logicaland", 0x2227}, {"logicalor", 0x2228}, {"intersection", 0x2229}, {"union", 0x222a},
    {"integral", 0x222b}, {"therefore", 0x2234}, {"similar", 0x223c}, {"congruent", 0x2245},
    {"approxequal", 0x2248}, {"notequal", 0x2260}, {"equivalence", 0x2261}, {"lessequal", 0x2264},
    {"greaterequal", 0x2265}, {"propersubset", 0x2282}, {"propersuperset", 0x2283},
    {"notsubset", 0x2284}, {"reflexsubset", 0x2286}, {"reflexsuperset", 0x2287},
    {"circleplus", 0x2295}, {"circlemultiply", 0x2297}, {"perpendicular", 0x22a5},
    {"dotmath", 0x22c5}, {"integraltp", 0x2320}, {"integralbt", 0x2321}, {"angleleft", 0x2329},
    {"angleright", 0x232a}, {"lozenge", 0x25ca}, {"spade", 0x2660}, {"club", 0x2663},
    {"heart", 0x2665}, {"diamond", 0x2666}, {"copyrightserif", 0xf6d9}, {"registerserif", 0xf6da},
    {"trademarkserif", 0xf6db}, {"radicalex", 0xf8e5}, {"arrowvertex", 0xf8e6},
    {"arrowhorizex", 0xf8e7}, {"registersans", 0xf8e8}, {"copyrightsans", 0xf8e9},
    {"trademarksans", 0xf8ea}, {"parenlefttp", 0xf8eb}, {"parenleftex", 0xf8ec},
    {"parenleftbt", 0xf8ed}, {"bracketlefttp", 0xf8ee}, {"bracketleftex", 0xf8ef},
    {"bracketleftbt", 0xf8f0}, {"bracelefttp", 0xf8f1}, {"braceleftmid", 0xf8f2},
    {"braceleftbt", 0xf8f3}, {"braceex", 0xf8f4}, {"integralex", 0xf8f5}, {"parenrighttp", 0xf8f6},
    {"parenrightex", 0xf8f7}, {"parenrightbt", 0xf8f8}, {"bracketrighttp", 0xf8f9},
    {"bracketrightex", 0xf8fa}, {"bracketrightbt", 0xf8fb}, {"bracerighttp", 0xf8fc},
    {"bracerightmid", 0xf8fd}, {"bracerightbt", 0xf8fe}, {"apple", 0xf8ff},
    /* clang-format on */
};

const char *standard_string(size_t id)
{
    return id < COUNT_OF(NAMES) ? NAMES[id].name : NULL;
}

/* Each PostScript program needs two encodings, so the search starts at the first name whose
 * character has the same remainder. */
const char *name_of_character(uint32_t character)
{
    static uint16_t first_with[1021];
    for (size_t i = first_with[' '] > 0 ? 0 : COUNT_OF(NAMES); i-- > 0;)
        if (NAMES[i].character > 0)
            first_with[NAMES[i].character % COUNT_OF(first_with)] = (uint16_t)i;
    for (size_t i = character > 0 ? first_with[character % COUNT_OF(first_with)] : 0;
         i > 0 && i < COUNT_OF(NAMES); i++)
        if (NAMES[i].character == character)
            return NAMES[i].name;
    return NAMES[0].name;
}

static uint32_t hexadecimal(Text digits)
{
    uint32_t value = 0;
    for (size_t i = 0; i < digits.length; i++) {
        if (digit_value(digits.at[i]) > 15)
            return 0;
        value = value << 4 | digit_value(digits.at[i]);
    }
    return value;
}

uint32_t character_of_name(Text name)
{
    if (name.length == 0 || !text_split(&(Text){name.at, name.length}, '.', &name) ||
        name.length == 0)
        return 0;
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        if (NAMES[i].name[0] == *name.at && text_is(name, NAMES[i].name))
            return NAMES[i].character;
    if (name.length == 7 && memcmp(name.at, "uni", 3) == 0)
        return hexadecimal((Text){name.at + 3, 4});
    if (name.length >= 5 && name.length <= 7 && *name.at == 'u')
        return hexadecimal((Text){name.at + 1, name.length - 1});
    return 0;
}
