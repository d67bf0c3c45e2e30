#include "api/support/fields.h"
#include "api/trips/trip.h"

static bool read_grid(const json_t *root, trip *trip, wf_error *error) {
    double minutes = 0;
    if (!field_number(root, "grid_minutes", &minutes, error))
        return false;
    trip->step = field(root, "grid_minutes") ? minutes * MINUTE_SECONDS : 1;
    return (trip->step >= 1 && fmod(trip->step, 1) == 0 && fmod(DAY_SECONDS, trip->step) == 0) ||
           fail_at(error, "/grid_minutes",
                   "The grid must divide a day evenly, as 5, 10, 15, 30 and 60 do.");
}

/* Numbering their categories brings a warning for one that no place has. */
static bool check_interests(orienteering_reader *reader, json_t *interests, wf_error *error) {
    if (!json_is_object(interests))
        return wrong_type(interests, "an object, such as {\"museum\": 2, \"shop\": 0}", error);
    if (json_object_size(interests) > WF_MAX_STOPS)
        return fail(error, WF_TOO_LARGE, "There may be %d interests at most.", WF_MAX_STOPS);
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach (interests, name, value) {
        if (!field_amount(interests, name, WF_MAX_MAGNITUDE, &(double){0}, error) ||
            !orienteering_number_category(reader, name, &(int){0}, error))
            return false;
    }
    return true;
}

bool trip_read_settings(orienteering_reader *reader, trip *trip, wf_error *error) {
    instance *instance = reader->instance;
    const json_t *root = instance->draft.root;
    double buffer_minutes = 0;
    reader->fields->is_itinerary = reader->fields->balance = true;
    if (!read_grid(root, trip, error) ||
        !field_amount(root, "buffer_minutes", DAY_MINUTES, &buffer_minutes, error) ||
        !field_bool(root, "balance", &reader->fields->balance, error))
        return false;
    reader->fields->travel_cost /= MINUTE_SECONDS;
    reader->fields->time_step = instance->legs.step = trip->step;
    instance->legs.buffer = buffer_minutes * MINUTE_SECONDS;
    return !field(root, "interests") || check_interests(reader, field(root, "interests"), error) ||
           fail_under(error, "/interests");
}
