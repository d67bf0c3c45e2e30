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
    return (trip || fail_memory(error)) && trip_read_days(reader, trip, error) &&
           trip_read_visits(instance, trip, error) && trip_read_best_times(instance, trip, error);
}

static bool read_trip(instance *instance, wf_error *error) {
    return orienteering_read_with(instance, read_schedule, error);
}

static void write_route(const instance *instance, const wf_solution *solution, int index,
                        buffer *out) {
    out_string(out, "date", stamp_date((double)instance->trip->days[index] * DAY_SECONDS).text);
    orienteering_write_route(instance, solution, index, out);
}

const api_family trip_api = {
    .name = "trip",
    .core = WF_ORIENTEERING,
    .fields = "days timezone holidays budget category_limits breaks",
    .stop_fields = "score minutes opening_hours windows best_times ticket required price category",
    .needs_places = true,
    .read = read_trip,
    .write_visit = orienteering_write_visit,
    .write_route = write_route,
    .write_solution = orienteering_write_solution,
};
