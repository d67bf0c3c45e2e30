/* Places in CSV. The header is the first line that names a latitude and a longitude, with any
 * separator. */
#include "api/places/places.h"
#include "api/support/decode.h"

#include <stdio.h>
#include <string.h>

enum {
    MOST_TITLE_LINES = 20,
    HEADER_BYTES = 8192
};

static bool read_header(csv *in, place_columns *columns) {
    csv_read_row(in, columns->names, &columns->count);
    if (columns->count < 2 || columns->count > CSV_MOST_COLUMNS)
        return false;
    place_columns_match(columns);
    return columns->of[PLACE_LAT] >= 0 && columns->of[PLACE_LON] >= 0;
}

/* NULL if there is none. */
static const char *find_header(const char *content, char *separator) {
    for (int line = 0; line < MOST_TITLE_LINES && *content; line++) {
        size_t length = strcspn(content, "\n");
        for (const char *choice = ",;\t|"; *choice && length < HEADER_BYTES; choice++) {
            if (!memchr(content, *choice, length))
                continue;
            char copy[HEADER_BYTES];
            place_columns columns;
            snprintf(copy, sizeof copy, "%.*s", (int)length, content);
            *separator = *choice;
            if (read_header(&(csv){copy, *choice}, &columns))
                return content;
        }
        content += length + (content[length] != '\0');
    }
    return NULL;
}

static bool recognises(const char *content) {
    return find_header(content, &(char){0}) != NULL;
}

static bool warn_of_guesses(const place_columns *columns, draft *draft, wf_error *error) {
    buffer list = {0};
    for (place_role role = 0; role < PLACE_ROLES; role++)
        if (columns->of[role] >= 0 &&
            !strcasestr(columns->names[columns->of[role]], place_role_name(role)) &&
            role > PLACE_LON)
            buffer_printf(&list, "%s\"%.30s\" as the %s", buffer_length(&list) ? ", " : "",
                          columns->names[columns->of[role]], place_role_name(role));
    text *guesses = buffer_finish(&list);
    bool warned = guesses ? guesses->length == 0 ||
                                draft_warn(draft, error, "Columns are read by their names: %s.",
                                           guesses->bytes)
                          : fail_memory(error);
    text_release(guesses);
    return warned;
}

static bool read_place(csv *in, places *places, place_row *row, wf_error *error) {
    int count = 0;
    row->number = in->line;
    int filled = csv_read_row(in, row->cells, &count);
    bool read = true;
    if (in->is_cut_short)
        read = fail(error, WF_UNREADABLE,
                    "A quote opens here and never closes. Is the file cut short?");
    else if (filled > 0 && !in->ended_line && count < row->columns->count)
        read = fail(error, WF_UNREADABLE,
                    "The file ends after %d of this row's %d cells. Is it cut short?", count,
                    row->columns->count);
    else if (filled > row->columns->count)
        read = places_leave_out(
            places, row,
            "It has more cells than the header. Put quotes around text that holds the separator.",
            error);
    else if (filled > 0)
        read = places_add(places, row, error);
    error->line = read ? 0 : row->number;
    return read;
}

static bool read_file(text *content, draft *draft, wf_error *error) {
    csv in = {0};
    in.at = (char *)find_header(content->bytes, &in.separator);
    in.line = line_at(content->bytes, in.at);
    place_columns columns;
    place_row row = {&columns};
    places places;
    if (!read_header(&in, &columns) || in.is_cut_short)
        return fail(error, WF_UNREADABLE, "A quote in the header never closes.");
    bool read =
        places_begin(&places, draft, "Line", error) && warn_of_guesses(&columns, draft, error);
    while (read && *in.at)
        read = read_place(&in, &places, &row, error);
    return places_end(&places, read, error);
}

const format csv_format = {recognises, read_file};
