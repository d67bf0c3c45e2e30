#include "api/families/precedences.h"

#include "api/document/stops.h"
#include "api/support/fields.h"

/* An error has room for this many names. */
enum {
    MOST_NAMED = 7
};

/* A depth-first walk from each stop to those that it comes after. */
typedef struct walk {
    const wf_stop *stops;
    int *path;
    int length;
    int *followed; /* by stop: how much of its `after` */
    bool *is_on_path;
} walk;

static bool read_after(instance *instance, int index, int *total, wf_error *error) {
    json_t *list = NULL;
    if (!field_list(draft_stop(&instance->draft, index), "after", WF_MAX_STOPS, &list, error))
        return false;
    int count = (int)json_array_size(list);
    if (count == 0)
        return true;
    if ((*total += count) > WF_MAX_PRECEDENCES)
        return fail(error, WF_TOO_LARGE, "All stops' `after` together may have %d entries at most.",
                    WF_MAX_PRECEDENCES) ||
               fail_under(error, "/after");
    int *after = arena_array(&instance->draft.memory, int, count);
    if (!after)
        return fail_memory(error);
    for (int at = 0; at < count; at++)
        if (!stop_reference(instance, json_array_get(list, (size_t)at), &after[at], error))
            return fail_under(error, "/after/%d", at);
    instance->stops[index].after = after;
    instance->stops[index].after_count = count;
    return true;
}

/* Returns a stop on the path that the path's last stop comes after, or -1 if there is no cycle. */
static int walk_from(walk *walk, int first) {
    walk->path[walk->length++] = first;
    while (walk->length > 0) {
        int stop = walk->path[walk->length - 1];
        walk->is_on_path[stop] = walk->followed[stop] < walk->stops[stop].after_count;
        if (!walk->is_on_path[stop]) {
            walk->length--;
            continue;
        }
        int earlier = walk->stops[stop].after[walk->followed[stop]++];
        if (walk->is_on_path[earlier])
            return earlier;
        walk->path[walk->length++] = earlier;
    }
    return -1;
}

static bool fail_with_cycle(const instance *instance, const walk *walk, int first,
                            wf_error *error) {
    int from = 0;
    while (walk->path[from] != first)
        from++;
    buffer names = {0};
    for (int at = from; at < walk->length && at < from + MOST_NAMED; at++)
        buffer_printf(&names, "\"%.28s\" after ", stop_id(instance, walk->path[at]));
    if (walk->length - from > MOST_NAMED)
        buffer_printf(&names, "%d more after ", walk->length - from - MOST_NAMED);
    text *cycle = buffer_finish(&names);
    if (!cycle)
        return fail_memory(error);
    error_set(error, WF_INVALID, "No order can keep this cycle in `after`: %s\"%.28s\".",
              cycle->bytes, stop_id(instance, first));
    text_release(cycle);
    return fail_under(error, "/stops/%d/after", first);
}

static bool check_for_cycle(const instance *instance, wf_error *error) {
    int count = instance->problem.stop_count;
    arena scratch = {0};
    walk walk = {instance->stops, arena_array(&scratch, int, count), 0,
                 arena_array(&scratch, int, count), arena_array(&scratch, bool, count)};
    bool is_sound = !scratch.failed || fail_memory(error);
    for (int stop = 0; is_sound && stop < count; stop++) {
        int first = walk_from(&walk, stop);
        is_sound = first < 0 || fail_with_cycle(instance, &walk, first, error);
    }
    arena_finish(&scratch);
    return is_sound;
}

bool precedences_read(instance *instance, wf_error *error) {
    int total = 0;
    for (int stop = 0; stop < instance->problem.stop_count; stop++)
        if (!read_after(instance, stop, &total, error))
            return fail_under(error, "/stops/%d", stop);
    return total == 0 || check_for_cycle(instance, error);
}
