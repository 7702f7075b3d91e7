/* All values are doubles. True has every bit set, so that logic and bitwise operators are one. */
#include "read/imaging/calculator.h"

#include "base/alloc.h"
#include "base/number.h"
#include "geometry/array.h"
#include "geometry/curve/affine.h"

#include <stdlib.h>

enum { STACK_SIZE = 256, DEEPEST_BLOCK = 256, TRUE_BITS = -1 };

typedef struct {
    double items[STACK_SIZE];
    size_t count;
} Stack;

static int32_t whole(double value)
{
    return (int32_t)clamp(value, INT32_MIN, INT32_MAX);
}

enum { ADD, SUBTRACT, MULTIPLY, DIVIDE };

static double arithmetic(const double *a, int which)
{
    const double results[] = {[ADD] = a[0] + a[1],
                              [SUBTRACT] = a[0] - a[1],
                              [MULTIPLY] = a[0] * a[1],
                              [DIVIDE] = a[1] != 0 ? a[0] / a[1] : 0};
    return results[which];
}

enum { QUOTIENT, REMAINDER, AND, OR, XOR, SHIFT };

static double on_integers(const double *a, int which)
{
    const int64_t x = whole(a[0]), y = whole(a[1]), divisor = y != 0 ? y : 1;
    const uint64_t bits = y > -32 && y < 32 ? (uint32_t)x : 0;
    const int64_t results[] = {[QUOTIENT] = x / divisor,
                               [REMAINDER] = x % divisor,
                               [AND] = x & y,
                               [OR] = x | y,
                               [XOR] = x ^ y,
                               [SHIFT] =
                                   (int32_t)(uint32_t)(y < 0 ? bits >> -y % 32 : bits << y % 32)};
    return (double)results[which];
}

enum { LESS = 1, SAME = 2, MORE = 4 };

static double comparison(const double *a, int wanted)
{
    return wanted & ((a[0] < a[1]) * LESS | (a[0] == a[1]) * SAME | (a[0] > a[1]) * MORE)
               ? TRUE_BITS
               : 0;
}

enum { ABSOLUTE, CEILING, FLOOR, TRUNCATE, ROOT, NATURAL_LOGARITHM, LOGARITHM };

static double from_library(const double *a, int which)
{
    static double (*const FUNCTIONS[])(double) = {
        [ABSOLUTE] = fabs, [CEILING] = ceil,          [FLOOR] = floor,    [TRUNCATE] = trunc,
        [ROOT] = sqrt,     [NATURAL_LOGARITHM] = log, [LOGARITHM] = log10};
    return FUNCTIONS[which](a[0]);
}

enum { KEEP, NEGATE, NOT, ROUND };

static double simple(const double *a, int which)
{
    const double results[] = {
        [KEEP] = a[0], [NEGATE] = -a[0], [NOT] = ~whole(a[0]), [ROUND] = floor(a[0] + 0.5)};
    return results[which];
}

static double circular(const double *a, int sine)
{
    const Point direction = direction_of_degrees(a[0]);
    return sine ? direction.y : direction.x;
}

static double power_or_angle(const double *a, int angle)
{
    return angle ? fmod(atan2(a[0], a[1]) / PI * 180 + 360, 360) : pow(a[0], a[1]);
}

static double constant(const double *a, int value)
{
    (void)a;
    return value;
}

/* Each replaces its operands by one result. */
static const struct {
    const char *name;
    size_t operands;
    double (*result)(const double *operands, int variant);
    int variant;
} FORMULAS[] = {
    {"add", 2, arithmetic, ADD},
    {"sub", 2, arithmetic, SUBTRACT},
    {"mul", 2, arithmetic, MULTIPLY},
    {"div", 2, arithmetic, DIVIDE},
    {"idiv", 2, on_integers, QUOTIENT},
    {"mod", 2, on_integers, REMAINDER},
    {"and", 2, on_integers, AND},
    {"or", 2, on_integers, OR},
    {"xor", 2, on_integers, XOR},
    {"bitshift", 2, on_integers, SHIFT},
    {"eq", 2, comparison, SAME},
    {"ne", 2, comparison, LESS | MORE},
    {"lt", 2, comparison, LESS},
    {"le", 2, comparison, LESS | SAME},
    {"gt", 2, comparison, MORE},
    {"ge", 2, comparison, MORE | SAME},
    {"abs", 1, from_library, ABSOLUTE},
    {"ceiling", 1, from_library, CEILING},
    {"floor", 1, from_library, FLOOR},
    {"truncate", 1, from_library, TRUNCATE},
    {"cvi", 1, from_library, TRUNCATE},
    {"sqrt", 1, from_library, ROOT},
    {"ln", 1, from_library, NATURAL_LOGARITHM},
    {"log", 1, from_library, LOGARITHM},
    {"cvr", 1, simple, KEEP},
    {"neg", 1, simple, NEGATE},
    {"not", 1, simple, NOT},
    {"round", 1, simple, ROUND},
    {"cos", 1, circular, false},
    {"sin", 1, circular, true},
    {"exp", 2, power_or_angle, false},
    {"atan", 2, power_or_angle, true},
    {"true", 0, constant, TRUE_BITS},
    {"false", 0, constant, 0},
};

typedef enum {
    DO_PUSH,
    DO_FORMULA,
    DO_COPY,
    DO_INDEX,
    DO_ROLL,
    DO_POP,
    DO_SKIP,
    DO_SKIP_UNLESS
} Action;

typedef struct Instruction {
    Action action;
    double number;
    size_t index; /* of a formula, or of the last instruction to skip */
} Instruction;

static bool push(Stack *stack, double value)
{
    if (stack->count == STACK_SIZE)
        return false;
    stack->items[stack->count++] = isfinite(value) ? value : 0;
    return true;
}

static bool pop(Stack *stack, double *value)
{
    if (stack->count == 0)
        return false;
    *value = stack->items[--stack->count];
    return true;
}

/* Pops a number of items that the stack has. */
static bool pop_count(Stack *stack, size_t *count)
{
    double value = 0;
    const bool fits = pop(stack, &value) && value >= 0 && value <= (double)stack->count;
    *count = fits ? (size_t)value : 0;
    return fits;
}

static bool apply_formula(Stack *stack, size_t index)
{
    if (stack->count < FORMULAS[index].operands)
        return false;
    stack->count -= FORMULAS[index].operands;
    return push(stack,
                FORMULAS[index].result(stack->items + stack->count, FORMULAS[index].variant));
}

static bool copy_items(Stack *stack)
{
    size_t count;
    bool fits = pop_count(stack, &count);
    for (size_t i = 0; fits && i < count; i++)
        fits = push(stack, stack->items[stack->count - count]);
    return fits;
}

static bool copy_item(Stack *stack)
{
    size_t depth;
    return pop_count(stack, &depth) && depth < stack->count &&
           push(stack, stack->items[stack->count - 1 - depth]);
}

static bool roll_items(Stack *stack)
{
    double shift, rolled[STACK_SIZE];
    size_t count;
    if (!pop(stack, &shift) || !pop_count(stack, &count))
        return false;
    double *first = stack->items + stack->count - count;
    for (size_t i = 0; i < count; i++)
        rolled[(i + (size_t)(whole(shift) % (int)count + (int)count)) % count] = first[i];
    memcpy(first, rolled, count * sizeof *first);
    return true;
}

static bool perform(Stack *stack, const Instruction *instruction, size_t *at)
{
    double value = 0;
    switch (instruction->action) {
    case DO_PUSH:
        return push(stack, instruction->number);
    case DO_FORMULA:
        return apply_formula(stack, instruction->index);
    case DO_COPY:
        return copy_items(stack);
    case DO_INDEX:
        return copy_item(stack);
    case DO_ROLL:
        return roll_items(stack);
    case DO_POP:
        return pop(stack, &value);
    default:
        if (instruction->action == DO_SKIP_UNLESS && !pop(stack, &value))
            return false;
        *at = value == 0 ? instruction->index : *at;
        return true;
    }
}

bool calculation_run(const Calculation *calculation, double *values, size_t operands,
                     size_t results)
{
    Stack stack;
    memcpy(stack.items, values, operands * sizeof *values);
    stack.count = operands;
    for (size_t at = 0; at < calculation->count; at++)
        if (!perform(&stack, &calculation->instructions[at], &at))
            return false;
    if (stack.count < results)
        return false;
    memcpy(values, stack.items + stack.count - results, results * sizeof *values);
    return true;
}

typedef struct {
    const char *at;
    ARRAY(Instruction) code;
} Compiler;

static Text next_word(Compiler *compiler)
{
    const char *start = skip_spaces(compiler->at);
    while (*start == '%')
        start = skip_spaces(start + strcspn(start, "\r\n"));
    compiler->at = start + (is_one_of(*start, "{}") ? 1 : strcspn(start, "{}% \t\r\n\f"));
    return text_between(start, compiler->at);
}

static size_t emit(Compiler *compiler, Instruction instruction)
{
    APPEND(compiler->code, instruction);
    return compiler->code.count - 1;
}

static bool compile_block(Compiler *compiler, size_t depth);

static bool compile_synonym(Compiler *compiler, const char *block, size_t depth)
{
    const char *rest = compiler->at;
    compiler->at = block;
    const bool sound = compile_block(compiler, depth);
    compiler->at = rest;
    return sound;
}

static bool compile_word(Compiler *compiler, Text word, size_t depth)
{
    const ScannedNumber number = number_scan(word.at);
    const int action = word_index(word, "copy index roll pop");
    size_t formula = 0;
    while (formula < COUNT_OF(FORMULAS) && !text_is(word, FORMULAS[formula].name))
        formula++;
    if (text_among(word, "dup exch"))
        return compile_synonym(compiler, text_is(word, "dup") ? "0 index}" : "2 1 roll}", depth);
    if (number.length > 0 && number.length == word.length)
        emit(compiler, (Instruction){.action = DO_PUSH, .number = number.value});
    else if (action >= 0)
        emit(compiler, (Instruction){.action = (Action)(DO_COPY + action)});
    else if (formula < COUNT_OF(FORMULAS))
        emit(compiler, (Instruction){.action = DO_FORMULA, .index = formula});
    else
        return false;
    return true;
}

/* After the first brace of "{ } if" or "{ } { } ifelse". */
static bool compile_condition(Compiler *compiler, size_t depth)
{
    size_t skip = emit(compiler, (Instruction){.action = DO_SKIP_UNLESS});
    if (!compile_block(compiler, depth + 1))
        return false;
    const Text word = next_word(compiler);
    bool sound = text_is(word, "if");
    if (text_is(word, "{")) {
        const size_t over = emit(compiler, (Instruction){.action = DO_SKIP});
        compiler->code.items[skip].index = over;
        skip = over;
        sound = compile_block(compiler, depth + 1) && text_is(next_word(compiler), "ifelse");
    }
    compiler->code.items[skip].index = compiler->code.count - 1;
    return sound;
}

/* Up to and with its closing brace. */
static bool compile_block(Compiler *compiler, size_t depth)
{
    bool sound = depth < DEEPEST_BLOCK;
    for (Text word; sound && !text_is(word = next_word(compiler), "}");)
        sound = text_is(word, "{") ? compile_condition(compiler, depth)
                                   : compile_word(compiler, word, depth);
    return sound;
}

bool calculation_compile(Calculation *calculation, Text program, Arena *arena)
{
    Compiler compiler = {.at = arena_text(arena, program)};
    const bool sound = text_is(next_word(&compiler), "{") && compile_block(&compiler, 0);
    calculation->count = sound ? compiler.code.count : 0;
    if (calculation->count > 0)
        calculation->instructions =
            arena_copy(arena, compiler.code.items, calculation->count * sizeof(Instruction));
    free(compiler.code.items);
    return sound;
}
