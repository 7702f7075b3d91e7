/* Whether a selector matches an element. Declared in selector.h. */
#include "read/svg/css/selector.h"

#include <math.h>

typedef struct {
    int64_t *allowance;
    const Element *anchor;
} Matcher;

static bool matches(Matcher m, const Selector *selector, const Element *element);

static bool any_matches(Matcher m, const Selector *list, const Element *element)
{
    for (; list && *m.allowance >= 0; list = list->alternative)
        if (matches(m, list, element))
            return true;
    return false;
}

static bool starts_with(const char *text, Text wanted, bool any_case)
{
    for (size_t i = 0; i < wanted.length; i++)
        if (any_case ? to_lower(text[i]) != to_lower(wanted.at[i]) : text[i] != wanted.at[i])
            return false;
    return true;
}

/* Whether the relation lets what is wanted stand from `from` to `to` in the value. */
static bool may_stand(char relation, const char *value, const char *from, const char *to)
{
    switch (relation) {
    case '=':
        return from == value && !*to;
    case '|':
        return from == value && (!*to || *to == '-');
    case '~':
        return (from == value || is_space(from[-1])) && (!*to || is_space(*to));
    case '^':
        return from == value;
    default:
        return relation == '*' || !*to;
    }
}

static bool value_matches(Matcher m, const char *value, char relation, Text wanted, bool any_case)
{
    if (!value || !relation)
        return value != NULL;
    if (wanted.length == 0 && !is_one_of(relation, "=|"))
        return false;
    const size_t length = strlen(value);
    *m.allowance -= (int64_t)length;
    for (size_t i = 0; i + wanted.length <= length && *m.allowance >= 0; i++) {
        if (!may_stand(relation, value, value + i, value + i + wanted.length))
            continue;
        *m.allowance -= (int64_t)wanted.length;
        if (starts_with(value + i, wanted, any_case))
            return true;
    }
    return false;
}

/* Its place among the siblings that count, from 1. The counting stops once it passes `most`. */
static double position_of(Matcher m, const Selector *part, const Element *element, bool backward,
                          double most)
{
    if (!backward && !part->typed && !part->inner)
        return element->position;
    double position = 1;
    for (const Element *e = element; position <= most && (e = backward ? e->next : e->previous);
         --*m.allowance)
        position += (!part->typed || text_equal(e->name, element->name)) &&
                    (!part->inner || any_matches(m, part->inner, e));
    return position;
}

static bool position_matches(Matcher m, const Selector *part, const Element *element)
{
    if (part->inner && !any_matches(m, part->inner, element))
        return false;
    const double position =
        position_of(m, part, element, part->backward, part->step > 0 ? HUGE_VAL : part->offset);
    const double n = (position - part->offset) / part->step;
    return position == part->offset || (part->step != 0 && n >= 0 && n == floor(n));
}

static const char *language_of(Matcher m, const Element *element)
{
    for (; element; element = element->parent) {
        const char *language = xml_attribute(element, "xml:lang");
        *m.allowance -= 1 + element->attribute_count;
        if (language || (language = xml_attribute(element, "lang")))
            return language;
    }
    return NULL;
}

/* The next in the document's order that is within `top`. */
static const Element *following(const Element *element, const Element *top)
{
    if (element->first_child)
        return element->first_child;
    while (element != top && !element->next)
        element = element->parent;
    return element == top ? NULL : element->next;
}

static bool is_about_siblings(const Selector *relative)
{
    while (relative->next->kind != PART_ANCHOR)
        relative = relative->next;
    return is_one_of(relative->relation, "+~");
}

static bool has_match(Matcher m, const Selector *list, const Element *element)
{
    m.anchor = element;
    for (; list; list = list->alternative) {
        const Element *top = element->parent && is_about_siblings(list) ? element->parent : element;
        for (const Element *e = element; *m.allowance >= 0 && (e = following(e, top));)
            if (matches(m, list, e))
                return true;
    }
    return false;
}

static bool part_matches(Matcher m, const Selector *part, const Element *element)
{
    switch (part->kind) {
    case PART_TAG:
        return part->name.length == 0 || text_equal(part->name, element->name);
    case PART_ID:
        return value_matches(m, xml_attribute(element, "id"), '=', part->name, false);
    case PART_CLASS:
        return value_matches(m, xml_attribute(element, "class"), '~', part->name, false);
    case PART_ATTRIBUTE:
        return value_matches(m, xml_attribute(element, part->name.at), part->relation, part->value,
                             part->any_case);
    case PART_POSITION:
        return position_matches(m, part, element);
    case PART_ONLY:
        return position_of(m, part, element, false, 1) == 1 &&
               position_of(m, part, element, true, 1) == 1;
    case PART_ROOT:
        return !element->parent;
    case PART_EMPTY:
        return !element->first_child && !(element->content && element->content->last);
    case PART_LINK:
        return xml_is(element, "a") && xml_href(element);
    case PART_LANGUAGE:
        return value_matches(m, language_of(m, element), '|', part->value, true);
    case PART_IS:
    case PART_WHERE:
        return any_matches(m, part->inner, element);
    case PART_NOT:
        return !any_matches(m, part->inner, element);
    case PART_HAS:
        return has_match(m, part->inner, element);
    default:
        return part->kind == PART_ANCHOR && element == m.anchor;
    }
}

static bool matches(Matcher m, const Selector *selector, const Element *element)
{
    for (; selector && selector->kind != PART_COMBINATOR; selector = selector->next)
        if ((*m.allowance -= 4 + element->attribute_count) < 0 ||
            !part_matches(m, selector, element))
            return false;
    if (!selector)
        return true;
    const bool upward = is_one_of(selector->relation, " >"),
               once = is_one_of(selector->relation, ">+");
    while ((element = upward ? element->parent : element->previous)) {
        if (matches(m, selector->next, element))
            return true;
        if (once || *m.allowance < 0)
            break;
    }
    return false;
}

bool selector_matches(const Selector *selector, const Element *element, int64_t *allowance)
{
    return matches((Matcher){.allowance = allowance}, selector, element);
}
