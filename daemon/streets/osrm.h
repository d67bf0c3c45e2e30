/* Travel times from the operator's OSRM servers. */
#ifndef DAEMON_STREETS_OSRM_H
#define DAEMON_STREETS_OSRM_H

#include "api/instance.h"
#include "daemon/settings.h"

/* As geo_prepare, but from OSRM if there is a server for the mode. It blocks. `should_stop` may be
 * NULL. */
bool osrm_prepare(instance *instance, const settings *settings, bool (*should_stop)(void *context),
                  void *context, wf_error *error);

#endif
