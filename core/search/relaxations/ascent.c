#include "search/relaxations/ascent.h"

#include "common/numbers.h"
#include "search/relaxations/settings.h"

#include <float.h>
#include <math.h>
#include <string.h>

bool ascent_init(ascent *ascent, int count, ascent_schedule schedule, arena *memory) {
    *ascent = (struct ascent){
        .schedule = schedule,
        .count = count,
        .prices = arena_array(memory, double, count),
        .shortfall = arena_array(memory, double, count),
        .direction = arena_array(memory, double, count),
        .best_prices = arena_array(memory, double, count),
        .best = -INFINITY,
        .pace = schedule.first_pace,
    };
    return !memory->failed;
}

/* The best route so far may use a huge number for "no road", and then says nothing of the scale. */
static double lacking(const ascent *ascent, double target) {
    double gap = target - ascent->best;
    return ascent->best > 0 ? lesser(gap, ascent->best) : gap;
}

bool ascent_step(ascent *ascent, double value, double target) {
    const ascent_schedule *schedule = &ascent->schedule;
    ascent->pace *= value > ascent->best ? schedule->on_gain : schedule->on_loss;
    if (value > ascent->best) {
        ascent->best = value;
        memcpy(ascent->best_prices, ascent->prices, (size_t)ascent->count * sizeof(double));
    }
    if (value >= target)
        return false;
    double length = ascent->pace * lacking(ascent, target) / ascent->count;
    bool falls_short = false;
    for (int index = 0; index < ascent->count; index++) {
        double shortfall = greater(ascent->shortfall[index], -ASCENT_MOST_SURPLUS);
        double *direction = &ascent->direction[index];
        *direction = schedule->momentum * *direction + (1 - schedule->momentum) * shortfall;
        ascent->prices[index] += length * *direction;
        falls_short |= shortfall != 0;
    }
    return falls_short;
}

void ascent_settle(ascent *ascent) {
    if (ascent->best > -INFINITY)
        memcpy(ascent->prices, ascent->best_prices, (size_t)ascent->count * sizeof(double));
    ascent->best = -INFINITY;
}

double ascent_error(const ascent *ascent, double size) {
    size = fabs(size);
    for (int index = 0; index < ascent->count; index++)
        size += 2 * fabs(ascent->prices[index]);
    const int roundings_per_price = 8; /* more than any sum here makes */
    return roundings_per_price * ascent->count * DBL_EPSILON * size;
}
