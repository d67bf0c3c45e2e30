/* The TOP layout of Chao, Golden and Wasil: n, m and tmax, then x, y and score for each stop. Tours
 * run from the first stop to the last. Dang, Guibadj and Moukrim part the words with semicolons. */
#include "api/formats/columns.h"
#include "api/formats/formats.h"
#include "api/support/fields.h"

#include <string.h>
#include <strings.h>
#include <wayfare/limits.h>

static bool recognises(const char *content) {
    scanner in = scanner_on(content);
    if (scan_skip(&in) && strncasecmp(in.at, "n;", 2) == 0) {
        in.at += 2;
        return scan_skip(&in) && parse_number(in.at, &(double){0}) && strcasestr(in.at, "tmax");
    }
    return scan_keyed(&in, "n", &(double){0}, &(wf_error){0});
}

static bool read_file(text *content, draft *draft, wf_error *error) {
    static const char *const columns[] = {"x", "y", "score", NULL};
    for (char *at = content->bytes; (at = strchr(at, ';'));)
        *at = ' ';
    scanner in = scanner_on(content->bytes);
    double stops = 0;
    double tours = 0;
    double limit = 0;
    if (!scan_keyed(&in, "n", &stops, error) || !scan_keyed(&in, "m", &tours, error))
        return false;
    if (!(tours >= 1 && tours <= WF_MAX_TOURS) || tours != (int)tours)
        return fail(error, WF_INVALID, "There may be 1 to %d tours.", WF_MAX_TOURS) ||
               fail_on_line(&in, error);
    if (!scan_keyed(&in, "tmax", &limit, error) ||
        !columns_read_all(&in, draft, "orienteering", stops, columns, error) ||
        !field_set(draft->root, "tours", json_array(), error))
        return false;
    for (int tour = 0; tour < (int)tours; tour++)
        if (!list_add(field(draft->root, "tours"),
                      json_pack("{si si s[io]}", "start", 0, "end", (int)stops - 1, "window", 0,
                                number_json(limit)),
                      error))
            return false;
    return true;
}

const format top_format = {recognises, read_file};
