#include "read/gcode/words.h"

#include "base/alloc.h"
#include "base/number.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_BRACKETS = 50, LONGEST_NUMBER = 400 };

/* Marks an exponent in the squeezed text, where an "e" is a word of its own. */
enum { EXPONENT = 'E' };

typedef struct {
    WordReader *reader;
    const char *at;
    int depth;
    bool damaged;
} Cursor;

/* G-code has no exponents, but programs that print one in lower case among capitals mean it. */
static bool is_exponent(Text line, const char *at, bool capitals)
{
    return *at == 'e' && capitals && at > line.at && is_digit(at[-1]) && text_end(line) - at > 2 &&
           is_one_of(at[1], "+-") && is_digit(at[2]);
}

/* Drops comments and spaces, which may stand even within a number. */
static const char *squeeze(WordReader *reader, Text line)
{
    size_t depth = 0;
    bool capitals = false;
    reader->text.count = 0;
    for (const char *at = line.at; at < text_end(line) && (depth > 0 || *at != ';'); at++) {
        depth += *at == '(';
        if (depth == 0 && (unsigned char)*at > ' ')
            APPEND(reader->text,
                   (char)(is_exponent(line, at, capitals) ? EXPONENT : to_lower(*at)));
        capitals |= depth == 0 && to_lower(*at) != *at;
        depth -= *at == ')' && depth > 0;
    }
    APPEND(reader->text, '\0');
    return reader->text.items;
}

static double read_number(Cursor *cursor)
{
    char digits[LONGEST_NUMBER];
    size_t length = strspn(cursor->at, "0123456789.");
    if (cursor->at[length] == EXPONENT)
        length += 2 + strspn(cursor->at + length + 2, "0123456789");
    length = length < LONGEST_NUMBER ? length : 0;
    memcpy(digits, cursor->at, length);
    digits[length] = '\0';
    const ScannedNumber number = number_scan(digits);
    cursor->damaged |= length == 0 || number.length != length;
    cursor->at += length;
    return number.value;
}

/* After the "#": a number, or a name in angle brackets. */
static Text read_parameter(Cursor *cursor)
{
    const char *start = cursor->at;
    cursor->at += *start == '<' ? strcspn(start, ">") : strspn(start, "0123456789");
    cursor->damaged |= cursor->at == start;
    const Text name = text_between(start, cursor->at);
    cursor->at += *cursor->at == '>';
    return name;
}

static double read_value(Cursor *cursor);

static double read_product(Cursor *cursor)
{
    double value = read_value(cursor);
    while (!cursor->damaged && is_one_of(*cursor->at, "*/") && cursor->at[1] != '*')
        value = *cursor->at++ == '*' ? value * read_value(cursor) : value / read_value(cursor);
    return value;
}

/* After the "[". Functions, and operators beyond the four of arithmetic, give NAN. */
static double read_brackets(Cursor *cursor)
{
    Cursor inner = *cursor;
    double value = ++inner.depth < MAX_BRACKETS ? read_product(&inner) : NAN;
    while (!inner.damaged && inner.depth < MAX_BRACKETS && is_one_of(*inner.at, "+-"))
        value += read_product(&inner);
    size_t open = 1;
    for (cursor->at = inner.at; *cursor->at && open > 0; cursor->at++) {
        open += *cursor->at == '[';
        open -= *cursor->at == ']';
    }
    cursor->damaged |= open > 0;
    return inner.damaged || *inner.at != ']' ? NAN : value;
}

static double read_value(Cursor *cursor)
{
    double sign = 1;
    for (; is_one_of(*cursor->at, "+-"); cursor->at++)
        sign *= *cursor->at == '-' ? -1 : 1;
    if (!is_one_of(*cursor->at, "[#"))
        return sign * read_number(cursor);
    if (*cursor->at++ == '[')
        return sign * read_brackets(cursor);
    const double *value = map_get(&cursor->reader->parameters, read_parameter(cursor));
    return value ? sign * *value : NAN;
}

/* A value that is not understood leaves the parameter unknown. */
static void set_parameter(Cursor *cursor)
{
    WordReader *reader = cursor->reader;
    const Text name = read_parameter(cursor);
    cursor->damaged |= *cursor->at != '=';
    if (cursor->damaged)
        return;
    double *value = map_get(&reader->parameters, name);
    if (!value) {
        value = arena_allocate(&reader->arena, sizeof *value);
        *map_slot(&reader->parameters, (Text){arena_text(&reader->arena, name), name.length}) =
            value;
    }
    cursor->at++;
    *value = read_value(cursor);
    if (cursor->damaged || is_one_of(*cursor->at, "*/+-")) {
        *value = NAN;
        *cursor = (Cursor){.reader = reader, .at = ""};
    }
}

static void read_word(Cursor *cursor, Words *words)
{
    const char letter = *cursor->at++;
    const bool bare = is_letter(*cursor->at) || *cursor->at == '\0' || *cursor->at == '*';
    const double value = bare ? NAN : read_value(cursor);
    words->has_bare_letters |= bare;
    if (letter == 'g' || letter == 'm') {
        size_t *count = letter == 'g' ? &words->g_count : &words->m_count;
        cursor->damaged |= *count == MAX_CODES || bare;
        if (!cursor->damaged)
            (letter == 'g' ? words->g : words->m)[(*count)++] = value;
    } else {
        cursor->damaged |= has_word(words, letter) && is_one_of(letter, "xyijr");
        words->values[letter - 'a'] = value;
        words->given |= 1U << (letter - 'a');
    }
}

/* After the "o". A number alone names the program. */
static LineKind kind_of_label(const char *at)
{
    at += *at == '<' ? strcspn(at, ">") : strspn(at, "0123456789");
    at += *at == '>';
    if (*at == '\0')
        return LINE_EMPTY;
    return strncmp(at, "call", 4) == 0 ? LINE_MACRO : LINE_CONTROL;
}

static LineKind kind_of_start(const char *at)
{
    if (*at == '\0' || *at == '%')
        return *at == '%' && at[1] == '\0' ? LINE_PERCENT : LINE_EMPTY;
    if (*at == 'o' && (is_digit(at[1]) || at[1] == '<'))
        return kind_of_label(at + 1);
    if (strncmp(at, "if[", 3) == 0 || strncmp(at, "while[", 6) == 0 || strncmp(at, "goto", 4) == 0)
        return LINE_CONTROL;
    const bool word = is_letter(*at) && is_one_of(at[1], "0123456789.+-[#");
    return word || *at == '#' || is_one_of(*at, "xy") ? LINE_WORDS : LINE_MACRO;
}

/* The M codes of machine tools, which may stand beside a move. */
static bool shares_line(double code)
{
    return code <= 14 || code == 30 || (code >= 48 && code <= 53) || (code >= 60 && code <= 68);
}

static bool has_value(const Words *words, char letter)
{
    return has_word(words, letter) && !isnan(word_value(words, letter));
}

/* A printer's M code takes the rest of its line as settings, a message or a file's name, unless
 * that is a well-formed G command. So does any other that is followed by what is not words. */
static void settle_arguments(Words *words, bool flawed)
{
    const double code = words->m[0];
    const bool moves = words->g_count > 0 || has_value(words, 'x') || has_value(words, 'y');
    if (shares_line(code) ? flawed && !moves
                          : flawed || words->g_count == 0 || code == 117 || code == 118) {
        words->kind = LINE_WORDS;
        words->g_count = 0;
        words->m_count = 1;
        words->has_bare_letters = false;
        words->all_arguments = !(code >= 3 && code <= 5);
        words->given &= words->all_arguments ? ~0U : 1U << ('s' - 'a');
    }
}

static void read_item(Cursor *cursor, Words *words)
{
    if (*cursor->at >= 'a' && *cursor->at <= 'z')
        read_word(cursor, words);
    else if (*cursor->at++ == '#')
        set_parameter(cursor);
    else if (cursor->at[-1] == '$') /* the number of a spindle */
        read_value(cursor);
    else
        cursor->damaged = true;
}

void read_words(WordReader *reader, Text line, Words *words)
{
    Cursor cursor = {.reader = reader, .at = squeeze(reader, line)};
    cursor.at += *cursor.at == '/';
    if (*cursor.at == 'n' && is_digit(cursor.at[1]))
        cursor.at += 1 + strspn(cursor.at + 1, "0123456789");
    words->kind = kind_of_start(cursor.at);
    words->line = line;
    words->command = (Text){cursor.at, strcspn(cursor.at, "*")};
    words->given = 0;
    words->g_count = words->m_count = 0;
    words->has_bare_letters = words->all_arguments = false;
    while (words->kind == LINE_WORDS && *cursor.at && *cursor.at != '*' && !cursor.damaged)
        read_item(&cursor, words);
    if (cursor.damaged || (words->has_bare_letters && words->g_count == 0))
        words->kind = LINE_DAMAGED;
    if (*words->command.at == 'm' && words->m_count > 0)
        settle_arguments(words, cursor.damaged || words->has_bare_letters);
}

void word_reader_free(WordReader *reader)
{
    free(reader->text.items);
    free(reader->parameters.entries);
    arena_free(&reader->arena);
}
