/* The FontSetInit procedure set: CFF data becomes ordinary font dictionaries. Declared in font.h.
 */
#include "font/format/cff.h"

#include "read/ps/file.h"
#include "read/ps/fonts/font.h"
#include "read/ps/operators/operators.h"

/* A font of a set, and the string that it lies in. */
typedef struct {
    Ps *ps;
    Object data, global_routines;
    Cff cff;
} SetMember;

static Object index_item(const SetMember *member, const CffIndex *index, size_t number)
{
    const Text item = cff_item(index, number);
    return item.at ? interval_of(member->data, (size_t)(item.at - object_text(member->data).at),
                                 item.length)
                   : NULL_OBJECT;
}

static Object index_array(const SetMember *member, const CffIndex *index)
{
    const Object array = array_new(member->ps, NULL, index->count);
    budget_charge(index->count);
    for (size_t i = 0; i < index->count; i++)
        array.array->items[i] = index_item(member, index, i);
    return array;
}

/* All of a font but its glyphs. */
static Object font_shell(const SetMember *member, const CffPart *part)
{
    Ps *ps = member->ps;
    const Object font = dict_new(ps, 12), private = dict_new(ps, 4);
    set_field(ps, font, "FontType", integer_object(2));
    set_field(ps, font, "CharstringType", integer_object(part->type2 ? 2 : 1));
    set_field(ps, font, "PaintType", size_object(part->paint_type));
    set_field(ps, font, "StrokeWidth", size_object(part->stroke_width));
    set_field(ps, font, "FontMatrix", matrix_object(ps, part->matrix));
    set_field(ps, font, "FontBBox", array_of_numbers(ps, part->box, COUNT_OF(part->box)));
    set_field(ps, font, "Private", private);
    set_field(ps, private, "lenIV", integer_object(NOT_ENCIPHERED));
    set_field(ps, private, "GlobalSubrs", member->global_routines);
    set_field(ps, private, "Subrs", index_array(member, &part->routines));
    set_field(ps, private, "defaultWidthX", real_object(part->default_width));
    set_field(ps, private, "nominalWidthX", real_object(part->nominal_width));
    return font;
}

static void add_named_glyphs(const SetMember *member, Object font)
{
    Ps *ps = member->ps;
    const Cff *cff = &member->cff;
    const Object glyphs = dict_new(ps, cff->glyphs.count),
                 encoding = array_new(ps, NULL, ENCODING_SIZE);
    for (size_t i = 0; i < cff->glyphs.count; i++)
        dict_put(ps, glyphs.dict, name_of(ps, cff_string(cff, cff->ids[i])),
                 index_item(member, &cff->glyphs, i));
    for (size_t code = 0; code < ENCODING_SIZE; code++)
        encoding.array->items[code] = name_of(ps, cff_encoded_name(cff, (uint8_t)code));
    set_field(ps, font, "CharStrings", glyphs);
    set_field(ps, font, "Encoding",
              cff->encoding_number == CFF_STANDARD_ENCODING ? ps->kept[KEPT_STANDARD_ENCODING]
                                                            : encoding);
}

/* Each glyph gets the index of its font put before it. */
static void add_cid_glyphs(const SetMember *member, Object font)
{
    Ps *ps = member->ps;
    const Cff *cff = &member->cff;
    const Object glyphs = dict_new(ps, cff->glyphs.count),
                 fonts = array_new(ps, NULL, cff->part_count);
    for (size_t i = 0; i < cff->glyphs.count && check_budgets(ps) == NO_ERROR; i++) {
        const Text code = object_text(index_item(member, &cff->glyphs, i));
        const Object tagged = string_new(ps, NULL, code.length + 1);
        *bytes_of(tagged) = cff->part_numbers[i];
        memcpy(bytes_of(tagged) + 1, code.at, code.length);
        dict_put(ps, glyphs.dict, integer_object(cff->ids[i]), tagged);
    }
    for (size_t i = 0; i < cff->part_count && check_budgets(ps) == NO_ERROR; i++)
        fonts.array->items[i] = font_shell(member, &cff->parts[i]);
    set_field(ps, font, "CIDFontType", integer_object(0));
    set_field(ps, font, "FDBytes", integer_object(1));
    set_field(ps, font, "FDArray", fonts);
    set_field(ps, font, "GlyphDirectory", glyphs);
}

static Error define_font(SetMember *member, Object set)
{
    Ps *ps = member->ps;
    const Cff *cff = &member->cff;
    member->global_routines = index_array(member, &cff->global_routines);
    const Object name = name_of(ps, cff->name), font = font_shell(member, &cff->top);
    if (cff->keyed)
        add_cid_glyphs(member, font);
    else
        add_named_glyphs(member, font);
    CHECKED(end_unless_ok(ps, ps->status));
    CHECKED(register_font(ps, name, font));
    define_resource(ps, cff->keyed ? "CIDFont" : "Font", name, font);
    dict_put(ps, set.dict, name, font);
    return check_budgets(ps);
}

static Error read_font(Ps *ps, Object data, size_t number, Object set)
{
    SetMember member = {.ps = ps, .data = data};
    Work work = {.limit = MAX_FONT_WORK};
    const FontResult result = cff_open(&member.cff, object_text(data), number, &work);
    Error error = settle_font_work(ps, &work, result);
    if (error == NO_ERROR)
        error = define_font(&member, set);
    cff_free(&member.cff);
    return error;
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
    Object data;
    CHECKED(read_font_data(ps, arg[1].integer, false, &data));
    for (size_t i = 0; i == 0 || i < cff_font_count(object_text(data)); i++)
        CHECKED(read_font(ps, data, i, set));
    define_resource(ps, "FontSet", key, set);
    keep_dicts(ps, ps->dicts.count - (ps->dicts.count > PERMANENT_DICTS));
    return NO_ERROR;
}

const Operator FONT_SET_OPERATORS[] = {{"StartData", "ku", op_start_data, 0}, {0}};
