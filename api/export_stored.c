#include "api/export_stored.h"

#include "api/read.h"
#include "api/solution/stored_solution.h"

text *export_stored(const export_format *format, const text *document, const text *solution,
                    const tracer *tracer, wf_error *error) {
    instance *instance = instance_open(document, (parameters){0}, error);
    leg **legs = NULL;
    wf_solution read;
    itinerary itinerary;
    bool is_listed = instance && stored_solution_read(instance, solution, &read, &legs, error) &&
                     itinerary_init(&itinerary, instance, &read, legs, error);
    if (is_listed && tracer && format->draws_legs)
        tracer->lay(&itinerary, tracer->context);
    text *exported = is_listed ? export_itinerary(format, &itinerary, error) : NULL;
    instance_free(instance);
    return exported;
}
