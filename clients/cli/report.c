#include "clients/cli/report.h"

#include "api/support/fields.h"
#include "clients/cli/schedule.h"

#include <string.h>
#include <unistd.h>

const char *words_in(const json_t *object, const char *key) {
    const char *string = string_in(object, key);
    return string ? string : "";
}

static bool read_shown(arguments *given, delivery *delivery, wf_error *error) {
    parameter flag = {"show", take_flag(given, "show")};
    double number = 0;
    if (flag.value && !parameter_number(flag, 1, WF_MAX_ALTERNATIVES, &number, error))
        return false;
    delivery->shown = (int)number;
    return delivery->shown == number || fail(error, WF_INVALID, "This must be a whole number.") ||
           fail_in_parameter(flag.name, error);
}

bool delivery_read(arguments *given, delivery *delivery, wf_error *error) {
    *delivery = (struct delivery){.is_json = take_flag(given, "json") != NULL};
    delivery->path = take_flag(given, "output");
    if (!read_shown(given, delivery, error))
        return false;
    const char *dot = delivery->path ? strrchr(delivery->path, '.') : NULL;
    if (!delivery->path || (dot && strcasecmp(dot, ".json") == 0))
        return true;
    delivery->format = export_with_extension(dot ? dot + 1 : "", error);
    return delivery->format || fail_in_parameter("output", error);
}

json_t *report_parse(const text *json, wf_error *error) {
    json_t *parsed = json ? json_loadb(json->bytes, json->length, 0, NULL) : NULL;
    if (!parsed)
        error_set(error, WF_UNAVAILABLE,
                  "The answer is not JSON. Is that server a Wayfare daemon?");
    return parsed;
}

void report_progress(const text *solution) {
    if (!isatty(STDERR_FILENO))
        return;
    fputs("\r\033[K", stderr);
    json_t *fields = solution ? report_parse(solution, &(wf_error){0}) : NULL;
    if (fields)
        fprintf(stderr, "Best so far: %.10g%s, after %.2f s. Ctrl-C stops.",
                number_in(fields, "objective"),
                json_is_true(field(fields, "feasible")) ? "" : " (not feasible)",
                number_in(fields, "found_after"));
    json_decref(fields);
}

void print_line(FILE *to, const char *prefix, const char *string) {
    fputs(prefix, to);
    print_text(to, string);
    fputc('\n', to);
}

static void print_warnings_from(const json_t *warnings, size_t first) {
    for (size_t index = first; index < json_array_size(warnings); index++)
        print_line(stderr, "Warning: ", json_string_value(json_array_get(warnings, index)));
}

void report_warnings(const json_t *warnings) {
    print_warnings_from(warnings, 0);
}

const char *title_of(const json_t *stop) {
    return words_in(stop, *words_in(stop, "name") ? "name" : "id");
}

/* A stop that the revision removed is known only by its id. */
static const char *title_by_id(const json_t *solution, const char *id) {
    const json_t *routes = field(solution, "routes");
    for (size_t index = 0; index <= json_array_size(routes); index++) {
        const json_t *route = json_array_get(routes, index);
        const json_t *stops = route ? field(route, "visits") : field(solution, "skipped");
        for (size_t at = 0; at < json_array_size(stops); at++)
            if (strcmp(words_in(json_array_get(stops, at), "id"), id) == 0)
                return title_of(json_array_get(stops, at));
    }
    return id;
}

static void print_changed(const char *heading, const json_t *ids, const json_t *solution) {
    enum {
        MOST_NAMED = 20
    };
    for (size_t index = 0; index < json_array_size(ids) && index < MOST_NAMED; index++) {
        const char *id = json_string_value(json_array_get(ids, index));
        fputs(index > 0 ? "; " : heading, stdout);
        print_text(stdout, title_by_id(solution, id ? id : ""));
    }
    if (json_array_size(ids) > MOST_NAMED)
        printf("; and %zu more", json_array_size(ids) - MOST_NAMED);
    if (json_array_size(ids) > 0)
        putchar('\n');
}

static void print_changes(const json_t *changes, const json_t *best) {
    const json_t *added = field(changes, "added");
    const json_t *dropped = field(changes, "dropped");
    const json_t *moved = field(changes, "moved");
    bool is_same = json_array_size(added) + json_array_size(dropped) + json_array_size(moved) == 0;
    printf("\nChanges from the plan before:%s\n",
           is_same ? " nothing is added, dropped or moved." : "");
    print_changed("  Added: ", added, best);
    print_changed("  Dropped: ", dropped, best);
    print_changed("  Moved: ", moved, best);
}

static void print_plans(const json_t *job) {
    const json_t *alternatives = field(job, "alternatives");
    print_schedule(field(job, "best"));
    if (field(job, "changes"))
        print_changes(field(job, "changes"), field(job, "best"));
    for (size_t index = 0; index < json_array_size(alternatives); index++) {
        const json_t *solution = json_array_get(alternatives, index);
        printf("\nAlternative %zu, objective %.10g\n", index + 1, number_in(solution, "objective"));
        print_outline(solution);
    }
}

static void print_job(const json_t *job, const json_t *alternative, size_t warnings_shown) {
    print_warnings_from(field(job, "warnings"), warnings_shown);
    fputs(field(job, "id") ? "Job " : "Search", stdout);
    print_text(stdout, words_in(job, "id"));
    fputs(": ", stdout);
    print_text(stdout, words_in(job, "status"));
    print_line(stdout, field(job, "stop_reason") ? ", stop reason " : "",
               words_in(job, "stop_reason"));
    if (alternative)
        print_schedule(alternative);
    else if (field(job, "best"))
        print_plans(job);
    if (field(job, "conflict"))
        print_line(stdout, "", words_in(field(job, "conflict"), "detail"));
}

static exit_code fail_to_show(size_t count, wf_error *error) {
    error_set(error, WF_INVALID, "The job has %zu alternative%s.", count, count == 1 ? "" : "s");
    (void)fail_in_parameter("show", error);
    return EXIT_ERROR;
}

exit_code report_job(const text *job, const delivery *delivery, wf_error *error) {
    json_t *fields = report_parse(job, error);
    if (!fields)
        return EXIT_ERROR;
    const json_t *alternatives = field(fields, "alternatives");
    const json_t *shown =
        delivery->shown > 0 ? json_array_get(alternatives, (size_t)delivery->shown - 1) : NULL;
    if (delivery->is_json)
        printf("%.*s\n", (int)strcspn(job->bytes, "\n"), job->bytes);
    else
        print_job(fields, shown, delivery->warnings_shown);
    bool is_under_way = names_find("queued running", words_in(fields, "status")) >= 0;
    exit_code code = field(fields, "error") ? EXIT_ERROR
                     : is_under_way || json_is_true(field(field(fields, "best"), "feasible"))
                         ? EXIT_OK
                         : EXIT_INFEASIBLE;
    if (code == EXIT_ERROR)
        error_set(error, WF_UNAVAILABLE, "%s", words_in(fields, "error"));
    else if (delivery->shown > 0 && !shown)
        code = fail_to_show(json_array_size(alternatives), error);
    json_decref(fields);
    return code;
}

exit_code report_evaluation(const text *evaluation, bool is_json, wf_error *error) {
    json_t *fields = report_parse(evaluation, error);
    if (!fields)
        return EXIT_ERROR;
    const json_t *broken = field(fields, "broken_rules");
    if (is_json) {
        puts(evaluation->bytes);
    } else {
        report_warnings(field(fields, "warnings"));
        print_schedule(fields);
        for (size_t index = 0; index < json_array_size(broken); index++)
            print_line(stdout, "  ", words_in(json_array_get(broken, index), "detail"));
    }
    exit_code code = json_is_true(field(fields, "feasible")) ? EXIT_OK : EXIT_INFEASIBLE;
    json_decref(fields);
    return code;
}
