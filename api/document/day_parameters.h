/* Query parameters and flags that give a file of places its days. */
#ifndef API_DOCUMENT_DAY_PARAMETERS_H
#define API_DOCUMENT_DAY_PARAMETERS_H

#include "api/document/parameters.h"

#define DAY_PARAMETERS "date days from to start end"

/* With a `date`, they replace the trip's days. Without, they change each day that it has. */
bool day_parameters_apply(parameters given, draft *draft, wf_error *error);

#endif
