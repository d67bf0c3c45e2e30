/* Small arithmetic. Unlike fmin and fmax, these compile to one instruction. */
#ifndef COMMON_NUMBERS_H
#define COMMON_NUMBERS_H

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

static inline double lesser(double a, double b) {
    return a < b ? a : b;
}

static inline double greater(double a, double b) {
    return a > b ? a : b;
}

/* How far `value` lies past `limit`, or 0. The limit must be finite if the value is not. */
static inline double excess(double value, double limit) {
    return value - lesser(value, limit);
}

static inline int min_int(int a, int b) {
    return a < b ? a : b;
}

static inline int max_int(int a, int b) {
    return a > b ? a : b;
}

#endif
