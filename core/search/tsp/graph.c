/* Each stop's candidate list. The nearest alone would never lead out of a cluster, so where there
 * are coordinates, the nearest in each quadrant are among them. */
#include "common/ranking.h"
#include "thief/model.h"

enum {
    QUADRANTS = 4,
    STEP_RANK = 2
};

static bool is_listed(const ranked *list, int count, int stop) {
    for (int at = 0; at < count; at++)
        if (list[at].index == stop)
            return true;
    return false;
}

static void relate_stop(thief_model *model, int stop) {
    const city *here = &model->cities[stop];
    ranked nearest[THIEF_NEIGHBOURS];
    ranked sides[QUADRANTS] = {{INFINITY, -1}, {INFINITY, -1}, {INFINITY, -1}, {INFINITY, -1}};
    int count = 0;
    for (int other = 0; other < model->size; other++) {
        double dx = model->cities[other].x - here->x;
        double dy = model->cities[other].y - here->y;
        ranked entry = {model->problem->travel.matrix
                            ? distance_of(model, stop, other) + distance_of(model, other, stop)
                            : dx * dx + dy * dy,
                        other};
        if (other == stop)
            continue;
        count = ranking_keep(nearest, count, model->neighbour_count, entry);
        ranked *side = &sides[2 * (dx > 0) + (dy > 0)];
        *side = entry.key < side->key ? entry : *side;
    }
    int plain = count; /* those before here may still give way */
    for (int side = 0; side < QUADRANTS; side++)
        if (sides[side].index >= 0 && !is_listed(nearest, count, sides[side].index))
            nearest[--plain] = sides[side];
    ranking_sort(nearest, count);
    for (int rank = 0; rank < count; rank++) {
        model->neighbours[stop][rank] = nearest[rank].index;
        model->near_lengths[stop][rank] = length_between(model, stop, nearest[rank].index);
    }
}

bool thief_model_relate(thief_model *model, run *run) {
    model->neighbour_count = min_int(THIEF_NEIGHBOURS, model->size - 1);
    model->neighbours = arena_take(&run->memory, (size_t)model->size, sizeof *model->neighbours);
    model->near_lengths =
        arena_take(&run->memory, (size_t)model->size, sizeof *model->near_lengths);
    if (run->memory.failed)
        return false;
    for (int stop = 0; model->size > 1 && stop < model->size && !run_poll(run); stop++) {
        relate_stop(model, stop);
        double step = distance_of(
            model, stop, model->neighbours[stop][min_int(STEP_RANK, model->neighbour_count) - 1]);
        model->mean_step += step < model->forbidden ? step / model->size : 0;
    }
    model->mean_step = model->mean_step > 0 ? model->mean_step : 1;
    return !run_stopped(run);
}
