#include "api/formats/osm.h"

#include "api/places/places.h"
#include "api/support/names.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char PLACE_KEYS[] = "tourism amenity historic leisure shop craft office healthcare "
                                 "attraction club sport";
static const char LINE_KEYS[] =
    "highway railway waterway route route_master boundary power barrier restriction aerialway";
static const char STREET_FURNITURE_KEYS[] =
    "highway railway waterway power barrier crossing entrance traffic_calming traffic_sign noexit";
static const char EDITORS_KEYS[] = "created_by source note fixme FIXME";

typedef enum element_type {
    NODE,
    WAY,
    RELATION,
} element_type;

static const char *const TYPE_NAMES[] = {"node", "way", "relation"};

enum {
    MOST_ELEMENTS = 1000000 /* about 100 MB */
};

typedef struct reference {
    int64_t id;
    element_type type;
    int index; /* among the elements, in the sorted list */
} reference;

typedef struct element {
    reference self;
    box box;
    size_t first_tag, first_member;
    int tag_count, member_count;
    bool has_center, is_described, has_name, has_place_key, has_minor_key, is_area;
} element;

/* How surely an element is a place. */
typedef enum standing {
    UNTAGGED,
    LINE,
    MINOR, /* such as a crossing or a nameless building: a place if the file has no better */
    PLACE,
} standing;

static size_t element_count(const osm *osm) {
    return buffer_length(&osm->elements) / sizeof(element);
}

static element *element_at(const osm *osm, size_t index) {
    return (element *)(void *)osm->elements.text->bytes + index;
}

/* NULL once the reading has failed. */
static element *last_element(osm *osm) {
    if (osm->elements.failed || osm->members.failed || osm->tags.failed)
        (void)fail_memory(&osm->table.error);
    return table_has_failed(&osm->table) || element_count(osm) == 0
               ? NULL
               : element_at(osm, element_count(osm) - 1);
}

static int type_named(const char *name) {
    return names_find("node way relation", name);
}

void osm_init(osm *osm, draft *draft) {
    *osm = (struct osm){0};
    table_init(&osm->table, draft, "Element");
}

bool osm_add_element(osm *osm, const char *type, int64_t id) {
    if (type_named(type) < 0)
        return false;
    if (element_count(osm) == MOST_ELEMENTS)
        return fail(&osm->table.error, WF_TOO_LARGE,
                    "The file has more than %d elements. Ask Overpass for the places alone.",
                    MOST_ELEMENTS);
    element added = {{id, (element_type)type_named(type), (int)element_count(osm)},
                     .first_tag = buffer_length(&osm->tags),
                     .first_member = buffer_length(&osm->members) / sizeof(reference)};
    buffer_add(&osm->elements, (const char *)&added, sizeof added);
    return true;
}

void osm_add_tag(osm *osm, const char *key, const char *value) {
    element *own = last_element(osm);
    if (!own || !*key)
        return;
    buffer_add(&osm->tags, key, strlen(key) + 1);
    buffer_add(&osm->tags, value, strlen(value) + 1);
    own->tag_count++;
    own->is_described |= names_find(EDITORS_KEYS, key) < 0;
    own->has_name |= strcmp(key, "name") == 0;
    own->has_place_key |= names_find(PLACE_KEYS, key) >= 0;
    own->has_minor_key |=
        names_find(own->self.type == NODE ? STREET_FURNITURE_KEYS : LINE_KEYS, key) >= 0;
    own->is_area |= strcmp(key, "building") == 0 || strcmp(value, "station") == 0 ||
                    (strcmp(key, "area") == 0 && strcmp(value, "yes") == 0);
}

void osm_add_member(osm *osm, const char *type, int64_t id) {
    element *own = last_element(osm);
    if (!own || type_named(type) < 0)
        return;
    reference member = {id, (element_type)type_named(type)};
    buffer_add(&osm->members, (const char *)&member, sizeof member);
    own->member_count++;
}

void osm_add_point(osm *osm, position point, bool is_center) {
    element *own = last_element(osm);
    if (!own || own->has_center || isnan(point.lat))
        return;
    if (is_center)
        own->box = (box){0};
    own->has_center = is_center;
    box_add(&own->box, point);
}

void osm_add_remark(osm *osm, const char *remark) {
    if (!osm->has_remark)
        draft_warn(osm->table.draft, &osm->table.error,
                   "Overpass remarks \"%.200s\", so places may be missing.", remark);
    osm->has_remark = true;
}

static int compare_references(const void *first, const void *second) {
    const reference *one = first;
    const reference *other = second;
    return one->type != other->type ? (int)one->type - (int)other->type
                                    : (one->id > other->id) - (one->id < other->id);
}

/* Adds to `located` the elements of this type that have a position, given or from their members. */
static void locate(osm *osm, element_type type, reference *located, size_t *count) {
    size_t known = *count;
    for (size_t index = 0; index < element_count(osm); index++) {
        element *own = element_at(osm, index);
        if (own->self.type != type)
            continue;
        int needed = own->box.is_filled ? 0 : own->member_count;
        for (int at = 0; at < needed; at++) {
            const reference *members = (const void *)osm->members.text->bytes;
            const reference *found = bsearch(&members[own->first_member + (size_t)at], located,
                                             known, sizeof *located, compare_references);
            if (found) {
                box_add(&own->box, element_at(osm, (size_t)found->index)->box.low);
                box_add(&own->box, element_at(osm, (size_t)found->index)->box.high);
            }
        }
        if (own->box.is_filled && !own->box.is_spoilt)
            located[(*count)++] = own->self;
    }
    qsort(located + known, *count - known, sizeof *located, compare_references);
}

static standing standing_of(const element *own) {
    if (!own->is_described)
        return UNTAGGED;
    if (own->has_place_key)
        return PLACE;
    if (own->self.type == NODE)
        return own->has_name || !own->has_minor_key ? PLACE : MINOR;
    return own->has_minor_key && !own->is_area ? LINE : own->has_name ? PLACE : MINOR;
}

static void put_element(osm *osm, const element *own) {
    table *table = &osm->table;
    char id[sizeof "relation/-9223372036854775808"];
    snprintf(id, sizeof id, "%s/%" PRId64, TYPE_NAMES[own->self.type], own->self.id);
    table_add_row(table, own->self.index + 1);
    table_put_middle(table, &own->box);
    if (!own->box.is_filled && own->self.type != NODE)
        table_leave_out(table, "The file has neither a center nor the nodes. Ask Overpass for "
                               "\"out center\".");
    table_put(table, "id", id);
    const char *key = osm->tags.text->bytes + own->first_tag;
    for (int at = 0; at < own->tag_count; at++) {
        const char *value = key + strlen(key) + 1;
        /* A relation's type, such as multipolygon, is no category. */
        table_put(table,
                  strcmp(key, "id") == 0     ? "tag:id"
                  : strcmp(key, "type") == 0 ? "tag:type"
                                             : key,
                  value);
        key = value + strlen(value) + 1;
    }
}

static void put_places(osm *osm) {
    table *table = &osm->table;
    int counts[PLACE + 1] = {0};
    for (size_t index = 0; index < element_count(osm); index++)
        counts[standing_of(element_at(osm, index))]++;
    standing least = counts[PLACE] > 0 ? PLACE : MINOR;
    for (size_t index = 0; index < element_count(osm); index++)
        if (standing_of(element_at(osm, index)) >= least)
            put_element(osm, element_at(osm, index));
    int others = counts[LINE] + (least == PLACE ? counts[MINOR] : 0);
    if (counts[least] == 0)
        error_set(&table->error, WF_UNREADABLE,
                  "The file has no place: its elements are roads and the like, or have no tags. "
                  "Ask Overpass for places, with \"out center\".");
    else if (others > 0)
        draft_warn(table->draft, &table->error,
                   "Roads, boundaries, crossings, nameless buildings and the like are not places, "
                   "and are left out. The file has %d.",
                   others);
}

bool osm_finish(osm *osm, wf_error *error) {
    reference *located = last_element(osm) ? malloc(element_count(osm) * sizeof *located) : NULL;
    if (located) {
        size_t count = 0;
        for (element_type type = NODE; type <= RELATION; type++)
            locate(osm, type, located, &count);
        put_places(osm);
    } else if (last_element(osm)) {
        (void)fail_memory(&osm->table.error);
    }
    free(located);
    text_release(buffer_finish(&osm->elements));
    text_release(buffer_finish(&osm->members));
    text_release(buffer_finish(&osm->tags));
    return places_read(&osm->table, error);
}
