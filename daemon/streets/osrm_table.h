/* One request to OSRM's table service. */
#ifndef DAEMON_STREETS_OSRM_TABLE_H
#define DAEMON_STREETS_OSRM_TABLE_H

#include "daemon/streets/osrm.h"
#include "daemon/streets/point.h"

typedef struct osrm_table {
    bool is_for_metres; /* so the seconds may be missing, and else the metres may */
    point_set from, to; /* with two points at least between them */

    /* The caller gives the room for these. */
    way *ways;                           /* row by row, from road to road */
    double *from_off_road, *to_off_road; /* how far OSRM moved each point to a road, in metres */
} osrm_table;

bool osrm_fetch_table(osrm_client *client, const osrm_table *table, wf_error *error);

#endif
