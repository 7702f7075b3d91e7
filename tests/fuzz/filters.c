/* The decoding filters. The first byte chooses one, and the rest is its data. */
#include "harness.h"

#include <stdio.h>

static const char *const FILTERS[] = {
    "/ASCIIHexDecode",
    "/ASCII85Decode",
    "/RunLengthDecode",
    "/LZWDecode",
    "/FlateDecode",
    "/DCTDecode",
    "1 (end) /SubFileDecode",
    "<< /Predictor 15 /Columns 3 /Colors 3 >> /FlateDecode",
    "<< /Predictor 2 /Columns 5 /EarlyChange 0 >> /LZWDecode",
    "<< /K -1 /Columns 20 >> /CCITTFaxDecode",
    "<< /K 0 /Columns 20 /EncodedByteAlign true >> /CCITTFaxDecode",
    "<< /K 1 /Columns 3000 /Rows 9 /EndOfBlock false >> /CCITTFaxDecode",
    "<< /Filter [/ASCII85Decode /FlateDecode] >> /ReusableStreamDecode",
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char program[200];
    if (size == 0)
        return 0;
    snprintf(program, sizeof program, "{ currentfile %s filter flushfile quit } exec\n",
             FILTERS[data[0] % (sizeof FILTERS / sizeof *FILTERS)]);
    return fuzz_between(read_postscript, program, data + 1, size - 1, "", NULL);
}
