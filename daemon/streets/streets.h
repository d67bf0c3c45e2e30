/* Travel between an instance's stops, by the operator's OSRM servers where there is one for its
 * mode. Any thread but the loop's may call these. */
#ifndef DAEMON_STREETS_STREETS_H
#define DAEMON_STREETS_STREETS_H

#include "daemon/streets/leg_cache.h"
#include "daemon/streets/osrm.h"
#include "daemon/support/settings.h"

typedef struct streets {
    const settings *settings;
    metrics *metrics;
    leg_cache *cache;
} streets;

/* Close it even after a failure. */
bool streets_open(streets *streets, const settings *settings, metrics *metrics, wf_error *error);
void streets_close(streets *streets);

/* NULL if travel by this mode is estimated. Accepts NULL. */
const char *streets_server(const streets *streets, const geo_mode *mode);

/* A client of that server, which retries for so long in all. End it with streets_hang_up. */
osrm_client streets_call(const streets *streets, const geo_mode *mode, osrm_caller caller,
                         double retry_seconds);
void streets_hang_up(const streets *streets, osrm_client *client);

/* The bytes that streets_prepare takes beyond legs_memory. */
size_t streets_memory(const streets *streets, const instance *instance);

/* As legs_prepare. It blocks for what the cache lacks. It adds warnings about stops that are far
 * from a road, and fails on one that is off the map.
 *
 * Without a `caller`, it asks no server. If it would have had to, the error is WF_BUSY. */
bool streets_prepare(const streets *streets, instance *instance, const osrm_caller *caller,
                     wf_error *error);

#endif
