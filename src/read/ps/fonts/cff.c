/* The FontSetInit procedure set: CFF data becomes ordinary font dictionaries. Declared in font.h.
 */
#include "base/number.h"
#include "read/ps/filters/filter.h"
#include "read/ps/fonts/font.h"
#include "read/ps/operators/operators.h"

enum { STANDARD_STRINGS = 391, ENCODED_STRINGS = 150, MAX_DICT_OPERANDS = 48, CODES = 256 };

/* The keys of CFF's dictionaries. One after the escape byte is 100 more than its own code. */
enum {
    FONT_BBOX = 5,
    CHARSET = 15,
    ENCODING,
    CHAR_STRINGS,
    PRIVATE,
    SUBRS,
    DEFAULT_WIDTH,
    NOMINAL_WIDTH,
    PAINT_TYPE = 105,
    CHARSTRING_TYPE,
    FONT_MATRIX,
    STROKE_WIDTH,
    ORDERING = 130,
    FD_ARRAY = 136,
    FD_SELECT
};

/* The standard strings that follow .notdef and the names of StandardEncoding. */
static const char FURTHER_STRINGS[] =
    "onesuperior logicalnot mu trademark Eth onehalf plusminus Thorn onequarter divide "
    "brokenbar degree thorn threequarters twosuperior registered minus eth multiply "
    "threesuperior copyright Aacute Acircumflex Adieresis Agrave Aring Atilde Ccedilla Eacute "
    "Ecircumflex Edieresis Egrave Iacute Icircumflex Idieresis Igrave Ntilde Oacute Ocircumflex "
    "Odieresis Ograve Otilde Scaron Uacute Ucircumflex Udieresis Ugrave Yacute Ydieresis Zcaron "
    "aacute acircumflex adieresis agrave aring atilde ccedilla eacute ecircumflex edieresis "
    "egrave iacute icircumflex idieresis igrave ntilde oacute ocircumflex odieresis ograve "
    "otilde scaron uacute ucircumflex udieresis ugrave yacute ydieresis zcaron exclamsmall "
    "Hungarumlautsmall dollaroldstyle dollarsuperior ampersandsmall Acutesmall "
    "parenleftsuperior parenrightsuperior twodotenleader onedotenleader zerooldstyle "
    "oneoldstyle twooldstyle threeoldstyle fouroldstyle fiveoldstyle sixoldstyle sevenoldstyle "
    "eightoldstyle nineoldstyle commasuperior threequartersemdash periodsuperior questionsmall "
    "asuperior bsuperior centsuperior dsuperior esuperior isuperior lsuperior msuperior "
    "nsuperior osuperior rsuperior ssuperior tsuperior ff ffi ffl parenleftinferior "
    "parenrightinferior Circumflexsmall hyphensuperior Gravesmall Asmall Bsmall Csmall Dsmall "
    "Esmall Fsmall Gsmall Hsmall Ismall Jsmall Ksmall Lsmall Msmall Nsmall Osmall Psmall Qsmall "
    "Rsmall Ssmall Tsmall Usmall Vsmall Wsmall Xsmall Ysmall Zsmall colonmonetary onefitted "
    "rupiah Tildesmall exclamdownsmall centoldstyle Lslashsmall Scaronsmall Zcaronsmall "
    "Dieresissmall Brevesmall Caronsmall Dotaccentsmall Macronsmall figuredash hypheninferior "
    "Ogoneksmall Ringsmall Cedillasmall questiondownsmall oneeighth threeeighths fiveeighths "
    "seveneighths onethird twothirds zerosuperior foursuperior fivesuperior sixsuperior "
    "sevensuperior eightsuperior ninesuperior zeroinferior oneinferior twoinferior "
    "threeinferior fourinferior fiveinferior sixinferior seveninferior eightinferior "
    "nineinferior centinferior dollarinferior periodinferior commainferior Agravesmall "
    "Aacutesmall Acircumflexsmall Atildesmall Adieresissmall Aringsmall AEsmall Ccedillasmall "
    "Egravesmall Eacutesmall Ecircumflexsmall Edieresissmall Igravesmall Iacutesmall "
    "Icircumflexsmall Idieresissmall Ethsmall Ntildesmall Ogravesmall Oacutesmall "
    "Ocircumflexsmall Otildesmall Odieresissmall OEsmall Oslashsmall Ugravesmall Uacutesmall "
    "Ucircumflexsmall Udieresissmall Yacutesmall Thornsmall Ydieresissmall 001.000 001.001 "
    "001.002 001.003 Black Bold Book Light Medium Regular Roman Semibold";

/* Whatever lies outside the data reads as zero or empty, and sets `damaged`. */
typedef struct {
    Ps *ps;
    Object data, standard_strings, strings, global_subrs;
    bool damaged;
} Cff;

static size_t next(Cff *cff, size_t *at, size_t size)
{
    cff->damaged |= *at + size > cff->data.length;
    cff->ps->fuel--;
    *at += size;
    return big_endian(object_text(cff->data), *at - size, size);
}

static Object slice(Cff *cff, size_t from, size_t to)
{
    const bool within = from <= to && to <= cff->data.length;
    cff->damaged |= !within;
    return interval_of(cff->data, within ? from : 0, within ? to - from : 0);
}

/* An INDEX as an array of strings. */
static Object read_index(Cff *cff, size_t *at)
{
    const Object items = array_new(cff->ps, NULL, next(cff, at, 2));
    if (items.length == 0)
        return items;
    const size_t size = next(cff, at, 1) % 5, base = *at + (items.length + 1U) * size - 1;
    size_t from = base + next(cff, at, size);
    for (size_t i = 0; i < items.length; i++) {
        const size_t to = base + next(cff, at, size);
        items.array->items[i] = slice(cff, from, to);
        from = to;
    }
    *at = from;
    return items;
}

/* A real is spelt in half bytes. */
static double read_real(Text dict, size_t *at)
{
    static const char *const SPELLINGS[] = {"0", "1", "2", "3", "4",  "5", "6", "7",
                                            "8", "9", ".", "e", "e-", "",  "-"};
    char text[80] = "";
    for (size_t half = 2 * *at, length = 0; half < 2 * dict.length; half++) {
        const unsigned code = big_endian(dict, half / 2, 1) >> (half % 2 ? 0 : 4) & 15U;
        *at = half / 2 + 1;
        if (code == 15)
            break;
        for (const char *c = SPELLINGS[code]; *c && length + 1 < sizeof text; c++)
            text[length++] = *c;
    }
    return clamp(number_scan(text).value, -1e30, 1e30);
}

static double read_operand(Text dict, size_t *at, int lead)
{
    const size_t size = lead == 28 ? 2 : lead == 29 ? 4 : lead >= 247;
    if (lead == 30)
        return read_real(dict, at);
    const uint32_t bits = big_endian(dict, *at, size);
    *at += size;
    return lead == 28    ? (int16_t)bits
           : lead == 29  ? (int32_t)bits
           : lead <= 246 ? lead - 139
                         : (lead <= 250 ? 1 : -1) * ((lead - 247) % 4 * 256 + (int)bits + 108);
}

/* A DICT as a dictionary from each key to the array of its operands. */
static Object read_dict(Cff *cff, Object string)
{
    const Object result = dict_new(cff->ps, 8);
    const Text dict = object_text(string);
    double operands[MAX_DICT_OPERANDS];
    charge(cff->ps, 4 * dict.length);
    for (size_t at = 0, count = 0; at < dict.length;) {
        const int byte = (uint8_t)dict.at[at++];
        if (byte > NOMINAL_WIDTH) {
            operands[count % MAX_DICT_OPERANDS] = read_operand(dict, &at, byte);
            count += count + 1 < MAX_DICT_OPERANDS;
            continue;
        }
        dict_put(cff->ps, result.dict,
                 integer_object(byte == 12 ? 100 + big_endian(dict, at++, 1) : (uint32_t)byte),
                 array_of_numbers(cff->ps, operands, count));
        count = 0;
    }
    return result;
}

static Object entry(const Cff *cff, Object dict, int key)
{
    return value_at(cff->ps, dict, integer_object(key));
}

static size_t offset(const Cff *cff, Object dict, int key, size_t index)
{
    const Object value = item_at(entry(cff, dict, key), index);
    return is_number(value) ? (size_t)clamp(number_of(value), 0, MAX_LENGTH) : 0;
}

static Object index_at(Cff *cff, size_t at)
{
    return read_index(cff, &at);
}

static Object name_of_string(const Cff *cff, size_t id)
{
    return id < STANDARD_STRINGS
               ? item_at(cff->standard_strings, id)
               : name_of(cff->ps, object_text(item_at(cff->strings, id - STANDARD_STRINGS)));
}

static Object standard_strings(Ps *ps)
{
    const Object names = name_array(ps, FURTHER_STRINGS, ENCODED_STRINGS, STANDARD_STRINGS),
                 encoding = ps->kept[KEPT_STANDARD_ENCODING];
    for (size_t code = 0, id = 1; code < CODES; code++)
        if (!is_name(item_at(encoding, code), ".notdef"))
            names.array->items[id++] = item_at(encoding, code);
    return names;
}

/* Each glyph's string ID or CID. In the predefined charset that is its index. */
static Object read_charset(Cff *cff, size_t at, size_t glyphs)
{
    const Object ids = array_new(cff->ps, NULL, glyphs);
    const bool predefined = at <= 2;
    const size_t format = predefined ? 0 : next(cff, &at, 1) % 3;
    for (size_t glyph = 0; glyph < glyphs;) {
        size_t id = predefined || glyph == 0 ? glyph : next(cff, &at, 2);
        for (size_t run = glyph == 0 ? 1 : next(cff, &at, format) + 1; run > 0 && glyph < glyphs;
             run--)
            ids.array->items[glyph++] = size_object(id++);
    }
    return ids;
}

static Object read_encoding(Cff *cff, size_t at, Object ids)
{
    if (at <= 1)
        return cff->ps->kept[KEPT_STANDARD_ENCODING];
    const Object encoding = name_array(cff->ps, "-", 0, CODES);
    const size_t format = next(cff, &at, 1);
    for (size_t ranges = next(cff, &at, 1), glyph = 1; ranges > 0; ranges--) {
        size_t code = next(cff, &at, 1);
        for (size_t run = next(cff, &at, format & 1) + 1; run > 0 && glyph < ids.length; run--)
            encoding.array->items[code++ % CODES] =
                name_of_string(cff, (size_t)items_of(ids)[glyph++].integer);
    }
    for (size_t extras = format & 0x80 ? next(cff, &at, 1) : 0; extras > 0; extras--) {
        const size_t code = next(cff, &at, 1);
        encoding.array->items[code] = name_of_string(cff, next(cff, &at, 2));
    }
    return encoding;
}

/* All of a font but its glyphs. */
static Object font_shell(Cff *cff, Object top, double scale)
{
    Ps *ps = cff->ps;
    const size_t start = offset(cff, top, PRIVATE, 1);
    const Object font = dict_new(ps, 12), private = dict_new(ps, 4),
                 given = read_dict(cff, slice(cff, start, start + offset(cff, top, PRIVATE, 0)));
    const Object matrix = entry(cff, top, FONT_MATRIX), box = entry(cff, top, FONT_BBOX);
    set_field(ps, font, "FontType", integer_object(2));
    set_field(ps, font, "CharstringType",
              integer_object(offset(cff, top, CHARSTRING_TYPE, 0) == 1 ? 1 : 2));
    set_field(ps, font, "PaintType", size_object(offset(cff, top, PAINT_TYPE, 0)));
    set_field(ps, font, "StrokeWidth", size_object(offset(cff, top, STROKE_WIDTH, 0)));
    set_field(ps, font, "FontMatrix",
              matrix.type != TYPE_NULL ? matrix : matrix_object(ps, affine_scaling(scale, scale)));
    set_field(ps, font, "FontBBox",
              box.type != TYPE_NULL ? box : array_of_numbers(ps, (const double[4]){0}, 4));
    set_field(ps, font, "Private", private);
    set_field(ps, private, "lenIV", integer_object(-1));
    set_field(ps, private, "GlobalSubrs", cff->global_subrs);
    set_field(ps, private, "defaultWidthX", item_at(entry(cff, given, DEFAULT_WIDTH), 0));
    set_field(ps, private, "nominalWidthX", item_at(entry(cff, given, NOMINAL_WIDTH), 0));
    if (offset(cff, given, SUBRS, 0) > 0)
        set_field(ps, private, "Subrs", index_at(cff, start + offset(cff, given, SUBRS, 0)));
    return font;
}

static void add_named_glyphs(Cff *cff, Object font, Object top, Object programs, Object ids)
{
    const Object glyphs = dict_new(cff->ps, programs.length);
    for (size_t i = 0; i < programs.length; i++)
        dict_put(cff->ps, glyphs.dict, name_of_string(cff, (size_t)items_of(ids)[i].integer),
                 items_of(programs)[i]);
    set_field(cff->ps, font, "CharStrings", glyphs);
    set_field(cff->ps, font, "Encoding", read_encoding(cff, offset(cff, top, ENCODING, 0), ids));
}

/* Each glyph gets the index of its font put before it. FDSelect has a byte a glyph, or ranges. */
static void add_cid_glyphs(Cff *cff, Object font, Object top, Object programs, Object ids)
{
    Ps *ps = cff->ps;
    const Object glyphs = dict_new(ps, programs.length),
                 fonts = index_at(cff, offset(cff, top, FD_ARRAY, 0));
    size_t at = offset(cff, top, FD_SELECT, 0), index = 0;
    const bool ranged = next(cff, &at, 1) == 3;
    at += ranged ? 4 : 0;
    for (size_t i = 0, end = 0; i < programs.length && check_budgets(ps) == NO_ERROR; i++) {
        if (i >= end) {
            index = next(cff, &at, 1);
            end = ranged ? next(cff, &at, 2) : 0;
        }
        const Object program = items_of(programs)[i],
                     tagged = string_new(ps, NULL, program.length + 1U);
        *bytes_of(tagged) = (uint8_t)index;
        memcpy(bytes_of(tagged) + 1, bytes_of(program), program.length);
        dict_put(ps, glyphs.dict, items_of(ids)[i], tagged);
    }
    for (size_t i = 0; i < fonts.length && check_budgets(ps) == NO_ERROR; i++)
        fonts.array->items[i] =
            font_shell(cff, read_dict(cff, items_of(fonts)[i]),
                       type_of(entry(cff, top, FONT_MATRIX)) == TYPE_NULL ? 0.001 : 1);
    set_field(ps, font, "CIDFontType", integer_object(0));
    set_field(ps, font, "FDBytes", integer_object(1));
    set_field(ps, font, "FDArray", fonts);
    set_field(ps, font, "GlyphDirectory", glyphs);
}

static Error define_font(Cff *cff, Object name, Object top, Object set)
{
    const bool keyed = type_of(entry(cff, top, ORDERING)) != TYPE_NULL;
    const Object font = font_shell(cff, top, keyed ? 1 : 0.001),
                 programs = index_at(cff, offset(cff, top, CHAR_STRINGS, 0));
    (keyed ? add_cid_glyphs : add_named_glyphs)(
        cff, font, top, programs, read_charset(cff, offset(cff, top, CHARSET, 0), programs.length));
    CHECKED(end_unless_ok(cff->ps, cff->ps->status));
    CHECKED(cff->damaged ? INVALID_FONT : register_font(cff->ps, name, font));
    define_resource(cff->ps, keyed ? "CIDFont" : "Font", name, font);
    dict_put(cff->ps, set.dict, name, font);
    return check_budgets(cff->ps);
}

Error read_font_data(Ps *ps, int64_t count, bool hex, Object *data)
{
    Object file = current_file(ps);
    if (count >= MAX_LENGTH)
        return LIMIT_CHECK;
    CHECKED(hex ? decoder_open(ps, &HEX_DECODER, file, NULL_OBJECT, &file) : NO_ERROR);
    CHECKED(file_ready(file.file));
    *data = string_new(ps, NULL, (size_t)count);
    const bool whole = input_read(file.file->input, bytes_of(*data), data->length) == data->length;
    file_settle(file.file);
    return whole ? NO_ERROR : IO_ERROR;
}

/* key length StartData -. It also closes the procedure set. */
static Error op_start_data(Ps *ps, const Object *arg)
{
    const Object key = arg[0], set = dict_new(ps, 1);
    Cff cff = {.ps = ps, .standard_strings = standard_strings(ps)};
    CHECKED(read_font_data(ps, arg[1].integer, false, &cff.data));
    size_t at = big_endian(object_text(cff.data), 2, 1);
    const Object names = read_index(&cff, &at), tops = read_index(&cff, &at);
    cff.strings = read_index(&cff, &at);
    cff.global_subrs = read_index(&cff, &at);
    for (size_t i = 0; i < names.length; i++)
        CHECKED(define_font(&cff, name_of(ps, object_text(items_of(names)[i])),
                            read_dict(&cff, item_at(tops, i)), set));
    define_resource(ps, "FontSet", key, set);
    keep_dicts(ps, ps->dicts.count - (ps->dicts.count > PERMANENT_DICTS));
    return cff.damaged ? INVALID_FONT : NO_ERROR;
}

const Operator FONT_SET_OPERATORS[] = {{"StartData", "ku", op_start_data, 0}, {0}};
