/* The stops' `after`, for any family that has it. */
#ifndef API_FAMILIES_PRECEDENCES_H
#define API_FAMILIES_PRECEDENCES_H

#include "api/document/instance.h"

/* Reads it on every stop. A cycle is an error that names its stops. */
bool precedences_read(instance *instance, wf_error *error);

#endif
