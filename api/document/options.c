#include "api/document/options.h"

#include "api/support/fields.h"

static bool read_count(const json_t *fields, const char *key, int64_t low, uint64_t *count,
                       wf_error *error) {
    int64_t value = (int64_t)*count;
    bool read = field_integer(fields, key, low, INT64_MAX, &value, error);
    *count = (uint64_t)value;
    return read;
}

static bool read_limits(wf_options *options, const json_t *fields, wf_error *error) {
    options->has_target = field(fields, "target") != NULL;
    if (!field_number(fields, "time_limit", &options->time_limit, error))
        return false;
    if (field(fields, "time_limit") &&
        (options->time_limit <= 0 || options->time_limit > WF_MAX_TIME_LIMIT))
        return fail_at(error, "/time_limit",
                       "The time limit is in seconds, above 0 and at most %d, not %.15g.",
                       WF_MAX_TIME_LIMIT, options->time_limit);
    return read_count(fields, "max_iterations", 1, &options->max_iterations, error) &&
           read_count(fields, "max_evaluations", 1, &options->max_evaluations, error) &&
           field_number(fields, "target", &options->target, error) &&
           field_number(fields, "gap", &options->gap, error);
}

static bool read_few(const json_t *fields, const char *key, int low, int high, int *count,
                     wf_error *error) {
    int64_t value = *count;
    bool read = field_integer(fields, key, low, high, &value, error);
    *count = (int)value;
    return read;
}

static bool read_fields(wf_options *options, const json_t *fields, wf_error *error) {
    return fields_known(fields,
                        "time_limit max_iterations max_evaluations target gap seed threads "
                        "algorithm start_from alternatives change_cost",
                        error) &&
           read_limits(options, fields, error) &&
           read_few(fields, "threads", 1, WF_MAX_THREADS, &options->threads, error) &&
           read_few(fields, "alternatives", 0, WF_MAX_ALTERNATIVES, &options->alternatives,
                    error) &&
           field_number(fields, "change_cost", &options->change_cost, error) &&
           read_count(fields, "seed", 0, &options->seed, error) &&
           field_string(fields, "algorithm", &options->algorithm, error);
}

bool options_read(instance *instance, wf_error *error) {
    json_t *fields = field(instance->draft.root, "options");
    instance->options.seed = 1;
    instance->options.threads = 1;
    return !fields || read_fields(&instance->options, fields, error) ||
           fail_under(error, "/options");
}
