/* Searching and scanning strings, and conversions to and from them. */
#include "base/number.h"
#include "read/ps/file.h"
#include "read/ps/operators/operators.h"

enum { REAL_DIGITS = 6 };

/* string sought search after match before true, or string false;
 * string sought anchorsearch after match true, or string false */
static Error op_search(Ps *ps, const Object *arg)
{
    const Object string = arg[0];
    const size_t length = arg[1].length;
    const bool anchored = variant(ps);
    for (size_t at = 0; at + length <= string.length && (at == 0 || !anchored); at++) {
        budget_charge(1 + length / 64);
        CHECKED(check_budgets(ps));
        if (memcmp(bytes_of(string) + at, bytes_of(arg[1]), length) != 0)
            continue;
        push(ps, interval_of(string, at + length, string.length - at - length));
        push(ps, interval_of(string, at, length));
        if (!anchored)
            push(ps, interval_of(string, 0, at));
        return push(ps, boolean_object(true));
    }
    push(ps, string);
    return push(ps, boolean_object(false));
}

/* file token any true;  string token rest any true;  or false */
static Error op_token(Ps *ps, const Object *arg)
{
    const Object source = arg[0];
    if (source.type != TYPE_STRING && source.type != TYPE_FILE)
        return TYPE_CHECK;
    File *file = source.type == TYPE_FILE ? source.file : file_of_string(ps, source).file;
    Object token;
    bool found;
    CHECKED(scan_object(ps, file, &token, &found));
    CHECKED(file_ready(file));
    if (found && source.type == TYPE_STRING)
        push(ps, interval_of(source, source.length - input_available(file->input),
                             input_available(file->input)));
    if (found)
        push(ps, token);
    return push(ps, boolean_object(found));
}

/* number-or-string cvi integer, and cvr */
static Error op_cvi(Ps *ps, const Object *arg)
{
    Object number = arg[0];
    bool found = true;
    if (number.type == TYPE_STRING)
        CHECKED(scan_object(ps, file_of_string(ps, number).file, &number, &found));
    if (!found || !is_number(number))
        return found ? TYPE_CHECK : SYNTAX_ERROR;
    if (variant(ps) == TYPE_REAL)
        return push(ps, real_object(number_of(number)));
    const double whole = trunc(without_noise(number_of(number)));
    return whole >= INT32_MIN && whole <= INT32_MAX ? push(ps, integer_object((int64_t)whole))
                                                    : RANGE_CHECK;
}

/* string cvn name */
static Error op_cvn(Ps *ps, const Object *arg)
{
    budget_charge(arg[0].length / 4U);
    return push(ps, with_flags(name_of(ps, object_text(arg[0])), arg[0].flags & EXECUTABLE));
}

/* A real has six digits and a point, and an exponent where it is very large or small. */
static Text spell_number(Object number, char text[2 * NUMBER_SIZE])
{
    const double value = number_of(number),
                 magnitude = fabs(value) < 1e-300 ? 0 : floor(log10(fabs(value)));
    if (number.type == TYPE_INTEGER)
        return text_between(text, number_print(text, value, EXACT_NUMBERS));
    const double exponent = magnitude < -4 || magnitude >= REAL_DIGITS ? magnitude : 0;
    char *end =
        number_print(text, value / pow(10, exponent),
                     (NumberFormat){.decimals = REAL_DIGITS - 1 - (int)(magnitude - exponent)});
    if (!memchr(text, '.', (size_t)(end - text))) {
        *end++ = '.';
        *end++ = '0';
    }
    if (exponent != 0) {
        *end++ = 'e';
        *end++ = exponent < 0 ? '-' : '+';
        *end = '0';
        end = number_print(end + (fabs(exponent) < 10), fabs(exponent), EXACT_NUMBERS);
    }
    return text_between(text, end);
}

static Text spell(Object o, char digits[2 * NUMBER_SIZE])
{
    if (is_number(o))
        return spell_number(o, digits);
    if (o.type == TYPE_NAME || o.type == TYPE_STRING)
        return object_text(o);
    if (o.type == TYPE_BOOLEAN)
        return text_of(o.integer ? "true" : "false");
    return text_of(o.type == TYPE_OPERATOR ? o.op->name : "--nostringval--");
}

/* any string cvs part */
static Error op_cvs(Ps *ps, const Object *arg)
{
    char digits[2 * NUMBER_SIZE];
    budget_charge(10);
    return push_filled(ps, arg[1], spell(arg[0], digits));
}

/* number radix string cvrs part */
static Error op_cvrs(Ps *ps, const Object *arg)
{
    char digits[2 * NUMBER_SIZE], *const end = digits + sizeof digits, *first = end;
    const uint32_t radix = (uint32_t)arg[1].integer;
    if (radix == 10)
        return push_filled(ps, arg[2], spell_number(arg[0], digits));
    if (radix < 2 || radix > 36 || fabs(number_of(arg[0])) > UINT32_MAX)
        return RANGE_CHECK;
    for (uint32_t value = (uint32_t)(int64_t)number_of(arg[0]); value > 0 || first == end;
         value /= radix)
        *--first = (char)(value % radix + (value % radix < 10 ? '0' : 'A' - 10));
    return push_filled(ps, arg[2], text_between(first, end));
}

const Operator STRING_OPERATORS[] = {
    {"search", "ss", op_search, 0},
    {"anchorsearch", "ss", op_search, 1},
    {"token", "*", op_token, 0},
    {"cvi", "*", op_cvi, TYPE_INTEGER},
    {"cvr", "*", op_cvi, TYPE_REAL},
    {"cvn", "t", op_cvn, 0},
    {"cvs", "*s", op_cvs, 0},
    {"cvrs", "nus", op_cvrs, 0},
    {0},
};
