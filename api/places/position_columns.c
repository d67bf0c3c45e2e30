/* Which columns say where a place is. A wrong choice moves every stop, so where the file leaves a
 * doubt, this asks. */
#include "api/places/columns.h"
#include "api/places/positions.h"
#include "api/support/names.h"
#include "common/numbers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double LEAST_FIT = 0.5;

enum {
    MOST_SOURCES = 16
};

/* The better come first. */
typedef enum source_kind {
    NAMED_PLAINLY, /* lat and lon */
    NAMED_IN_PART, /* drop_lat and drop_lon */
    IN_ONE_CELL,
    AS_X_AND_Y,
    IN_A_LINK,
} source_kind;

/* Two columns, or one that holds both, when `lon` is -1. */
typedef struct source {
    int lat, lon;
    source_kind kind;
    bool varies, is_swapped;
} source;

typedef struct sources {
    source list[MOST_SOURCES];
    int count;
    source
        misfit; /* a pair whose names suit and whose values do not; `lat` is -1 if there is none */
} sources;

static bool varies(const columns *columns, int column) {
    const char *cells[SAMPLE_CELLS];
    int count = column < 0 ? 0 : table_sample(columns->table, column, cells, SAMPLE_CELLS);
    for (int at = 1; at < count; at++)
        if (strcmp(cells[at], cells[0]) != 0)
            return true;
    return false;
}

static bool names_an_axis(const column *column) {
    static const char axes[] =
        "x y xcoord ycoord xcoordinate ycoordinate coordx coordy pointx pointy northing easting";
    return spelling_find_word(&column->spelling, axes) >= 0 ||
           names_find(axes, column->spelling.joined) >= 0;
}

/* How many of the name's words the other lacks. pickup_lat is nearest to pickup_lon. */
static int words_apart(const spelling *one, const spelling *other) {
    int apart = 0;
    for (const char *at = one->words; *at; at += *at == ' ') {
        char word[SPELLING_BYTES];
        at = take_word(at, word);
        apart += names_find(other->words, word) < 0;
    }
    return apart;
}

static bool may_be(const columns *columns, int column, role role) {
    if (columns->of[role] >= 0)
        return columns->of[role] == column;
    return column_is_free(columns, column) &&
           match_name(role, &columns->list[column].spelling) < NO_MATCH;
}

static int find_partner(const columns *columns, int lat) {
    const column *own = &columns->list[lat];
    int best = -1;
    int least = NO_MATCH;
    for (int lon = 0; lon < columns->count; lon++) {
        if (lon == lat || !may_be(columns, lon, ROLE_LON))
            continue;
        const column *other = &columns->list[lon];
        int apart = words_apart(&own->spelling, &other->spelling) +
                    words_apart(&other->spelling, &own->spelling) +
                    (names_an_axis(own) != names_an_axis(other));
        apart = apart * TABLE_MOST_COLUMNS * 2 + 2 * abs(lon - lat) + (lon < lat);
        best = apart < least ? lon : best;
        least = min_int(least, apart);
    }
    return best;
}

static void consider_pair(const columns *columns, int lat, sources *found) {
    source pair = {lat, find_partner(columns, lat)};
    if (pair.lon < 0)
        return;
    const column *own = &columns->list[lat];
    bool is_plain = match_name(ROLE_LAT, &own->spelling) < MATCH_BY_WORD;
    pair.kind = names_an_axis(own) != columns->is_plane ? AS_X_AND_Y
                : is_plain                              ? NAMED_PLAINLY
                                                        : NAMED_IN_PART;
    pair.varies = varies(columns, lat) || varies(columns, pair.lon);
    bool fits = column_fit(columns, lat, ROLE_LAT) >= LEAST_FIT &&
                column_fit(columns, pair.lon, ROLE_LON) >= LEAST_FIT;
    pair.is_swapped = !fits && !names_an_axis(own) &&
                      column_fit(columns, lat, ROLE_LON) >= LEAST_FIT &&
                      column_fit(columns, pair.lon, ROLE_LAT) >= LEAST_FIT;
    /* A small file may have more odd rows than good ones. */
    fits |= pair.kind == NAMED_PLAINLY && column_fit(columns, lat, ROLE_LAT) > 0 &&
            column_fit(columns, pair.lon, ROLE_LON) > 0;
    if (fits || pair.is_swapped)
        found->list[found->count++] = pair;
    else if (found->misfit.lat < 0)
        found->misfit = pair;
}

static void find_order(columns *columns, int index) {
    column *column = &columns->list[index];
    const char *lon = strstr(column->spelling.joined, "lon");
    lon = lon ? lon : strstr(column->spelling.joined, "lng");
    const char *lat = strstr(column->spelling.joined, "lat");
    column->lon_first = lon && lat && lon < lat;
    double fit = column_fit(columns, index, ROLE_POSITION);
    column->lon_first ^= true;
    column->lon_first ^= !(column_fit(columns, index, ROLE_POSITION) > fit);
}

/* Any name will do for WKT or a link, but a pair of numbers could be anything. */
static void consider_cell(columns *columns, int index, sources *found) {
    const char *first = "";
    if (!column_is_free(columns, index) || table_sample(columns->table, index, &first, 1) == 0)
        return;
    bool is_named = match_name(ROLE_POSITION, &columns->list[index].spelling) < NO_MATCH;
    if (!is_named && !strpbrk(first, "0123456789"))
        return;
    find_order(columns, index);
    double fit = column_fit(columns, index, ROLE_POSITION);
    if (is_named ? fit > 0 : fit >= LEAST_FIT)
        found->list[found->count++] =
            (source){index, -1, cell_is_link(first) || !is_named ? IN_A_LINK : IN_ONE_CELL,
                     varies(columns, index)};
}

static void list_sources(columns *columns, sources *found) {
    for (int column = 0, tried = 0; column < columns->count && tried < MOST_SOURCES; column++) {
        if (!may_be(columns, column, ROLE_LAT))
            continue;
        consider_pair(columns, column, found);
        tried++;
    }
    bool wants_pair = columns->is_plane || columns->of[ROLE_LAT] >= 0 || columns->of[ROLE_LON] >= 0;
    for (int at = 0; at < found->count; at++)
        wants_pair |= found->list[at].varies && found->list[at].kind < IN_ONE_CELL;
    for (int column = 0; !wants_pair && column < columns->count && found->count < MOST_SOURCES;
         column++)
        consider_cell(columns, column, found);
}

typedef struct title {
    char text[140];
} title;

static title title_of(const columns *columns, const source *source) {
    title made;
    snprintf(made.text, sizeof made.text, "\"%.60s\"%s%.60s%s", columns->list[source->lat].name,
             source->lon < 0 ? "" : " and \"",
             source->lon < 0 ? "" : columns->list[source->lon].name, source->lon < 0 ? "" : "\"");
    return made;
}

static bool explain_none(const columns *columns, const sources *found, wf_error *error) {
    if (found->misfit.lat >= 0) {
        const char *cell = "";
        bool lat_fits = column_fit(columns, found->misfit.lat, ROLE_LAT) >= LEAST_FIT;
        table_sample(columns->table, lat_fits ? found->misfit.lon : found->misfit.lat, &cell, 1);
        if (!*cell)
            return fail(error, WF_UNREADABLE,
                        "The file has no place that can be used: %s are empty.",
                        title_of(columns, &found->misfit).text);
        return fail(
            error, WF_UNREADABLE, "The columns %s hold values such as \"%.30s\", which are not %s.",
            title_of(columns, &found->misfit).text, cell,
            columns->is_plane
                ? "numbers"
                : "degrees. If they are plane or projected coordinates, add metric=euclidean");
    }
    buffer names = {0};
    for (int column = 0; column < columns->count; column++)
        buffer_printf(&names, "%s\"%.30s\"", column ? ", " : "", columns->list[column].name);
    error_set(error, WF_UNREADABLE,
              "No column gives the places' positions, and Wayfare does not look up addresses. Name "
              "two lat and lon, or say "
              "which they are, as in columns=B:lat,C:lon. The columns are %.200s.",
              names.text ? names.text->bytes : "");
    text_release(names.text);
    return false;
}

static bool is_better(const source *one, const source *other) {
    return one->varies != other->varies ? one->varies : one->kind < other->kind;
}

static bool ask(const columns *columns, const source *one, const source *other, wf_error *error) {
    const char *lat = columns->list[other->lat].name;
    error_set(error, WF_INVALID,
              "The places could be at %s, or at %s. Choose, as in columns=%.40s:%s%.40s%s.",
              title_of(columns, one).text, title_of(columns, other).text, lat,
              other->lon < 0 ? "position" : "lat,",
              other->lon < 0 ? "" : columns->list[other->lon].name, other->lon < 0 ? "" : ":lon");
    return false;
}

static bool explain_choice(const columns *columns, const source *best, const sources *found,
                           wf_error *error) {
    draft *draft = columns->table->draft;
    title own = title_of(columns, best);
    bool explained = true;
    for (const source *other = found->list; explained && other < found->list + found->count;
         other++)
        if (other != best && other->kind != IN_A_LINK)
            explained = draft_warn(
                draft, error,
                "The places are taken to be at %s, and not at %s, %s. columns= can change that.",
                own.text, title_of(columns, other).text,
                other->varies != best->varies ? "where every row is the same" : "by their names");
    if (explained && best->is_swapped)
        return draft_warn(draft, error,
                          "The values of %s make sense only the other way round, and are read so.",
                          own.text);
    if (explained && best->kind == AS_X_AND_Y && !columns->is_plane && columns->of[ROLE_LAT] < 0)
        return draft_warn(draft, error,
                          "The columns %s are taken as degrees: y as the latitude, and x as the "
                          "longitude. If they are "
                          "plane coordinates, add metric=euclidean.",
                          own.text);
    const char *first = "";
    table_sample(columns->table, best->lat, &first, 1);
    if (explained && best->lon < 0 && !is_letter(*first) && !strpbrk(first, "NSEWnsew"))
        return draft_warn(draft, error, "In %s, the first number is taken as the %s.", own.text,
                          columns->list[best->lat].lon_first ? "longitude" : "latitude");
    return explained;
}

static int count_without_position(const table *table) {
    int count = 0;
    for (int index = table->first_row; index < table->row_count; index++) {
        const table_row *row = table_row_at(table, index);
        count += !row->left_out && !position_is_real((position){row->lat, row->lon});
    }
    return count;
}

bool columns_find_position(columns *columns, wf_error *error) {
    const table *table = columns->table;
    if (columns->of[ROLE_POSITION] >= 0)
        find_order(columns, columns->of[ROLE_POSITION]);
    if (columns->of[ROLE_POSITION] >= 0 ||
        (columns->of[ROLE_LAT] >= 0 && columns->of[ROLE_LON] >= 0) ||
        (!columns->is_plane && count_without_position(table) == 0))
        return true;
    sources found = {.misfit = {-1}};
    list_sources(columns, &found);
    if (found.count == 0)
        return table->has_positions || explain_none(columns, &found, error);
    const source *best = found.list;
    for (const source *other = found.list; other < found.list + found.count; other++)
        best = is_better(other, best) ? other : best;
    for (const source *other = found.list; other < found.list + found.count; other++)
        if (other != best && !is_better(best, other) && best->kind < AS_X_AND_Y &&
            !table->has_positions)
            return ask(columns, best, other, error);
    if (!explain_choice(columns, best, &found, error))
        return false;
    columns_assign(columns, best->lat,
                   best->lon < 0      ? ROLE_POSITION
                   : best->is_swapped ? ROLE_LON
                                      : ROLE_LAT);
    if (best->lon >= 0)
        columns_assign(columns, best->lon, best->is_swapped ? ROLE_LAT : ROLE_LON);
    return true;
}
