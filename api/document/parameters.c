#include "api/document/parameters.h"

#include "api/document/day_parameters.h"
#include "api/document/json_in.h"
#include "api/document/lunch_parameters.h"
#include "api/support/fields.h"
#include "api/support/names.h"
#include "api/support/scanner.h"
#include "common/numbers.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <wayfare/limits.h>

bool fail_in_parameter(const char *name, wf_error *error) {
    snprintf(error->parameter, sizeof error->parameter, "%s", name);
    return false;
}

bool parameter_number(parameter given, double low, double high, double *number, wf_error *error) {
    const char *end = parse_number(given.value, number);
    if (!end || *end)
        error_set(error, WF_INVALID, "Expected a number, not \"%.60s\".", given.value);
    else if (*number < low || *number > high)
        error_set(error, WF_INVALID, "This must be from %g to %g, not %.15g.", low, high, *number);
    else
        return true;
    return fail_in_parameter(given.name, error);
}

static json_t *as_string(parameter given, wf_error *error) {
    json_t *string = json_string_nocheck(given.value);
    if (!string)
        (void)fail_memory(error);
    return string;
}

static json_t *as_number(parameter given, wf_error *error) {
    double number = 0;
    if (!parameter_number(given, -INFINITY, INFINITY, &number, error))
        return NULL;
    /* A seed may have more digits than a double holds. */
    char *end = NULL;
    errno = 0;
    long long integer = strtoll(given.value, &end, 10);
    json_t *value = !*end && errno == 0 ? json_integer(integer) : number_json(number);
    if (!value)
        (void)fail_memory(error);
    return value;
}

static json_t *as_truth(parameter given, wf_error *error) {
    bool truth = strcasecmp(given.value, "true") == 0;
    if (truth || strcasecmp(given.value, "false") == 0)
        return json_boolean(truth);
    error_set(error, WF_INVALID, "Expected true or false, not \"%.60s\".", given.value);
    return NULL;
}

static json_t *as_json(parameter given, wf_error *error) {
    text *content = text_new(given.value, strlen(given.value));
    json_t *value = content ? json_read(content, 0, error) : NULL;
    if (!content)
        (void)fail_memory(error);
    text_release(content);
    error->line = 0;
    return value;
}

typedef struct target {
    const char *names;
    const char *section; /* NULL for the top of the document */
    json_t *(*parse)(parameter given, wf_error *error);
} target;

static const target targets[] = {
    {"time_limit max_iterations max_evaluations target gap seed threads", "options", as_number},
    {"alternatives change_cost", "options", as_number},
    {"algorithm", "options", as_string},
    {"start_from", "options", as_json},
    {"objective name timezone", NULL, as_string},
    {"tours budget travel_cost", NULL, as_number},
    {"grid_minutes buffer_minutes max_travel_minutes max_visits", NULL, as_number},
    {"balance", NULL, as_truth},
    {"interests", NULL, as_json},
    {"rounding mode metric", "travel", as_string},
    {"decimals speed_kmh", "travel", as_number},
};

static const char READING_PARAMETERS[] = "columns encoding problem";

const parameter *parameters_find(parameters given, const char *name) {
    for (int index = given.count - 1; index >= 0; index--)
        if (strcmp(given.list[index].name, name) == 0)
            return &given.list[index];
    return NULL;
}

static const char *value_of(parameters given, const char *name) {
    const parameter *found = parameters_find(given, name);
    return found ? found->value : NULL;
}

reading_choices parameters_for_reading(parameters given) {
    return (reading_choices){value_of(given, "columns"), value_of(given, "encoding"),
                             value_of(given, "problem"), value_of(given, "metric"),
                             value_of(given, "date")};
}

/* These have had their effect, if they could have any. */
static bool check_reading(parameter given, const draft *draft, wf_error *error) {
    const char *family = string_in(draft->root, "problem");
    family = family ? family : "tsptw";
    if (strcmp(given.name, "problem") == 0 && strcmp(given.value, family) != 0)
        error_set(error, WF_INVALID,
                  "This is a %.40s problem. Only a file of places can become another.", family);
    else if (strcmp(given.name, "columns") == 0 && !draft->columns)
        error_set(error, WF_INVALID, "This is for files of places.");
    else
        return true;
    return fail_in_parameter(given.name, error);
}

static const target *find_target(const char *name, name_list *known) {
    for (const target *target = targets; target < targets + COUNT_OF(targets); target++) {
        if (names_find(target->names, name) >= 0)
            return target;
        names_add(known, target->names);
    }
    return NULL;
}

void parameters_list(name_list *names) {
    for (const target *target = targets; target < targets + COUNT_OF(targets); target++)
        names_add(names, target->names);
    names_add(names, DAY_PARAMETERS " " LUNCH_PARAMETERS);
    names_add(names, READING_PARAMETERS);
}

/* A count in place of listed tours would lose their ends and hours, so it repeats them instead. */
static bool repeat_tours(json_t *tours, parameter given, wf_error *error) {
    double count = 0;
    if (!parameter_number(given, 1, WF_MAX_TOURS, &count, error))
        return false;
    for (size_t index = 1; index < json_array_size(tours); index++)
        if (!json_equal(json_array_get(tours, 0), json_array_get(tours, index)))
            return fail(error, WF_INVALID,
                        "The listed tours differ, so a count cannot replace them.");
    while (json_array_size(tours) > (size_t)count)
        json_array_remove(tours, json_array_size(tours) - 1);
    while (json_array_size(tours) < (size_t)count)
        if (json_array_append(tours, json_array_get(tours, 0)) != 0)
            return fail_memory(error);
    return count == floor(count) || fail(error, WF_INVALID, "Expected a whole number.");
}

static bool apply(parameter given, draft *draft, wf_error *error) {
    name_list known = {DAY_PARAMETERS " " LUNCH_PARAMETERS};
    if (names_find(known.names, given.name) >= 0)
        return true;
    if (names_find(READING_PARAMETERS, given.name) >= 0)
        return check_reading(given, draft, error);
    names_add(&known, READING_PARAMETERS);
    const target *target = find_target(given.name, &known);
    if (!target) {
        names_suggest(known.names, given.name, "parameter", error);
        return fail_in_parameter(given.name, error);
    }
    json_t *object = target->section ? draft_section(draft, target->section, error) : draft->root;
    if (!object)
        return false;
    if (strcmp(given.name, "tours") == 0 && json_array_size(field(object, "tours")) > 0)
        return repeat_tours(field(object, "tours"), given, error) ||
               fail_in_parameter(given.name, error);
    json_t *value = target->parse(given, error);
    return value ? field_set(object, given.name, value, error)
                 : fail_in_parameter(given.name, error);
}

bool parameters_apply(parameters given, draft *draft, wf_error *error) {
    for (int index = 0; index < given.count; index++)
        if (!apply(given.list[index], draft, error))
            return false;
    return day_parameters_apply(given, draft, error) && lunch_parameters_apply(given, draft, error);
}

void parameters_blame(parameters given, wf_error *error) {
    for (const parameter *entry = given.list; entry && entry < given.list + given.count; entry++) {
        const target *target = find_target(entry->name, &(name_list){0});
        if (!target)
            continue;
        char pointer[sizeof error->pointer];
        size_t length =
            (size_t)snprintf(pointer, sizeof pointer, "%s%s/%s", target->section ? "/" : "",
                             target->section ? target->section : "", entry->name);
        if (strncmp(error->pointer, pointer, length) == 0 &&
            (error->pointer[length] == '\0' || error->pointer[length] == '/'))
            fail_in_parameter(entry->name, error);
    }
}
