/* The families of the language's operators. Each table ends in a row of zeros. */
#ifndef READ_PS_OPERATORS_OPERATORS_H
#define READ_PS_OPERATORS_OPERATORS_H

#include "read/ps/machine.h"

extern const Operator STACK_OPERATORS[], MATH_OPERATORS[], RELATION_OPERATORS[],
    CONTROL_OPERATORS[], COMPOSITE_OPERATORS[], DICTIONARY_OPERATORS[], STRING_OPERATORS[],
    TYPE_OPERATORS[], FILE_OPERATORS[], SAVE_OPERATORS[], RESOURCE_OPERATORS[], SYSTEM_OPERATORS[];

/* Does nothing with the operands of its signature. */
Error op_ignore(Ps *ps, const Object *arg);

/* Drops the operands down to the topmost mark, and that too. */
Error op_cleartomark(Ps *ps, const Object *arg);

/* A real that arithmetic has left a rounding error away from a whole number is that number. */
double without_noise(double value);
/* Puts the text at the start of a string, and pushes that part. */
Error push_filled(Ps *ps, Object string, Text text);
/* Puts the items at the start of an array, and pushes that part. */
Error push_stored(Ps *ps, Object array, const Object *items, size_t count);

void system_start(Ps *ps);
void resources_start(Ps *ps);

/* Null if there is none. */
Object find_resource(Ps *ps, const char *category, Object key);
void define_resource(Ps *ps, const char *category, Object key, Object instance);
void undefine_resource(Ps *ps, const char *category, Object key);

#endif
