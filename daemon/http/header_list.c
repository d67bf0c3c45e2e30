#include "daemon/http/header_list.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t"

typedef struct item_search {
    const char *header, *name;
    header_item found;
} item_search;

/* The next comma or semicolon that is not in quotes, or the end. */
static const char *end_of_part(const char *at) {
    for (bool is_quoted = false; *at && (is_quoted || !strchr(",;", *at)); at++) {
        if (*at == '"')
            is_quoted = !is_quoted;
        else if (is_quoted && *at == '\\' && at[1])
            at++;
    }
    return at;
}

static double number_at(const char *at) {
    at += strspn(at, BLANKS "\"");
    char *end = NULL;
    double number = strtod(at, &end);
    bool is_plain = end > at && end == at + strspn(at, "0123456789.");
    return is_plain && strchr(BLANKS "\",;", *end) ? number : NAN;
}

/* A part is a name, perhaps with = and a value. Sets the value only if the name is this one. */
static bool read_part(const char *at, const char *name, double *value) {
    at += strspn(at, BLANKS);
    size_t length = strcspn(at, BLANKS "=,;");
    if (length != strlen(name) || strncasecmp(at, name, length) != 0)
        return false;
    at += length + strspn(at + length, BLANKS);
    *value = *at == '=' ? number_at(at + 1) : NAN;
    return true;
}

static enum MHD_Result search_line(void *context, enum MHD_ValueKind kind, const char *header,
                                   const char *at) {
    (void)kind;
    item_search *search = context;
    while (at && *at && strcasecmp(header, search->header) == 0) {
        header_item item = {.weight = 1};
        item.is_present = read_part(at, search->name, &item.value);
        for (at = end_of_part(at); *at == ';'; at = end_of_part(at + 1))
            read_part(at + 1, "q", &item.weight);
        if (item.is_present) {
            search->found = item;
            return MHD_NO;
        }
        at += *at == ',';
    }
    return MHD_YES;
}

header_item header_list_find(const request *request, const char *header, const char *name) {
    item_search search = {header, name, {.value = NAN}};
    MHD_get_connection_values(request->connection, MHD_HEADER_KIND, search_line, &search);
    return search.found;
}
