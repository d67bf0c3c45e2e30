#include "clients/cli/reading.h"

#include "api/support/fields.h"
#include "clients/cli/report.h"
#include "common/numbers.h"

#include <string.h>

enum {
    MOST_PLACES = 5,
    WIDEST_NAME = 30 /* a longer one does not push the other columns' fields along */
};

static int letters_in(const char *name) {
    int count = 0;
    for (; *name; name++)
        count += ((unsigned char)*name & 0xc0) != 0x80;
    return count;
}

void print_columns(FILE *to, json_t *columns) {
    const char *name = NULL;
    json_t *value = NULL;
    int width = 0;
    json_object_foreach (columns, name, value)
        width = max_int(width, min_int(letters_in(name), WIDEST_NAME));
    fputs("Columns (change them with --columns Name:field):\n", to);
    json_object_foreach (columns, name, value) {
        const char *field = words_in(columns, name);
        fputs("  ", to);
        print_text(to, name);
        fprintf(to, "%*s  -> ", max_int(0, width - letters_in(name)), "");
        print_text(to, field);
        fputs(strcmp(field, "meta") == 0 ? " (not used)\n" : "\n", to);
    }
}

static void print_scalar(FILE *to, const json_t *value) {
    if (json_is_number(value))
        fprintf(to, "%.10g", json_number_value(value));
    else if (json_is_boolean(value))
        fputs(json_is_true(value) ? "yes" : "no", to);
    else
        print_text(to, json_is_null(value) ? "any time" : json_string_value(value));
}

static void print_range(FILE *to, const json_t *value) {
    print_scalar(to, json_is_array(value) ? json_array_get(value, 0) : value);
    if (json_is_array(value)) {
        fputs(" to ", to);
        print_scalar(to, json_array_get(value, 1));
    }
}

static void print_field(FILE *to, const json_t *stop, const char *key) {
    const json_t *value = json_object_get(stop, key);
    bool is_windows = strcmp(key, "windows") == 0;
    fprintf(to, "%s ", key);
    if (!is_windows)
        print_range(to, value);
    else if (json_array_size(value) == 0)
        fputs("none", to);
    for (size_t at = 0; is_windows && at < json_array_size(value); at++) {
        fputs(at > 0 ? " or " : "", to);
        print_range(to, json_array_get(value, at));
    }
    fputs(strcmp(key, "service") == 0 && field(stop, "lat") ? " s" : "", to);
}

void print_places(FILE *to, const json_t *stops) {
    size_t count = json_array_size(stops);
    if (count > MOST_PLACES)
        fprintf(to, "The first %d of %zu places:\n", MOST_PLACES, count);
    else
        fprintf(to, "%zu place%s:\n", count, count == 1 ? "" : "s");
    for (size_t index = 0; index < count && index < MOST_PLACES; index++) {
        json_t *stop = json_array_get(stops, index);
        const char *separator = ": ";
        const char *key = NULL;
        json_t *value = NULL;
        fputs("  ", to);
        print_text(to, title_of(stop));
        json_object_foreach (stop, key, value) {
            if (names_find("id name meta", key) < 0) {
                fputs(separator, to);
                print_field(to, stop, key);
                separator = ", ";
            }
        }
        fputc('\n', to);
    }
}
