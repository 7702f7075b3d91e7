#include "read/ps/binary.h"

#include "base/bytes.h"

enum {
    DEEPEST_SEQUENCE = 100,
    OBJECT_SIZE = 8,
    LOW_FIRST_FORM = 0x80,
    FIXED_16 = 32,
    IEEE = 48,
    NATIVE = 49
};
enum {
    FIXED_TOKEN = 137,
    BOOLEAN_TOKEN = 141,
    STRING_TOKEN,
    LITERAL_NAME_TOKEN = 145,
    EXECUTABLE_NAME_TOKEN
};

/* The names that have a number, in its order. */
static const char SYSTEM_NAMES[] =
    "abs add aload anchorsearch and arc arcn arct arcto array ashow astore awidthshow begin "
    "bind bitshift ceiling charpath clear cleartomark clip clippath closepath concat "
    "concatmatrix copy count counttomark currentcmykcolor currentdash currentdict currentfile "
    "currentfont currentgray currentgstate currenthsbcolor currentlinecap currentlinejoin "
    "currentlinewidth currentmatrix currentpoint currentrgbcolor currentshared curveto cvi "
    "cvlit cvn cvr cvrs cvs cvx def defineusername dict div dtransform dup end eoclip eofill "
    "eoviewclip eq exch exec exit file fill findfont flattenpath floor flush flushfile for "
    "forall ge get getinterval grestore gsave gstate gt identmatrix idiv idtransform if ifelse "
    "image imagemask index ineofill infill initviewclip inueofill inufill invertmatrix "
    "itransform known le length lineto load loop lt makefont matrix maxlength mod moveto mul ne "
    "neg newpath not null or pathbbox pathforall pop print printobject put putinterval rcurveto "
    "read readhexstring readline readstring rectclip rectfill rectstroke rectviewclip repeat "
    "restore rlineto rmoveto roll rotate round save scale scalefont search selectfont setbbox "
    "setcachedevice setcachedevice2 setcharwidth setcmykcolor setdash setfont setgray setgstate "
    "sethsbcolor setlinecap setlinejoin setlinewidth setmatrix setrgbcolor setshared shareddict "
    "show showpage stop stopped store string stringwidth stroke strokepath sub systemdict token "
    "transform translate truncate type uappend ucache ueofill ufill undef upath userdict "
    "ustroke viewclip viewclippath where widthshow write writehexstring writeobject writestring "
    "wtranslation xor xshow xyshow yshow FontDirectory SharedFontDirectory Courier Courier-Bold "
    "Courier-BoldOblique Courier-Oblique Helvetica Helvetica-Bold Helvetica-BoldOblique "
    "Helvetica-Oblique Symbol Times-Bold Times-BoldItalic Times-Italic Times-Roman "
    "execuserobject currentcolor currentcolorspace currentglobal execform filter findresource "
    "globaldict makepattern setcolor setcolorspace setglobal setpagedevice setpattern";

static ByteOrder order_of(unsigned form)
{
    return form >= LOW_FIRST_FORM ? LOW_FIRST : HIGH_FIRST;
}

/* A number's form is LOW_FIRST_FORM or not, and then: below FIXED_16, 32 bits with that many after
 * the point; below IEEE, 16 bits likewise; or else a float. */
static size_t number_size(unsigned form)
{
    return form % LOW_FIRST_FORM >= FIXED_16 && form % LOW_FIRST_FORM < IEEE ? 2 : 4;
}

static Object number_at(const uint8_t *bytes, unsigned form)
{
    const uint32_t bits = bytes_value(bytes, number_size(form), order_of(form));
    const int32_t whole = bytes_signed(bits, number_size(form));
    const int places = (int)(form % LOW_FIRST_FORM % FIXED_16);
    float real;
    memcpy(&real, &bits, sizeof real);
    if (form % LOW_FIRST_FORM >= IEEE)
        return real_object(isfinite(real) ? real : 0);
    return places == 0 ? integer_object(whole) : real_object(ldexp(whole, -places));
}

/* Of a number array, from its four bytes of header. */
static size_t number_array_size(const uint8_t *header)
{
    return 4 + number_size(header[1]) * bytes_value(header + 2, 2, order_of(header[1]));
}

static Object number_array_at(Ps *ps, const uint8_t *bytes)
{
    const size_t size = number_size(bytes[1]);
    const Object array = array_new(ps, NULL, (number_array_size(bytes) - 4) / size);
    for (size_t i = 0; i < array.length; i++)
        array.array->items[i] = number_at(bytes + 4 + size * i, bytes[1]);
    return array;
}

Error number_list(Ps *ps, Object source, Object *array)
{
    *array = source;
    for (size_t i = 0; source.type == TYPE_ARRAY && i < source.length; i++, budget_charge(1))
        if (!is_number(items_of(source)[i]))
            return TYPE_CHECK;
    if (source.type == TYPE_ARRAY)
        return NO_ERROR;
    if (source.type != TYPE_STRING || source.length < 4 || *bytes_of(source) != NUMBER_ARRAY_TOKEN)
        return TYPE_CHECK;
    if (bytes_of(source)[1] % LOW_FIRST_FORM > NATIVE ||
        number_array_size(bytes_of(source)) > source.length)
        return RANGE_CHECK;
    *array = number_array_at(ps, bytes_of(source));
    return NO_ERROR;
}

static Error system_name(Ps *ps, uint32_t index, Object *name)
{
    Text rest = text_of(SYSTEM_NAMES), word;
    budget_charge(100);
    while (text_split(&rest, ' ', &word))
        if (index-- == 0) {
            *name = name_of(ps, word);
            return NO_ERROR;
        }
    return UNDEFINED;
}

typedef struct {
    const uint8_t *bytes; /* from the first object on */
    size_t size;
    ByteOrder order;
} Sequence;

enum {
    OF_NULL,
    OF_INTEGER,
    OF_REAL,
    OF_NAME,
    OF_BOOLEAN,
    OF_STRING,
    OF_IMMEDIATE_NAME,
    OF_ARRAY = 9,
    OF_MARK,
    IS_EXECUTABLE = 0x80
};

static Error read_array(Ps *ps, Sequence sequence, size_t offset, size_t count, int depth,
                        Object *array);

/* A name of length 0xffff is a system name. */
static Error read_text(Ps *ps, Sequence sequence, unsigned kind, size_t offset, size_t length,
                       Object *object)
{
    if (kind != OF_STRING && length == UINT16_MAX)
        CHECKED(system_name(ps, (uint32_t)offset, object));
    else if (offset > sequence.size || length > sequence.size - offset)
        return SYNTAX_ERROR;
    else
        *object = kind == OF_STRING
                      ? string_new(ps, sequence.bytes + offset, length)
                      : name_of(ps, (Text){(const char *)sequence.bytes + offset, length});
    const Object *value = kind == OF_IMMEDIATE_NAME ? look_up(ps, *object, NULL) : object;
    if (value)
        *object = *value;
    return value ? NO_ERROR : UNDEFINED;
}

/* An object is its kind, a tag, two bytes of length, and four of value or offset. */
static Error read_object(Ps *ps, Sequence sequence, const uint8_t *bytes, int depth, Object *object)
{
    const unsigned kind = bytes[0] % IS_EXECUTABLE,
                   form = sequence.order == LOW_FIRST ? LOW_FIRST_FORM : 0;
    const uint32_t length = bytes_value(bytes + 2, 2, sequence.order),
                   value = bytes_value(bytes + 4, 4, sequence.order);
    if (kind == OF_ARRAY)
        CHECKED(read_array(ps, sequence, value, length, depth + 1, object));
    else if (kind == OF_NAME || kind == OF_STRING || kind == OF_IMMEDIATE_NAME)
        CHECKED(read_text(ps, sequence, kind, value, length, object));
    else if (kind == OF_INTEGER)
        *object = number_at(bytes + 4, form);
    else if (kind == OF_REAL)
        *object = number_at(bytes + 4, form + (length == 0 ? IEEE : length % FIXED_16));
    else if (kind == OF_BOOLEAN)
        *object = boolean_object(value != 0);
    else if (kind == OF_NULL || kind == OF_MARK)
        *object = kind == OF_NULL ? NULL_OBJECT : MARK_OBJECT;
    else
        return SYNTAX_ERROR;
    *object = with_flags(*object, bytes[0] >= IS_EXECUTABLE ? EXECUTABLE : 0);
    return NO_ERROR;
}

static Error read_array(Ps *ps, Sequence sequence, size_t offset, size_t count, int depth,
                        Object *array)
{
    if (depth > DEEPEST_SEQUENCE || offset > sequence.size ||
        count * OBJECT_SIZE > sequence.size - offset)
        return SYNTAX_ERROR;
    *array = array_new(ps, NULL, count);
    for (size_t i = 0; i < count; i++) {
        CHECKED(read_object(ps, sequence, sequence.bytes + offset + OBJECT_SIZE * i, depth,
                            &array->array->items[i]));
        budget_charge(4);
        CHECKED(check_budgets(ps));
    }
    return NO_ERROR;
}

/* The header gives the number of objects and the whole size: in 1 and 2 bytes, or after a zero in
 * 2 and 4. */
static Error scan_sequence(Ps *ps, Input *input, Object *object)
{
    const ByteOrder order = *input->at % 2 == 1 ? LOW_FIRST : HIGH_FIRST;
    const size_t header = input_fill(input, 4) && input->at[1] > 0 ? 4 : 8;
    if (!input_fill(input, header))
        return SYNTAX_ERROR;
    const size_t count = bytes_value(input->at + header / 4, header / 4, order),
                 size = bytes_value(input->at + header / 2, header / 2, order);
    if (size < header || size > MAX_LENGTH || !input_fill(input, size))
        return SYNTAX_ERROR;
    input->at += size;
    const Sequence sequence = {
        .bytes = input->at - size + header, .size = size - header, .order = order};
    CHECKED(read_array(ps, sequence, 0, count, 0, object));
    *object = with_flags(*object, EXECUTABLE);
    return NO_ERROR;
}

/* By token, from the first after the sequences: the bytes that its size shows in, and a number's
 * form. */
static const struct {
    uint8_t header, form;
} TOKENS[NUMBER_ARRAY_TOKEN - LAST_SEQUENCE_TOKEN] = {{5, 0},
                                                      {5, LOW_FIRST_FORM},
                                                      {3, FIXED_16},
                                                      {3, FIXED_16 + LOW_FIRST_FORM},
                                                      {2, 0},
                                                      {2, 0},
                                                      {5, IEEE},
                                                      {5, IEEE + LOW_FIRST_FORM},
                                                      {5, IEEE + LOW_FIRST_FORM},
                                                      {2, 0},
                                                      {2, 0},
                                                      {3, 0},
                                                      {3, LOW_FIRST_FORM},
                                                      {2, 0},
                                                      {2, 0},
                                                      {2, 0},
                                                      {2, 0},
                                                      {4, 0}};

static Error decode_token(Ps *ps, const uint8_t *bytes, size_t header, size_t size, Object *object)
{
    const int token = *bytes;
    if (token == NUMBER_ARRAY_TOKEN)
        *object = number_array_at(ps, bytes);
    else if (token >= LITERAL_NAME_TOKEN)
        CHECKED(token > EXECUTABLE_NAME_TOKEN ? SYNTAX_ERROR : system_name(ps, bytes[1], object));
    else if (token >= BOOLEAN_TOKEN)
        *object = token == BOOLEAN_TOKEN ? boolean_object(bytes[1])
                                         : string_new(ps, bytes + header, size - header);
    else if (token == FIXED_TOKEN)
        *object = number_at(bytes + 2, bytes[1]);
    else
        *object = size == 2 ? integer_object((int8_t)bytes[1])
                            : number_at(bytes + 1, TOKENS[token - LAST_SEQUENCE_TOKEN - 1].form);
    *object = with_flags(*object, token == EXECUTABLE_NAME_TOKEN ? EXECUTABLE : 0);
    return NO_ERROR;
}

static Error scan_token(Ps *ps, Input *input, Object *object)
{
    const int token = *input->at;
    const size_t header = TOKENS[token - LAST_SEQUENCE_TOKEN - 1].header;
    size_t size = header;
    if (!input_fill(input, header))
        return SYNTAX_ERROR;
    if (token == NUMBER_ARRAY_TOKEN)
        size = number_array_size(input->at);
    else if (token == FIXED_TOKEN)
        size += number_size(input->at[1]);
    else if (token >= STRING_TOKEN && token < LITERAL_NAME_TOKEN)
        size += bytes_value(input->at + 1, header - 1,
                            token == LITERAL_NAME_TOKEN - 1 ? LOW_FIRST : HIGH_FIRST);
    if (!input_fill(input, size))
        return SYNTAX_ERROR;
    input->at += size;
    return decode_token(ps, input->at - size, header, size, object);
}

Error scan_binary(Ps *ps, Input *input, Object *object)
{
    const uint64_t start = input_offset(input);
    const Error error =
        (*input->at <= LAST_SEQUENCE_TOKEN ? scan_sequence : scan_token)(ps, input, object);
    input->at += input_offset(input) == start;
    return error;
}
