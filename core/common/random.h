/* Seeded random numbers (the SplitMix64 generator), the same on every platform. */
#ifndef COMMON_RANDOM_H
#define COMMON_RANDOM_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct random_source {
    uint64_t state;
} random_source;

static inline uint64_t random_bits(random_source *random) {
    uint64_t bits = random->state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

/* From 0 to count - 1. */
static inline int random_below(random_source *random, int count) {
    return (int)(((random_bits(random) >> 32) * (uint64_t)count) >> 32);
}

/* From low to high, both included. */
static inline int random_between(random_source *random, int low, int high) {
    return low + random_below(random, high - low + 1);
}

/* From 0 to count - 1, but not `except`. */
static inline int random_other(random_source *random, int count, int except) {
    return (except + random_between(random, 1, count - 1)) % count;
}

/* Above 0 and below 1. */
static inline double random_fraction(random_source *random) {
    return ((double)(int64_t)(random_bits(random) >> 12) + 0.5) * 0x1p-52;
}

static inline double random_real(random_source *random, double low, double high) {
    return low + (high - low) * random_fraction(random);
}

static inline bool random_chance(random_source *random, double probability) {
    return random_fraction(random) < probability;
}

/* The same, but it draws nothing for what never happens, which is then free. */
static inline bool random_chance_if_any(random_source *random, double probability) {
    return probability > 0 && random_chance(random, probability);
}

/* With a mean of 1. The logarithm is a parabola between powers of two, and is off by under 0.01. */
static inline double random_exponential(random_source *random) {
    uint64_t bits = random_bits(random) | 1;
    int zeros = __builtin_clzll(bits);
    double above_one = (double)(int64_t)(bits << zeros << 1 >> 11) * 0x1p-53;
    return 0.693147 * (zeros + 1 - above_one * (1.3466 - 0.3466 * above_one));
}

/* Between two positive numbers, with every order of magnitude as likely as any other. */
static inline double random_magnitude(random_source *random, double low, double high) {
    return low * pow(high / low, random_fraction(random));
}

/* An index, each in proportion to its weight. Any, if all are 0. */
static inline int random_weighted(random_source *random, const double *weights, int count) {
    double total = 0;
    for (int index = 0; index < count; index++)
        total += weights[index];
    double drawn = total * random_fraction(random);
    for (int index = 0; total > 0 && index < count; index++)
        if ((drawn -= weights[index]) <= 0 && weights[index] > 0)
            return index;
    return random_below(random, count);
}

static inline void random_shuffle(random_source *random, int *values, int count) {
    for (int last = count - 1; last > 0; last--) {
        int other = random_below(random, last + 1);
        int value = values[last];
        values[last] = values[other];
        values[other] = value;
    }
}

#endif
