/* The data dictionary of OR-Tools' routing guides, as JSON. */
#ifndef API_FORMATS_ORTOOLS_H
#define API_FORMATS_ORTOOLS_H

#include "api/document/draft.h"

/* Turns a draft that holds one into a TSPTW, and leaves any other alone. */
bool ortools_translate(draft *draft, wf_error *error);

#endif
