/* Choosing the strings of stops that a ruin takes out (Christiaens and Vanden Berghe 2020). Each
 * family takes them out of its own routes. */
#ifndef SEARCH_STRING_REMOVAL_H
#define SEARCH_STRING_REMOVAL_H

#include "common/numbers.h"
#include "common/random.h"
#include "search/span.h"

/* A string of up to `longest` stops that holds `position`. The route has `count` positions, of
 * which the first and the last stay. */
static inline span draw_string(random_source *random, int position, int longest, int count) {
    int length = min_int(random_between(random, 1, longest), count - 2);
    int first = position - random_below(random, length);
    first = max_int(1, min_int(first, count - 1 - length));
    return (span){first, first + length - 1};
}

#endif
