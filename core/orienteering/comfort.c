#include "orienteering/comfort.h"

/* Against travel: a wait is half as bad, and a morning that goes unused is better still. */
static const double WAIT_WEIGHT = 0.5, LATE_START_WEIGHT = 0.25;

/* Without balance the least travel is wanted, and idle time may add only this share to it. It is
 * half of that when the idle time is this share of all hours. */
static const double MOST_FOR_IDLENESS = 0.006, TYPICAL_IDLENESS = 0.05;

/* Days of 70, 140 and 210 minutes are as bad as 35 minutes of travel. */
static const double UNEVENNESS_WEIGHT = 0.5;

/* Once the days are this full on average, none should be lighter than this share of the heaviest,
 * at almost any cost in travel. It is above the 60% that is promised, as a load is an estimate. */
static const double FULL_ENOUGH = 0.35, LIGHTEST_SHARE = 0.72, LIGHT_DAY_WEIGHT = 5;

/* In all the trip's hours: an empty day outweighs the rest, and a needless visit even that. */
static const double EMPTY_DAY_WEIGHT = 10, NEEDLESS_VISIT_WEIGHT = 30;

/* Other things equal, spare days and hours come last. */
static const double LATER_DAY_WEIGHT = 1e-5;

double idleness(idling idling) {
    double late = late_start(idling);
    return WAIT_WEIGHT * (idling.among_visits - late) + LATE_START_WEIGHT * late;
}

double unevenness(double load, double fair) {
    return fair > 0 ? UNEVENNESS_WEIGHT * (load - fair) * (load - fair) / fair : 0;
}

static double imbalance(const op_data *data, const day *days, double all_hours) {
    double fullness = 0;
    double fullest = 0;
    for (int tour = 0; tour < data->tour_count; tour++) {
        double hours = data->tours[tour].hours;
        if (hours == 0)
            continue;
        fullness += day_load(&days[tour]) / all_hours;
        fullest = greater(fullest, day_load(&days[tour]) / hours);
    }
    double total = 0;
    for (int tour = 0; tour < data->tour_count; tour++) {
        double hours = data->tours[tour].hours;
        if (hours == 0)
            continue;
        double load = day_load(&days[tour]);
        total += unevenness(load, fullness * hours);
        if (fullness >= FULL_ENOUGH)
            total += LIGHT_DAY_WEIGHT * excess(LIGHTEST_SHARE * fullest * hours, load);
        if (days[tour].visits == 0 && data->tours[tour].last_visited < 0)
            total += EMPTY_DAY_WEIGHT * all_hours;
    }
    return total;
}

double discomfort(const op_data *data, const day *days) {
    double travel = 0;
    double all_hours = 0;
    double idle = 0;
    int needless = 0;
    for (int tour = 0; tour < data->tour_count; tour++) {
        all_hours += data->tours[tour].hours;
        idle += idleness(days[tour].idling) + LATER_DAY_WEIGHT * tour * days[tour].visiting;
        travel += days[tour].effort;
        needless += days[tour].needless;
    }
    double total = travel + NEEDLESS_VISIT_WEIGHT * needless * all_hours;
    if (data->problem->orienteering.balance)
        return total + idle + imbalance(data, days, all_hours);
    /* With no travel at all, the second term still tells plans apart. */
    return idle > 0 ? total + (MOST_FOR_IDLENESS * travel + drift_noise(all_hours)) * idle /
                                  (idle + TYPICAL_IDLENESS * all_hours)
                    : total;
}
