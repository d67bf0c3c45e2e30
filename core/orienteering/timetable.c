/* A forward dynamic program over the route, whose labels are the choices made so far. */
#include "orienteering/timetable.h"

#include "common/numbers.h"
#include "common/problem.h"

#include <float.h>

/* Without stays, dominance keeps the labels few and the result is exact. With stays, an earlier
 * label is not always better, so all are kept until there are too many. */
enum {
    MOST_LABELS = 200000,
    MOST_PER_VISIT = 4000,
    FEWEST_PER_VISIT = 32
};

typedef struct choice {
    int parent;
    entry entry;
    const slot *slot; /* of the visit; NULL at a stop that has none */
    unsigned breaks_taken;
    readiness ready;               /* without extra stays */
    double busy, latest_departure; /* from the start, which tell the duration */
    double late, score;
    double hope; /* the score with every stay at its longest, by which labels are compared */
} choice;

typedef struct chooser {
    const op_data *data;
    const tour_data *tour;
    const planned_route *route;
    wf_sequence visits;
    bool obeys_plan; /* in its times and breaks */
    bool is_picky;   /* drops dominated labels */
    int width;
    double *latest; /* by visit: leaving after this makes the rest late, whatever is chosen */
    choice *choices;
    int first, count; /* the present visit's labels are those from `first` on */
} chooser;

static bool dominates(const chooser *all, const choice *a, const choice *b) {
    return a->breaks_taken == b->breaks_taken && a->ready.time <= b->ready.time &&
           a->ready.leg_start <= b->ready.leg_start && a->late <= b->late && a->hope >= b->hope &&
           (isinf(all->tour->max_duration) ||
            (a->busy <= b->busy && a->latest_departure >= b->latest_departure));
}

/* With no room left, a label takes the place of the least hopeful of those that leave no earlier.
 */
static void displace(chooser *all, choice added) {
    choice *weakest = &added;
    for (choice *other = all->choices + all->first; other < all->choices + all->count; other++)
        if (other->ready.time >= added.ready.time && other->late >= added.late &&
            other->breaks_taken == added.breaks_taken && other->hope < weakest->hope)
            weakest = other;
    *weakest = added;
}

/* A label that a break may still follow is kept, as that depends on its slot. */
static void add(chooser *all, choice added, bool is_final) {
    int used = all->count - all->first;
    bool compares = all->is_picky || used >= all->width / 2;
    for (int index = all->first; compares && index < all->count; index++) {
        const choice *other = &all->choices[index];
        if (dominates(all, other, &added) && (is_final || other->slot == added.slot))
            return;
    }
    /* The last room is kept for breaks. */
    if (used < all->width + (added.entry.pause >= 0 ? all->width : 0))
        all->choices[all->count++] = added;
    else if (added.entry.pause < 0)
        displace(all, added);
}

static bool is_planned(const chooser *all, int pause, int visit) {
    for (int index = 0; index < all->visits.break_count; index++)
        if (all->visits.breaks[index].index == pause)
            return all->visits.breaks[index].after - (all->route->listed_start >= 0) == visit;
    return false;
}

/* Whether the label still lacks a break, and may take it at this visit. */
static bool is_wanted(const chooser *all, const choice *last, int due, int visit) {
    return !(last->breaks_taken >> due & 1) &&
           (!all->obeys_plan || is_planned(all, all->tour->breaks[due], visit));
}

/* The label that follows by one activity, reached at `arrival`. */
static choice followed_by(const chooser *all, int parent, entry entry, const activity *next,
                          double arrival) {
    choice made = all->choices[parent];
    made.parent = parent;
    made.entry = entry;
    made.slot = NULL;
    made.ready = ready_after(made.ready, next, greater(arrival, next->open));
    made.latest_departure = lesser(made.latest_departure, next->close - made.busy - next->leg);
    made.busy += next->leg + next->service;
    return made;
}

/* Extends the labels of a visit, and those that this makes, by each break. */
static void take_breaks(chooser *all, int visit) {
    for (int index = all->first; index < all->count; index++) {
        for (int due = 0; due < all->tour->break_count; due++) {
            const choice *last = &all->choices[index];
            int pause = all->tour->breaks[due];
            if (!is_wanted(all, last, due, visit) ||
                !break_may_follow(all->data, pause, last->slot))
                continue;
            activity rest = break_activity(all->data, pause, last->slot);
            choice next = followed_by(all, index, (entry){-1, pause}, &rest, last->ready.time);
            next.breaks_taken |= 1U << due;
            if (greater(last->ready.time, rest.open) <= last_on_time(all->data, rest.close))
                add(all, next, false);
        }
    }
}

static int stop_at(const chooser *all, int visit) {
    return visit < 0                        ? all->route->start
           : visit < all->visits.stop_count ? all->visits.stops[visit]
                                            : all->route->end;
}

/* A forbidden arc is scheduled as if it took no time. */
static double leg_to(const chooser *all, int visit) {
    double leg = travel_between(all->data->problem, stop_at(all, visit - 1), stop_at(all, visit));
    return isinf(leg) ? 0 : leg;
}

/* The best slot that holds the plan's time for a visit, or NULL. */
static const slot *planned_slot(const chooser *all, int visit) {
    const op_data *data = all->data;
    int stop = all->visits.stops[visit];
    double time = all->visits.starts[visit] - data->origin;
    double margin = time_tolerance(time, data->origin) + rounding_error(data->origin) / 10;
    const slot *best = NULL;
    for (const slot *at = data->slots + data->first_slot[stop];
         at < data->slots + data->first_slot[stop + 1]; at++)
        if (at->open - margin <= time && time <= at->close + margin &&
            (!best || at->factor > best->factor))
            best = at;
    return best;
}

/* A visit in a slot, which is the break `pause` unless that is -1. */
static choice visit_in(const chooser *all, int parent, int visit, const slot *slot, int pause) {
    const op_data *data = all->data;
    const wf_stay *stay = data->problem->stops[slot->stop].stay;
    activity timing = visit_activity(data, slot, pause, leg_to(all, visit));
    double arrival = arrival_after(all->choices[parent].ready, timing.leg);
    choice made = followed_by(all, parent, (entry){visit, pause}, &timing, arrival);
    made.slot = slot;
    made.score += slot_score(data, slot, pause);
    made.hope += slot_score(data, slot, -1) + (stay ? slot->factor * stay->score : 0);
    made.late += arrival > last_on_time(data, timing.close) ? arrival - timing.close : 0;
    return made;
}

static void visit_as_breaks(chooser *all, int parent, int visit, const slot *slot) {
    const choice *last = &all->choices[parent];
    for (int due = 0; due < all->tour->break_count; due++) {
        int pause = all->tour->breaks[due];
        if (!is_wanted(all, last, due, visit) || !break_may_be(all->data, pause, slot))
            continue;
        choice next = visit_in(all, parent, visit, slot, pause);
        next.breaks_taken |= 1U << due;
        if (next.late == last->late)
            add(all, next, false);
    }
}

/* In the slot that closes last, if the stop has any. Missing only the planned slot counts as late
 * too, if barely. */
static void visit_late(chooser *all, int parent, int visit, const slot *latest, double arrival) {
    activity timing = {leg_to(all, visit), -INFINITY, INFINITY, INFINITY,
                       all->data->problem->stops[all->visits.stops[visit]].service};
    choice next = followed_by(all, parent, (entry){visit, -1}, &timing, arrival);
    next.slot = latest;
    next.late += latest ? greater(arrival - latest->close, DBL_MIN) : 0;
    add(all, next, true);
}

static void extend(chooser *all, int parent, int visit, const slot *planned) {
    const op_data *data = all->data;
    int stop = all->visits.stops[visit];
    double arrival = arrival_after(all->choices[parent].ready, leg_to(all, visit));
    const slot *latest = NULL;
    double earliest = INFINITY; /* of the departures that are on time so far */
    for (const slot *at = data->slots + data->first_slot[stop];
         at < data->slots + data->first_slot[stop + 1]; at++) {
        latest = !latest || at->close > latest->close ? at : latest;
        if (arrival > last_on_time(data, at->close) || (planned && at != planned))
            continue;
        double departure = greater(arrival, at->open) + data->problem->stops[stop].service;
        if (departure > greater(all->latest[visit], last_on_time(data, earliest)))
            continue;
        earliest = lesser(earliest, departure);
        add(all, visit_in(all, parent, visit, at, -1), all->tour->break_count == 0);
        visit_as_breaks(all, parent, visit, at);
    }
    if (isinf(earliest))
        visit_late(all, parent, visit, latest, arrival);
}

static void find_latest(chooser *all) {
    const op_data *data = all->data;
    double arrival = last_on_time(data, all->tour->window.close);
    for (int visit = all->visits.stop_count - 1; visit >= 0; visit--) {
        int stop = all->visits.stops[visit];
        all->latest[visit] = arrival - leg_to(all, visit + 1);
        double last_start = all->latest[visit] - data->problem->stops[stop].service;
        arrival = -INFINITY;
        for (int at = data->first_slot[stop]; at < data->first_slot[stop + 1]; at++)
            if (data->slots[at].open <= last_start)
                arrival =
                    greater(arrival, lesser(last_start, last_on_time(data, data->slots[at].close)));
    }
}

static void choose(chooser *all) {
    find_latest(all);
    double opening = all->tour->window.open;
    all->choices[0] =
        (choice){-1, {-1, -1}, .ready = {opening, opening}, .latest_departure = INFINITY};
    all->first = 0;
    all->count = 1;
    take_breaks(all, -1);
    for (int visit = 0; visit < all->visits.stop_count; visit++) {
        int first = all->first;
        int end = all->first = all->count;
        const slot *planned = all->obeys_plan ? planned_slot(all, visit) : NULL;
        /* Last first, so that those with breaks get room. */
        for (int parent = end - 1; parent >= first; parent--)
            extend(all, parent, visit, planned);
        take_breaks(all, visit);
    }
}

typedef struct merit {
    double late;
    int breaks;
    double score, idleness;
} merit;

static void list_activities(const chooser *all, int last, timetable *table) {
    table->count = 1;
    for (int at = last; at > 0; at = all->choices[at].parent)
        table->count++;
    int place = table->count - 1;
    double close = all->tour->window.close;
    table->activities[place] =
        (activity){leg_to(all, all->visits.stop_count), -INFINITY, close, close};
    table->entries[place] = (entry){-1, -1};
    table->breaks_taken = all->choices[last].breaks_taken;
    for (int at = last; at > 0; at = all->choices[at].parent) {
        const choice *made = &all->choices[at];
        table->entries[--place] = made->entry;
        if (made->entry.visit < 0) {
            table->activities[place] =
                break_activity(all->data, made->entry.pause, all->choices[made->parent].slot);
            continue;
        }
        slot closed = {stop_at(all, made->entry.visit), -INFINITY, INFINITY, INFINITY, 0};
        table->activities[place] =
            visit_activity(all->data, made->slot ? made->slot : &closed, made->entry.pause,
                           leg_to(all, made->entry.visit));
    }
}

/* Fills in the table for a label of the last visit. */
static merit schedule(const chooser *all, int last, timetable *table) {
    const op_data *data = all->data;
    const choice *made = &all->choices[last];
    double arrival = arrival_after(made->ready, leg_to(all, all->visits.stop_count));
    double close = all->tour->window.close;
    merit merit = {made->late + (arrival > last_on_time(data, close) ? arrival - close : 0),
                   __builtin_popcount(made->breaks_taken), made->score};
    list_activities(all, last, table);
    merit.score += timetable_set_times(table, data, all->tour, merit.late > 0);
    merit.late += excess(table->shortest_duration, last_on_time(data, all->tour->max_duration));
    merit.idleness = data->problem->orienteering.is_itinerary ? idleness(table->idling) : 0;
    return merit;
}

static bool is_better(merit a, merit b) {
    return a.late != b.late                                        ? a.late < b.late
           : a.breaks != b.breaks                                  ? a.breaks > b.breaks
           : fabs(a.score - b.score) > rounding_error(a.score) / 4 ? a.score > b.score
                                                                   : a.idleness < b.idleness;
}

static merit schedule_best(chooser *all, timetable *table) {
    choose(all);
    int best = all->first;
    merit highest = schedule(all, best, table);
    for (int last = best + 1; last < all->count; last++) {
        merit other = schedule(all, last, table);
        if (is_better(other, highest)) {
            best = last;
            highest = other;
        }
    }
    return best == all->count - 1 ? highest : schedule(all, best, table);
}

bool timetable_make(timetable *table, const op_data *data, const tour_data *tour,
                    const planned_route *route, arena *memory) {
    chooser all = {data, tour, route, route->visits, .is_picky = true};
    int visits = all.visits.stop_count;
    for (int visit = 0; visit < visits; visit++)
        all.is_picky &= !data->problem->stops[all.visits.stops[visit]].stay;
    table->activities = arena_array(memory, activity, visits + WF_MAX_BREAKS_PER_TOUR + 1);
    all.latest = arena_array(memory, double, visits);
    table->entries = arena_array(memory, entry, visits + WF_MAX_BREAKS_PER_TOUR + 1);

    for (int turn = all.visits.starts ? 0 : 1; turn < 2; turn++) {
        all.obeys_plan = turn == 0;
        all.width = all.obeys_plan ? FEWEST_PER_VISIT
                                   : max_int(FEWEST_PER_VISIT,
                                             min_int(MOST_PER_VISIT, MOST_LABELS / (visits + 1)));
        all.choices = arena_array(memory, choice, 2 * all.width * (visits + 1));
        if (memory->failed)
            return false;
        merit found = schedule_best(&all, table);
        if (found.late == 0 && found.breaks == all.tour->break_count)
            break;
    }
    return true;
}
