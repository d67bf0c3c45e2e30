#include "orienteering/exact/subsets.h"

#include "common/solution.h"
#include "orienteering/exact/routes.h"

/* For a subset and a finish, and the tours up to one: their best together. */
typedef struct sharing {
    merit merit;
    unsigned short part; /* of the subset, that this tour visits */
    unsigned short from; /* the finish of the tour before */
} sharing;

typedef struct stage {
    finishes finishes;
    best_route *routes; /* by start, then as enumerate_routes has them */
    sharing *shared;    /* by finish, then subset */
} stage;

typedef struct solver {
    enumeration all;
    const op_model *model;
    unsigned subsets;
    unsigned *predecessors; /* by subset: those of all its members */
    stage *stages;          /* by tour */
    arena memory;
} solver;

static void list_finishes(const op_model *model, int index, stage *stage) {
    const tour_data *tour = &model->data->tours[index];
    finishes *found = &stage->finishes;
    found->count = 1;
    if (index + 1 == model->tour_count || !tour[1].continues)
        return;
    if (tour->end != WF_OPEN_END) {
        for (found->count = 0; found->count < tour->end_count; found->count++)
            found->places[found->count] = tour->ends[found->count];
        return;
    }
    /* It finishes at its last visit, or where it started. */
    found->places[0] = place_of(model, tour->start);
    if (tour->continues)
        *found = stage[-1].finishes;
    for (int member = 0;
         !(tour->continues && tour[-1].end == WF_OPEN_END) && member < model->stop_count; member++)
        found->places[found->count++] = model->stops[member];
}

static int start_count(const solver *solver, int tour) {
    return tour > 0 ? solver->stages[tour - 1].finishes.count : 1;
}

static size_t table_size(const solver *solver, int tour) {
    return (size_t)solver->stages[tour].finishes.count * solver->subsets;
}

static bool is_like_last(const op_model *model, int tour) {
    const tour_data *data = &model->data->tours[tour];
    return tour > 0 && data->break_count == 0 && data[-1].break_count == 0 &&
           !model->has_side_rules && model->data->previous_count == 0 && data->last_visited < 0 &&
           data[-1].last_visited < 0 && tour_repeats_last(model->data, tour);
}

static merit together(merit a, merit b) {
    return (merit){a.exists && b.exists,     (short)(a.moved + b.moved),
                   (short)(a.kept + b.kept), (short)(a.needless + b.needless),
                   a.score + b.score,        a.travel + b.travel};
}

static void share_out(solver *solver, int tour, int from, int finish) {
    const stage *stage = &solver->stages[tour];
    const best_route *routes =
        stage->routes + (size_t)from * table_size(solver, tour) + (size_t)finish * solver->subsets;
    const sharing *before = tour > 0 ? stage[-1].shared + (size_t)from * solver->subsets : NULL;
    sharing *shared = stage->shared + (size_t)finish * solver->subsets;
    bool is_itinerary = solver->model->problem->orienteering.is_itinerary;
    for (unsigned subset = 0; subset < solver->subsets && !has_given_up(&solver->all); subset++) {
        for (unsigned part = subset;; part = (part - 1) & subset) {
            merit both =
                together(routes[part].merit, before ? before[subset ^ part].merit : (merit){true});
            if (merit_is_better(both, shared[subset].merit) &&
                !(solver->predecessors[part] & ~(is_itinerary ? subset : part)))
                shared[subset] = (sharing){both, (unsigned short)part, (unsigned short)from};
            if (part == 0 || !before)
                break;
        }
        solver->all.run->evaluations += before ? 1 + (1U << __builtin_popcount(subset)) / 8 : 1;
    }
}

static void add_tour(solver *solver, int tour) {
    const op_model *model = solver->model;
    stage *stage = &solver->stages[tour];
    size_t size = table_size(solver, tour);
    bool is_new = !is_like_last(model, tour);
    stage->routes =
        is_new ? arena_array(&solver->memory, best_route, (size_t)start_count(solver, tour) * size)
               : stage[-1].routes;
    stage->shared = arena_array(&solver->memory, sharing, size);
    for (int from = 0;
         from < start_count(solver, tour) && !solver->memory.failed && !has_given_up(&solver->all);
         from++) {
        int start = model->data->tours[tour].continues
                        ? stage[-1].finishes.places[from]
                        : place_of(model, model->data->tours[tour].start);
        if (is_new)
            enumerate_routes(&solver->all, tour, start, &stage->finishes,
                             stage->routes + (size_t)from * size);
        for (int finish = 0; finish < stage->finishes.count; finish++)
            share_out(solver, tour, from, finish);
    }
}

static bool differs_from_earlier(const op_model *model, unsigned subset) {
    for (int plan = 0; plan < model->earlier_count; plan++) {
        int fresh = 0;
        for (unsigned left = subset; left; left &= left - 1)
            fresh += !(model->in_earlier[model->stops[__builtin_ctz(left)]] >> plan & 1);
        if (VISITS_PER_NEW_VISIT * fresh < max_int(1, __builtin_popcount(subset)))
            return false;
    }
    return true;
}

/* The rules that span all tours. A required member is met by any of its group. */
static bool is_allowed(const solver *solver, unsigned subset, unsigned required) {
    const op_model *model = solver->model;
    double spent = 0;
    for (unsigned left = subset; left; left &= left - 1) {
        int member = __builtin_ctz(left);
        if (subset & solver->all.group_mates[member])
            return false;
        required &= ~(1U << member | solver->all.group_mates[member]);
        spent += model->problem->stops[model->stops[member]].price;
    }
    return !required && spent <= model->data->budget && differs_from_earlier(model, subset);
}

/* -1 if none can be visited. */
static int best_subset(const solver *solver, unsigned required) {
    const sharing *shared = solver->stages[solver->model->tour_count - 1].shared;
    int best = -1;
    for (unsigned subset = 0; subset < solver->subsets; subset++)
        if (merit_is_better(shared[subset].merit, best < 0 ? (merit){0} : shared[best].merit) &&
            is_allowed(solver, subset, required))
            best = (int)subset;
    return best;
}

/* With one member for each group. */
static unsigned required_subset(const solver *solver) {
    const op_model *model = solver->model;
    unsigned required = 0;
    for (int member = 0; member < model->stop_count; member++)
        if (model->data->is_required[model->stops[member]] &&
            !(required & solver->all.group_mates[member]))
            required |= 1U << member;
    return required;
}

/* The member that makes a stop's group required. */
static int required_one(const wf_problem *problem, int stop) {
    int group = problem->stops[stop].group;
    for (int other = 0; group && other < problem->stop_count; other++)
        if (problem->stops[other].group == group && problem->stops[other].required)
            return other;
    return stop;
}

/* Leaves out each required stop in turn, and for good if the rest are still too many. */
static void find_conflict(const solver *solver, conflict *conflict) {
    const op_model *model = solver->model;
    unsigned required = required_subset(solver);
    conflict->is_proved = true;
    for (int member = 0; member < model->stop_count; member++) {
        if (required >> member & 1 && best_subset(solver, required ^ 1U << member) < 0)
            required ^= 1U << member;
        else if (required >> member & 1)
            conflict->stops[conflict->count++] = required_one(model->problem, model->stops[member]);
    }
}

static void read_back(const solver *solver, unsigned subset, op_snapshot *optimum) {
    const op_model *model = solver->model;
    const best_route *routes[WF_MAX_TOURS] = {0};
    merit merit = solver->stages[model->tour_count - 1].shared[subset].merit;
    optimum->fitness = (op_fitness){0, merit.score, merit.travel};
    for (int tour = model->tour_count - 1, finish = 0; tour >= 0; tour--) {
        const stage *stage = &solver->stages[tour];
        size_t row = (size_t)finish * solver->subsets;
        sharing chosen = stage->shared[row + subset];
        routes[tour] = &stage->routes[chosen.from * table_size(solver, tour) + row + chosen.part];
        subset ^= chosen.part;
        finish = chosen.from;
    }
    int *next = optimum->nodes;
    for (int tour = 0; tour < model->tour_count; tour++) {
        int at = 0;
        optimum->ends[tour] = routes[tour]->end;
        do {
            /* Tours that are alike share their routes, but not their first and last nodes. */
            int node = routes[tour]->nodes[at++];
            bool is_own = node < model->visit_count || model->nodes[node].due >= 0;
            *next = is_own ? node : at == 1 ? model->start_node[tour] : end_node(model, tour);
        } while (*next++ != end_node(model, tour));
    }
}

static exact_outcome solve(solver *solver, op_snapshot *optimum, conflict *conflict) {
    const op_model *model = solver->model;
    size_t routes = 0;
    for (int tour = 0; tour < model->tour_count; tour++) {
        list_finishes(model, tour, &solver->stages[tour]);
        routes += (size_t)start_count(solver, tour) * table_size(solver, tour);
    }
    if (routes > ((size_t)model->tour_count << EXACT_MOST_STOPS) + EXACT_ROUTES_FOR_CHAINS)
        return EXACT_TOO_LARGE;
    for (unsigned subset = 1; subset < solver->subsets; subset++)
        solver->predecessors[subset] = solver->predecessors[subset & (subset - 1)] |
                                       solver->all.predecessors[__builtin_ctz(subset)];
    for (int tour = 0; tour < model->tour_count; tour++) {
        add_tour(solver, tour);
        if (solver->memory.failed || has_given_up(&solver->all))
            return EXACT_GAVE_UP;
    }
    int best = best_subset(solver, required_subset(solver));
    if (best >= 0)
        read_back(solver, (unsigned)best, optimum);
    else if (!conflict->is_proved)
        find_conflict(solver, conflict);
    return best >= 0 ? EXACT_SOLVED : EXACT_INFEASIBLE;
}

exact_outcome exact_solve(const op_model *model, run *run, uint64_t evaluations,
                          op_snapshot *optimum, conflict *conflict) {
    if (model->stop_count > EXACT_MOST_STOPS || model->tour_count < 1)
        return EXACT_TOO_LARGE;
    solver solver = {.model = model, .subsets = 1U << model->stop_count};
    solver.predecessors = arena_array(&solver.memory, unsigned, solver.subsets);
    solver.stages = arena_array(&solver.memory, stage, model->tour_count);
    enumeration_init(&solver.all, model, run, evaluations, &solver.memory);
    exact_outcome outcome =
        solver.memory.failed ? EXACT_GAVE_UP : solve(&solver, optimum, conflict);
    arena_finish(&solver.memory);
    return outcome;
}
