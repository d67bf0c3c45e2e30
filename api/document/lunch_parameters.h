/* Query parameters and flags that give a trip its lunch. */
#ifndef API_DOCUMENT_LUNCH_PARAMETERS_H
#define API_DOCUMENT_LUNCH_PARAMETERS_H

#include "api/document/parameters.h"

#define LUNCH_PARAMETERS "lunch lunch_minutes"

/* They change the break named Lunch, which `lunch` adds if there is none. */
bool lunch_parameters_apply(parameters given, draft *draft, wf_error *error);

#endif
