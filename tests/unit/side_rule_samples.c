#include "side_rule_samples.h"

#include "common/random.h"

#include <stddef.h>

static const int BOTH_ENDS[RULED_ENDS] = {1, 0}, REPEATED_CATEGORY = 1;

unsigned side_rules_for(int seed) {
    random_source random = {(uint64_t)seed};
    unsigned mix = (unsigned)random_bits(&random);
    mix &= seed % 2 ? (unsigned)random_bits(&random) : ~0U;
    return seed % 3 ? mix : 1U << (seed / 3 % SIDE_RULE_COUNT);
}

static bool sometimes(random_source *random, unsigned rule, int one_in) {
    return random_below(random, one_in) == 0 && rule;
}

static void draw_visit(ruled_sample *sample, random_source *random, int index, unsigned rules) {
    wf_stop *stop = &sample->stops[index];
    double open = random_below(random, 40);
    double close = open + random_below(random, 40);
    sample->windows[index][0] = (wf_window){open, close};
    sample->windows[index][1] = (wf_window){close + 5, close + 5 + random_below(random, 30)};
    stop->windows = random_below(random, 2) ? sample->windows[index] : NULL;
    stop->window_count = random_between(random, 1, 2);
    stop->service = random_below(random, 10);
    stop->score = random_below(random, 5) ? random_below(random, 5) : 0;
    stop->price = random_below(random, 4);
    stop->category = random_below(random, 3);
    stop->required = sometimes(random, rules & OLDER_RULES, sample->problem.stop_count);
    stop->group =
        sometimes(random, rules & GROUPS, 2) ? 1 + index % (sample->problem.stop_count / 3) : 0;
    sample->stays[index] = (wf_stay){random_below(random, 9), random_magnitude(random, 0.02, 0.5),
                                     stop->service + random_below(random, 4)};
    stop->stay = sometimes(random, rules & STEPPED_STAYS && !(rules & MAX_DURATION), 2)
                     ? &sample->stays[index]
                     : NULL;
    sample->allowed[index] = random_below(random, sample->problem.orienteering.tour_count);
    stop->tours = sometimes(random, rules & SOME_TOURS, 2) ? &sample->allowed[index] : NULL;
    stop->tour_count = 1;
    stop->after = sample->after[index];
    while (index > RULED_ENDS && stop->after_count < 2 && sometimes(random, rules & AFTER, 3))
        sample->after[index][stop->after_count++] = random_between(random, RULED_ENDS, index - 1);
}

static void draw_tour(ruled_sample *sample, random_source *random, int index, unsigned rules) {
    wf_tour *tour = &sample->tours[index];
    *tour = (wf_tour){random_between(random, WF_OPEN_END, 1),
                      random_between(random, WF_OPEN_END, 1),
                      {random_below(random, 15), random_between(random, 45, 80)}};
    tour->ends = sometimes(random, rules & CHOSEN_ENDS, 1 + index % 2) ? BOTH_ENDS : NULL;
    tour->end_count = RULED_ENDS;
    tour->continues = index > 0 && sometimes(random, rules & CONTINUES, 1 + (index == 2));
    tour->has_max_duration = sometimes(random, rules & MAX_DURATION, 1 + index % 2);
    tour->has_max_travel = sometimes(random, rules & MAX_TRAVEL, 1 + index % 2);
    tour->has_max_visits = sometimes(random, rules & MAX_VISITS, 1 + index % 2);
    tour->max_duration = random_between(random, 20, 55);
    tour->max_travel = random_between(random, 10, 40);
    tour->max_visits = random_below(random, 1 + sample->problem.stop_count / 2);
}

static void draw_breaks(ruled_sample *sample, random_source *random, unsigned rules) {
    for (int index = 0; index < 2; index++) {
        double open = random_between(random, 15, 30);
        wf_break *pause = &sample->breaks[index];
        *pause = (wf_break){{open, open + random_below(random, 15)}, random_below(random, 10)};
        pause->as_visit = sometimes(random, rules & AS_VISIT, 1 + 2 * index);
        pause->category = pause->as_visit || sometimes(random, rules & OLDER_RULES, 6);
        pause->has_tour = pause->category;
        pause->en_route = !pause->category && random_below(random, 4) && rules & EN_ROUTE;
    }
}

void ruled_sample_init(ruled_sample *sample, int seed, int stop_count, unsigned rules) {
    random_source random = {(uint64_t)seed + 1000};
    sample->problem =
        (wf_problem){WF_ORIENTEERING,
                     sample->stops,
                     stop_count,
                     {rules & DETOURS ? sample->times : NULL, .rounding = WF_ROUND_UP}};
    wf_orienteering *fields = &sample->problem.orienteering;
    *fields = (wf_orienteering){
        .tours = sample->tours,
        .has_budget = rules & OLDER_RULES,
        .budget = stop_count,
        .category_limits = &sample->limit,
        .category_limit_count = rules & OLDER_RULES ? 1 : 0,
        .breaks = sample->breaks,
        .travel_cost = rules & TRAVEL_COST ? 0.125 : 0,
        .no_repeats = &REPEATED_CATEGORY,
        .no_repeat_count = rules & NO_REPEATS ? 1 : 0,
        .is_itinerary = rules & ITINERARY,
        .balance = rules & ITINERARY && seed % 2,
        .time_step = rules & MAX_DURATION ? 0 : 1,
    };
    fields->tour_count = random_between(&random, rules & CONTINUES ? 2 : 1, RULED_MOST_TOURS);
    fields->break_count =
        rules & (EN_ROUTE | AS_VISIT | OLDER_RULES) ? random_between(&random, 1, 2) : 0;
    sample->limit = random_between(&random, 1, 2);
    for (int stop = 0; stop < stop_count; stop++) {
        sample->stops[stop] = (wf_stop){random_below(&random, 16)};
        sample->stops[stop].y = random_below(&random, 16);
        if (stop >= RULED_ENDS)
            draw_visit(sample, &random, stop, rules);
    }
    for (int arc = 0; arc < stop_count * stop_count; arc++)
        sample->times[arc] =
            random_below(&random, 12) ? floor(random_magnitude(&random, 1, 40)) : INFINITY;
    for (int tour = 0; tour < fields->tour_count; tour++)
        draw_tour(sample, &random, tour, rules);
    draw_breaks(sample, &random, rules);
    sample->visited = RULED_ENDS;
    sample->tours[0].visited = &sample->visited;
    sample->tours[0].visited_count = rules & VISITED ? 1 : 0;
}
