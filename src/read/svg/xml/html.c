#include "read/svg/xml/html.h"

#include "base/alloc.h"

/* The names of characters that follow one another, with "-" for a gap. */
static const struct {
    uint32_t first;
    const char *names;
} ENTITIES[] = {
    {0xa0,
     "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg "
     "plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 "
     "iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml "
     "Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave "
     "Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil "
     "egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde "
     "ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml"},
    {0x391,
     "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho "
     "- Sigma Tau Upsilon Phi Chi Psi Omega - - - - - - - alpha beta gamma delta epsilon zeta "
     "eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma tau upsilon phi chi psi"
     " omega"},
    {0x152, "OElig oelig"},
    {0x160, "Scaron scaron"},
    {0x178, "Yuml"},
    {0x192, "fnof"},
    {0x2c6, "circ"},
    {0x2dc, "tilde"},
    {0x2002, "ensp emsp - - - - - thinsp - - zwnj zwj lrm rlm - - - ndash mdash - - - lsquo rsquo"},
    {0x201a, "sbquo - ldquo rdquo bdquo - dagger Dagger bull - - - hellip"},
    {0x2030, "permil - prime Prime - - - - - lsaquo rsaquo - - - oline - - - - - frasl"},
    {0x20ac, "euro"},
    {0x2122, "trade"},
    {0x2190, "larr uarr rarr darr harr"},
    {0x21d0, "lArr - rArr - hArr"},
    {0x2200, "forall - part exist - empty - nabla isin notin - - - - - prod - sum minus"},
    {0x221a, "radic - - prop infin - ang"},
    {0x2227, "and or cap cup int"},
    {0x223c, "sim"},
    {0x2245, "cong - - asymp"},
    {0x2260, "ne equiv - - le ge"},
    {0x2282, "sub sup"},
    {0x2295, "oplus - otimes"},
    {0x22a5, "perp"},
    {0x22c5, "sdot"},
    {0x25ca, "loz"},
    {0x2660, "spades - - clubs - hearts diams"},
};

static const char TAGS[] = "svg symbol marker pattern mask clipPath linearGradient radialGradient "
                           "image text tspan textPath foreignObject";

static const char ATTRIBUTES[] =
    "viewBox preserveAspectRatio refX refY markerWidth markerHeight markerUnits patternUnits "
    "patternContentUnits patternTransform maskUnits maskContentUnits clipPathUnits gradientUnits "
    "gradientTransform spreadMethod textLength lengthAdjust startOffset";

uint32_t html_entity(Text name)
{
    for (size_t i = 0; i < COUNT_OF(ENTITIES); i++) {
        Text rest = text_of(ENTITIES[i].names), word;
        for (uint32_t character = ENTITIES[i].first; text_split(&rest, ' ', &word); character++)
            if (text_equal(word, name))
                return character;
    }
    return 0;
}

static bool respell(Text *name, const char *spellings)
{
    const int index = word_index(*name, spellings);
    Text rest = text_of(spellings);
    for (int i = 0; i <= index; i++)
        text_split(&rest, ' ', name);
    return index >= 0;
}

bool html_restore_tag(Text *name)
{
    return !text_is(*name, "path") && respell(name, TAGS);
}

void html_restore_attribute(Text *name)
{
    respell(name, ATTRIBUTES);
}
