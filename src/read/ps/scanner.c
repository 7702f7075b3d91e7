/* From bytes to objects. It never reads further than the byte after a token, since what follows may
 * be data for someone else. Declared in machine.h. */
#include "base/number.h"
#include "read/imaging/escape.h"
#include "read/ps/binary.h"
#include "read/ps/file.h"
#include "read/ps/graphics/page.h"

enum { REGULAR, BLANK, DELIMITER };
enum { LONGEST_COMMENT = 255, SAFE_DIGITS = 9 };

/* Control-D and control-Z, which end jobs and DOS files, count as blanks. */
static const uint8_t CLASSES[256] = {
    [0] = BLANK,       [4] = BLANK,       [26] = BLANK,      ['\t'] = BLANK,    ['\n'] = BLANK,
    ['\f'] = BLANK,    ['\r'] = BLANK,    [' '] = BLANK,     ['('] = DELIMITER, [')'] = DELIMITER,
    ['<'] = DELIMITER, ['>'] = DELIMITER, ['['] = DELIMITER, [']'] = DELIMITER, ['{'] = DELIMITER,
    ['}'] = DELIMITER, ['/'] = DELIMITER, ['%'] = DELIMITER};

static void skip_comment(Ps *ps, Input *input)
{
    char line[LONGEST_COMMENT + 1];
    size_t length = 0;
    const uint64_t start = input_offset(input);
    for (int c; (c = input_peek(input)) != INPUT_END && c != '\n' && c != '\r' && c != '\f';
         input->at++)
        if (length < LONGEST_COMMENT)
            line[length++] = (char)c;
    line[length] = '\0';
    if (input != ps->input)
        return;
    ps->bytes_counted += input_offset(input) - start;
    if (length > 2)
        read_structure_comment(ps, line);
}

/* A binary token may follow a word directly. After a byte beyond ASCII it is part of UTF-8. */
static inline bool ends_before_binary(const uint8_t *word, size_t length)
{
    return starts_binary_token(word[length]) && (length == 0 || word[length - 1] <= INT8_MAX);
}

/* The regular characters at the front, brought whole into the buffer. */
static inline Text peek_word(Input *input)
{
    size_t length = 0;
    do {
        while (CLASSES[input->at[length]] == REGULAR && !ends_before_binary(input->at, length))
            length++;
    } while (input->at + length == input->end && length <= MAX_LENGTH &&
             input_fill(input, length + 1));
    return (Text){(const char *)input->at, length};
}

/* One blank after a word belongs to it. A line end is left, for messages to name the word's line,
 * until someone reads data. */
static inline void consume_word(File *file, size_t length)
{
    Input *input = file->input;
    input->at += length;
    file->owes_line_end = *input->at == '\n' || *input->at == '\r';
    input->at += !file->owes_line_end && CLASSES[*input->at] == BLANK && input->at < input->end;
}

static bool parse_radix(Text word, ScannedNumber base, Object *object)
{
    uint64_t value = 0;
    if (!base.integer || !is_digit(*word.at) || word.at[base.length] != '#' || base.value < 2 ||
        base.value > 36 || base.length + 1 == word.length)
        return false;
    for (const char *at = word.at + base.length + 1; at < text_end(word); at++) {
        if (digit_value(*at) >= base.value || value > UINT32_MAX)
            return false;
        value = value * (uint64_t)base.value + digit_value(*at);
    }
    *object = integer_object((int32_t)(uint32_t)value);
    return value <= UINT32_MAX;
}

static inline Error number_object(ScannedNumber number, Object *object)
{
    *object = number.integer && number.value >= INT32_MIN && number.value <= INT32_MAX
                  ? (Object){.type = TYPE_INTEGER, .integer = (int64_t)number.value}
                  : real_object(number.value);
    return isfinite(number.value) ? NO_ERROR : LIMIT_CHECK;
}

static Error scan_word(Ps *ps, File *file, Object *object)
{
    if (starts_binary_token(*file->input->at))
        return scan_binary(ps, file->input, object);
    const Text word = peek_word(file->input);
    const ScannedNumber number = is_letter(*word.at) ? (ScannedNumber){0} : number_scan(word.at);
    Error error = word.length > MAX_LENGTH ? LIMIT_CHECK : NO_ERROR;
    if (number.length > 0 && number.length == word.length)
        error = number_object(number, object);
    else if (number.length == 0 || !parse_radix(word, number, object))
        *object = with_flags(name_of(ps, word), EXECUTABLE);
    consume_word(file, word.length);
    return error;
}

static Error scan_literal_name(Ps *ps, File *file, Object *object)
{
    const bool immediate = input_peek(file->input) == '/';
    file->input->at += immediate;
    const Text word = peek_word(file->input);
    *object = name_of(ps, word);
    consume_word(file, word.length);
    if (!immediate)
        return NO_ERROR;
    const Object *value = look_up(ps, *object, NULL);
    if (!value) {
        ps->command = *object;
        return UNDEFINED;
    }
    *object = *value;
    return NO_ERROR;
}

/* Strings are built at the end of ps->token, since a filter's procedure may scan meanwhile. */
static Error finish_string(Ps *ps, size_t start, Object *object)
{
    const size_t length = ps->token.count - start;
    if (length > MAX_LENGTH)
        return LIMIT_CHECK;
    *object = string_new(ps, length > 0 ? ps->token.items + start : NULL, length);
    return NO_ERROR;
}

static Error scan_text(Ps *ps, Input *input)
{
    for (size_t depth = 1; ps->token.count <= MAX_LENGTH;) {
        int c = input_get(input);
        if (c == INPUT_END)
            return SYNTAX_ERROR;
        depth += (size_t)(c == '(') - (c == ')');
        if (depth == 0)
            return NO_ERROR;
        if (c == '\r') {
            input->at += input_peek(input) == '\n';
            c = '\n';
        } else if (c == '\\') {
            c = take_escape(input);
        }
        if (c >= 0)
            APPEND(ps->token, (char)c);
    }
    return LIMIT_CHECK;
}

static Error scan_encoded(Ps *ps, Input *input, Decoded (*decode)(Input *, uint8_t *, size_t *))
{
    for (Decoded state = DECODED_MORE; state != DECODED_ALL;) {
        uint8_t bytes[4];
        size_t count = 0;
        state = decode(input, bytes, &count);
        if (state > DECODED_ALL || ps->token.count > MAX_LENGTH)
            return state > DECODED_ALL ? SYNTAX_ERROR : LIMIT_CHECK;
        for (size_t i = 0; i < count; i++)
            APPEND(ps->token, (char)bytes[i]);
    }
    return NO_ERROR;
}

static Error scan_string(Ps *ps, Input *input, int opener, Object *object)
{
    const size_t start = ps->token.count;
    const bool base85 = opener == '<' && input_peek(input) == '~';
    input->at += base85;
    Error error = opener == '(' ? scan_text(ps, input)
                                : scan_encoded(ps, input, base85 ? decode_base85 : decode_hex);
    error = error == NO_ERROR ? finish_string(ps, start, object) : error;
    ps->token.count = start;
    return error;
}

static Error scan_delimited(Ps *ps, File *file, int c, Object *object)
{
    Input *input = file->input;
    const bool doubled = (c == '<' || c == '>') && input_peek(input) == c;
    input->at += doubled;
    if (c == '/')
        return scan_literal_name(ps, file, object);
    if (doubled || c == '[' || c == ']') {
        *object =
            with_flags(name_of(ps, (Text){(char[]){(char)c, (char)c}, 1U + doubled}), EXECUTABLE);
        return NO_ERROR;
    }
    return c == '(' || c == '<' ? scan_string(ps, input, c, object) : SYNTAX_ERROR;
}

/* The first byte of the next token, or INPUT_END. */
static int skip_blanks(Ps *ps, Input *input)
{
    for (int c;;) {
        c = input_peek(input);
        if (c == '%')
            skip_comment(ps, input);
        else if (c != INPUT_END && CLASSES[c] == BLANK)
            input->at++;
        else
            return c;
    }
}

/* Open procedures wait in ps->scanned, each after an integer: where the one around it starts. */
static Error close_procedure(Ps *ps, size_t *start, Object *object)
{
    const size_t length = ps->scanned.count - *start;
    if (length > MAX_LENGTH)
        return LIMIT_CHECK;
    *object = with_flags(array_new(ps, ps->scanned.items + *start, length),
                         ps->packing ? EXECUTABLE | PACKED | READ_ONLY : EXECUTABLE);
    ps->scanned.count = *start - 1;
    *start = (size_t)ps->scanned.items[*start - 1].integer;
    return NO_ERROR;
}

static Error scan_nested(Ps *ps, File *file, Object *object, bool *found)
{
    for (size_t start = 0;;) {
        const int c = skip_blanks(ps, file->input);
        file->owes_line_end = false;
        file->gave_sequence = c >= FIRST_BINARY_TOKEN && c <= LAST_SEQUENCE_TOKEN;
        if (c == INPUT_END) {
            *found = false;
            CHECKED(file_end_error(ps, file));
            return start > 0 ? SYNTAX_ERROR : NO_ERROR;
        }
        file->input->at += CLASSES[c] == DELIMITER;
        if (c == '{') {
            APPEND(ps->scanned, (Object){.type = TYPE_INTEGER, .integer = (int64_t)start});
            start = ps->scanned.count;
        } else {
            if (c == '}' && start > 0)
                CHECKED(close_procedure(ps, &start, object));
            else if (CLASSES[c] == REGULAR)
                CHECKED(scan_word(ps, file, object));
            else
                CHECKED(scan_delimited(ps, file, c, object));
            if (start == 0)
                return NO_ERROR;
            APPEND(ps->scanned, *object);
        }
        budget_charge(1);
        CHECKED(ps->scanned.count > MAX_LENGTH ? LIMIT_CHECK : check_budgets(ps));
    }
}

Error scan_object(Ps *ps, File *file, Object *object, bool *found)
{
    const size_t outer = ps->scanned.count;
    *found = true;
    CHECKED(file_check(file));
    const Error error = scan_nested(ps, file, object, found);
    ps->scanned.count = outer;
    return error;
}

/* The bytes before the first blank or control character among the next eight, as one word; all
 * eight if there is none. Subtracting '!' from every byte first borrows at that place. */
static inline uint64_t short_word(const uint8_t *at)
{
    const uint64_t ones = UINT64_MAX / UINT8_MAX;
    const uint64_t word = at[0] | (uint64_t)at[1] << 8 | (uint64_t)at[2] << 16 |
                          (uint64_t)at[3] << 24 | (uint64_t)at[4] << 32 | (uint64_t)at[5] << 40 |
                          (uint64_t)at[6] << 48 | (uint64_t)at[7] << 56;
    const uint64_t blanks = (word - '!' * ones) & ~word & 0x80 * ones;
    return word & (((blanks & -blanks) >> 7) - 1);
}

static inline bool is_plain_blank(uint8_t c)
{
    return c == ' ' || c == '\n';
}

/* The name that starts with a letter here, if a plain blank follows it. Nine bytes are there. */
static inline Name *plain_name(Ps *ps, const uint8_t *at)
{
    const uint64_t word = short_word(at);
    RecentName *recent = &ps->recent[word * 0x9e3779b97f4a7c15 >> 58];
    if (recent->word == word && is_plain_blank(at[recent->name->text.length]))
        return recent->name;
    size_t length = 1;
    while (CLASSES[at[length]] == REGULAR && at[length] <= INT8_MAX)
        length++;
    if (!is_plain_blank(at[length]))
        return NULL;
    Name *name = name_of(ps, (Text){(const char *)at, length}).name;
    if (length <= sizeof word && word >> 8 * (length - 1) != 0)
        *recent = (RecentName){.word = word, .name = name};
    return name;
}

/* Reads a number that a plain blank follows, and gives what comes after that; else NULL. A few
 * digits alone need no detour through a double. */
static inline const uint8_t *plain_number(const uint8_t *start, Object *number)
{
    const uint8_t *at = start;
    uint32_t whole = 0;
    for (; is_digit(*at); at++)
        whole = 10 * whole + *at - '0';
    if (at > start && at - start <= SAFE_DIGITS && is_plain_blank(*at)) {
        *number = (Object){.type = TYPE_INTEGER, .integer = whole};
        return at + 1;
    }
    const ScannedNumber scanned = number_scan((const char *)start);
    at = start + scanned.length;
    return at > start && is_plain_blank(*at) && number_object(scanned, number) == NO_ERROR ? at + 1
                                                                                           : NULL;
}

Name *scan_plain_tokens(Ps *ps, File *file)
{
    Input *input = file->input;
    const uint8_t *at = input->at, *next;
    Object *top = ps->top;
    for (const Object *full = top + SPARE_OPERANDS / 4; top < full; top++, at = next) {
        while (*at <= ' ' && is_plain_blank(*at))
            at++;
        if (*at > '9' || !(next = plain_number(at, top)))
            break;
    }
    ps->top = top;
    input->at = at;
    Name *name = is_letter(*at) && input->end - at > 8 ? plain_name(ps, at) : NULL;
    if (name) {
        at += name->text.length;
        file->owes_line_end = *at == '\n';
        input->at = at + (*at == ' ');
    }
    return name;
}
