#include "orienteering/papers/encoding.h"

enum {
    ENTRIES_PER_POLL = 20000
};

#include <string.h>

bool coder_init(coder *coder, run *run) {
    *coder = (struct coder){run};
    op_model *model = &coder->model;
    if (!op_model_init(model, run) || !team_init(&coder->team, model, run))
        return false;
    coder->length = model->stop_count + model->tour_count - 1;
    coder->flexible = arena_array(&run->memory, int, model->stop_count);
    for (int index = 0; coder->flexible && index < model->stop_count; index++)
        if (model->nodes[model->first_node[model->stops[index]]].sibling >= 0)
            coder->flexible[coder->flexible_count++] = model->stops[index];
    team_adopt(&coder->team);
    return model->stop_count > 0 && string_init(coder, &coder->trial, false);
}

/* The team's routes first, and then the stops that they leave out. */
static void follow_team(const coder *coder, string *string) {
    const op_model *model = &coder->model;
    int *next = string->order;
    for (const route *route = coder->team.routes; route < coder->team.routes + model->tour_count;
         route++) {
        if (route->tour > 0)
            *next++ = DIVIDER;
        for (const step *step = route->steps; step < route->steps + route->count; step++) {
            if (step->node < model->visit_count) {
                *next++ = step->place;
                string->node_of[step->place] = step->node;
            }
        }
    }
    for (int index = 0; index < model->stop_count; index++)
        if (coder->team.tour_of[model->stops[index]] < 0)
            *next++ = model->stops[index];
}

bool string_init(coder *coder, string *string, bool uses_start) {
    const op_model *model = &coder->model;
    string->order = arena_array(&coder->run->memory, int, coder->length);
    string->node_of = arena_array(&coder->run->memory, int, model->places);
    if (coder->run->memory.failed)
        return false;
    for (int index = 0; index < model->stop_count; index++)
        string->node_of[model->stops[index]] =
            random_node(model, model->stops[index], -1, &coder->run->random);
    for (int at = 0; at < coder->length; at++)
        string->order[at] = at < model->stop_count ? model->stops[at] : DIVIDER;
    random_shuffle(&coder->run->random, string->order, coder->length);
    if (uses_start && coder->run->options->start_from)
        follow_team(coder, string);
    return true;
}

/* Goes along the order, and passes over each stop that would make its tour late. With `routes`,
 * writes the tours' nodes into them. Returns the score. */
static double decode(const coder *coder, const string *string, route *routes) {
    const op_model *model = &coder->model;
    const int *next = string->order;
    double score = 0;
    for (int tour = 0; tour < model->tour_count; tour++, next++) {
        const tour_facts *facts = &model->facts->tours[tour];
        gap rest = {place_of(model, facts->start),
                    place_of(model, facts->end),
                    facts->window.open,
                    0,
                    INFINITY,
                    model->nodes[end_node(model, tour)].timing.close};
        for (; next < string->order + coder->length && *next != DIVIDER; next++) {
            const node *node = &model->nodes[string->node_of[*next]];
            if (overrun_in(&rest, model, node) > model->tolerance)
                continue;
            rest.departure =
                greater(rest.departure + travel_of(model, rest.from, *next), node->timing.open) +
                node->timing.service;
            rest.from = *next;
            score += node->score;
            if (routes)
                routes[tour].steps[routes[tour].count++ - 1].node = string->node_of[*next];
        }
    }
    return score;
}

void string_evaluate(coder *coder, string *string) {
    team *team = &coder->team;
    run *run = coder->run;
    uint64_t counted = run->evaluations + 1;
    string->score = decode(coder, string, NULL);
    if (string->score > coder->best_score) {
        coder->best_score = string->score;
        for (int tour = 0; tour < coder->model.tour_count; tour++)
            team_release(team, tour)->count = 2;
        decode(coder, string, team->routes);
        for (int tour = 0; tour < coder->model.tour_count; tour++)
            team_rebuild(team, tour);
        team_offer(team);
    }
    run->evaluations = counted;
    if (counted % (uint64_t)(1 + ENTRIES_PER_POLL / coder->length) == 0)
        run_poll(run); /* an evaluation here takes as long as the string is */
}

void string_copy(const coder *coder, string *to, const string *from) {
    memcpy(to->order, from->order, (size_t)coder->length * sizeof *to->order);
    memcpy(to->node_of, from->node_of, (size_t)coder->model.places * sizeof *to->node_of);
    to->score = from->score;
}

void string_swap(string *string, int from, int to) {
    int entry = string->order[from];
    string->order[from] = string->order[to];
    string->order[to] = entry;
}

void string_move(string *string, int from, int to) {
    int *order = string->order;
    int entry = order[from];
    if (from < to)
        memmove(order + from, order + from + 1, (size_t)(to - from) * sizeof *order);
    else
        memmove(order + to + 1, order + to, (size_t)(from - to) * sizeof *order);
    order[to] = entry;
}

void string_try_neighbour(coder *coder, const string *string) {
    random_source *random = &coder->run->random;
    struct string *trial = &coder->trial;
    string_copy(coder, trial, string);
    int one = random_below(random, coder->length);
    int other = random_below(random, coder->length);
    enum {
        MOVE,
        SWAP,
        REVERSE,
        OTHER_SLOT
    };
    int kind = random_between(random, MOVE, coder->flexible_count > 0 ? OTHER_SLOT : REVERSE);
    if (kind == MOVE) {
        string_move(trial, one, other);
    } else if (kind == SWAP) {
        string_swap(trial, one, other);
    } else if (kind == REVERSE) {
        for (int low = min_int(one, other), high = max_int(one, other); low < high; low++, high--)
            string_swap(trial, low, high);
    } else {
        int stop = coder->flexible[random_below(random, coder->flexible_count)];
        trial->node_of[stop] = random_node(&coder->model, stop, trial->node_of[stop], random);
    }
    string_evaluate(coder, trial);
}

void string_accept(coder *coder, string *string) {
    struct string old = *string;
    *string = coder->trial;
    coder->trial = old;
}
