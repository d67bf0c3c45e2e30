/* Request headers that are lists, as in `Accept-Encoding: br, gzip;q=0.8` or `Prefer: wait=10`. */
#ifndef DAEMON_HTTP_HEADER_LIST_H
#define DAEMON_HTTP_HEADER_LIST_H

#include "daemon/http/request.h"

typedef struct header_item {
    bool is_present;
    double value;  /* after its =, or NAN unless that is a plain number */
    double weight; /* its q, which is 1 by default, and 0 if the item is absent */
} header_item;

/* The first item of that name, in whichever of the header's lines and in any case. */
header_item header_list_find(const request *request, const char *header, const char *name);

#endif
