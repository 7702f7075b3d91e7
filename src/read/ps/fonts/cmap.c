/* The CIDInit procedure set, and the CMaps that it builds. Declared in font.h.
 *
 * A CMap keeps two lists, of code spaces and of mappings. A list is null, or an array of the
 * operands of one block, their number for each entry, the font's number, and the rest of the list.
 */
#include "read/ps/fonts/font.h"
#include "read/ps/operators/operators.h"

enum { BLOCK_ITEMS, BLOCK_STRIDE, BLOCK_FONT, BLOCK_NEXT };
enum { LONGEST_CODE = 4, SPACES = 8 };

/* n begincidrange mark, and the like */
static Error op_begin_block(Ps *ps, const Object *arg)
{
    (void)arg;
    return push(ps, MARK_OBJECT);
}

/* mark ... endcidrange -, and the like. The variant is the stride, with SPACES for a code space. */
static Error op_end_block(Ps *ps, const Object *arg)
{
    const char *list = variant(ps) & SPACES ? ".Spaces" : ".Mappings";
    const Object cmap = current_dict(ps);
    size_t count;
    (void)arg;
    CHECKED(check_writable(cmap));
    CHECKED(count_to_mark(ps, &count));
    ps->top -= count + 1;
    const Object block[] = {array_new(ps, ps->top + 1, count), integer_object(variant(ps) % SPACES),
                            field(ps, cmap, ".Font"), field(ps, cmap, list)};
    if (variant(ps) > 0)
        set_field(ps, cmap, list, array_new(ps, block, COUNT_OF(block)));
    return NO_ERROR;
}

/* n usefont - */
static Error op_usefont(Ps *ps, const Object *arg)
{
    CHECKED(check_writable(current_dict(ps)));
    set_field(ps, current_dict(ps), ".Font", arg[0]);
    return NO_ERROR;
}

/* name usecmap - */
static Error op_usecmap(Ps *ps, const Object *arg)
{
    static const char *const KEYS[] = {".Spaces", ".Mappings", ".Identity"};
    const Object other = find_resource(ps, "CMap", arg[0]);
    CHECKED(other.type == TYPE_DICT ? check_writable(current_dict(ps)) : UNDEFINED_RESOURCE);
    for (size_t i = 0; i < COUNT_OF(KEYS); i++)
        set_field(ps, current_dict(ps), KEYS[i], field(ps, other, KEYS[i]));
    return NO_ERROR;
}

/* (Binary) or (Hex) length StartData -. It defines the current dictionary, and closes that and the
 * procedure set. */
static Error op_start_data(Ps *ps, const Object *arg)
{
    const Object font = current_dict(ps), name = field(ps, font, "CIDFontName");
    Object data;
    if (ps->dicts.count < PERMANENT_DICTS + 2 || name.type == TYPE_NULL)
        return INVALID_FONT;
    CHECKED(read_font_data(ps, arg[1].integer, text_is(object_text(arg[0]), "Hex"), &data));
    set_field(ps, font, "GlyphData", data);
    CHECKED(register_font(ps, name, font));
    define_resource(ps, "CIDFont", name, font);
    keep_dicts(ps, ps->dicts.count - 2);
    return NO_ERROR;
}

static bool in_space(Text code, Text low, Text high)
{
    for (size_t i = 0; i < low.length; i++)
        if (i >= code.length || i >= high.length || (uint8_t)code.at[i] < (uint8_t)low.at[i] ||
            (uint8_t)code.at[i] > (uint8_t)high.at[i])
            return false;
    return low.length > 0 && low.length <= LONGEST_CODE;
}

/* Whether the list goes on; a program could have tied it in a ring. */
static bool has_block(Ps *ps, Object list)
{
    budget_charge(4 + length_of(item_at(list, BLOCK_ITEMS)));
    return type_of(item_at(list, BLOCK_ITEMS)) == TYPE_ARRAY && check_budgets(ps) == NO_ERROR;
}

static size_t code_length(Ps *ps, Object cmap, Text text)
{
    for (Object list = field(ps, cmap, ".Spaces"); has_block(ps, list);
         list = item_at(list, BLOCK_NEXT)) {
        const Object items = item_at(list, BLOCK_ITEMS);
        for (size_t i = 0; i < items.length; i += 2)
            if (in_space(text, object_text(item_at(items, i)), object_text(item_at(items, i + 1))))
                return type_of(item_at(items, i)) == TYPE_STRING ? length_of(item_at(items, i)) : 1;
    }
    return is_true(field(ps, cmap, ".Identity")) && text.length > 1 ? 2 : 1;
}

static Object mapped(Object target, uint32_t offset)
{
    if (target.type == TYPE_STRING)
        return integer_object(
            (int64_t)big_endian(object_text(target), 0, target.length % (LONGEST_CODE + 1U)) +
            offset);
    if (target.type == TYPE_INTEGER)
        return integer_object(target.integer + offset);
    return target.type == TYPE_ARRAY ? item_at(target, offset) : target;
}

Error cmap_decode(Ps *ps, Object cmap, Object *rest, int64_t *font_number, Object *result)
{
    const size_t length = code_length(ps, cmap, object_text(*rest));
    const uint32_t code = big_endian(object_text(*rest), 0, length);
    *rest = interval_of(*rest, length, rest->length - length);
    *result = integer_object(is_true(field(ps, cmap, ".Identity")) ? code : 0);
    *font_number = 0;
    for (Object list = field(ps, cmap, ".Mappings"); has_block(ps, list);
         list = item_at(list, BLOCK_NEXT)) {
        const Object items = item_at(list, BLOCK_ITEMS), font = item_at(list, BLOCK_FONT);
        const size_t stride = same_object(item_at(list, BLOCK_STRIDE), integer_object(3)) ? 3 : 2;
        for (size_t i = 0; i < items.length; i += stride) {
            const Text low = object_text(item_at(items, i)),
                       high = object_text(item_at(items, i + stride - 2));
            if (low.length == length && code >= big_endian(low, 0, length) &&
                code <= big_endian(high, 0, length)) {
                *result = mapped(item_at(items, i + stride - 1), code - big_endian(low, 0, length));
                *font_number = font.type == TYPE_INTEGER ? font.integer : 0;
                return NO_ERROR;
            }
        }
    }
    return end_unless_ok(ps, ps->status);
}

const Operator CID_OPERATORS[] = {
    {"begincmap", "", op_ignore, 0},
    {"endcmap", "", op_ignore, 0},
    {"usefont", "u", op_usefont, 0},
    {"usecmap", "k", op_usecmap, 0},
    {"begincodespacerange", "i", op_begin_block, 0},
    {"endcodespacerange", "", op_end_block, SPACES + 2},
    {"begincidchar", "i", op_begin_block, 0},
    {"endcidchar", "", op_end_block, 2},
    {"begincidrange", "i", op_begin_block, 0},
    {"endcidrange", "", op_end_block, 3},
    {"beginbfchar", "i", op_begin_block, 0},
    {"endbfchar", "", op_end_block, 2},
    {"beginbfrange", "i", op_begin_block, 0},
    {"endbfrange", "", op_end_block, 3},
    {"beginnotdefchar", "i", op_begin_block, 0},
    {"endnotdefchar", "", op_end_block, 0},
    {"beginnotdefrange", "i", op_begin_block, 0},
    {"endnotdefrange", "", op_end_block, 0},
    {"StartData", "su", op_start_data, 0},
    {0},
};
