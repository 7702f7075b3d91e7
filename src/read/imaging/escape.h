/* The escapes in strings, which both languages write alike. */
#ifndef READ_IMAGING_ESCAPE_H
#define READ_IMAGING_ESCAPE_H

#include "base/input.h"
#include "base/text.h"

/* Moves past what follows a backslash. Gives its byte, or INPUT_END for a line that is continued.
 */
static inline int take_escape(Input *text)
{
    static const char LETTERS[] = "nrtbf", CONTROLS[] = "\n\r\t\b\f";
    const int c = input_get(text);
    if (c == '\r' && input_peek(text) == '\n')
        text->at++;
    if (c == '\r' || c == '\n')
        return INPUT_END;
    if (is_one_of(c, LETTERS))
        return CONTROLS[strchr(LETTERS, c) - LETTERS];
    if (digit_value(c) >= 8)
        return c;
    unsigned value = digit_value(c);
    for (int digits = 1; digits < 3 && digit_value(input_peek(text)) < 8; digits++)
        value = 8 * value + digit_value(input_get(text));
    return (int)(value % 256);
}

#endif
