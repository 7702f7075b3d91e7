/* What the property tests share: a seeded generator, a way to fail, and a way to pick a test. */
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H

#include "geometry/curve/point.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition, ...) \
    do { \
        if (!(condition)) { \
            fprintf(stderr, "%s:%d: %s: ", __FILE__, __LINE__, #condition); \
            fprintf(stderr, __VA_ARGS__); \
            fputc('\n', stderr); \
            exit(1); \
        } \
    } while (0)

/* A linear congruential generator with Knuth's MMIX constants. */
static inline double random_between(double low, double high)
{
    static uint64_t state = 20240229;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return low + (high - low) * (double)(state >> 11) * 0x1p-53;
}

static inline size_t random_below(size_t limit)
{
    return (size_t)random_between(0, (double)limit);
}

static inline Point random_point(double reach)
{
    const double x = random_between(-reach, reach);
    return (Point){x, random_between(-reach, reach)};
}

typedef struct {
    const char *name;
    void (*run)(void);
} Property;

/* The body of main(): runs the property that the one argument names. */
static inline int run_property(const Property *properties, size_t count, int argc, char **argv)
{
    for (size_t i = 0; i < count && argc == 2; i++)
        if (strcmp(properties[i].name, argv[1]) == 0) {
            properties[i].run();
            return 0;
        }
    fputs("no such property\n", stderr);
    return 2;
}

#endif
