#include "orienteering/papers/encoding.h"

enum {
    ENTRIES_PER_POLL = 20000
};

#include <string.h>

bool decoder_init(decoder *decoder, run *run) {
    *decoder = (struct decoder){run};
    op_model *model = &decoder->model;
    if (!op_model_init(model, run) || !op_solution_init(&decoder->solution, model, run))
        return false;
    decoder->length = model->stop_count + model->tour_count - 1;
    decoder->flexible = arena_array(&run->memory, int, model->stop_count);
    for (int index = 0; decoder->flexible && index < model->stop_count; index++)
        if (model->nodes[model->first_node[model->stops[index]]].sibling >= 0)
            decoder->flexible[decoder->flexible_count++] = model->stops[index];
    op_solution_adopt(&decoder->solution, run->options->start_from);
    return model->stop_count > 0 && string_init(decoder, &decoder->neighbour, false);
}

/* The solution's routes first, and then the stops that they leave out. */
static void follow_team(const decoder *decoder, string *string) {
    const op_model *model = &decoder->model;
    int *next = string->order;
    for (const route *route = decoder->solution.routes;
         route < decoder->solution.routes + model->tour_count; route++) {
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
        if (decoder->solution.tour_of[model->stops[index]] < 0)
            *next++ = model->stops[index];
}

bool string_init(decoder *decoder, string *string, bool uses_start) {
    const op_model *model = &decoder->model;
    string->order = arena_array(&decoder->run->memory, int, decoder->length);
    string->node_of = arena_array(&decoder->run->memory, int, model->places);
    if (decoder->run->memory.failed)
        return false;
    for (int index = 0; index < model->stop_count; index++)
        string->node_of[model->stops[index]] =
            random_node(model, model->stops[index], -1, &decoder->run->random);
    for (int at = 0; at < decoder->length; at++)
        string->order[at] = at < model->stop_count ? model->stops[at] : DIVIDER;
    random_shuffle(&decoder->run->random, string->order, decoder->length);
    if (uses_start && decoder->run->options->start_from)
        follow_team(decoder, string);
    return true;
}

/* Goes along the order, and passes over each stop that would make its tour late. With `routes`,
 * writes the tours' nodes into them. Returns the score. */
static double decode(const decoder *decoder, const string *string, route *routes) {
    const op_model *model = &decoder->model;
    const int *next = string->order;
    double score = 0;
    for (int tour = 0; tour < model->tour_count; tour++, next++) {
        const tour_data *data = &model->data->tours[tour];
        gap rest = {place_of(model, data->start),
                    place_of(model, data->end),
                    data->window.open,
                    0,
                    INFINITY,
                    model->nodes[end_node(model, tour)].timing.close};
        for (; next < string->order + decoder->length && *next != DIVIDER; next++) {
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

void string_evaluate(decoder *decoder, string *string) {
    op_solution *solution = &decoder->solution;
    run *run = decoder->run;
    uint64_t counted = run->evaluations + 1;
    string->score = decode(decoder, string, NULL);
    if (string->score > decoder->best_score) {
        decoder->best_score = string->score;
        for (int tour = 0; tour < decoder->model.tour_count; tour++)
            op_solution_release(solution, tour)->count = 2;
        decode(decoder, string, solution->routes);
        for (int tour = 0; tour < decoder->model.tour_count; tour++)
            op_solution_rebuild(solution, tour);
        op_solution_offer(solution);
    }
    run->evaluations = counted;
    if (counted % (uint64_t)(1 + ENTRIES_PER_POLL / decoder->length) == 0)
        run_poll(run); /* an evaluation here takes as long as the string is */
}

void string_copy(const decoder *decoder, string *to, const string *from) {
    memcpy(to->order, from->order, (size_t)decoder->length * sizeof *to->order);
    memcpy(to->node_of, from->node_of, (size_t)decoder->model.places * sizeof *to->node_of);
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

void string_try_neighbour(decoder *decoder, const string *string) {
    random_source *random = &decoder->run->random;
    struct string *neighbour = &decoder->neighbour;
    string_copy(decoder, neighbour, string);
    int one = random_below(random, decoder->length);
    int other = random_below(random, decoder->length);
    enum {
        MOVE,
        SWAP,
        REVERSE,
        OTHER_SLOT
    };
    int kind = random_between(random, MOVE, decoder->flexible_count > 0 ? OTHER_SLOT : REVERSE);
    if (kind == MOVE) {
        string_move(neighbour, one, other);
    } else if (kind == SWAP) {
        string_swap(neighbour, one, other);
    } else if (kind == REVERSE) {
        for (int low = min_int(one, other), high = max_int(one, other); low < high; low++, high--)
            string_swap(neighbour, low, high);
    } else {
        int stop = decoder->flexible[random_below(random, decoder->flexible_count)];
        neighbour->node_of[stop] =
            random_node(&decoder->model, stop, neighbour->node_of[stop], random);
    }
    string_evaluate(decoder, neighbour);
}

void string_accept(decoder *decoder, string *string) {
    struct string old = *string;
    *string = decoder->neighbour;
    decoder->neighbour = old;
}
