/* Consecutive positions of a route. */
#ifndef SEARCH_SPAN_H
#define SEARCH_SPAN_H

#include <stdbool.h>

/* Both are included. Empty if first > last. */
typedef struct span {
    int first, last;
} span;

static inline bool span_is_empty(span span) {
    return span.first > span.last;
}

static inline int span_length(span span) {
    return span.last - span.first + 1;
}

#endif
