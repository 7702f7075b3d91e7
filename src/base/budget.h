/* The budget of work for one input, which ends a loop, or copies that multiply, in seconds.
 *
 * Work is charged where it is done, by a reader or by what it calls, in operations of at most about
 * ten nanoseconds. A reader earns more for the bytes that it uses, and asks often whether any is
 * left. */
#ifndef BASE_BUDGET_H
#define BASE_BUDGET_H

#include "base/diag.h"

#include <stdbool.h>
#include <stdint.h>

/* How many bytes can be searched, copied or decoded in the time of one operation. */
enum { BYTES_IN_OPERATION = 2 };

/* Operations until the account is next looked at. Only this module uses it. */
extern int64_t budget_tank;

/* A reader starts with this. Any `max_ops` but 0 is the whole budget, and then nothing is earned.
 */
void budget_start(uint64_t max_ops);

/* For bytes of the input as they are used for the first time. Comments and padding earn nothing. */
void budget_earn(double bytes);

static inline void budget_charge(uint64_t operations)
{
    budget_tank -= (int64_t)operations;
}

/* True every few thousand operations, and always once the budget is used up. */
static inline bool budget_is_due(void)
{
    return budget_tank < 0;
}

/* Fails if the budget is used up. */
Status budget_settle(void);

/* Charges, and settles if that is due. */
static inline Status budget_spend(uint64_t operations)
{
    budget_charge(operations);
    return budget_is_due() ? budget_settle() : STATUS_OK;
}

uint64_t budget_spent(void);

/* For work that can be done without. */
double budget_left(void);

#endif
