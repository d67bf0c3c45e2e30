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
    double time; /* of leaving, without extra stays */
    double late, score;
    double hope; /* the score with every stay at its longest, by which labels are compared */
} choice;

typedef struct chooser {
    const op_data *data;
    const tour_data *tour;
    wf_sequence visits;
    int skipped_start; /* 1 if the plan lists the start, which shifts the positions of its breaks */
    bool obeys_plan;   /* in its times and breaks */
    bool is_picky;     /* drops dominated labels */
    int width;
    double *latest; /* by visit: leaving after this makes the rest late, whatever is chosen */
    choice *choices;
    int first, count; /* the present visit's labels are those from `first` on */
} chooser;

double slot_score(const op_data *data, const slot *slot) {
    const wf_stop *stop = &data->problem->stops[slot->stop];
    double stayed =
        stop->stay ? stop->stay->score * (1 - exp(-stop->stay->rate * stop->service)) : 0;
    return slot->factor * (stop->score + stayed);
}

activity visit_activity(const op_data *data, const slot *slot, double leg) {
    const wf_stop *stop = &data->problem->stops[slot->stop];
    return (activity){leg,           slot->open,
                      slot->close,   slot->last_departure,
                      stop->service, stay_curve_of(stop, slot->factor)};
}

activity break_activity(const op_data *data, int pause, const slot *host) {
    const wf_break *fields = &data->problem->orienteering.breaks[pause];
    wf_window window = counted_from(data->origin, fields->window);
    if (fields->category && host)
        window.close = lesser(window.close, host->last_departure - fields->service);
    return (activity){0, window.open, window.close, window.close + fields->service,
                      fields->service};
}

bool break_may_follow(const op_data *data, int pause, const slot *host) {
    int category = data->problem->orienteering.breaks[pause].category;
    return category == 0 || (host && data->problem->stops[host->stop].category == category);
}

static bool dominates(const choice *a, const choice *b) {
    return a->breaks_taken == b->breaks_taken && a->time <= b->time && a->late <= b->late &&
           a->hope >= b->hope;
}

/* With no room left, a label takes the place of the least hopeful of those that leave no earlier.
 */
static void displace(chooser *all, choice added) {
    choice *weakest = &added;
    for (choice *other = all->choices + all->first; other < all->choices + all->count; other++)
        if (other->time >= added.time && other->late >= added.late &&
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
        if (dominates(other, &added) && (is_final || other->slot == added.slot))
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
            return all->visits.breaks[index].after - all->skipped_start == visit;
    return false;
}

/* Extends the labels of a visit, and those that this makes, by each break. */
static void take_breaks(chooser *all, int visit) {
    for (int index = all->first; index < all->count; index++) {
        for (int due = 0; due < all->tour->break_count; due++) {
            const choice *last = &all->choices[index];
            int pause = all->tour->breaks[due];
            if (last->breaks_taken >> due & 1 || !break_may_follow(all->data, pause, last->slot) ||
                (all->obeys_plan && !is_planned(all, pause, visit)))
                continue;
            activity rest = break_activity(all->data, pause, last->slot);
            double start = greater(last->time, rest.open);
            if (start <= last_on_time(all->data, rest.close))
                add(all,
                    (choice){index,
                             {-1, pause},
                             NULL,
                             last->breaks_taken | 1U << due,
                             start + rest.service,
                             last->late,
                             last->score,
                             last->hope},
                    false);
        }
    }
}

static int stop_at(const chooser *all, int visit) {
    return visit < 0                        ? all->tour->start
           : visit < all->visits.stop_count ? all->visits.stops[visit]
                                            : all->tour->end;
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

static void extend(chooser *all, int parent, int visit, const slot *planned) {
    const op_data *data = all->data;
    int stop = all->visits.stops[visit];
    const choice last = all->choices[parent];
    double arrival = last.time + leg_to(all, visit);
    double service = data->problem->stops[stop].service;
    choice next = {parent,    {visit, -1}, NULL,     last.breaks_taken, arrival + service,
                   last.late, last.score,  last.hope};
    const wf_stay *stay = data->problem->stops[stop].stay;
    const slot *latest = NULL;
    double earliest = INFINITY; /* of the departures that are on time so far */
    for (const slot *at = data->slots + data->first_slot[stop];
         at < data->slots + data->first_slot[stop + 1]; at++) {
        latest = !latest || at->close > latest->close ? at : latest;
        if (arrival > last_on_time(data, at->close) || (planned && at != planned))
            continue;
        double departure = greater(arrival, at->open) + service;
        if (departure > greater(all->latest[visit], last_on_time(data, earliest)))
            continue;
        earliest = lesser(earliest, departure);
        add(all,
            (choice){parent, next.entry, at, last.breaks_taken, departure, last.late,
                     last.score + slot_score(data, at),
                     last.hope + slot_score(data, at) + (stay ? at->factor * stay->score : 0)},
            all->tour->break_count == 0);
    }
    next.slot = latest;
    /* Missing only the planned slot counts as late too, if barely. */
    next.late += latest ? greater(arrival - latest->close, DBL_MIN) : 0;
    if (isinf(earliest))
        add(all, next, true);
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
    all->choices[0] = (choice){-1, {-1, -1}, .time = all->tour->window.open};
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
    double score;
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
        if (made->entry.pause >= 0) {
            table->activities[place] =
                break_activity(all->data, made->entry.pause, all->choices[made->parent].slot);
            continue;
        }
        slot closed = {stop_at(all, made->entry.visit), -INFINITY, INFINITY, INFINITY, 0};
        table->activities[place] = visit_activity(all->data, made->slot ? made->slot : &closed,
                                                  leg_to(all, made->entry.visit));
    }
}

/* A stay's length comes from logarithms, so one that fills the time to a deadline may pass it by
 * more than a sum's rounding. This cuts it back, with `ceiling` as each activity's latest end. */
static void trim_stays(timetable *table, double departure) {
    double latest_end = INFINITY;
    for (int index = table->count - 1; index >= 0; index--) {
        activity *at = &table->activities[index];
        at->ceiling = lesser(latest_end, at->last_end);
        latest_end = lesser(at->close, at->ceiling - at->service) - at->leg;
    }
    for (activity *at = table->activities; at < table->activities + table->count; at++) {
        at->start = greater(departure + at->leg, at->open);
        at->extra = lesser(at->extra, excess(at->ceiling, at->start + at->service));
        departure = at->start + at->service + at->extra;
    }
}

/* Fills in the table for a label of the last visit. A late route makes no extra stays. */
static merit schedule(const chooser *all, int last, timetable *table) {
    const choice *made = &all->choices[last];
    double arrival = made->time + leg_to(all, all->visits.stop_count);
    double close = all->tour->window.close;
    merit merit = {made->late + (arrival > last_on_time(all->data, close) ? arrival - close : 0),
                   __builtin_popcount(made->breaks_taken), made->score};
    list_activities(all, last, table);
    for (int at = 0; merit.late > 0 && at < table->count; at++)
        table->activities[at].curve = (stay_curve){0};
    merit.score += stays_schedule(table->activities, table->count, all->tour->window.open);
    if (merit.late == 0)
        trim_stays(table, all->tour->window.open);
    return merit;
}

static bool is_better(merit a, merit b) {
    return a.late != b.late       ? a.late < b.late
           : a.breaks != b.breaks ? a.breaks > b.breaks
                                  : a.score > b.score;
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

bool timetable_make(timetable *table, const op_data *data, int tour, const wf_plan *plan,
                    arena *memory) {
    chooser all = {data, &data->tours[tour], .is_picky = true};
    all.visits = plan_visits(plan, tour, all.tour->start, all.tour->end);
    all.skipped_start = all.visits.stop_count > 0 && all.visits.stops != plan->routes[tour].stops;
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
