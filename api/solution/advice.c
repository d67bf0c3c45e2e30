#include "api/solution/advice.h"

#include "api/document/geo.h"
#include "api/document/windows.h"
#include "api/solution/omissions.h"
#include "api/solution/wording.h"

/* That is 18 km. */
static const double LONG_WALK_SECONDS = 4 * 60 * 60;

/* With so many places to choose from for each visit, equal scores leave the choice to chance. */
enum {
    MANY_PLACES_PER_VISIT = 10
};

static double travel_of(const wf_route *route) {
    double travel = 0;
    for (int at = 0; at < route->visit_count; at++)
        travel += route->visits[at].travel;
    return travel;
}

/* Only where nothing says how much travel is wanted. */
static bool warn_of_long_walk(instance *instance, const wf_solution *solution, wf_error *error) {
    const geo_travel *geo = &instance->geo;
    if (!geo->is_used || geo->usual.kind != GEO_WALK || geo->has_far || geo->usual.speed_kmh > 0 ||
        instance->problem.orienteering.travel_cost > 0)
        return true;
    double longest = 0;
    int day = 0;
    for (int tour = 0; tour < instance->trip->day_count; tour++) {
        double travel = travel_of(&solution->routes[tour]);
        if (!instance->trip->tours[tour].has_max_travel && travel > longest) {
            longest = travel;
            day = tour;
        }
    }
    return longest <= LONG_WALK_SECONDS ||
           draft_warn(&instance->draft, error,
                      "The plan walks for %s on %s. To walk less, set `max_travel_minutes`, "
                      "`travel_cost` or `travel.far`.",
                      duration_shown(longest).text, tour_called(instance, day).text);
}

static bool warn_of_equal_scores(instance *instance, const wf_solution *solution, wf_error *error) {
    int crowded_out = 0;
    for (const wf_skip *skip = solution->skipped;
         skip < solution->skipped + solution->skipped_count; skip++) {
        if (field(draft_stop(&instance->draft, skip->stop), "score"))
            return true;
        crowded_out += skip->reason == WF_SKIP_CROWDED_OUT;
    }
    int others = instance->problem.stop_count - solution->skipped_count;
    return crowded_out < MANY_PLACES_PER_VISIT * others ||
           field(instance->draft.root, "interests") ||
           draft_warn(&instance->draft, error,
                      "%d places without a score are left out, so the plan favours those that are "
                      "quick and close together, whatever they are. Give scores, or `interests` by "
                      "category.",
                      crowded_out);
}

bool advice_warn(instance *instance, const wf_solution *solution, wf_error *error) {
    return omissions_warn(instance, solution, error) &&
           (!instance->trip || (warn_of_long_walk(instance, solution, error) &&
                                warn_of_equal_scores(instance, solution, error)));
}
