#include "base/budget.h"

#include <inttypes.h>
#include <math.h>

/* Each byte earns what a glyph may cost to draw, so that a document of any length passes. But
 * little of that can be saved up, so that a loop at its end still ends soon. */
enum {
    BASE_BUDGET = 400000000,
    EARNED_PER_BYTE = 16000,
    SAVED_PER_BYTE = 100,
    MOST_SAVED = 400000000,
    TANKFUL = 4096
};

int64_t budget_tank;

static struct {
    uint64_t drawn;        /* into the tank */
    double limit, savings; /* the most that may be left beyond the base */
    bool fixed;
} account;

void budget_start(uint64_t max_ops)
{
    budget_tank = 0;
    account.drawn = 0;
    account.fixed = max_ops > 0;
    account.limit = account.fixed ? (double)max_ops : BASE_BUDGET;
    account.savings = 0;
}

uint64_t budget_spent(void)
{
    return account.drawn - (uint64_t)budget_tank;
}

double budget_left(void)
{
    return account.limit - (double)budget_spent();
}

void budget_earn(double bytes)
{
    if (account.fixed)
        return;
    account.savings = fmin(account.savings + SAVED_PER_BYTE * bytes, MOST_SAVED);
    account.limit = fmin(account.limit + EARNED_PER_BYTE * bytes,
                         (double)budget_spent() + BASE_BUDGET + account.savings);
}

Status budget_settle(void)
{
    if ((double)budget_spent() > account.limit)
        return fail("loops or copies expand too far: they pass the limit with more than %" PRIu64
                    " operations; --max-ops raises it",
                    (uint64_t)account.limit);
    account.drawn = budget_spent() + TANKFUL;
    budget_tank = TANKFUL;
    return STATUS_OK;
}
