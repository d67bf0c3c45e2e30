/* OpenStreetMap's elements, from XML or from Overpass's JSON, and which of them are places. They
 * are all collected first, since a way may come before its nodes. */
#ifndef API_FORMATS_OSM_H
#define API_FORMATS_OSM_H

#include "api/places/box.h"

#include <stdint.h>

typedef struct osm {
    table table; /* its error is the reading's */
    buffer elements, members, tags;
    bool has_remark;
} osm;

void osm_init(osm *osm, draft *draft);

/* Begins an element, and returns true, if the type is node, way or relation. The next three calls
 * are about it. */
bool osm_add_element(osm *osm, const char *type, int64_t id);
void osm_add_tag(osm *osm, const char *key, const char *value);
void osm_add_member(osm *osm, const char *type, int64_t id);

/* A center overrules other points, which overrule members. One without a latitude is ignored. */
void osm_add_point(osm *osm, position point, bool is_center);

/* What Overpass says of a query that it could not finish. */
void osm_add_remark(osm *osm, const char *remark);

/* As places_read. */
bool osm_finish(osm *osm, wf_error *error);

/* overpass.c */
bool is_overpass(const json_t *root);
bool overpass_read(draft *draft, wf_error *error);

#endif
