#include "daemon/streets/tracing.h"

#include "daemon/streets/osrm_route.h"
#include "daemon/support/log.h"

#include <stdio.h>

enum {
    LEGS_PER_REQUEST = 24,       /* so that even long drives fit in an answer */
    MOST_ANSWER_BYTES = 8 << 20, /* parsed, that is about 60 MB */
    MOST_POINTS = 250000         /* in one export, which makes about 11 MB of GPX */
};

/* Somebody is waiting for the file, which is of use without streets too. */
static const double RETRY_SECONDS = 0.5;

typedef struct tracing {
    const streets *streets;
    itinerary *itinerary;
    int points;
    bool is_full;
    wf_error fault; /* the last */
} tracing;

static point point_of_stop(const tracing *tracing, int stop) {
    return point_of(&tracing->itinerary->instance->stops[stop]);
}

static leg_origin origin_of(const tracing *tracing, const step *step) {
    return (leg_origin){step->leg.mode->kind, point_of_stop(tracing, step->from)};
}

static bool should_follow(const tracing *tracing, const step *step) {
    return streets_server(tracing->streets, step->leg.mode) &&
           point_compare(point_of_stop(tracing, step->from), point_of_stop(tracing, step->stop));
}

static bool is_lacking(const tracing *tracing, const step *step) {
    return !step->streets && should_follow(tracing, step);
}

/* The step's line has its two stops already, so the path need not repeat them. */
static void lay(tracing *tracing, step *step, street_path path) {
    if (point_compare(path.at[0], point_of_stop(tracing, step->from)) == 0)
        path = (street_path){path.at + 1, path.count - 1};
    if (path.count > 0 &&
        point_compare(path.at[path.count - 1], point_of_stop(tracing, step->stop)) == 0)
        path.count--;
    tracing->points += path.count;
    position *positions = tracing->points <= MOST_POINTS
                              ? arena_array(tracing->itinerary->memory, position, path.count)
                              : NULL;
    tracing->is_full |= !positions;
    for (int index = 0; positions && index < path.count; index++)
        positions[index] =
            (position){point_degrees(path.at[index].lon), point_degrees(path.at[index].lat)};
    step->streets = positions;
    step->street_count = positions ? path.count : 0;
}

static void lay_from_cache(tracing *tracing, step *step) {
    arena scratch = {0};
    street_path path = leg_cache_get_path(tracing->streets->cache, origin_of(tracing, step),
                                          point_of_stop(tracing, step->stop), &scratch);
    if (path.count > 0)
        lay(tracing, step, path);
    arena_finish(&scratch);
}

/* Legs of one mode, each of which begins where the one before ends. */
typedef struct chain {
    step *steps[LEGS_PER_REQUEST];
    point points[LEGS_PER_REQUEST + 1];
    int count;
} chain;

static bool chain_takes(const chain *chain, point from) {
    return chain->count < LEGS_PER_REQUEST &&
           (chain->count == 0 || point_compare(chain->points[chain->count], from) == 0);
}

static void fetch_chain(tracing *tracing, osrm_client *client, chain *chain) {
    arena scratch = {0};
    street_path paths[LEGS_PER_REQUEST];
    bool is_fetched = chain->count > 0 && !tracing->is_full && osrm_is_worth_asking(client) &&
                      osrm_fetch_route(client, (street_path){chain->points, chain->count + 1},
                                       &scratch, paths, &tracing->fault);
    for (int index = 0; is_fetched && index < chain->count; index++) {
        leg_cache_put_path(tracing->streets->cache, origin_of(tracing, chain->steps[index]),
                           chain->points[index + 1], paths[index]);
        lay(tracing, chain->steps[index], paths[index]);
    }
    arena_finish(&scratch);
    chain->count = 0;
}

static void fetch_mode(tracing *tracing, const geo_mode *mode, osrm_caller caller) {
    osrm_client client = streets_call(tracing->streets, mode, caller, RETRY_SECONDS);
    client.most_answer_bytes = MOST_ANSWER_BYTES;
    chain chain = {0};
    for (step *step = tracing->itinerary->steps; step < steps_end(tracing->itinerary); step++) {
        if (step->leg.mode != mode || !is_lacking(tracing, step))
            continue;
        if (!chain_takes(&chain, point_of_stop(tracing, step->from)))
            fetch_chain(tracing, &client, &chain);
        chain.points[chain.count] = point_of_stop(tracing, step->from);
        chain.steps[chain.count++] = step;
        chain.points[chain.count] = point_of_stop(tracing, step->stop);
    }
    fetch_chain(tracing, &client, &chain);
    streets_hang_up(tracing->streets, &client);
}

/* Returns whether there was anything to tell. */
static bool write_note(const tracing *tracing) {
    itinerary *itinerary = tracing->itinerary;
    int wanted = 0;
    int straight = 0;
    for (const step *step = itinerary->steps; step < steps_end(itinerary); step++) {
        wanted += should_follow(tracing, step);
        straight += is_lacking(tracing, step);
    }
    if (straight > 0)
        snprintf(itinerary->note, sizeof itinerary->note,
                 "Straight lines stand for the streets on %d of %d legs: %s.", straight, wanted,
                 tracing->is_full ? "there are too many points for one file"
                                  : "the OSRM routing service gave no route for them");
    return straight > 0;
}

bool tracing_lay(const streets *streets, itinerary *itinerary, const osrm_caller *caller) {
    tracing tracing = {streets, itinerary};
    for (step *step = itinerary->steps; step < steps_end(itinerary) && !tracing.is_full; step++)
        if (should_follow(&tracing, step))
            lay_from_cache(&tracing, step);
    if (caller) {
        fetch_mode(&tracing, &itinerary->instance->geo.usual, *caller);
        fetch_mode(&tracing, &itinerary->instance->geo.far, *caller);
    }
    if (tracing.fault.code != WF_OK)
        log_line(LOG_ERROR, NULL, "%s An export has straight lines.", tracing.fault.detail);
    return write_note(&tracing) && !tracing.is_full;
}
