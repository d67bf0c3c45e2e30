#include "api/formats/tsplib.h"

#include "api/formats/formats.h"
#include "api/support/fields.h"
#include "api/support/names.h"
#include "common/numbers.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static void skip_separator(scanner *in) {
    in->at += strspn(in->at, " \t");
    in->at += *in->at == ':';
    in->at += strspn(in->at, " \t");
}

/* Reads a word of the line, in capitals. */
static void read_word(scanner *in, char word[static TSPLIB_WORD_BYTES]) {
    size_t length = strcspn(in->at, " \t\n:");
    memset(word, 0, TSPLIB_WORD_BYTES);
    for (size_t at = 0; at < length && at + 1 < TSPLIB_WORD_BYTES; at++)
        word[at] = (char)toupper((unsigned char)in->at[at]);
    in->at += length;
}

/* The thief's files have keys of several words. Their first words tell them apart. */
static void read_keyword(scanner *in, char keyword[static TSPLIB_WORD_BYTES]) {
    read_word(in, keyword);
    size_t rest = strcspn(in->at, ":(\n");
    if (names_find("PROBLEM KNAPSACK NUMBER MIN MAX RENTING", keyword) >= 0 && in->at[rest] == ':')
        in->at += rest;
    scanner ahead = *in;
    if (strcmp(keyword, "CAPACITY") == 0 && scan_try_word(&ahead, "OF") &&
        scan_try_word(&ahead, "KNAPSACK"))
        snprintf(keyword, TSPLIB_WORD_BYTES, "KNAPSACK_CAPACITY");
    else if (strcmp(keyword, "ITEMS") == 0 && scan_try_word(&ahead, "SECTION"))
        snprintf(keyword, TSPLIB_WORD_BYTES, "ITEMS_SECTION");
    else
        return;
    *in = ahead;
}

static bool skip_value(tsplib *file, wf_error *error) {
    (void)error;
    scan_skip_line(&file->in);
    return true;
}

static bool read_name(tsplib *file, wf_error *error) {
    size_t length = strcspn(file->in.at, "\n");
    while (length > 0 && isspace((unsigned char)file->in.at[length - 1]))
        length--;
    json_t *name = json_stringn_nocheck(file->in.at, length);
    return field_set(file->draft->root, "name", name, error) && skip_value(file, error);
}

static bool refuse_capacity(tsplib *file, wf_error *error) {
    (void)file;
    return fail(error, WF_INVALID,
                "This file is for vehicles with a capacity (CVRP), which Wayfare does not plan.");
}

static bool read_type(tsplib *file, wf_error *error) {
    read_word(&file->in, file->type);
    if (strcmp(file->type, "TOUR") == 0)
        return fail(error, WF_INVALID,
                    "This is a tour, not a problem. `wayfare evaluate FILE TOUR` checks it.");
    if (strstr(file->type, "CVRP"))
        return refuse_capacity(file, error);
    if (names_find("TSPTW TSP ATSP OP", file->type) < 0)
        return fail(error, WF_INVALID,
                    "Wayfare does not solve problems of TYPE %s. It reads TSPTW, TSP, ATSP and OP.",
                    file->type);
    return skip_value(file, error);
}

static bool read_metric(tsplib *file, wf_error *error) {
    read_word(&file->in, file->metric);
    return skip_value(file, error);
}

static bool read_triangle(tsplib *file, wf_error *error) {
    read_word(&file->in, file->triangle);
    return skip_value(file, error);
}

static bool read_dimension(tsplib *file, wf_error *error) {
    double count = 0;
    if (!scan_numbers(&file->in, &count, 1, "the number of stops", error) ||
        !draft_begin(file->draft, "tsptw", count, error))
        return false;
    file->count = (int)count;
    return true;
}

static bool read_service(tsplib *file, wf_error *error) {
    return scan_numbers(&file->in, &file->service, 1, "the service time", error);
}

static bool read_scale(tsplib *file, wf_error *error) {
    return scan_numbers(&file->in, &file->scale, 1, "the scale", error);
}

static bool read_cost_limit(tsplib *file, wf_error *error) {
    return scan_numbers(&file->in, &file->cost_limit, 1, "the cost limit", error);
}

static bool read_vehicles(tsplib *file, wf_error *error) {
    double count = 0;
    return scan_numbers(&file->in, &count, 1, "the number of vehicles", error) &&
           (count == 1 || fail(error, WF_INVALID,
                               "The file has %.15g vehicles. Wayfare does not split a set of stops "
                               "that must all be visited among several.",
                               count));
}

bool tsplib_stop_of_number(const tsplib *file, double number, int *stop, wf_error *error) {
    if (number < 1 || number > file->count || number != floor(number))
        return fail(error, WF_UNREADABLE, "Stops are numbered from 1 to %d, and this is %.15g.",
                    file->count, number);
    *stop = (int)number - 1;
    return true;
}

/* One row per stop: its number, then one value for `key`, or two for it and `second_key`. */
static bool read_rows(tsplib *file, const char *key, const char *second_key, wf_error *error) {
    bool is_window = strcmp(key, "windows") == 0;
    for (int row = 0; row < file->count; row++) {
        double values[3];
        int stop = 0;
        if (!scan_numbers(&file->in, values, second_key || is_window ? 3 : 2, "a row for each stop",
                          error) ||
            !tsplib_stop_of_number(file, values[0], &stop, error))
            return false;
        if (field(draft_stop(file->draft, stop), key))
            return fail(error, WF_UNREADABLE, "Stop %d is listed twice.", stop + 1);
        file->draft->stop_lines[stop] = file->in.line;
        if (is_window ? !draft_set_window(file->draft, stop, values[1], values[2], error)
                      : !draft_set_number(file->draft, stop, key, values[1], error))
            return false;
        if (second_key && !draft_set_number(file->draft, stop, second_key, values[2], error))
            return false;
    }
    return scan_end(&file->in, error);
}

static bool read_coordinates(tsplib *file, wf_error *error) {
    file->has_coordinates = true;
    return read_rows(file, "x", "y", error);
}

static bool read_windows(tsplib *file, wf_error *error) {
    file->has_windows = true;
    return read_rows(file, "windows", NULL, error);
}

static bool read_services(tsplib *file, wf_error *error) {
    return read_rows(file, "service", NULL, error);
}

static bool read_scores(tsplib *file, wf_error *error) {
    return read_rows(file, "score", NULL, error);
}

static bool skip_numbers(tsplib *file, wf_error *error) {
    (void)error;
    for (double number = 0; scan_try_number(&file->in, &number);)
        continue;
    return true;
}

static bool read_depot(tsplib *file, wf_error *error) {
    double number = 0;
    if (!scan_numbers(&file->in, &number, 1, "the depot's number", error) ||
        !tsplib_stop_of_number(file, number, &file->depot, error))
        return false;
    return !scan_try_number(&file->in, &number) || number == -1 ||
           fail(error, WF_INVALID, "Wayfare does not solve problems with several depots.");
}

typedef struct keyword {
    const char *names;
    bool (*read)(tsplib *file, wf_error *error);
} keyword;

static const keyword keywords[] = {
    {"NAME PROBLEM", read_name},
    {"COMMENT KNAPSACK TSPSOL DISPLAY_DATA_TYPE NODE_COORD_TYPE", skip_value},
    {"TYPE", read_type},
    {"DIMENSION", read_dimension},
    {"EDGE_WEIGHT_TYPE", read_metric},
    {"EDGE_WEIGHT_FORMAT", read_triangle},
    {"SERVICE_TIME", read_service},
    {"SCALE", read_scale},
    {"COST_LIMIT", read_cost_limit},
    {"NODE_SCORE_SECTION", read_scores},
    {"CAPACITY DEMAND_SECTION", refuse_capacity},
    {"VEHICLES SALESMEN", read_vehicles},
    {"NODE_COORD_SECTION", read_coordinates},
    {"EDGE_WEIGHT_SECTION", tsplib_read_weights},
    {"TIME_WINDOW_SECTION", read_windows},
    {"SERVICE_TIME_SECTION", read_services},
    {"NUMBER", tsplib_read_thief_value},
    {"KNAPSACK_CAPACITY", tsplib_read_thief_value},
    {"MIN", tsplib_read_thief_value},
    {"MAX", tsplib_read_thief_value},
    {"RENTING", tsplib_read_thief_value},
    {"ITEMS_SECTION", tsplib_read_items},
    {"DEPOT_SECTION", read_depot},
    {"DISPLAY_DATA_SECTION", skip_numbers},
};

static const keyword *find_keyword(const char *name) {
    for (int index = 0; index < COUNT_OF(keywords); index++)
        if (names_find(keywords[index].names, name) >= 0)
            return &keywords[index];
    return NULL;
}

static bool read_entry(tsplib *file, bool *seen, wf_error *error) {
    read_keyword(&file->in, file->keyword);
    skip_separator(&file->in);
    if (*file->in.at == '(' && strstr(file->keyword, "SECTION"))
        scan_skip_line(&file->in); /* the headings of its columns */
    const keyword *keyword = find_keyword(file->keyword);
    if (!keyword)
        return fail(error, WF_INVALID,
                    "Wayfare does not know \"%s\", and ignoring it could drop a constraint.",
                    file->keyword);
    if (seen[keyword - keywords] && keyword->read != skip_value)
        return fail(error, WF_UNREADABLE, "%s appears twice.", file->keyword);
    seen[keyword - keywords] = true;
    if (file->count == 0 && strstr(file->keyword, "SECTION"))
        return fail(error, WF_UNREADABLE, "DIMENSION must come before %s.", file->keyword);
    return keyword->read(file, error);
}

static bool complete_orienteering(tsplib *file, wf_error *error) {
    json_t *root = file->draft->root;
    if (isnan(file->cost_limit) || !field(draft_stop(file->draft, 0), "score"))
        return fail(error, WF_UNREADABLE, "The file is cut short: it has no %s.",
                    isnan(file->cost_limit) ? "COST_LIMIT" : "NODE_SCORE_SECTION");
    json_t *tours = json_pack("[{si si s[io]}]", "start", file->depot, "end", file->depot, "window",
                              0, number_json(file->cost_limit));
    return field_set(root, "tours", tours, error) &&
           field_set(root, "problem", json_string("orienteering"), error);
}

static bool complete(tsplib *file, wf_error *error) {
    draft *draft = file->draft;
    if (!tsplib_set_travel(file, error))
        return false;
    if (!file->has_windows && strcmp(file->type, "TSPTW") == 0)
        return fail(error, WF_UNREADABLE, "The file is cut short: it has no TIME_WINDOW_SECTION.");
    for (int stop = 0; file->service != 0 && stop < file->count; stop++)
        if (stop != file->depot &&
            !field_default(draft_stop(draft, stop), "service", number_json(file->service), error))
            return false;
    if (file->is_thief)
        return tsplib_complete_thief(file, error);
    if (strcmp(file->type, "OP") == 0 || !isnan(file->cost_limit))
        return complete_orienteering(file, error);
    return field_set(draft->root, "start", json_integer(file->depot), error) &&
           field_set(draft->root, "end", json_integer(file->depot), error);
}

static bool read_file(text *content, draft *draft, wf_error *error) {
    tsplib file = {.in = scanner_on(content->bytes), .draft = draft, .scale = 1, .cost_limit = NAN};
    bool seen[COUNT_OF(keywords)] = {false};
    while (scan_skip(&file.in) && !scan_try_word(&file.in, "EOF"))
        if (!read_entry(&file, seen, error))
            return fail_on_line(&file.in, error);
    return complete(&file, error) || fail_on_line(&file.in, error);
}

static bool recognises(const char *content) {
    scanner in = scanner_on(content);
    char word[TSPLIB_WORD_BYTES];
    scan_skip(&in);
    read_keyword(&in, word);
    return find_keyword(word);
}

const format tsplib_format = {recognises, read_file, "_SECTION"};
