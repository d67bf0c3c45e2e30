/* The tours: their ends, breaks and limits, and what they have visited already. */
#include "common/problem.h"
#include "orienteering/rules.h"

bool tour_repeats_last(const op_data *data, int index) {
    const tour_data *tour = &data->tours[index];
    return index > 0 && tour[-1].start == tour->start && tour[-1].end == tour->end &&
           tour[-1].window.open == tour->window.open &&
           tour[-1].window.close == tour->window.close && !data->chooses_ends && !data->has_chains;
}

static void set_ends(op_data *data, int index, const wf_tour *given) {
    tour_data *tour = &data->tours[index];
    tour->end = given->ends ? given->ends[0] : given->end;
    tour->ends = given->ends ? given->ends : &tour->end;
    tour->end_count = given->ends ? given->end_count : 1;
    tour->continues = given->continues && (tour[-1].end_count > 1 || tour[-1].end == WF_OPEN_END);
    tour->start = tour->continues ? WF_OPEN_END : given->continues ? tour[-1].end : given->start;
    data->chooses_ends |= tour->end_count > 1;
    data->has_chains |= tour->continues;
    data->has_open_chains |= tour->continues && tour[-1].end == WF_OPEN_END;
    if (tour->start != WF_OPEN_END)
        data->is_end[tour->start] = true;
    for (int at = 0; tour->end != WF_OPEN_END && at < tour->end_count; at++)
        data->is_end[tour->ends[at]] = true;
}

static void set_limits(op_data *data, tour_data *tour, const wf_tour *given) {
    const wf_orienteering *fields = &data->problem->orienteering;
    tour->max_duration = given->has_max_duration ? given->max_duration : INFINITY;
    tour->max_travel = given->has_max_travel ? given->max_travel : INFINITY;
    tour->most_visits =
        given->has_max_visits ? max_int(0, given->max_visits - given->visited_count) : INT_MAX;
    data->has_max_visits |= given->has_max_visits;
    data->has_caps |= given->has_max_duration || given->has_max_travel;
    for (int at = 0; at < fields->category_limit_count; at++)
        tour->category_room[at] = fields->category_limits[at];
}

static void count_visited(op_data *data, int index, int stop) {
    const wf_stop *fields = &data->problem->stops[stop];
    int room = category_room(data, index, fields->category);
    if (room > 0 && room < INT_MAX)
        data->tours[index].category_room[fields->category - 1]--;
    data->tours[index].last_visited = stop;
    data->is_end[stop] = true;
    data->visited_on[stop] = index;
    data->spent_before += fields->price;
}

static void list_breaks(op_data *data, int index) {
    const wf_orienteering *fields = &data->problem->orienteering;
    tour_data *tour = &data->tours[index];
    double hours = tour->window.close - tour->window.open;
    for (int pause = 0; pause < fields->break_count; pause++) {
        if (!break_is_due(data->problem, pause, index))
            continue;
        tour->breaks[tour->break_count++] = pause;
        hours -= fields->breaks[pause].service;
        data->has_en_route |= fields->breaks[pause].en_route;
    }
    tour->hours = isfinite(hours) && tour->most_visits > 0 ? greater(0, hours) : 0;
}

bool list_tours(op_data *data, arena *memory) {
    const wf_problem *problem = data->problem;
    const wf_orienteering *fields = &problem->orienteering;
    for (int index = 0; index < data->tour_count; index++)
        data->origin = lesser(data->origin, orienteering_tour(problem, index).window.open);
    for (int index = 0; index < data->tour_count; index++) {
        wf_tour given = orienteering_tour(problem, index);
        tour_data *tour = &data->tours[index];
        *tour = (tour_data){.window = counted_from(data->origin, given.window),
                            .category_room = arena_array(memory, int, fields->category_limit_count),
                            .last_visited = -1};
        if (memory->failed)
            return false;
        set_ends(data, index, &given);
        set_limits(data, tour, &given);
        list_breaks(data, index);
        for (int at = 0; at < given.visited_count; at++)
            count_visited(data, index, given.visited[at]);
    }
    data->budget =
        fields->has_budget ? excess(with_leeway(fields->budget), data->spent_before) : INFINITY;
    return true;
}
