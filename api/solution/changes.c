#include "api/solution/changes.h"

#include "api/document/stops.h"
#include "api/support/json_out.h"

#include <stdlib.h>

typedef enum change {
    DROPPED, /* if the parent's plan had it */
    ADDED,
    MOVED,
    UNCHANGED,
} change;

static change change_of(const parent_plan *parent, int stop, int tour) {
    int before = parent->tour_of[stop];
    return before == NOT_PLANNED                        ? ADDED
           : before == tour || before == PLANNED_AS_END ? UNCHANGED
                                                        : MOVED;
}

static void find_changes(const instance *instance, const parent_plan *parent,
                         const wf_solution *solution, change *changes) {
    for (int stop = 0; stop < instance->problem.stop_count; stop++) {
        int before = parent->tour_of[stop];
        if (parent->is_end[stop] || before == NOT_PLANNED || before == PLANNED_AS_END)
            changes[stop] = UNCHANGED;
    }
    /* Backwards, as a tour that continues may start with a visit of the one before. */
    for (int tour = solution->route_count - 1; tour >= 0; tour--) {
        for (int at = 0; at < solution->routes[tour].visit_count; at++) {
            int stop = solution->routes[tour].visits[at].stop;
            if (!parent->is_end[stop])
                changes[stop] = change_of(parent, stop, tour);
        }
    }
}

/* `first` are entries that are JSON already. */
static void write_list(buffer *out, const char *key, const char *first, const instance *instance,
                       const change *changes, change wanted) {
    out_array(out, key);
    buffer_put(out, first);
    for (int stop = 0; stop < instance->problem.stop_count; stop++)
        if (changes[stop] == wanted)
            out_string(out, NULL, stop_id(instance, stop));
    out_array_end(out);
}

text *changes_json(const instance *instance, const parent_plan *parent,
                   const wf_solution *solution) {
    change *changes = calloc((size_t)instance->problem.stop_count, sizeof *changes);
    if (!changes)
        return NULL;
    find_changes(instance, parent, solution, changes);
    buffer out = {0};
    out_object(&out, NULL);
    write_list(&out, "added", "", instance, changes, ADDED);
    write_list(&out, "dropped", parent->removed, instance, changes, DROPPED);
    write_list(&out, "moved", "", instance, changes, MOVED);
    out_object_end(&out);
    free(changes);
    return buffer_finish(&out);
}
