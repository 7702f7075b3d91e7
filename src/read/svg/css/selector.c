#include "read/svg/css/selector.h"

#include "base/number.h"

#include <math.h>

bool next_word(const char **list, Text *word)
{
    const char *start = skip_spaces(*list);
    *word = (Text){start, strcspn(start, " \t\r\n\f")};
    *list = text_end(*word);
    return word->length > 0;
}

static bool is_name_character(char c)
{
    return is_letter(c) || is_digit(c) || c == '-' || c == '_' || (uint8_t)c >= 0x80;
}

/* A backslash takes the next character as it is, or an ASCII one by its code. */
static Text scan_identifier(const char **text, Arena *arena)
{
    const char *end = *text;
    while (is_name_character(*end) || (*end == '\\' && end[1]))
        end += *end != '\\' ? 1 : is_digit(end[1]) && end[2] && end[3] == ' ' ? 4 : 2;
    char *name = arena_text(arena, text_between(*text, end)), *to = name;
    for (const char *at = *text; at < end;) {
        const bool coded =
            *at == '\\' && is_digit(at[1]) && at + 2 < end && digit_value(at[2]) < 16;
        at += *at == '\\';
        *to++ = (char)(coded ? digit_value(at[0]) * 16 + digit_value(at[1]) : (unsigned char)*at);
        at += coded ? 2 + (at + 2 < end && at[2] == ' ') : 1;
    }
    *to = '\0';
    *text = end;
    return text_between(name, to);
}

static bool scan_attribute(const char **text, Arena *arena, Selector *part)
{
    const char *at = skip_spaces(*text);
    part->kind = PART_ATTRIBUTE;
    part->name = scan_identifier(&at, arena);
    at = skip_spaces(at);
    if (*at == '=' || (is_one_of(*at, "~|^$*") && at[1] == '=')) {
        part->relation = *at;
        at = skip_spaces(at + 1 + (*at != '='));
        const char *close = is_one_of(*at, "\"'") ? strchr(at + 1, *at) : NULL;
        part->value = close ? text_of(arena_text(arena, text_between(at + 1, close)))
                            : scan_identifier(&at, arena);
        at = skip_spaces(close ? close + 1 : at);
    }
    *text = at + (*at == ']');
    return *at == ']' && part->name.length > 0;
}

/* "odd", "even", or "an + b" with either term. */
static void scan_formula(const char **text, Selector *part)
{
    const char *at = skip_spaces(*text);
    const int word = word_index((Text){at, strcspn(at, " )")}, "even odd");
    const ScannedNumber first = number_scan(at);
    const char *after = at + (first.length > 0 ? first.length : is_one_of(*at, "+-"));
    if (word >= 0) {
        part->step = 2;
        part->offset = word;
        after = at + strcspn(at, " )");
    } else if (*after == 'n') {
        part->step = first.length > 0 ? first.value : *at == '-' ? -1 : 1;
        at = skip_spaces(after + 1);
        after = skip_spaces(at + is_one_of(*at, "+-"));
        part->offset = number_scan(after).value * (*at == '-' ? -1 : 1);
        after += number_scan(after).length;
    } else {
        part->offset = first.value;
    }
    *text = skip_spaces(after);
}

static const Selector *scan_parts(const char **text, Arena *arena, size_t *count);

/* Those that depend on a user, such as :hover, never match. */
static bool scan_pseudo_class(const char **text, Arena *arena, Selector *part, size_t *count)
{
    *text += **text == ':';
    const Text name = scan_identifier(text, arena);
    const int position = word_index(name, "first-child last-child first-of-type last-of-type "
                                          "nth-child nth-last-child nth-of-type nth-last-of-type");
    part->kind = position >= 0 ? PART_POSITION : text_among(name, "root") ? PART_ROOT : PART_NEVER;
    part->backward = position % 2 == 1;
    part->typed = position % 4 >= 2;
    part->offset = position < 4;
    if (**text != '(')
        return name.length > 0;
    *text = skip_spaces(*text + 1);
    if (text_among(name, "not")) {
        part->kind = PART_NOT;
        part->negated = scan_parts(text, arena, count);
    } else if (position >= 4) {
        scan_formula(text, part);
    } else {
        *text += strcspn(*text, "){");
    }
    return (part->kind != PART_NOT || part->negated) && **text == ')' && *(*text)++;
}

static bool scan_part(const char **text, Arena *arena, Selector *part, size_t *count)
{
    const char first = **text;
    if (is_space(first) || is_one_of(first, ">+~")) {
        *text = skip_spaces(*text);
        part->kind = PART_COMBINATOR;
        part->relation = (char)(is_one_of(**text, ">+~") ? *(*text)++ : ' ');
        *text = skip_spaces(*text);
        return part->next && part->next->kind != PART_COMBINATOR;
    }
    *text += is_one_of(first, "[:#.*");
    if (first == '[' || first == ':')
        return first == '[' ? scan_attribute(text, arena, part)
                            : scan_pseudo_class(text, arena, part, count);
    part->kind = first == '#' ? PART_ID : first == '.' ? PART_CLASS : PART_TAG;
    part->name = first == '*' ? text_of("") : scan_identifier(text, arena);
    return first == '*' || part->name.length > 0;
}

static const Selector *scan_parts(const char **text, Arena *arena, size_t *count)
{
    const Selector *last = NULL;
    while (*skip_spaces(*text) && !is_one_of(*skip_spaces(*text), ",{)")) {
        Selector *part = arena_allocate(arena, sizeof *part);
        part->next = last;
        if (++*count > MAX_SELECTOR_PARTS || !scan_part(text, arena, part, count))
            return NULL;
        last = part;
    }
    *text = skip_spaces(*text);
    return last && last->kind != PART_COMBINATOR ? last : NULL;
}

const Selector *selector_scan(const char **text, Arena *arena)
{
    *text = skip_spaces(*text);
    return scan_parts(text, arena, &(size_t){0});
}

uint32_t selector_specificity(const Selector *selector)
{
    uint32_t sum = 0;
    for (const Selector *part = selector; part; part = part->next)
        sum += part->kind == PART_NOT          ? selector_specificity(part->negated)
               : part->kind == PART_ID         ? 1U << 20
               : part->kind == PART_TAG        ? part->name.length > 0
               : part->kind != PART_COMBINATOR ? 1U << 10
                                               : 0;
    return sum;
}

static bool value_matches(const char *value, char relation, Text wanted, int64_t *allowance)
{
    if (!value || !relation)
        return value != NULL;
    const Text whole = text_of(value);
    const bool fits = whole.length >= wanted.length;
    const bool starts = fits && text_equal((Text){value, wanted.length}, wanted);
    *allowance -= (int64_t)whole.length;
    for (Text word; relation == '~' && next_word(&value, &word);)
        if (text_equal(word, wanted))
            return true;
    if (relation == '=' || relation == '|')
        return starts &&
               (whole.length == wanted.length || (relation == '|' && value[wanted.length] == '-'));
    return fits && wanted.length > 0 &&
           ((relation == '^' && starts) || (relation == '*' && strstr(value, wanted.at)) ||
            (relation == '$' && text_is(wanted, text_end(whole) - wanted.length)));
}

static bool position_matches(const Selector *part, const Element *element, int64_t *allowance)
{
    double position = part->backward || part->typed ? 1 : element->position;
    for (const Element *e = element;
         (part->backward || part->typed) && (e = part->backward ? e->next : e->previous);
         --*allowance) {
        position += !part->typed || text_equal(e->name, element->name);
        if (part->step == 0 && position > part->offset)
            return false;
    }
    const double n = (position - part->offset) / part->step;
    return position == part->offset || (part->step != 0 && n >= 0 && n == floor(n));
}

static bool part_matches(const Selector *part, const Element *element, int64_t *allowance)
{
    switch (part->kind) {
    case PART_TAG:
        return part->name.length == 0 || text_equal(part->name, element->name);
    case PART_ID:
        return value_matches(xml_attribute(element, "id"), '=', part->name, allowance);
    case PART_CLASS:
        return value_matches(xml_attribute(element, "class"), '~', part->name, allowance);
    case PART_ATTRIBUTE:
        return value_matches(xml_attribute(element, part->name.at), part->relation, part->value,
                             allowance);
    case PART_POSITION:
        return position_matches(part, element, allowance);
    case PART_NOT:
        return !selector_matches(part->negated, element, allowance);
    default:
        return part->kind == PART_ROOT && !element->parent;
    }
}

bool selector_matches(const Selector *selector, const Element *element, int64_t *allowance)
{
    for (; selector && selector->kind != PART_COMBINATOR; selector = selector->next)
        if ((*allowance -= 4 + element->attribute_count) < 0 ||
            !part_matches(selector, element, allowance))
            return false;
    if (!selector)
        return true;
    const bool upward = is_one_of(selector->relation, " >"),
               once = is_one_of(selector->relation, ">+");
    while ((element = upward ? element->parent : element->previous)) {
        if (selector_matches(selector->next, element, allowance))
            return true;
        if (once || *allowance < 0)
            break;
    }
    return false;
}
