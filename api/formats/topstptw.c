/* Schouten's layout for stays: a keyed header, then id, x, y, profit, beta and a window. */
#include "api/formats/columns.h"
#include "api/formats/formats.h"
#include "api/support/fields.h"

static bool read_type(scanner *in) {
    if (!scan_try_word(in, "TYPE") || !scan_skip(in))
        return false;
    in->at += *in->at == ':';
    return scan_try_word(in, "TOPSTPTW");
}

static bool recognises(const char *content) {
    scanner in = scanner_on(content);
    return read_type(&in);
}

static bool read_file(text *content, draft *draft, wf_error *error) {
    static const char *const columns[] = {"-", "x", "y", "stay", "rate", "open", "close", NULL};
    scanner in = scanner_on(content->bytes);
    double stops = 0;
    double tours = 0;
    double limit = 0;
    read_type(&in);
    if (!scan_keyed(&in, "NODES", &stops, error) || !scan_keyed(&in, "TOURS", &tours, error) ||
        !scan_keyed(&in, "T_MAX", &limit, error))
        return false;
    if (scan_try_word(&in, "ID"))
        scan_skip_line(&in);
    if (!columns_read_all(&in, draft, "orienteering", stops, columns, error))
        return false;
    json_t *hours = json_array_get(field(draft_stop(draft, 0), "windows"), 0);
    return (json_number_value(json_array_get(hours, 1)) <= limit ||
            draft_set_window(draft, 0, json_number_value(json_array_get(hours, 0)), limit,
                             error)) &&
           field_set(draft->root, "tours", number_json(tours), error);
}

const format topstptw_format = {recognises, read_file};
