/* For each stop, the stops that are near it in space and time. */
#include "orienteering/model.h"
#include "orienteering/settings.h"

static wf_window hull_of(const op_model *model, int stop) {
    wf_window hull = {INFINITY, -INFINITY};
    for (int at = model->first_node[stop]; at >= 0; at = model->nodes[at].sibling) {
        const activity *timing = &model->nodes[at].timing;
        hull = (wf_window){lesser(hull.open, timing->open),
                           greater(hull.close, timing->close + timing->service)};
    }
    return hull;
}

typedef struct measuring {
    const op_model *model;
    const wf_window *hulls;
} measuring;

/* Each stop has other members of a site as its neighbours, so that all are someone's. */
static bool stands_for_site(site_member member, site_member seen_from) {
    int size = member.site->size;
    return (member.rank + size - 1 - seen_from.rank % size) % size < NEIGHBOURS_PER_SITE;
}

static void measure(const void *context, int index, double *row) {
    const op_model *model = ((const measuring *)context)->model;
    const wf_window *hulls = ((const measuring *)context)->hulls;
    for (int other = 0; other < model->stop_count; other++) {
        double leg = travel_of(model, model->stops[index], model->stops[other]);
        double apart =
            greater(hulls[other].open - hulls[index].close, hulls[index].open - hulls[other].close);
        row[other] = leg + NEIGHBOUR_WAIT_WEIGHT * excess(apart, leg);
    }
    for (int other = 0; model->has_sites && other < model->stop_count; other++) {
        site_member member = model->members[model->stops[other]];
        if (member.site->size > NEIGHBOURS_PER_SITE &&
            !stands_for_site(member, model->members[model->stops[index]]))
            row[other] += model->horizon;
    }
}

bool op_model_find_neighbours(op_model *model, run *run) {
    wf_window *hulls = arena_array(&run->memory, wf_window, model->stop_count);
    if (!hulls)
        return false;
    for (int index = 0; index < model->stop_count; index++)
        hulls[index] = hull_of(model, model->stops[index]);
    neighbour_request request = {
        .node_count = model->places,
        .members = model->stops,
        .member_count = model->stop_count,
        .most = NEIGHBOURS,
        .measure = measure,
        .context = &(measuring){model, hulls},
    };
    return neighbours_build(&model->neighbours, &request, run);
}
