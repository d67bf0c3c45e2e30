#include "api/places/positions.h"

#include "api/places/spelling.h"
#include "api/support/scanner.h"
#include "common/numbers.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

bool position_is_real(position position) {
    return fabs(position.lat) <= 90 && fabs(position.lon) <= 180 &&
           (position.lat != 0 || position.lon != 0);
}

typedef struct coordinate {
    double degrees;
    char hemisphere; /* n, s, e or w; 0 if it names none */
    bool is_whole;   /* a bare whole number, of which a pair is seldom a position */
} coordinate;

/* With a decimal point or comma. */
static const char *read_part(const char *at, double *number, bool *is_whole) {
    char plain[SPELLING_BYTES];
    size_t whole = strspn(at, DIGITS);
    size_t decimals = at[whole] && strchr(".,", at[whole]) ? strspn(at + whole + 1, DIGITS) : 0;
    size_t length = decimals ? whole + 1 + decimals : whole;
    *is_whole = decimals == 0;
    if (length == 0 || length >= sizeof plain)
        return NULL;
    if (at[length] == 'e' && at[length + 1] && strchr("+-0123456789", at[length + 1]) &&
        at[whole] != ',')
        return parse_number(at, number);
    snprintf(plain, sizeof plain, "%.*s", (int)length, at);
    plain[whole] = decimals ? '.' : '\0';
    return parse_number(plain, number) ? at + length : NULL;
}

static const char *skip_marks(const char *at, bool *has_any) {
    for (const char *start = at;; *has_any |= at > start && at[-1] != ' ') {
        if (strncmp(at, "°", strlen("°")) == 0)
            at += strlen("°");
        else if (*at && strchr(" '\":", *at))
            at++;
        else
            return at;
    }
}

static const char *read_hemisphere(const char *at, char *hemisphere) {
    if (*hemisphere || !*at || !strchr("nsew", *at))
        return at;
    *hemisphere = *at;
    return at + 1 + strspn(at + 1, " ");
}

/* The whole text, which is folded. */
static bool read_coordinate(const char *at, coordinate *found) {
    *found = (coordinate){0};
    at = read_hemisphere(at + strspn(at, " "), &found->hemisphere);
    bool is_negative = *at == '-';
    at += *at == '-' || *at == '+';
    bool has_marks = false;
    bool is_whole = true;
    int parts = 0;
    for (; parts < 3 && is_whole && (isdigit((unsigned char)*at) || *at == '.'); parts++) {
        double part = 0;
        if (!(at = read_part(at, &part, &is_whole)) || (parts > 0 && part > 60))
            return false;
        found->degrees += part / pow(60, parts);
        at = skip_marks(at, &has_marks);
    }
    at = read_hemisphere(at, &found->hemisphere);
    if (is_negative || found->hemisphere == 's' || found->hemisphere == 'w')
        found->degrees = -found->degrees;
    found->is_whole = is_whole && !has_marks && !found->hemisphere;
    return !*at && parts > 0 && (parts == 1 || has_marks || found->hemisphere);
}

bool cell_coordinate(const char *cell, double *degrees) {
    coordinate found;
    bool is_read = read_coordinate(fold(cell).text, &found);
    *degrees = found.degrees;
    return is_read;
}

static bool split_at(const char *text, const char *cut, bool lon_first, position *found) {
    char front[FOLDED_BYTES];
    snprintf(front, sizeof front, "%.*s", (int)(cut - text) + (isalpha((unsigned char)*cut) != 0),
             text);
    coordinate one;
    coordinate other;
    /* A clock has colons too, but no hemisphere. */
    if (!read_coordinate(front, &one) || !read_coordinate(cut + 1, &other) || one.is_whole ||
        other.is_whole || !one.hemisphere != !other.hemisphere ||
        (strchr(text, ':') && !one.hemisphere))
        return false;
    bool swaps = one.hemisphere ? strchr("ew", one.hemisphere) != NULL : lon_first;
    *found =
        swaps ? (position){other.degrees, one.degrees} : (position){one.degrees, other.degrees};
    return !one.hemisphere || swaps != (strchr("ew", other.hemisphere) != NULL);
}

/* It may stand in brackets, also after an address. */
static bool read_pair(const char *cell, bool lon_first, position *found) {
    folded value = fold(cell);
    char *text = value.text;
    char *bracket = strrchr(text, *text == '[' ? '[' : '(');
    if (bracket) {
        text = bracket + 1;
        text[strcspn(text, ")]")] = '\0';
    }
    for (const char *cut = text; (cut = strpbrk(cut, ",; /nsew")); cut++)
        if (split_at(text, cut, lon_first, found))
            return true;
    return false;
}

static bool starts_with(const char *text, const char *start) {
    return strncasecmp(text, start, strlen(start)) == 0;
}

static bool read_wkt(const char *at, position *found) {
    position low = {INFINITY, INFINITY};
    position high = {-INFINITY, -INFINITY};
    for (at = strchr(at, '('); at && *at; at += strcspn(at, ",")) {
        position corner;
        at = parse_number(at + strspn(at, "(, \n"), &corner.lon);
        if (!at || !(at = parse_number(at + strspn(at, " "), &corner.lat)))
            return false;
        low = (position){lesser(low.lat, corner.lat), lesser(low.lon, corner.lon)};
        high = (position){greater(high.lat, corner.lat), greater(high.lon, corner.lon)};
    }
    *found = (position){(low.lat + high.lat) / 2, (low.lon + high.lon) / 2};
    return isfinite(found->lat);
}

/* Two numbers with `between` them; if that is NULL, a comma, which may be escaped. */
static bool read_numbers(const char *at, const char *between, position *found) {
    if (!(at = parse_number(at, &found->lat)))
        return false;
    between = between ? between : *at == ',' ? "," : "%2c";
    if (!starts_with(at, between))
        return false;
    at += strlen(between);
    at += starts_with(at, "%20") ? strlen("%20") : strspn(at, "+ ");
    return parse_number(at, &found->lon) && position_is_real(*found);
}

static bool read_link(const char *link, position *found) {
    /* The place itself comes before the middle of the map that showed it. */
    static const struct {
        const char *before, *between;
    } forms[] = {{"!3d", "!4d"},   {"mlat=", "&mlon="}, {"q="},          {"query="},
                 {"destination="}, {"daddr="},          {"coordinate="}, {"loc:"},
                 {"/place/"},      {"/search/"},        {"geo:"},        {"ll="},
                 {"/@"},           {"center="},         {"cp=", "~"},    {"lat=", "&lon="},
                 {"lat=", "&lng="}};
    bool is_lon_first = strstr(link, "yandex.") != NULL;
    for (int form = 0; form < COUNT_OF(forms); form++) {
        for (const char *at = link; (at = strstr(at, forms[form].before)); at++) {
            if (!read_numbers(at + strlen(forms[form].before), forms[form].between, found))
                continue;
            *found = is_lon_first ? (position){found->lon, found->lat} : *found;
            return true;
        }
    }
    const char *zoom = strstr(link, "#map=");
    return zoom && strchr(zoom, '/') && read_numbers(strchr(zoom, '/') + 1, "/", found);
}

bool cell_is_link(const char *cell) {
    return starts_with(cell, "http://") || starts_with(cell, "https://") ||
           starts_with(cell, "geo:") || starts_with(cell, "www.") || starts_with(cell, "maps.");
}

bool cell_position(const char *cell, bool lon_first, position *found) {
    if (cell_is_link(cell))
        return read_link(cell, found);
    if (starts_with(cell, "SRID=4326;"))
        cell += strlen("SRID=4326;");
    const char *shape = cell + (starts_with(cell, "MULTI") ? strlen("MULTI") : 0);
    if ((starts_with(shape, "POINT") || starts_with(shape, "POLYGON")) && read_wkt(shape, found))
        return true;
    return !starts_with(shape, "LINESTRING") && strpbrk(cell, DIGITS) &&
           read_pair(cell, lon_first, found);
}
