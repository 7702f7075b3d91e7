/* CCITT fax data (ITU-T T.4 and T.6). Only decoding it shows where it ends. */
#include "base/alloc.h"
#include "codec/decoder.h"

enum {
    TERMINAL_RUNS = 64,
    RUN_CODES = 104,
    LONGEST_CODE = 13,
    MAX_COLUMNS = 1 << 18,
    END_OF_LINE_ZEROS = 11
};

/* The codes of white and black runs, each after a leading 1: for 0 to 63, then 64, 128, ... 2560.
 */
static const uint16_t CODES[2][RUN_CODES] = {
    {0x135,  0x47,   0x17,   0x18,   0x1b,   0x1c,   0x1e,   0x1f,  0x33,  0x34,  0x27,   0x28,
     0x48,   0x43,   0x74,   0x75,   0x6a,   0x6b,   0xa7,   0x8c,  0x88,  0x97,  0x83,   0x84,
     0xa8,   0xab,   0x93,   0xa4,   0x98,   0x102,  0x103,  0x11a, 0x11b, 0x112, 0x113,  0x114,
     0x115,  0x116,  0x117,  0x128,  0x129,  0x12a,  0x12b,  0x12c, 0x12d, 0x104, 0x105,  0x10a,
     0x10b,  0x152,  0x153,  0x154,  0x155,  0x124,  0x125,  0x158, 0x159, 0x15a, 0x15b,  0x14a,
     0x14b,  0x132,  0x133,  0x134,  0x3b,   0x32,   0x57,   0xb7,  0x136, 0x137, 0x164,  0x165,
     0x168,  0x167,  0x2cc,  0x2cd,  0x2d2,  0x2d3,  0x2d4,  0x2d5, 0x2d6, 0x2d7, 0x2d8,  0x2d9,
     0x2da,  0x2db,  0x298,  0x299,  0x29a,  0x58,   0x29b,  0x808, 0x80c, 0x80d, 0x1012, 0x1013,
     0x1014, 0x1015, 0x1016, 0x1017, 0x101c, 0x101d, 0x101e, 0x101f},
    {0x437,  0xa,    0x7,    0x6,    0xb,    0x13,   0x12,   0x23,   0x45,   0x44,   0x84,   0x85,
     0x87,   0x104,  0x107,  0x218,  0x417,  0x418,  0x408,  0x867,  0x868,  0x86c,  0x837,  0x828,
     0x817,  0x818,  0x10ca, 0x10cb, 0x10cc, 0x10cd, 0x1068, 0x1069, 0x106a, 0x106b, 0x10d2, 0x10d3,
     0x10d4, 0x10d5, 0x10d6, 0x10d7, 0x106c, 0x106d, 0x10da, 0x10db, 0x1054, 0x1055, 0x1056, 0x1057,
     0x1064, 0x1065, 0x1052, 0x1053, 0x1024, 0x1037, 0x1038, 0x1027, 0x1028, 0x1058, 0x1059, 0x102b,
     0x102c, 0x105a, 0x1066, 0x1067, 0x40f,  0x10c8, 0x10c9, 0x105b, 0x1033, 0x1034, 0x1035, 0x206c,
     0x206d, 0x204a, 0x204b, 0x204c, 0x204d, 0x2072, 0x2073, 0x2074, 0x2075, 0x2076, 0x2077, 0x2052,
     0x2053, 0x2054, 0x2055, 0x205a, 0x205b, 0x2064, 0x2065, 0x808,  0x80c,  0x80d,  0x1012, 0x1013,
     0x1014, 0x1015, 0x1016, 0x1017, 0x101c, 0x101d, 0x101e, 0x101f}};

typedef struct {
    Input *source;
    unsigned byte, bits_left, zeros; /* `zeros` are bits that were read ahead */
    bool one_ahead, ended;           /* a 1 was read ahead after them */
    int k;
    size_t columns, rows_left, unsent;
    bool aligned, end_of_block, black_is_1;
    uint8_t *row, *above;               /* a byte for each pixel: 1 is black */
    uint8_t runs[2][2 << LONGEST_CODE]; /* by code: 1 + its index in CODES */
    uint8_t pixels[];
} Fax;

static void *open_fax(const DecodeParameters *parameters, size_t *size)
{
    const int64_t columns = parameter_count(parameters, "Columns", 1728, MAX_COLUMNS),
                  rows = parameter_count(parameters, "Rows", 0, INT32_MAX);
    const double k = parameter_number(parameters, "K", 0);
    if (columns < 1 || rows < 0)
        return NULL;
    Fax *fax = allocate(1, *size = sizeof *fax + 2 * ((size_t)columns + 8));
    fax->k = (k >= 1) - (k <= -1);
    fax->columns = (size_t)columns;
    fax->end_of_block = parameter_number(parameters, "EndOfBlock", 1) != 0;
    fax->rows_left = rows > 0 && !fax->end_of_block ? (size_t)rows : SIZE_MAX;
    fax->aligned = parameter_number(parameters, "EncodedByteAlign", 0) != 0;
    fax->black_is_1 = parameter_number(parameters, "BlackIs1", 0) != 0;
    fax->row = fax->pixels;
    fax->above = fax->row + fax->columns + 8;
    for (size_t i = 0; i < RUN_CODES; i++)
        fax->runs[0][CODES[0][i]] = fax->runs[1][CODES[1][i]] = (uint8_t)(i + 1);
    return fax;
}

/* After the end of the source, all bits are 1. */
static unsigned source_bit(Fax *fax)
{
    if (fax->bits_left == 0) {
        const int c = input_get(fax->source);
        fax->ended |= c == INPUT_END;
        fax->byte = (unsigned)c;
        fax->bits_left = 8;
    }
    return fax->byte >> --fax->bits_left & 1;
}

static unsigned next_bit(Fax *fax)
{
    if (fax->zeros > 0) {
        fax->zeros--;
        return 0;
    }
    const bool ahead = fax->one_ahead;
    fax->one_ahead = false;
    return ahead ? 1 : source_bit(fax);
}

/* No other code starts with as many zeros. Consumes nothing else. */
static bool skip_end_of_line(Fax *fax)
{
    while (!fax->one_ahead && !(fax->one_ahead = source_bit(fax)))
        fax->zeros += fax->zeros < END_OF_LINE_ZEROS;
    if (fax->zeros < END_OF_LINE_ZEROS || fax->ended)
        return false;
    fax->zeros = 0;
    fax->one_ahead = false;
    return true;
}

/* Paints a run from *at on. */
static bool read_run(Fax *fax, uint8_t color, size_t *at)
{
    for (size_t index = TERMINAL_RUNS; index >= TERMINAL_RUNS;) {
        unsigned code = 1;
        while (code < 1U << LONGEST_CODE && !fax->runs[color][code])
            code = code << 1 | next_bit(fax);
        index = fax->runs[color][code] - 1U;
        const size_t length =
            index < TERMINAL_RUNS ? index : (index + 1 - TERMINAL_RUNS) * TERMINAL_RUNS;
        if (index >= RUN_CODES || *at + length > fax->columns || fax->ended)
            return false;
        memset(fax->row + *at, color, length);
        *at += length;
    }
    return true;
}

static bool read_plain_row(Fax *fax)
{
    uint8_t color = 0;
    for (size_t at = 0; at < fax->columns; color ^= 1)
        if (!read_run(fax, color, &at))
            return false;
    return true;
}

static size_t find_above(const Fax *fax, size_t from, uint8_t color)
{
    const uint8_t *found = memchr(fax->above + from, color, fax->columns - from);
    return found ? (size_t)(found - fax->above) : fax->columns;
}

/* A mode is told by its leading zeros: 2 is horizontal, 3 is pass, and the rest are vertical. */
static bool read_relative_row(Fax *fax)
{
    static const size_t SHIFTS[] = {0, 1, 0, 0, 2, 3};
    uint8_t color = 0;
    for (size_t at = 0, modes = 0; at < fax->columns; modes++) {
        size_t zeros = 0;
        while (zeros < COUNT_OF(SHIFTS) && !next_bit(fax))
            zeros++;
        if (zeros == COUNT_OF(SHIFTS) || fax->ended ||
            (zeros == 2 && !(read_run(fax, color, &at) && read_run(fax, !color, &at))))
            return false;
        if (zeros == 2)
            continue;
        const size_t change = find_above(fax, modes == 0 ? 0 : find_above(fax, at, color), !color);
        size_t to = zeros == 3 ? find_above(fax, change, color) : change;
        if (SHIFTS[zeros] > 0)
            to = next_bit(fax) ? to + SHIFTS[zeros] : to - SHIFTS[zeros];
        if (to < at || to > fax->columns)
            return false;
        memset(fax->row + at, color, to - at);
        at = to;
        color ^= zeros != 3;
    }
    return true;
}

/* A block ends with two line ends, or with six where rows may start with one. */
static Decoded read_row(Fax *fax)
{
    bool plain = fax->k == 0;
    int line_ends = 0;
    fax->bits_left = fax->aligned ? 0 : fax->bits_left;
    while (skip_end_of_line(fax)) {
        plain = fax->k > 0 ? next_bit(fax) : plain;
        if (++line_ends == (fax->k < 0 ? 2 : 6))
            return DECODED_ALL;
    }
    if (fax->ended)
        return DECODED_CUT_SHORT;
    plain = fax->k > 0 && line_ends == 0 ? next_bit(fax) : plain;
    if (!(plain ? read_plain_row(fax) : read_relative_row(fax)))
        return fax->ended ? DECODED_CUT_SHORT : DECODED_DAMAGED;
    uint8_t *finished = fax->row;
    fax->row = fax->above;
    fax->above = finished;
    fax->unsent = (fax->columns + 7) / 8;
    fax->rows_left--;
    return DECODED_MORE;
}

/* With neither an end marker nor a count of rows, only the reader knows where the data ends. */
static Decoded step_fax(void *state, Input *source, uint8_t *bytes, size_t *count)
{
    Fax *fax = state;
    fax->source = source;
    const Decoded progress = fax->unsent > 0 ? DECODED_MORE : read_row(fax);
    for (; fax->unsent > 0 && *count < STEP_ROOM; fax->unsent--) {
        const uint8_t *pixel = fax->above + ((fax->columns + 7) / 8 - fax->unsent) * 8;
        unsigned byte = 0;
        for (size_t i = 0; i < 8; i++)
            byte = byte << 1 | (pixel[i] == fax->black_is_1);
        bytes[(*count)++] = (uint8_t)byte;
    }
    if (progress != DECODED_MORE || fax->unsent > 0)
        return progress;
    if (fax->rows_left == 0)
        return DECODED_ALL;
    return !fax->end_of_block && fax->rows_left > INT32_MAX ? DECODED_ENOUGH : DECODED_MORE;
}

const Decoder FAX_DECODER = {.name = "CCITTFaxDecode", .open = open_fax, .step = step_fax};
