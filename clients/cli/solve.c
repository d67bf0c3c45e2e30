/* wayfare solve */
#include "api/document/legs.h"
#include "api/families/families.h"
#include "api/solution/advice.h"
#include "api/solution/alternatives.h"
#include "api/solution/explain.h"
#include "api/solution/solution.h"
#include "api/support/fields.h"
#include "api/support/json_out.h"
#include "clients/cli/reading.h"
#include "clients/cli/remote.h"

static const double PROGRESS_SECONDS = 0.1;

static void explain(FILE *to) {
    fputs("FILE is a job document, a benchmark file, or a file of places; - is standard "
          "input.\n"
          "How a file of places was read goes to standard error first.\n"
          "It is solved here, unless --server is given. Ctrl-C stops, and keeps the best plan so "
          "far.\n"
          "The exit status is 0 with a feasible plan, 3 without one, 1 on an error and 2 on wrong "
          "usage.\n",
          to);
}

static void show_progress(const wf_solution *solution, void *context) {
    (void)context;
    text *summary = solution_summary(solution);
    report_progress(summary);
    text_release(summary);
}

/* Takes over JSON that has just been made, and is NULL if memory ran out. */
static void out_made(buffer *out, const char *key, text *json) {
    out_raw(out, key, json);
    out->failed |= !json;
    text_release(json);
}

/* As the daemon would give it, without an id or dates. NULL if memory ran out. */
static text *job_of(const instance *instance, const wf_result *result) {
    buffer out = {0};
    out_object(&out, NULL);
    out_string(&out, "problem", instance->family->name);
    out_string(&out, "status", result->stop_reason == WF_STOP_CANCELLED ? "cancelled" : "done");
    out_string(&out, "stop_reason", wf_stop_reason_name(result->stop_reason));
    out_number(&out, "iterations", (double)result->iterations);
    out_number(&out, "evaluations", (double)result->evaluations);
    out_value(&out, "warnings", instance->draft.warnings);
    if (result->stop_reason == WF_STOP_INFEASIBLE)
        out_made(&out, "conflict", explain_conflict(instance, &result->conflict));
    if (result->best)
        out_made(&out, "best", solution_json(instance, result->best));
    else
        out_raw(&out, "best", NULL);
    if (instance->options.alternatives > 0)
        out_made(&out, "alternatives", alternatives_json(instance, result));
    out_object_end(&out);
    return buffer_finish(&out);
}

static text *file_of(instance *instance, const wf_solution *solution, const export_format *format,
                     wf_error *error) {
    itinerary itinerary;
    if (format)
        return itinerary_init(&itinerary, instance, solution, NULL, error)
                   ? export_itinerary(format, &itinerary, error)
                   : NULL;
    text *json = solution_json(instance, solution);
    return json || fail_memory(error) ? json : NULL;
}

/* The plan is printed first, so that it is not lost if the file cannot be written. */
static exit_code deliver(instance *instance, const wf_result *result, const delivery *delivery,
                         wf_error *error) {
    if ((result->best && !advice_warn(instance, result->best, error)) ||
        !alternatives_warn(instance, result, error))
        return EXIT_ERROR;
    text *job = job_of(instance, result);
    exit_code code = job || fail_memory(error) ? report_job(job, delivery, error) : EXIT_ERROR;
    text_release(job);
    if (code == EXIT_ERROR || !result->best || !delivery->path)
        return code;
    const wf_solution *shown =
        delivery->shown > 0 ? result->alternatives[delivery->shown - 1] : result->best;
    text *content = file_of(instance, shown, delivery->format, error);
    bool is_written = content && write_file(delivery->path, content, error);
    text_release(content);
    return is_written ? code : EXIT_ERROR;
}

static void show_reading(json_t *columns, const json_t *warnings, delivery *delivery) {
    if (!columns)
        return;
    print_columns(stderr, columns);
    report_warnings(warnings);
    delivery->warnings_shown = json_array_size(warnings);
}

static exit_code solve_here(arguments *given, delivery *delivery, wf_error *error) {
    instance *instance = read_instance(given->words[0], flags_left(given), false, error);
    wf_result result;
    exit_code code = EXIT_ERROR;
    if (instance) {
        show_reading(instance->draft.columns, instance->draft.warnings, delivery);
        instance->options.on_solution = show_progress;
        instance->options.report_interval = PROGRESS_SECONDS;
        instance->options.should_stop = was_interrupted;
        catch_interrupts();
    }
    if (instance && legs_prepare(instance, error) &&
        wf_solve(&instance->problem, &instance->options, &result, error)) {
        report_progress(NULL);
        code = deliver(instance, &result, delivery, error);
        wf_result_finish(&result);
    }
    instance_free(instance);
    return code;
}

/* The reading that is shown is the daemon's, which may be of another version. */
static bool submit_with_reading(remote *remote, const text *content, parameters given,
                                delivery *delivery, wf_error *error) {
    bool is_places = holds_places(content, given);
    text *converted = is_places ? remote_call(remote, "/v1/convert", given, content, error) : NULL;
    text *job = converted || !is_places ? remote_submit(remote, content, given, error) : NULL;
    json_t *document = job && converted ? report_parse(converted, error) : NULL;
    json_t *fields = document ? report_parse(job, error) : NULL;
    show_reading(field(document, "columns"), field(fields, "warnings"), delivery);
    bool is_submitted = job != NULL;
    json_decref(fields);
    json_decref(document);
    text_release(job);
    text_release(converted);
    return is_submitted;
}

static exit_code solve_remotely(remote *remote, const arguments *given, delivery *delivery,
                                wf_error *error) {
    text *content = read_file(given->words[0], error);
    bool is_submitted =
        content && submit_with_reading(remote, content, flags_left(given), delivery, error);
    text_release(content);
    if (!is_submitted)
        return EXIT_ERROR;
    catch_interrupts();
    text *job = remote_follow(remote, error);
    if (was_interrupted(NULL)) {
        text_release(job);
        job = remote_cancel(remote, error);
    }
    return remote_deliver(remote, job, delivery, error);
}

static exit_code run(arguments *given, wf_error *error) {
    delivery delivery;
    remote remote;
    bool is_remote = has_flag(given, "server");
    if (!remote_init(&remote, given, NULL, error) || !delivery_read(given, &delivery, error))
        return EXIT_USAGE;
    return is_remote ? solve_remotely(&remote, given, &delivery, error)
                     : solve_here(given, &delivery, error);
}

const command solve_command = {"solve",
                               "FILE [FLAG]...",
                               "Solve a problem, and print its schedule.",
                               1,
                               1,
                               run,
                               "server key json output show",
                               true,
                               explain};
