/* PostScript's objects: small tagged values, passed by copy. */
#ifndef READ_PS_OBJECT_H
#define READ_PS_OBJECT_H

#include "base/text.h"

#include <stdint.h>

/* From TYPE_STRING on, the value is a cell in the VM. */
typedef enum {
    TYPE_NULL,
    TYPE_INTEGER,
    TYPE_REAL,
    TYPE_BOOLEAN,
    TYPE_NAME,
    TYPE_OPERATOR,
    TYPE_MARK,
    TYPE_SAVE,
    TYPE_FONT_ID,
    TYPE_STRING,
    TYPE_ARRAY,
    TYPE_DICT,
    TYPE_FILE,
    TYPE_GSTATE,
    TYPE_PATTERN,  /* the Implementation of one */
    TYPE_INTERNAL, /* a clip, or the store of fonts: no program sees it */
} Type;

/* Each access level has the bits of those before it. A dictionary keeps its own. */
enum {
    READ_ONLY = 1,
    EXECUTE_ONLY = 3,
    NO_ACCESS = 7,
    UNREADABLE = 2,
    EXECUTABLE = 8,
    PACKED = 16,
    BOUND = 32,
    DEFERRED = 64, /* a part of a font that is not read yet */
};

enum { MAX_LENGTH = 0xffffff, ARRAY_RUN = 32 };

typedef struct Ps Ps;
typedef struct Cell Cell;
typedef struct Name Name;
typedef struct Operator Operator;
typedef struct String String;
typedef struct Array Array;
typedef struct Dict Dict;
typedef struct File File;

typedef struct {
    unsigned type : 8, length : 24;
    unsigned flags : 8, start : 24; /* a string or an array is a view of part of its cell */
    union {
        int64_t integer; /* within 32 bits; a boolean, a save and a font ID too */
        double real;
        Name *name;
        const Operator *op;
        Cell *cell;
        String *string;
        Array *array;
        Dict *dict;
        File *file;
    };
} Object;

typedef struct {
    void (*trace)(Ps *ps, Cell *cell); /* marks what the cell refers to; may be NULL */
    void (*release)(Cell *cell);       /* frees what it owns; may be NULL */
} CellType;

/* The first member of all that is collected. */
struct Cell {
    Cell *next;
    const CellType *type;
    size_t size;     /* with what it owns */
    uint32_t serial; /* stands for its address in a hash */
    uint32_t stamp;  /* the latest save that needs no record of a change to it */
    bool marked, global;
};

struct String {
    Cell cell;
    uint8_t bytes[];
};

/* After the items comes a stamp for each run of ARRAY_RUN of them. */
struct Array {
    Cell cell;
    size_t count;
    Object items[];
};

/* The key is null in a free slot, and the value is then not null if an entry was removed there. */
typedef struct {
    Object key, value;
    uint32_t stamp;
} Entry;

struct Dict {
    Cell cell;
    Entry *entries;
    size_t count, used, slots, max_length;
    unsigned access;
};

/* Equal names are the same Name. */
struct Name {
    Text text; /* of `bytes` */
    size_t hash;
    const Object *binding; /* on the dictionary stack, if `epoch` is the interpreter's */
    uint64_t epoch;
    bool marked, permanent;
    char bytes[]; /* NUL-terminated */
};

#define NULL_OBJECT ((Object){.type = TYPE_NULL})
#define MARK_OBJECT ((Object){.type = TYPE_MARK})

static inline Object real_object(double value)
{
    return (Object){.type = TYPE_REAL, .real = value};
}

/* A real, if it does not fit 32 bits. */
static inline Object integer_object(int64_t value)
{
    return value >= INT32_MIN && value <= INT32_MAX
               ? (Object){.type = TYPE_INTEGER, .integer = value}
               : real_object((double)value);
}

static inline Object size_object(size_t value)
{
    return integer_object((int64_t)value);
}
static inline Object boolean_object(bool value)
{
    return (Object){.type = TYPE_BOOLEAN, .integer = value};
}
static inline Object dict_object(Dict *dict)
{
    return (Object){.type = TYPE_DICT, .dict = dict};
}
static inline Object operator_object(const Operator *op)
{
    return (Object){.type = TYPE_OPERATOR, .flags = EXECUTABLE, .op = op};
}

static inline Object with_flags(Object object, unsigned flags)
{
    object.flags = (object.flags | flags) & 0xff;
    return object;
}

static inline Object as_literal(Object object)
{
    object.flags = object.flags & (0xff ^ EXECUTABLE);
    return object;
}

static inline Type type_of(Object o)
{
    return (Type)o.type;
}
static inline size_t length_of(Object o)
{
    return o.length;
}
static inline bool is_number(Object o)
{
    return o.type == TYPE_INTEGER || o.type == TYPE_REAL;
}
static inline bool is_procedure(Object o)
{
    return o.type == TYPE_ARRAY && o.flags & EXECUTABLE;
}
static inline bool is_true(Object o)
{
    return o.type == TYPE_BOOLEAN && o.integer;
}
static inline bool is_name(Object o, const char *text)
{
    return o.type == TYPE_NAME && text_is(o.name->text, text);
}
static inline double number_of(Object o)
{
    return o.type == TYPE_REAL ? o.real : (double)o.integer;
}
static inline uint8_t *bytes_of(Object string)
{
    return string.string->bytes + string.start;
}
static inline const Object *items_of(Object array)
{
    return array.array->items + array.start;
}
static inline unsigned access_of(Object o)
{
    return o.type == TYPE_DICT ? o.dict->access : o.flags & NO_ACCESS;
}

/* Of a name or a string; empty for anything else. */
static inline Text object_text(Object o)
{
    if (o.type == TYPE_NAME)
        return o.name->text;
    return o.type == TYPE_STRING ? (Text){(const char *)bytes_of(o), o.length} : text_of("");
}

/* A part that lies within a string or an array. */
static inline Object interval_of(Object whole, size_t start, size_t length)
{
    whole.start = (whole.start + start) & MAX_LENGTH;
    whole.length = length & MAX_LENGTH;
    return whole;
}

/* Null if it is not an array that has this item. */
static inline Object item_at(Object array, size_t index)
{
    return array.type == TYPE_ARRAY && index < array.length ? items_of(array)[index] : NULL_OBJECT;
}

/* Whether they are one value, whatever their attributes. Equal texts in two strings are not. */
static inline bool same_object(Object a, Object b)
{
    if (a.type != b.type || a.type == TYPE_NAME)
        return a.type == b.type && a.name == b.name;
    if (a.type >= TYPE_STRING)
        return a.cell == b.cell && a.start == b.start && a.length == b.length;
    return a.type == TYPE_OPERATOR ? a.op == b.op : a.integer == b.integer;
}

#endif
