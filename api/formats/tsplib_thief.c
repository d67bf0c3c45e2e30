/* The thief's .ttp files: TSPLIB with a knapsack. */
#include "api/formats/tsplib.h"
#include "api/support/fields.h"
#include "api/support/names.h"
#include "common/numbers.h"

#include <wayfare/limits.h>

static const char *const fields[] = {"capacity", "min_speed", "max_speed", "rent"};
static const char *const keys[] = {"CAPACITY OF KNAPSACK", "MIN SPEED", "MAX SPEED",
                                   "RENTING RATIO"};

bool tsplib_read_thief_value(tsplib *file, wf_error *error) {
    int which = names_find("KNAPSACK_CAPACITY MIN MAX RENTING", file->keyword);
    double value = 0;
    file->is_thief = true;
    if (!scan_numbers(&file->in, &value, 1, "a number", error))
        return false;
    if (which >= 0)
        return field_set(file->draft->root, fields[which], number_json(value), error);
    file->item_count = value;
    return value <= WF_MAX_ITEMS ||
           fail(error, WF_TOO_LARGE, "The file announces %.15g items, and the limit is %d.", value,
                WF_MAX_ITEMS);
}

bool tsplib_read_items(tsplib *file, wf_error *error) {
    json_t *items = json_array();
    file->is_thief = true;
    if (!field_set(file->draft->root, "items", items, error))
        return false;
    for (int index = 0; index < file->item_count; index++) {
        double row[4];
        int stop = 0;
        if (!scan_numbers(&file->in, row, 4, "a row for each item", error) ||
            !tsplib_stop_of_number(file, row[3], &stop, error))
            return false;
        if (row[0] != index + 1)
            return fail(error, WF_UNREADABLE, "Expected item %d, but found %.15g.", index + 1,
                        row[0]);
        if (!list_add(items,
                      json_pack("{si so so}", "stop", stop, "profit", number_json(row[1]), "weight",
                                number_json(row[2])),
                      error))
            return false;
    }
    return scan_end(&file->in, error);
}

bool tsplib_complete_thief(tsplib *file, wf_error *error) {
    json_t *root = file->draft->root;
    for (int which = 0; which < COUNT_OF(fields); which++)
        if (!field(root, fields[which]))
            return fail(error, WF_UNREADABLE, "The file has no %s.", keys[which]);
    if (!field(root, "items"))
        return fail(error, WF_UNREADABLE, "The file is cut short: it has no ITEMS SECTION.");
    if (file->depot != 0)
        return fail(error, WF_INVALID, "The thief starts at the first stop.");
    return field_set(root, "problem", json_string("thief"), error);
}
