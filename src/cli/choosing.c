#include "cli/choosing.h"

#include "base/alloc.h"
#include "base/number.h"
#include "base/text.h"

static bool scan_ordinal(const char **at, size_t *ordinal)
{
    const ScannedNumber number = number_scan(*at);
    const bool valid =
        is_digit(**at) && number.integer && number.value >= 1 && number.value <= UINT32_MAX;
    *ordinal = valid ? (size_t)number.value : 0;
    *at += number.length;
    return valid;
}

static bool scan_range(Test *test)
{
    const char *at = test->value;
    if (!scan_ordinal(&at, &test->first))
        return false;
    test->last = test->first;
    if (*at != '-')
        return !*at;
    at++;
    return scan_ordinal(&at, &test->last) && !*at && test->first <= test->last;
}

static Status parse_value(const Option *option, const char *text, Test *test)
{
    if (test->key == TEST_KIND && !text_among(text_of(test->value), "stroke fill text image"))
        return wrong_value(option, text, "kind=stroke, kind=fill, kind=text or kind=image");
    if (test->key == TEST_SHAPE && !scan_range(test))
        return wrong_value(option, text, "a number from 1 or a range, such as shape=3-5");
    if (test->key != TEST_COLOR)
        return STATUS_OK;
    Color color = NO_COLOR;
    TRY(parse_color(&(Option){.name = option->name, .target = &color}, test->value));
    test->color = color_packed(color);
    return color.space != COLOR_NONE ? STATUS_OK : wrong_value(option, text, "a colour that shows");
}

Status parse_test(const Option *option, const char *text)
{
    const Text key = {text, strcspn(text, "=")};
    Test test = {.except = strcmp(option->name, "except") == 0};
    while (test.key < TEST_KEYS && !text_among(key, TEST_NAMES[test.key]))
        test.key++;
    if (text_among(key, "colour"))
        test.key = TEST_COLOR;
    if (test.key == TEST_KEYS || !text[key.length])
        return wrong_value(
            option, text,
            "color=COLOUR, layer=NAME, id=NAME, kind=stroke|fill|text|image or shape=N[-M]");
    test.value = text + key.length + 1;
    TRY(parse_value(option, text, &test));
    APPEND(*(Tests *)option->target, test);
    return STATUS_OK;
}
