/* Asking OSRM for the legs that a street_matrix lacks, in tables of a size that it accepts. */
#ifndef DAEMON_STREETS_TABLE_BLOCKS_H
#define DAEMON_STREETS_TABLE_BLOCKS_H

#include "daemon/streets/street_matrix.h"

/* Caches them as they come. It stops early if a stop is off the map. */
bool table_blocks_fetch(street_matrix *matrix, osrm_client *client, wf_error *error);

#endif
