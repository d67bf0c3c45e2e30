/* The TSP with time windows, in job documents and solutions. */
#include "api/document/hints.h"
#include "api/document/stops.h"
#include "api/document/travel.h"
#include "api/families/families.h"
#include "api/support/fields.h"
#include "api/support/json_out.h"

static bool read_budget(const json_t *fields, wf_uncertainty *uncertainty, wf_error *error) {
    if (!fields_known(fields, "budget delays delay_ratio", error) ||
        !fields_required(fields, "budget", error))
        return false;
    if (!field(fields, "delays") == !field(fields, "delay_ratio"))
        return fail(error, WF_INVALID, "Give either delays, a matrix, or delay_ratio.");
    return field_number(fields, "budget", &uncertainty->budget, error) &&
           field_number(fields, "delay_ratio", &uncertainty->delay_ratio, error);
}

static bool read_uncertainty(instance *instance, wf_error *error) {
    json_t *fields = field(instance->draft.root, "uncertainty");
    wf_uncertainty *uncertainty = &instance->problem.tsptw.uncertainty;
    if (fields && !read_budget(fields, uncertainty, error))
        return fail_under(error, "/uncertainty");
    return travel_matrix(instance, MATRIX_DELAYS, &uncertainty->delays, error);
}

static bool read_fields(instance *instance, wf_error *error) {
    json_t *root = instance->draft.root;
    wf_tsptw *tsptw = &instance->problem.tsptw;
    int objective = WF_COST;
    if (!field_default(root, "objective", json_string("cost"), error) ||
        !field_choice(root, "objective", "cost makespan duration slack", &objective, error))
        return false;
    tsptw->objective = (wf_objective)objective;
    return field_end(instance, root, "start", &tsptw->start, error) &&
           field_end(instance, root, "end", &tsptw->end, error) &&
           read_uncertainty(instance, error) && hints_check(instance, error);
}

static void write_visit(const instance *instance, const wf_visit *visit, buffer *out) {
    if (field(instance->draft.root, "uncertainty"))
        out_number(out, "worst_arrival", visit->worst_arrival);
}

const api_family tsptw_api = {
    .name = "tsptw",
    .core = WF_TSPTW,
    .fields = "objective start end uncertainty",
    .stop_fields = PLAIN_STOP_FIELDS,
    .read = read_fields,
    .write_visit = write_visit,
};
