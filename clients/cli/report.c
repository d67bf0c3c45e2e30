#include "clients/cli/report.h"

#include "api/document/windows.h"
#include "api/support/fields.h"

#include <string.h>
#include <unistd.h>

const char *words_in(const json_t *object, const char *key) {
    const char *string = string_in(object, key);
    return string ? string : "";
}

bool delivery_read(arguments *given, delivery *delivery, wf_error *error) {
    *delivery = (struct delivery){.is_json = take_flag(given, "json") != NULL};
    delivery->path = take_flag(given, "output");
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

static void print_line(FILE *to, const char *prefix, const char *string) {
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

static void print_times(const json_t *step, const char *end_key) {
    const char *start = words_in(step, "starts_at");
    const char *end = words_in(step, "ends_at");
    if (*start)
        printf("  %.5s-%.5s  ", strchr(start, 'T') ? strchr(start, 'T') + 1 : start,
               strchr(end, 'T') ? strchr(end, 'T') + 1 : end);
    else
        printf("  %10.8g %10.8g %10.8g  ",
               number_in(step, field(step, "arrival") ? "arrival" : "start"),
               number_in(step, "start"), number_in(step, end_key));
}

static void print_visit(const json_t *visit) {
    print_times(visit, "departure");
    print_text(stdout, title_of(visit));
    if (number_in(visit, "wait") >= MINUTE_SECONDS)
        printf(", after waiting %s", duration_shown(number_in(visit, "wait")).text);
    if (json_array_size(field(visit, "items")) > 0)
        printf(", takes %zu, load %.10g", json_array_size(field(visit, "items")),
               number_in(visit, "load"));
    if (field(visit, "late") && field(visit, "starts_at"))
        printf(", LATE by %s", duration_shown(number_in(visit, "late")).text);
    else if (field(visit, "late"))
        printf(", LATE by %.8g", number_in(visit, "late"));
    putchar('\n');
}

static void print_route(const json_t *route, size_t index) {
    const json_t *visits = field(route, "visits");
    const json_t *breaks = field(route, "breaks");
    if (field(route, "date"))
        print_line(stdout, "\n", words_in(route, "date"));
    else
        printf("\nTour %zu\n", index + 1);
    if (json_array_size(visits) > 0 && !field(json_array_get(visits, 0), "starts_at"))
        printf("  %10s %10s %10s  %s\n", "arrive", "start", "leave", "stop");
    size_t next_break = 0;
    for (size_t at = 0; at <= json_array_size(visits); at++) {
        for (const json_t *pause;
             (pause = json_array_get(breaks, next_break)) && number_in(pause, "after") < (double)at;
             next_break++) {
            print_times(pause, "end");
            print_line(stdout, "Break: ", words_in(pause, "name"));
        }
        if (at < json_array_size(visits))
            print_visit(json_array_get(visits, at));
    }
    double travel = 0;
    for (size_t at = 0; at < json_array_size(visits); at++)
        travel += number_in(json_array_get(visits, at), "travel");
    if (travel > 0)
        printf("  Travel takes %s.\n", duration_shown(travel).text);
}

static void print_schedule(const json_t *solution) {
    enum {
        MOST_SKIPPED = 10
    };
    const json_t *skipped = field(solution, "skipped");
    for (size_t index = 0; index < json_array_size(field(solution, "routes")); index++)
        print_route(json_array_get(field(solution, "routes"), index), index);
    if (json_array_size(skipped) > 0)
        printf("\nLeft out: %zu%s\n", json_array_size(skipped),
               json_array_size(skipped) > MOST_SKIPPED ? ", among them" : "");
    for (size_t index = 0; index < json_array_size(skipped) && index < MOST_SKIPPED; index++) {
        fputs("  ", stdout);
        print_text(stdout, title_of(json_array_get(skipped, index)));
        print_line(stdout, ": ", words_in(json_array_get(skipped, index), "detail"));
    }
    printf("\nObjective %.10g, %s", number_in(solution, "objective"),
           json_is_true(field(solution, "optimal"))    ? "proved optimal"
           : json_is_true(field(solution, "feasible")) ? "feasible"
                                                       : "NOT FEASIBLE");
    if (field(solution, "found_after"))
        printf(", found after %.3f s", number_in(solution, "found_after"));
    puts(".");
}

static void print_job(const json_t *job, size_t warnings_shown) {
    print_warnings_from(field(job, "warnings"), warnings_shown);
    fputs(field(job, "id") ? "Job " : "Search", stdout);
    print_text(stdout, words_in(job, "id"));
    fputs(": ", stdout);
    print_text(stdout, words_in(job, "status"));
    print_line(stdout, field(job, "stop_reason") ? ", stop reason " : "",
               words_in(job, "stop_reason"));
    if (field(job, "best"))
        print_schedule(field(job, "best"));
    if (field(job, "conflict"))
        print_line(stdout, "", words_in(field(job, "conflict"), "detail"));
}

exit_code report_job(const text *job, const delivery *delivery, wf_error *error) {
    json_t *fields = report_parse(job, error);
    if (!fields)
        return EXIT_ERROR;
    if (delivery->is_json)
        printf("%.*s\n", (int)strcspn(job->bytes, "\n"), job->bytes);
    else
        print_job(fields, delivery->warnings_shown);
    bool is_under_way = names_find("queued running", words_in(fields, "status")) >= 0;
    exit_code code = field(fields, "error") ? EXIT_ERROR
                     : is_under_way || json_is_true(field(field(fields, "best"), "feasible"))
                         ? EXIT_OK
                         : EXIT_INFEASIBLE;
    if (code == EXIT_ERROR)
        error_set(error, WF_UNAVAILABLE, "%s", words_in(fields, "error"));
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
