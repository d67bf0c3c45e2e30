#include "search/time_windows/moves.h"

#include "search/time_windows/insertion.h"

enum {
    MOST_STRINGS = 3,
    LONGEST_STRING = 5,
    LONGEST_SHIFTED = 20
};

/* One rebuild in this many is carried through, however bad it looks on the way. */
enum {
    PATIENT_PERIOD = 32
};

/* The ways to put the nodes at a low and a high position side by side. */
enum {
    REVERSE_FROM_LOW,
    REVERSE_TO_HIGH,
    HIGH_AFTER_LOW,
    LOW_BEFORE_HIGH,
    RECONNECTIONS
};

static int position_of_neighbour(mover *mover, int node) {
    int rank = random_below(&mover->run->random, mover->near->count);
    return mover->tour->kept_position[mover->near->of[node][rank]];
}

/* Takes the marked nodes out of positions `first` up to `end`. */
static void close_up(mover *mover, int first, int end) {
    int kept = 0;
    for (int at = first; at < end; at++) {
        int node = mover->tour->nodes[at];
        mover->buffer[kept] = node;
        kept += !mover->removed[node];
        mover->removed[node] = false;
    }
    tour_replace(mover->tour, first, end - first, mover->buffer, kept);
}

/* Returns how many nodes it took out. */
static int ruin(mover *mover, int centre, int *taken) {
    const tour *tour = mover->tour;
    random_source *random = &mover->run->random;
    int seed = tour->nodes[centre];
    int count = 0;
    int low = tour->count;
    int high = 0;
    for (int strings = random_between(random, 1, MOST_STRINGS); strings > 0; strings--) {
        int length = min_int(random_between(random, 1, LONGEST_STRING), tour->count - 2);
        int first = centre - random_below(random, length);
        first = max_int(1, min_int(first, tour->count - 1 - length));
        for (int at = first; at < first + length; at++) {
            int node = tour->nodes[at];
            if (!mover->removed[node])
                taken[count++] = node;
            mover->removed[node] = true;
        }
        low = min_int(low, first);
        high = max_int(high, first + length);
        centre = position_of_neighbour(mover, seed);
    }
    close_up(mover, low, high);
    return count;
}

bool move_rebuild(mover *mover, int centre, double limit) {
    int taken[MOST_STRINGS * LONGEST_STRING];
    int count = ruin(mover, centre, taken);
    random_shuffle(&mover->run->random, taken, count);
    /* Another node seldom lowers the score, so the limit holds for a part of the tour too. Unless
     * the node is a shortcut, or the way round a forbidden arc. */
    bool is_patient = mover->tour->cost >= mover->tour->model->forbidden ||
                      random_below(&mover->run->random, PATIENT_PERIOD) == 0;
    placing how = {&mover->weights, is_patient ? INFINITY : limit, .blinks = true};
    how.anywhere = mover->tour->kept_cost >= mover->tour->model->forbidden; /* late beats no tour */
    for (int index = 0; index < count; index++)
        if (!insert_cheapest(mover->tour, taken[index], how, mover->run))
            return false;
    return true;
}

/* 2-opt. The test takes the stretch to cost the same backwards; the caller's check does not. */
static bool reverse(mover *mover, int first, int last, double limit) {
    tour *tour = mover->tour;
    if (tour->cost + reversal_cost(tour, first, last) > limit)
        return false;
    mover->run->evaluations += (uint64_t)(last - first);
    tour_reverse(tour, first, last, mover->buffer);
    return true;
}

/* Or-opt: the stretch from `middle` to `last` goes before the one that begins at `first`. */
static bool exchange(mover *mover, int first, int middle, int last, double limit) {
    tour *tour = mover->tour;
    if (tour->cost + exchange_cost(tour, first, middle, last) > limit)
        return false;
    mover->run->evaluations += (uint64_t)(last - first);
    tour_exchange(tour, first, middle, last, mover->buffer);
    return true;
}

bool move_reconnect(mover *mover, int centre, double limit) {
    random_source *random = &mover->run->random;
    int other = position_of_neighbour(mover, mover->tour->nodes[centre]);
    int low = min_int(centre, other);
    int high = max_int(centre, other);
    int further = random_below(random, LONGEST_SHIFTED);
    mover->run->evaluations += 2;
    if (high - low < 2)
        return false;
    switch (random_below(random, RECONNECTIONS)) {
    case REVERSE_FROM_LOW:
        return reverse(mover, low, high - 1, limit);
    case REVERSE_TO_HIGH:
        return reverse(mover, low + 1, high, limit);
    case HIGH_AFTER_LOW:
        return exchange(mover, low + 1, high, min_int(high + further, mover->tour->count - 2),
                        limit);
    default:
        return exchange(mover, max_int(1, low - further), low + 1, high - 1, limit);
    }
}
