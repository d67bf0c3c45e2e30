#include "api/formats/columns.h"

#include "api/support/fields.h"
#include "api/support/names.h"

#include <string.h>

static bool set_column(draft *draft, int stop, const char *name, double previous, double value,
                       wf_error *error) {
    if (strcmp(name, "close") == 0)
        return draft_set_window(draft, stop, previous, value, error);
    if (strcmp(name, "rate") == 0)
        return previous == 0 || field_set(draft_stop(draft, stop), "stay",
                                          json_pack("{so so}", "score", number_json(previous),
                                                    "rate", number_json(value)),
                                          error);
    return names_find("- open stay", name) >= 0 ||
           draft_set_number(draft, stop, name, value, error);
}

bool columns_read(scanner *in, draft *draft, int stop, const char *const *columns,
                  wf_error *error) {
    double previous = 0;
    for (; *columns; columns++) {
        double value = 0;
        if (!scan_numbers(in, &value, 1, "a full row for each stop", error) ||
            !set_column(draft, stop, *columns, previous, value, error))
            return false;
        previous = value;
    }
    draft->stop_lines[stop] = in->line;
    return true;
}

bool columns_read_all(scanner *in, draft *draft, const char *family, double count,
                      const char *const *columns, wf_error *error) {
    if (!draft_begin(draft, family, count, error))
        return fail_on_line(in, error);
    for (int stop = 0; stop < (int)count; stop++)
        if (!columns_read(in, draft, stop, columns, error))
            return false;
    return scan_end(in, error);
}

void columns_move_service(draft *draft) {
    matrix times = draft->matrices[MATRIX_TIMES];
    for (int from = 0; from < times.size; from++) {
        double service = number_in(draft_stop(draft, from), "service");
        json_object_del(draft_stop(draft, from), "service");
        for (int to = 0; to < times.size; to++)
            times.values[from * times.size + to] += to == from ? 0 : service;
    }
}
