/* IANA time zones, from the system's database. */
#ifndef API_TRIPS_TIME_ZONE_H
#define API_TRIPS_TIME_ZONE_H

#include "api/document/trip_calendar.h"
#include "common/arena.h"

/* Checks the trip's zone, and notes how its clock runs around the trip's days. */
bool time_zone_follow(trip *trip, arena *memory, wf_error *error);

/* For a zone that has been checked. A local time that occurs twice is taken as the first. */
double time_zone_to_utc(const char *name, double moment);

#endif
