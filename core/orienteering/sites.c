/* Stops at one address. Each alone may not pay for the way there, and together they would fill
 * every neighbour list and outlast every ruin. So the search often treats them as one. */
#include "orienteering/model.h"
#include "orienteering/settings.h"

static void add_member(op_model *model, site *site, int first, int stop) {
    model->members[stop] = (site_member){site, site->size++, model->members[first].next};
    model->members[first].next = stop;
    site->score += model->best_score[stop];
    site->service += model->problem->stops[stop].service;
}

static void gather_around(op_model *model, site *site, int index, double radius) {
    int stop = model->stops[index];
    add_member(model, site, stop, stop);
    for (const int *other = model->stops + index + 1;
         model->shortest_into[stop] <= radius && other < model->stops + model->stop_count; other++)
        if (travel_of(model, stop, *other) <= radius && travel_of(model, *other, stop) <= radius &&
            !model->members[*other].site)
            add_member(model, site, stop, *other);
}

bool op_model_find_sites(op_model *model, arena *memory) {
    site *next = arena_array(memory, site, model->stop_count);
    model->members = arena_array(memory, site_member, model->places);
    if (memory->failed)
        return false;
    double spacing = lesser(model->longest_arc, model->longest_tour) / sqrt(model->places);
    int scoring = 0;
    for (int index = 0; index < model->stop_count; index++) {
        if (model->members[model->stops[index]].site)
            continue;
        gather_around(model, next, index, SITE_RADIUS * spacing);
        model->site_count++;
        model->has_sites |= next->size > 1;
        scoring += next++->score > 0;
    }
    model->mean_score = scoring > 0 ? model->total_score / scoring : 1;
    return true;
}
