#include "orienteering/heuristic/methods.h"

#include "orienteering/settings.h"

static double looseness_of(const op_model *model) {
    double hours = greater(lesser(model->longest_tour, model->horizon), model->tolerance);
    double sum = 0;
    for (const node *at = model->nodes; at < model->nodes + model->plain_count; at++)
        sum += lesser(1, (at->timing.close - at->timing.open) / hours);
    return sum / max_int(1, model->plain_count);
}

void methods_init(methods *methods, const op_model *model, bool allows_moves) {
    *methods = (struct methods){allows_moves ? METHOD_COUNT : BY_MOVES, looseness_of(model)};
}

/* Effort goes by the square of the yield. Dividing by the cost of one child makes that a chance. */
int methods_choose(const methods *methods, bool seeks_room, random_source *random) {
    double weights[METHOD_COUNT];
    for (int method = 0; method < methods->count; method++) {
        if (methods->children[method] == 0)
            return method;
        double yield =
            (methods->successes[method] + ASSUMED_SUCCESSES) / methods->evaluations[method];
        weights[method] = yield * yield * methods->children[method] / methods->evaluations[method];
        if (method & BY_MOVES && !seeks_room)
            weights[method] *= pow(methods->looseness, LOOSENESS_POWER);
    }
    return random_weighted(random, weights, methods->count);
}

void methods_record(methods *methods, int method, bool has_succeeded, uint64_t evaluations) {
    for (int each = 0; each < methods->count; each++) {
        methods->children[each] *= METHOD_MEMORY;
        methods->successes[each] *= METHOD_MEMORY;
        methods->evaluations[each] *= METHOD_MEMORY;
    }
    methods->children[method]++;
    methods->successes[method] += has_succeeded;
    methods->evaluations[method] += (double)evaluations + 1;
}
