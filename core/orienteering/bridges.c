/* Bridging the arcs that a matrix lacks. Where most are missing, no single stop can be put into a
 * route or taken out of one. So the search may use a missing arc for a while, at a penalty, and it
 * takes as long as the shortest way through other stops. Those then fit in at no detour. */
#include "common/heap.h"
#include "orienteering/model.h"
#include "orienteering/settings.h"

typedef struct way_finder {
    op_model *model;
    neighbour_lists roads; /* by place: the shortest arcs out of it */
    double *lengths;       /* of those */
    double *arrival;       /* by place */
    heap reached;
} way_finder;

static bool can_be_on_route(const op_model *model, int stop) {
    return model->first_node[stop] >= 0 || model->data->is_end[stop];
}

/* A number that stands for no road may be only just too long, but it is the largest. */
static bool lacks_arc(const op_model *model, int from, int to) {
    double leg = travel_of(model, from, to);
    return (leg >= model->forbidden || (leg >= model->longest_arc && leg > model->longest_tour)) &&
           from != to && can_be_on_route(model, to);
}

static bool needs_bridges(const op_model *model, int from) {
    int missing = 0;
    for (int to = 0; can_be_on_route(model, from) && to < model->problem->stop_count; to++)
        missing += lacks_arc(model, from, to);
    return missing > LEAST_MISSING_FOR_BRIDGES * model->stop_count;
}

static void measure_roads(const void *context, int from, double *row) {
    const op_model *model = context;
    for (int to = 0; to < model->problem->stop_count; to++)
        row[to] = can_be_on_route(model, to) ? travel_of(model, from, to) : model->forbidden;
}

static bool way_finder_init(way_finder *finder, op_model *model, run *run) {
    int stops = model->problem->stop_count;
    neighbour_request request = {.node_count = stops,
                                 .member_count = stops,
                                 .most = ROADS_FOR_BRIDGES,
                                 .measure = measure_roads,
                                 .context = model};
    *finder = (way_finder){
        model,
        .lengths = arena_array(&run->memory, double, stops *ROADS_FOR_BRIDGES),
        .arrival = arena_array(&run->memory, double, stops),
        .reached = {arena_array(&run->memory, ranked, stops * ROADS_FOR_BRIDGES + 1)},
    };
    model->is_bridge = arena_array(&run->memory, bool, model->places * model->places);
    if (!neighbours_build(&finder->roads, &request, run))
        return false;
    for (int at = 0; at < stops * finder->roads.count; at++)
        finder->lengths[at] = travel_of(model, at / finder->roads.count, finder->roads.entries[at]);
    return true;
}

static void leave(way_finder *finder, int from, double time) {
    const double *lengths = finder->lengths + from * finder->roads.count;
    for (int rank = 0; rank < finder->roads.count && lengths[rank] < finder->model->forbidden;
         rank++) {
        int to = neighbours_of(&finder->roads, from)[rank];
        if (time + lengths[rank] >= finder->arrival[to])
            continue;
        finder->arrival[to] = time + lengths[rank];
        heap_push(&finder->reached, (ranked){finder->arrival[to], to});
    }
}

/* Dijkstra's algorithm. It minds the service on the way, but not the windows. */
static void bridge_from(way_finder *finder, int from) {
    op_model *model = finder->model;
    double limit = lesser(model->longest_tour, model->horizon);
    for (int to = 0; to < model->problem->stop_count; to++)
        finder->arrival[to] = to == from ? 0 : limit;
    leave(finder, from, 0);
    while (finder->reached.count > 0) {
        ranked next = heap_pop(&finder->reached);
        if (next.key > finder->arrival[next.index])
            continue;
        if (lacks_arc(model, from, next.index)) {
            model->travel[arc_of(model, from, next.index)] = greater(next.key, model->tolerance);
            model->is_bridge[arc_of(model, from, next.index)] = model->has_bridges = true;
        }
        if (model->first_node[next.index] >= 0)
            leave(finder, next.index, next.key + model->problem->stops[next.index].service);
    }
}

bool op_model_build_bridges(op_model *model, run *run) {
    way_finder finder = {0};
    for (int from = 0; model->problem->travel.matrix && from < model->problem->stop_count; from++) {
        if (run_poll(run))
            return false;
        if (!needs_bridges(model, from))
            continue;
        if (!finder.model && !way_finder_init(&finder, model, run))
            return false;
        bridge_from(&finder, from);
    }
    return true;
}
