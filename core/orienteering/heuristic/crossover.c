/* Making a child: a stretch of one parent goes into the other, or else see assembly.c. */
#include "orienteering/heuristic/population.h"
#include "orienteering/heuristic/ruin.h"

typedef struct donor_segment {
    const int *nodes;
    int count;
    double latest_start, earliest_end;
    int tour;
    const double *starts;
} donor_segment;

static donor_segment cut_segment(population *population) {
    const op_solution *solution = population->solution;
    const op_model *model = solution->model;
    random_source *random = &solution->run->random;
    const route *route = &solution->routes[random_below(random, model->tour_count)];
    int steps = route->count - 2;
    double longest = model->tour_count > 1 ? LONGEST_DONATED : LONGEST_OF_ONE_TOUR;
    double share = random_real(random, SHORTEST_DONATED, longest);
    int length = min_int(steps, max_int(1, (int)(steps * share)));
    int first = random_between(random, 1, max_int(1, steps)) - length / 2;
    first = max_int(1, min_int(first, steps - length + 1));
    donor_segment donated = {population->nodes,
                             0,
                             route->steps[first].latest,
                             route->steps[first + length - 1].departure,
                             route->tour,
                             population->starts};
    for (const step *at = route->steps + first; at < route->steps + first + length; at++) {
        population->starts[donated.count] = at->departure - at->service;
        population->nodes[donated.count] = at->node;
        donated.count += at->node < model->visit_count;
    }
    return donated;
}

/* The steps of a route that a donated segment would replace. */
typedef struct opening {
    int tour, first, end;
    double cost;
} opening;

/* A good opening is near both ends of the donated segment, and on the route that has its stops
 * already. */
static opening opening_on(const op_solution *solution, const route *route,
                          const donor_segment *donated) {
    const op_model *model = solution->model;
    const step *steps = route->steps;
    int head = model->nodes[donated->nodes[0]].stop;
    int tail = model->nodes[donated->nodes[donated->count - 1]].stop;
    double latest_start = donated->latest_start + day_shift(model, donated->tour, route->tour);
    double earliest_end = donated->earliest_end + day_shift(model, donated->tour, route->tour);
    int first = 1;
    int end = route->count - 1;
    while (first < end &&
           steps[first].departure + travel_of(model, steps[first].place, head) <= latest_start)
        first++;
    while (end > first &&
           earliest_end + travel_of(model, tail, steps[end - 1].place) <= steps[end - 1].latest)
        end--;
    int strangers = 0;
    for (int index = 0; index < donated->count; index++)
        strangers += solution->tour_of[model->nodes[donated->nodes[index]].stop] != route->tour;
    double joins =
        travel_of(model, steps[first - 1].place, head) + travel_of(model, tail, steps[end].place);
    bool has_the_hours =
        steps[0].departure <= latest_start && earliest_end <= steps[route->count - 1].latest;
    double cost = (joins + model->horizon * !has_the_hours) * (donated->count + strangers);
    return (opening){route->tour, first, end,
                     cost * random_magnitude(&solution->run->random, 1, 2)};
}

static void insert_segment(op_solution *solution, const donor_segment *donated) {
    opening best = opening_on(solution, &solution->routes[0], donated);
    for (int tour = 1; tour < solution->model->tour_count; tour++) {
        opening other = opening_on(solution, &solution->routes[tour], donated);
        best = other.cost < best.cost ? other : best;
    }
    const route *route = &solution->routes[best.tour];
    op_solution_remove(solution, best.tour, best.first, best.end - best.first);
    int at = best.first;
    for (int index = 0; index < donated->count && !run_stopped(solution->run); index++) {
        int stop = solution->model->nodes[donated->nodes[index]].stop;
        int node = counterpart(solution->model, donated->nodes[index], donated->starts[index],
                               donated->tour, best.tour);
        int tour = solution->tour_of[stop];
        if (node < 0)
            continue;
        if (tour >= 0) {
            int position = position_in(&solution->routes[tour], stop);
            op_solution_remove(solution, tour, position, 1);
            at -= tour == best.tour && position < at;
        }
        at = min_int(at, route->count - 1);
        op_solution_insert(solution, best.tour, at++ - 1, node);
    }
    remove_until_feasible(solution, best.tour, max_int(1, at - donated->count), at);
    remove_until_feasible(solution, best.tour, 1, 1); /* the donated segment itself may not fit */
}

/* Where ends are chosen, a tour makes sense only with its own. So the host takes whole tours. */
static void insert_tours(op_solution *solution, const op_snapshot *donor) {
    const op_model *model = solution->model;
    random_source *random = &solution->run->random;
    int first = random_below(random, model->tour_count);
    int last =
        min_int(model->tour_count - 1, first + random_below(random, (model->tour_count + 1) / 2));
    if (first > 0)
        op_solution_set_end(solution, first - 1, donor->ends[first - 1]);
    for (int tour = first; tour <= last; tour++) {
        op_solution_remove(solution, tour, 1, solution->routes[tour].count - 2);
        op_solution_set_end(solution, tour, donor->ends[tour]);
    }
    const int *node = donor->nodes;
    for (int tour = first; tour <= last; tour++) {
        while (*node++ != model->start_node[tour])
            continue;
        for (; *node != end_node(model, tour); node++) {
            if (*node < model->visit_count)
                make_way_for(solution, model->nodes[*node].stop);
            op_solution_insert(solution, tour, solution->routes[tour].count - 2, *node);
        }
    }
    thin_out_all(solution);
}

void cross_parents(population *population, bool by_assembly) {
    op_solution *solution = population->solution;
    if (by_assembly && assemble(&population->assembler, &population->host, &population->donor,
                                &population->assembled)) {
        op_solution_load(solution, &population->assembled);
        return;
    }
    if (solution->model->data->chooses_ends &&
        random_chance(&solution->run->random, SHARE_OF_WHOLE_TOURS)) {
        op_solution_load(solution, &population->host);
        insert_tours(solution, &population->donor);
        return;
    }
    op_solution_load(solution, &population->donor);
    donor_segment donated = cut_segment(population);
    op_solution_load(solution, &population->host);
    if (donated.count > 0)
        insert_segment(solution, &donated);
}
