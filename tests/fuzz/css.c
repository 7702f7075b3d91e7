/* Style sheets. */
#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_between(read_svg, "<svg viewBox='0 0 9 9'><style><![CDATA[", data, size,
                        "]]></style><marker id='m'><circle r='1'/></marker><clipPath id='c'><rect "
                        "width='1' height='1'/></clipPath>"
                        "<g id='g' class='a b'><path class='c' lang='en-GB' d='M0 0L1 1h1'/><rect "
                        "width='2' height='1'/><g><circle r='1'/></g></g></svg>",
                        NULL);
}
