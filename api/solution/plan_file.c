#include "api/solution/plan_file.h"

#include "api/document/json_in.h"
#include "api/solution/plan.h"
#include "api/support/decode.h"
#include "api/support/fields.h"
#include "api/support/scanner.h"

#include <math.h>
#include <string.h>

/* Numbers from 1, as indices from 0, up to a -1 or anything that is no number. */
static bool read_indices(scanner *in, json_t *list, int most, const char *what, wf_error *error) {
    for (double number = 0; scan_try_number(in, &number) && number != -1;) {
        if (number < 1 || number > most || number != floor(number))
            return fail(error, WF_INVALID, "%s are numbered from 1 to %d, and this is %.15g.", what,
                        most, number) ||
                   fail_on_line(in, error);
        if (!list_add(list, json_integer((json_int_t)number - 1), error))
            return false;
    }
    return true;
}

/* A tour file is a cycle, and may begin anywhere on it. */
static void rotate_to_start(const wf_problem *problem, json_t *route) {
    int start = problem->family == WF_TSPTW   ? problem->tsptw.start
                : problem->orienteering.tours ? problem->orienteering.tours[0].start
                                              : 0;
    size_t count = json_array_size(route);
    size_t first = 0;
    while (first < count && json_integer_value(json_array_get(route, first)) != start)
        first++;
    for (size_t moved = 0;
         first < count && moved < first && json_array_append(route, json_array_get(route, 0)) == 0;
         moved++)
        json_array_remove(route, 0);
}

static bool read_tour(const wf_problem *problem, const char *content, const char *section,
                      json_t *route, wf_error *error) {
    scanner in = {section + strlen("TOUR_SECTION"), line_at(content, section)};
    if (!read_indices(&in, route, problem->stop_count, "Stops", error))
        return false;
    bool has_end = in.at[-1] == '1' && in.at[-2] == '-';
    rotate_to_start(problem, route);
    return has_end || scan_try_word(&in, "EOF") ||
           scan_unexpected(&in, "a stop's number, or the -1 that ends the tour", error);
}

static bool read_thief_plan(const wf_problem *problem, char *content, json_t *route, json_t *items,
                            wf_error *error) {
    for (char *mark = content; (mark = strpbrk(mark, "[],"));)
        *mark = ' ';
    scanner in = scanner_on(content);
    scan_skip(&in);
    char *line_end = content + (in.at - content) + strcspn(in.at, "\n");
    scanner second = {line_end + (*line_end != '\0'), in.line + 1};
    *line_end = '\0';
    const char *expected = "a plan in JSON, a TSPLIB tour, or a line of stops and a line of items";
    return read_indices(&in, route, problem->stop_count, "Stops", error) &&
           ((json_array_size(route) > 0 && !scan_skip(&in)) ||
            scan_unexpected(&in, expected, error)) &&
           read_indices(&second, items, problem->thief.item_count, "Items", error) &&
           (!scan_skip(&second) || scan_unexpected(&second, expected, error));
}

/* NULL on failure. */
static json_t *parse(const wf_problem *problem, text *content, wf_error *error) {
    if (content->bytes[strspn(content->bytes, " \t\n")] == '{')
        return json_read(content, 0, error);
    json_t *plan = json_pack("{s[[]] s[]}", "routes", "items");
    json_t *route = json_array_get(field(plan, "routes"), 0);
    const char *section = strcasestr(content->bytes, "TOUR_SECTION");
    if ((plan || fail_memory(error)) &&
        (section ? read_tour(problem, content->bytes, section, route, error)
                 : read_thief_plan(problem, content->bytes, route, field(plan, "items"), error)))
        return plan;
    json_decref(plan);
    return NULL;
}

wf_plan *plan_file_read(instance *instance, const char *bytes, size_t length, wf_error *error) {
    text *content = decode(bytes, length, (size_t)WF_DEFAULT_MAX_BODY_MB << 20, error);
    json_t *fields = content ? parse(&instance->problem, content, error) : NULL;
    wf_plan *plan =
        fields ? plan_read(instance, field(fields, "best") ? field(fields, "best") : fields, error)
               : NULL;
    json_decref(fields);
    text_release(content);
    return plan;
}
