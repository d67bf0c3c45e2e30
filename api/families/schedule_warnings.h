/* Warnings about tours, days and breaks that are valid, but may not do what the user expects. */
#ifndef API_FAMILIES_SCHEDULE_WARNINGS_H
#define API_FAMILIES_SCHEDULE_WARNINGS_H

#include "api/document/instance.h"

/* For orienteering or a trip that has been read. */
bool schedule_warn(instance *instance, wf_error *error);

#endif
