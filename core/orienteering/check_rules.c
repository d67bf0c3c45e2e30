/* The side rules: those that tie stops to one another or to tours, and the limits of a tour. */
#include "common/fail.h"
#include "common/problem.h"
#include "orienteering/rules.h"

typedef enum role {
    TO_VISIT,
    ENDS_A_TOUR,
    VISITED,
} role;

static bool check_stop_list(const wf_problem *problem, const int *stops, int count,
                            const char *pointer, wf_error *error) {
    for (int at = 0; at < count; at++)
        if (stops[at] < 0 || stops[at] >= problem->stop_count)
            return fail(error, WF_INVALID, "There is no stop with index %d.", stops[at]) ||
                   fail_under(error, "%s/%d", pointer, at);
    return true;
}

static bool check_tour(const wf_problem *problem, int index, wf_error *error) {
    const wf_orienteering *fields = &problem->orienteering;
    wf_tour tour = orienteering_tour(problem, index);
    if (tour.continues && index == 0)
        return fail_at(error, "/continues", "There is nothing before the first to continue from.");
    if (tour.ends && (tour.end_count < 1 || tour.end_count > WF_MAX_ENDS))
        return fail_at(error, "/end", "List from 1 to %d ends.", WF_MAX_ENDS);
    if (tour.has_max_visits && tour.max_visits < 0)
        return fail_at(error, "/max_visits", "A limit cannot be negative.");
    if (tour.has_max_duration && fields->time_step > 0)
        return fail_at(error, "/max_duration", "`max_duration` cannot go with a `time_step`.");
    return check_amount(tour.max_duration, "/max_duration", error) &&
           check_amount(tour.max_travel, "/max_travel", error) &&
           check_stop_list(problem, tour.ends, tour.ends ? tour.end_count : 0, "/end", error) &&
           check_stop_list(problem, tour.visited, tour.visited_count, "/visited", error);
}

static void mark_end(unsigned char *roles, int stop) {
    if (stop != WF_OPEN_END && roles[stop] == TO_VISIT)
        roles[stop] = ENDS_A_TOUR;
}

static bool mark_roles(const wf_tour *tour, unsigned char *roles, wf_error *error) {
    mark_end(roles, tour->continues ? WF_OPEN_END : tour->start);
    for (int at = 0; at < (tour->ends ? tour->end_count : 1); at++)
        mark_end(roles, tour->ends ? tour->ends[at] : tour->end);
    for (int at = 0; at < tour->visited_count; at++) {
        if (roles[tour->visited[at]] == VISITED)
            return fail(error, WF_INVALID, "This stop is listed as visited twice.") ||
                   fail_under(error, "/visited/%d", at);
        roles[tour->visited[at]] = VISITED;
    }
    return true;
}

static const char *side_rule_of_stop(const wf_stop *stop) {
    return stop->after_count > 0 ? "`after`"
           : stop->group         ? "`group`"
           : stop->tours         ? "`tours`"
                                 : NULL;
}

static bool check_stop(const wf_problem *problem, const unsigned char *roles, int index,
                       wf_error *error) {
    const wf_stop *stop = &problem->stops[index];
    int tours = orienteering_tour_count(problem);
    if (roles[index] == ENDS_A_TOUR && side_rule_of_stop(stop))
        return fail_at(error,
                       stop->after_count ? "/after"
                       : stop->group     ? "/group"
                                         : "/tours",
                       "A stop that starts or ends a tour is never a visit, so this cannot apply.");
    if (stop->group < 0 || stop->group > problem->stop_count)
        return fail_at(error, "/group", "Groups are numbered from 1 to the number of stops.");
    for (int at = 0; stop->tours && at < stop->tour_count; at++)
        if (stop->tours[at] < 0 || stop->tours[at] >= tours)
            return fail(error, WF_INVALID, "Tours are numbered from 0 to %d.", tours - 1) ||
                   fail_under(error, "/tours/%d", at);
    for (int at = 0; at < stop->after_count; at++)
        if (roles[stop->after[at]] == ENDS_A_TOUR)
            return fail(error, WF_INVALID,
                        "A stop that starts or ends a tour is never a visit, so nothing comes "
                        "after it.") ||
                   fail_under(error, "/after/%d", at);
    return true;
}

bool orienteering_check_rules(const wf_problem *problem, wf_error *error) {
    unsigned char roles[WF_MAX_STOPS] = {0};
    for (int index = 0; index < orienteering_tour_count(problem); index++) {
        wf_tour tour = orienteering_tour(problem, index);
        if (!check_tour(problem, index, error) || !mark_roles(&tour, roles, error))
            return fail_under(error, "/tours/%d", index);
    }
    if (!check_precedence(problem, error))
        return false;
    for (int stop = 0; stop < problem->stop_count; stop++)
        if (!check_stop(problem, roles, stop, error))
            return fail_under(error, "/stops/%d", stop);
    return true;
}

static const char *side_rule_of_tour(wf_tour tour) {
    if (tour.has_max_duration || tour.has_max_travel || tour.has_max_visits)
        return "a cap on duration, travel or visits";
    if (tour.continues || tour.ends)
        return tour.continues ? "`continues`" : "a choice of ends";
    return tour.visited_count > 0 ? "stops that are visited already" : NULL;
}

const char *orienteering_side_rule(const wf_problem *problem) {
    const wf_orienteering *fields = &problem->orienteering;
    const char *rule = fields->travel_cost > 0       ? "`travel_cost`"
                       : fields->no_repeat_count > 0 ? "`no_repeats`"
                                                     : NULL;
    for (int stop = 0; !rule && stop < problem->stop_count; stop++)
        rule = side_rule_of_stop(&problem->stops[stop]);
    for (int tour = 0; !rule && tour < orienteering_tour_count(problem); tour++)
        rule = side_rule_of_tour(orienteering_tour(problem, tour));
    return rule;
}
