/* Trips in job documents and solutions. api/trips/ translates them to orienteering. */
#include "api/trips/trip.h"

#include "api/families/families.h"
#include "api/families/orienteering.h"
#include "api/support/json_out.h"

static bool read_schedule(orienteering_reader *reader, wf_error *error) {
    instance *instance = reader->instance;
    trip *trip = arena_array(reader->memory, struct trip, 1);
    instance->trip = trip;
    instance->uses_clock = true;
    return (trip || fail_memory(error)) && trip_read_settings(reader, trip, error) &&
           trip_read_days(reader, trip, error) && trip_read_breaks(reader, trip, error) &&
           trip_read_dates(instance, trip, error) && trip_read_visits(reader, trip, error) &&
           trip_read_best_times(instance, trip, error);
}

static bool read_trip(instance *instance, wf_error *error) {
    return orienteering_read_with(instance, read_schedule, error);
}

static void write_route(const instance *instance, const wf_solution *solution, int index,
                        buffer *out) {
    out_string(out, "date", trip_date(instance->trip, index).text);
    orienteering_write_route(instance, solution, index, out);
}

const api_family trip_api = {
    .name = "trip",
    .core = WF_ORIENTEERING,
    .fields = "days timezone holidays budget category_limits breaks travel_cost interests "
              "no_repeats balance grid_minutes buffer_minutes max_travel_minutes max_visits",
    .stop_fields = "score minutes opening_hours windows best_times ticket required price category "
                   "after group dates",
    .needs_places = true,
    .read = read_trip,
    .write_visit = orienteering_write_visit,
    .write_route = write_route,
    .write_solution = orienteering_write_solution,
};
