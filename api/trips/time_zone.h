/* IANA time zones, from the system's database. */
#ifndef API_TRIPS_TIME_ZONE_H
#define API_TRIPS_TIME_ZONE_H

#include "api/document/trip_calendar.h"
#include "common/arena.h"

/* Checks the trip's zone, and notes how its clock runs around the trip's days. */
bool time_zone_follow(trip *trip, arena *memory, wf_error *error);

#endif
