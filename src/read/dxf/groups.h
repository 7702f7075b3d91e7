/* A DXF file, text or binary, as records: each is a type, and the coded values after it. */
#ifndef READ_DXF_GROUPS_H
#define READ_DXF_GROUPS_H

#include "base/arena.h"
#include "base/input.h"
#include "geometry/array.h"
#include "geometry/curve/point.h"

/* The code after which the tags are those of another entity. */
enum { EMBEDDED_OBJECT = 101 };

/* The code says which it has. */
typedef struct {
    int code;
    union {
        double number;
        const char *text;
    };
} Tag;

typedef struct {
    const Tag *items;
    size_t count;
} Tags;

typedef struct {
    const char *type;
    Tags tags;    /* only those that may bear on the drawing */
    size_t line;  /* 0 in a binary file */
    bool damaged; /* a number could not be read; `line` is then its line */
} Record;

/* Starts as {.input = ...}. */
typedef struct {
    Input *input;
    size_t code_size; /* in bytes; 0 for text */
    size_t line;      /* that messages name */
    bool started, ended;
    bool complete; /* it has ended with EOF */
    bool whole;    /* all tags of this record are kept */
    int code;      /* of the group that has been read ahead */
    double number;
    ARRAY(char) text;
    ARRAY(Tag) tags;
} Scanner;

/* Reads the next record, whose texts go in the arena and whose tags last until the next call. The
 * vertices of a POLYLINE and the attributes of an INSERT are part of it, each after a tag of code
 * 0. At the end of the input the type is NULL. */
Status scan_record(Scanner *scanner, Arena *arena, Record *record);
void scanner_free(Scanner *scanner);

/* With their texts. */
Tags tags_copy(Arena *arena, Tags tags);
/* The same, for a map to point to. */
Tags *tags_kept(Arena *arena, Tags tags);

/* These go by the first tag of that code. */
const Tag *find_tag(Tags tags, int code);
double tag_number(Tags tags, int code, double otherwise);
/* Cut to the range of an int. */
int tag_integer(Tags tags, int code, int otherwise);
const char *tag_text(Tags tags, int code, const char *otherwise);
/* From the codes `code` and `code` + 10. */
Point tag_point(Tags tags, int code);

/* What comes before the first tag of that code. */
Tags tags_before(Tags tags, int code);

/* Takes the tags from the next of that code up to the one after it. False if there is none. */
bool tags_split(Tags *rest, int code, Tags *part);

#endif
