/* Laying an itinerary's legs along the streets, for the exports that draw them. */
#ifndef DAEMON_STREETS_TRACING_H
#define DAEMON_STREETS_TRACING_H

#include "api/exports/itinerary.h"
#include "daemon/streets/streets.h"

/* Takes what the cache has, and with a `caller`, asks for the rest until that has had enough. Legs
 * that stay straight although their mode has a server are told of in the itinerary's note. Returns
 * whether asking could still help. */
bool tracing_lay(const streets *streets, itinerary *itinerary, const osrm_caller *caller);

#endif
