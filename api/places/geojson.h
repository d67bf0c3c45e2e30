/* The parts of reading GeoJSON that other JSON files of places share. */
#ifndef API_PLACES_GEOJSON_H
#define API_PLACES_GEOJSON_H

#include "api/places/table.h"

bool geojson_is_feature(const json_t *value);
bool geojson_is_geometry(const json_t *value);

/* These fill the table's last row. */
void geojson_put_feature(table *table, const json_t *feature);
void geojson_put_geometry(table *table, const json_t *geometry);

/* A list or an object stays JSON. */
void geojson_put_property(table *table, const char *name, const json_t *value);

#endif
