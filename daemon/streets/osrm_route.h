/* One request to OSRM's route service. */
#ifndef DAEMON_STREETS_OSRM_ROUTE_H
#define DAEMON_STREETS_OSRM_ROUTE_H

#include "common/arena.h"
#include "daemon/streets/osrm.h"

/* The route through two or more points, as a path in `memory` for each of its legs. */
bool osrm_fetch_route(osrm_client *client, street_path through, arena *memory, street_path *legs,
                      wf_error *error);

#endif
