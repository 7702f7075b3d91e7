/* Style sheets. */
#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_between(
        read_svg, "<svg viewBox='0 0 9 9'><style><![CDATA[", data, size,
        "]]></style><marker id='m'><circle r='1'/></marker>"
        "<clipPath id='c'><rect width='1' height='1'/></clipPath>"
        "<mask id='k'><rect width='5' height='5' fill='#fff'/><circle r='1'/></mask>"
        "<linearGradient id='l'><stop/><stop offset='1' stop-color='red'/></linearGradient>"
        "<pattern id='p' width='.5' height='.5'><circle r='1'/></pattern>"
        "<g id='g' class='a b'><path id='t' class='c' lang='en-GB' d='M0 0L1 1h9'/>"
        "<rect width='2' height='1'/><g><circle r='1'/></g></g>"
        "<text>a <tspan>b</tspan><textPath href='#t'>c</textPath></text></svg>",
        NULL);
}
