/* A stop at which a tour starts or may end is no visit, so much that can be said of it is void. */
#ifndef API_FAMILIES_END_STOPS_H
#define API_FAMILIES_END_STOPS_H

#include "api/document/orienteering_reader.h"

/* Refuses the rules that could not be kept, and warns of the fields that are not used. */
bool end_stops_check(const orienteering_reader *reader, wf_error *error);

#endif
