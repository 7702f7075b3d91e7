#include "read/pdf/fonts/cmap.h"

#include "base/bytes.h"
#include "font/style.h"
#include "read/pdf/document.h"

enum {
    LONGEST_CODE = 4,
    MAX_USED_CMAPS = 8,
    FIRST_HIGH_BYTE = 0x81,
    FIRST_KANA = 0xa0,
    LAST_KANA = 0xdf
};

static bool is_surrogate_pair(uint32_t units)
{
    return units >> 26 == 0xd800 >> 10;
}

static uint32_t character_of_pair(uint32_t units)
{
    return 0x10000 + ((units >> 16 & 0x3ff) << 10 | (units & 0x3ff));
}

static void use_predefined(Cmap *cmap, Text name)
{
    cmap->base_name = name;
    cmap->vertical = text_is(name, "V") || text_is(bytes_from(name, name.length - 2), "-V");
    if (name_has_any(name, "Identity"))
        cmap->base = BASE_IDENTITY;
    else if (name_has_any(name, "UCS2 UTF16"))
        cmap->base = BASE_UNICODE;
    else
        cmap->base = name_has_any(name, "RKSJ") ? BASE_SHIFT_JIS : BASE_DOUBLE_BYTE;
}

static Code code_of(const PdfObject *string)
{
    const Text bytes = pdf_string(string);
    const size_t length = bytes.length <= LONGEST_CODE ? bytes.length : 0;
    return (Code){.value = big_endian(bytes, 0, length), .length = length};
}

/* Codes of different lengths differ. */
static uint64_t key_of(Code code)
{
    return (uint64_t)code.length << 32 | code.value;
}

/* A number, or the first character of a string in UTF-16. */
static uint32_t target_of(const PdfObject *target)
{
    const Text text = pdf_string(target);
    if (target->type != PDF_STRING)
        return (uint32_t)pdf_count(target, UINT16_MAX, 0);
    return is_surrogate_pair(big_endian(text, 0, 4)) ? character_of_pair(big_endian(text, 0, 4))
                                                     : big_endian(text, 0, text.length < 2 ? 1 : 2);
}

static void add_mapping(Cmap *cmap, Code low, Code high, const PdfObject *target)
{
    const uint64_t first = key_of(low);
    for (size_t i = 0; i < pdf_length(target); i++)
        ranges_add(&cmap->mappings, (Range){.first = first + i,
                                            .last = first + i,
                                            .value = target_of(pdf_item(target, i))});
    if (target->type != PDF_ARRAY && low.length == high.length)
        ranges_add(&cmap->mappings,
                   (Range){.first = first, .last = key_of(high), .value = target_of(target)});
}

/* Reads entries of two or three objects, up to the word that ends their block. */
static void read_block(Cmap *cmap, PdfParser *parser, Text opening, PdfDocument *document)
{
    const size_t size = text_among(opening, "begincidrange beginbfrange") ? 3 : 2;
    for (size_t before = cmap->mappings.count; document->status == STATUS_OK;
         before = cmap->mappings.count) {
        PdfObject entry[3];
        for (size_t i = 0; i < size; i++) {
            entry[i] = pdf_parse(parser);
            if (entry[i].type == PDF_WORD || entry[i].type == PDF_END)
                return;
        }
        if (!text_is(opening, "begincodespacerange")) {
            add_mapping(cmap, code_of(&entry[0]), code_of(&entry[size - 2]), &entry[size - 1]);
        } else if (cmap->space_count < MAX_CODE_SPACES && code_of(&entry[0]).length > 0) {
            cmap->spaces[cmap->space_count].low = code_of(&entry[0]);
            cmap->spaces[cmap->space_count++].high = code_of(&entry[1]);
        }
        pdf_hold(document, 2 * sizeof(Range) * (cmap->mappings.count - before));
    }
}

static void read_program(Cmap *cmap, Text program, PdfDocument *document)
{
    PdfParser parser = pdf_parser(program, &document->arena);
    pdf_spend(document, program.length);
    for (PdfObject last = PDF_NOTHING, next;
         document->status == STATUS_OK && (next = pdf_parse(&parser)).type != PDF_END;
         last = next) {
        if (pdf_is_word(&next, "usecmap") && last.type == PDF_NAME && cmap->mappings.count == 0)
            use_predefined(cmap, last.text);
        else if (pdf_is(&last, "WMode"))
            cmap->vertical = pdf_number(&next, 0) == 1;
        else if (next.type == PDF_WORD &&
                 text_among(
                     next.text,
                     "begincodespacerange begincidchar begincidrange beginbfchar beginbfrange"))
            read_block(cmap, &parser, next.text, document);
        pdf_hold(document, parser.allocated);
        parser.allocated = 0;
    }
    if (parser.limit)
        pdf_exceed(document, parser.limit);
    pdf_parser_free(&parser);
}

static void add_source(Cmap *cmap, const PdfObject *source, int depth)
{
    if (source->type == PDF_NAME)
        use_predefined(cmap, source->text);
    if (source->type != PDF_STREAM || depth > MAX_USED_CMAPS)
        return;
    add_source(cmap, pdf_get(source, "UseCMap"), depth + 1);
    read_program(cmap, pdf_bytes(source), source->stream->document);
    cmap->vertical = pdf_number(pdf_get(source, "WMode"), cmap->vertical) == 1;
}

void cmap_read(Cmap *cmap, const PdfObject *source)
{
    *cmap = (Cmap){0};
    add_source(cmap, source, 0);
    ranges_sort(&cmap->mappings);
}

/* Each byte must lie between those of the bounds. */
static bool is_in_space(Text string, Code low, Code high)
{
    for (size_t i = 0; i < low.length; i++) {
        const size_t shift = 8 * (low.length - 1 - i);
        const uint32_t byte = big_endian(string, i, 1);
        if (i >= string.length || byte < (low.value >> shift & 0xff) ||
            byte > (high.value >> shift & 0xff))
            return false;
    }
    return true;
}

static size_t code_length(const Cmap *cmap, Text string)
{
    const uint32_t first = big_endian(string, 0, 1);
    for (size_t i = 0; i < cmap->space_count; i++)
        if (is_in_space(string, cmap->spaces[i].low, cmap->spaces[i].high))
            return cmap->spaces[i].low.length;
    if (cmap->base == BASE_UNICODE && is_surrogate_pair(big_endian(string, 0, 4)))
        return 4;
    if (cmap->base == BASE_SHIFT_JIS && first >= FIRST_KANA && first <= LAST_KANA)
        return 1;
    if (cmap->base == BASE_SHIFT_JIS || cmap->base == BASE_DOUBLE_BYTE)
        return first < FIRST_HIGH_BYTE ? 1 : 2;
    return cmap->base == BASE_NONE && cmap->space_count > 0 ? cmap->spaces[0].low.length : 2;
}

Code cmap_next_code(const Cmap *cmap, Text string)
{
    const size_t wanted = code_length(cmap, string),
                 length = wanted < string.length ? wanted : string.length;
    return (Code){.value = big_endian(string, 0, length), .length = length};
}

bool cmap_find(const Cmap *cmap, Code code, uint32_t *value)
{
    const Range *range = ranges_find(&cmap->mappings, key_of(code));
    if (range)
        *value = range->value + (uint32_t)(key_of(code) - range->first);
    return range != NULL;
}

uint32_t cmap_base_character(const Cmap *cmap, Code code)
{
    if (cmap->base == BASE_UNICODE)
        return code.length == 4 ? character_of_pair(code.value) : code.value;
    return cmap->base > BASE_UNICODE && code.value <= '~' ? code.value : 0;
}
