#include "read/svg/css/selector.h"

#include "base/alloc.h"
#include "base/number.h"
#include "drawing/css/tokens.h"

enum { WEIGHT_OF_ID = 1 << 20, WEIGHT_OF_CLASS = 1 << 10 };

typedef struct {
    const char *at;
    Arena *arena;
    const Selector *outer;
    size_t parts, depth;
} Scanner;

static const struct {
    const char *name;
    PartKind kind;
    bool takes_argument, backward, typed;
} PSEUDO_CLASSES[] = {
    {"first-child", PART_POSITION, false, false, false},
    {"last-child", PART_POSITION, false, true, false},
    {"first-of-type", PART_POSITION, false, false, true},
    {"last-of-type", PART_POSITION, false, true, true},
    {"nth-child", PART_POSITION, true, false, false},
    {"nth-last-child", PART_POSITION, true, true, false},
    {"nth-of-type", PART_POSITION, true, false, true},
    {"nth-last-of-type", PART_POSITION, true, true, true},
    {"only-child", PART_ONLY, false, false, false},
    {"only-of-type", PART_ONLY, false, false, true},
    {"root scope", PART_ROOT, false, false, false},
    {"empty", PART_EMPTY, false, false, false},
    {"link any-link", PART_LINK, false, false, false},
    {"lang", PART_LANGUAGE, true, false, false},
    {"is -webkit-any", PART_IS, true, false, false},
    {"where", PART_WHERE, true, false, false},
    {"not", PART_NOT, true, false, false},
    {"has", PART_HAS, true, false, false},
};

static bool take(Scanner *s, char wanted)
{
    s->at = skip_spaces(s->at);
    if (*s->at != wanted)
        return false;
    s->at++;
    return true;
}

static Text scan_value(Scanner *s)
{
    const char *open = s->at = skip_spaces(s->at);
    const char *close = is_one_of(*open, "\"'") ? strchr(open + 1, *open) : NULL;
    if (!close)
        return css_scan_identifier(&s->at, s->arena);
    s->at = close + 1;
    return text_of(arena_text(s->arena, text_between(open + 1, close)));
}

/* A namespace before the name is passed over. "*" gives an empty name. */
static bool scan_qualified_name(Scanner *s, Text *name)
{
    bool any;
    do {
        s->at += *s->at == '|';
        any = *s->at == '*';
        s->at += any;
        *name = css_scan_identifier(&s->at, s->arena);
    } while (s->at[0] == '|' && s->at[1] != '=');
    return any != (name->length > 0);
}

static bool scan_attribute(Scanner *s, Selector *part)
{
    s->at = skip_spaces(s->at);
    scan_qualified_name(s, &part->name);
    s->at = skip_spaces(s->at);
    if (*s->at == '=' || (is_one_of(*s->at, "~|^$*") && s->at[1] == '=')) {
        part->relation = *s->at;
        s->at += *s->at == '=' ? 1 : 2;
        part->value = scan_value(s);
        part->any_case = !css_take(&s->at, "s") && css_take(&s->at, "i");
    }
    return take(s, ']') && part->name.length > 0;
}

/* A sign, which spaces may follow, and a number. */
static double scan_term(Scanner *s, double otherwise)
{
    const double sign = !take(s, '+') && take(s, '-') ? -1 : 1;
    const ScannedNumber number = number_scan(s->at = skip_spaces(s->at));
    s->at += number.length;
    return sign * (number.length > 0 ? number.value : otherwise);
}

/* "odd", "even", or "an + b" with either term. */
static void scan_formula(Scanner *s, Selector *part)
{
    const bool odd = css_take(&s->at, "odd");
    if (odd || css_take(&s->at, "even")) {
        part->step = 2;
        part->offset = odd;
        return;
    }
    part->offset = scan_term(s, 1);
    if (take(s, 'n') || take(s, 'N')) {
        part->step = part->offset;
        part->offset = scan_term(s, 0);
    }
}

static const Selector *scan_list(Scanner *s, PartKind within);

static bool scan_argument(Scanner *s, Selector *part)
{
    if (part->kind == PART_NEVER) {
        s->at += css_span(s->at, ")");
        return true;
    }
    if (part->kind == PART_LANGUAGE) {
        part->value = scan_value(s);
        return true;
    }
    if (part->kind == PART_POSITION) {
        scan_formula(s, part);
        if (!css_take(&s->at, "of"))
            return true;
    }
    if (s->depth == MAX_CSS_DEPTH)
        return false;
    s->depth++;
    part->inner = scan_list(s, part->kind);
    s->depth--;
    return part->inner || part->kind == PART_IS || part->kind == PART_WHERE;
}

static bool scan_pseudo_class(Scanner *s, Selector *part)
{
    s->at += *s->at == ':';
    const Text name = css_scan_name(&s->at);
    const bool has_argument = *s->at == '(';
    for (size_t i = 0; i < COUNT_OF(PSEUDO_CLASSES); i++)
        if (text_among(name, PSEUDO_CLASSES[i].name) &&
            has_argument == PSEUDO_CLASSES[i].takes_argument) {
            part->kind = PSEUDO_CLASSES[i].kind;
            part->backward = PSEUDO_CLASSES[i].backward;
            part->typed = PSEUDO_CLASSES[i].typed;
        }
    part->offset = 1;
    s->at += has_argument;
    return name.length > 0 && (!has_argument || (scan_argument(s, part) && take(s, ')')));
}

static void scan_combinator(Scanner *s, Selector *part)
{
    s->at = skip_spaces(s->at);
    part->kind = PART_COMBINATOR;
    part->relation = (char)(is_one_of(*s->at, ">+~") ? *s->at++ : ' ');
    s->at = skip_spaces(s->at);
}

static bool scan_part(Scanner *s, Selector *part)
{
    if (is_space(*s->at) || is_one_of(*s->at, ">+~")) {
        scan_combinator(s, part);
        return part->next && part->next->kind != PART_COMBINATOR;
    }
    if (take(s, ':'))
        return scan_pseudo_class(s, part);
    if (take(s, '[')) {
        part->kind = PART_ATTRIBUTE;
        return scan_attribute(s, part);
    }
    if (take(s, '&')) {
        part->kind = s->outer ? PART_IS : PART_ROOT;
        part->inner = s->outer;
        return true;
    }
    if (!is_one_of(*s->at, "#.")) {
        part->kind = PART_TAG;
        return scan_qualified_name(s, &part->name);
    }
    part->kind = *s->at++ == '#' ? PART_ID : PART_CLASS;
    part->name = css_scan_identifier(&s->at, s->arena);
    return part->name.length > 0;
}

static uint32_t own_specificity(const Selector *part)
{
    uint32_t inner = 0;
    for (const Selector *each = part->inner; each; each = each->alternative)
        inner = each->specificity > inner ? each->specificity : inner;
    switch (part->kind) {
    case PART_ID:
        return WEIGHT_OF_ID;
    case PART_TAG:
        return part->name.length > 0;
    case PART_IS:
    case PART_NOT:
    case PART_HAS:
        return inner;
    case PART_WHERE:
    case PART_ANCHOR:
    case PART_COMBINATOR:
        return 0;
    default:
        return WEIGHT_OF_CLASS + inner;
    }
}

static Selector *link_part(Scanner *s, Selector part)
{
    part.specificity = own_specificity(&part) + (part.next ? part.next->specificity : 0);
    return arena_copy(s->arena, &part, sizeof part);
}

/* A selector in :has, or in a nested rule and with no "&", is relative to what it stands in. */
static Selector *scan_implied_start(Scanner *s, PartKind within)
{
    const bool nested = s->outer && s->depth == 0 && !memchr(s->at, '&', css_span(s->at, ","));
    if (within != PART_HAS && !nested)
        return NULL;
    const Selector start = {.kind = nested ? PART_IS : PART_ANCHOR,
                            .inner = nested ? s->outer : NULL};
    Selector combinator = {.next = link_part(s, start)};
    scan_combinator(s, &combinator);
    return link_part(s, combinator);
}

static Selector *scan_selector(Scanner *s, PartKind within)
{
    s->at = skip_spaces(s->at);
    if (s->depth == 0)
        s->parts = 0;
    Selector *last = scan_implied_start(s, within);
    while (*skip_spaces(s->at) && !is_one_of(*skip_spaces(s->at), ",)")) {
        Selector part = {.next = last};
        if (++s->parts > MAX_SELECTOR_PARTS || !scan_part(s, &part))
            return NULL;
        last = link_part(s, part);
    }
    return last && last->kind != PART_COMBINATOR ? last : NULL;
}

/* :is and :where forgive a selector that is malformed. */
static const Selector *scan_list(Scanner *s, PartKind within)
{
    const Selector *list = NULL;
    do {
        const char *end = s->at + css_span(s->at, ",)");
        Selector *selector = scan_selector(s, within);
        s->at = end;
        if (selector) {
            selector->alternative = list;
            list = selector;
        } else if (within != PART_IS && within != PART_WHERE) {
            return NULL;
        }
    } while (take(s, ','));
    return list;
}

const Selector *selectors_parse(const char *text, const Selector *outer, Arena *arena)
{
    Scanner scanner = {.at = text, .arena = arena, .outer = outer};
    const Selector *list = scan_list(&scanner, PART_NEVER);
    return *scanner.at ? NULL : list;
}
