/* Telling the user how the columns were read. */
#include "api/places/columns.h"
#include "api/support/fields.h"
#include "api/support/names.h"

#include <string.h>

enum {
    MOST_NAMED = 256, /* in a warning: all of a CSV's. `columns` has every one. */
    MOST_CONSTRAINTS = 20
};

bool column_gives_category(const columns *columns, int column) {
    return columns->of[ROLE_CATEGORY] < 0 && columns_allow(columns, ROLE_CATEGORY) &&
           column_is_free(columns, column) &&
           names_find(OSM_KINDS, columns->list[column].name) >= 0;
}

static const char *field_shown(const columns *columns, int column) {
    return column_gives_category(columns, column) ? "category" : column_field(columns, column);
}

/* One with neither a name nor a value comes from a separator at the end of each line. */
static bool exists(const columns *columns, int column) {
    return *columns->list[column].name;
}

static bool is_unused(const columns *columns, int column) {
    return exists(columns, column) && strcmp(field_shown(columns, column), "meta") == 0;
}

static bool is_guessed(const columns *columns, int index) {
    const column *column = &columns->list[index];
    return column->role != ROLE_META && column->role > ROLE_LON && !column->is_chosen &&
           !strcasestr(column->name, column_field(columns, index));
}

static bool warn_of_list(const columns *columns, bool (*is_listed)(const struct columns *, int),
                         const char *opening, const char *ending, wf_error *error) {
    buffer sentence = {0};
    int count = 0;
    for (int column = 0; column < columns->count; column++) {
        if (!is_listed(columns, column) || count++ >= MOST_NAMED)
            continue;
        buffer_printf(&sentence, "%s\"%.100s\"", count == 1 ? opening : ", ",
                      columns->list[column].name);
        if (columns->list[column].role != ROLE_META)
            buffer_printf(&sentence, " as %s", column_field(columns, column));
    }
    if (count > MOST_NAMED)
        buffer_printf(&sentence, " and %d more", count - MOST_NAMED);
    buffer_put(&sentence, ending);
    return draft_warn_at_length(columns->table->draft, &sentence, count > 0, error);
}

static bool looks_like_constraint(const columns *columns, int index) {
    const column *column = &columns->list[index];
    if (!is_unused(columns, index) || column->is_chosen ||
        table_sample(columns->table, index, &(const char *){0}, 1) == 0)
        return false;
    return !names_a_record(&column->spelling) && !column->spelling.is_qualified &&
           (names_a_constraint(&column->spelling) || column_clock_share(columns, index) >= 0.5);
}

static bool warn_of_constraints(const columns *columns, wf_error *error) {
    for (int column = 0, count = 0; column < columns->count && count < MOST_CONSTRAINTS; column++) {
        if (!looks_like_constraint(columns, column))
            continue;
        const char *first = "";
        table_sample(columns->table, column, &first, 1);
        count++;
        if (!draft_warn(columns->table->draft, error,
                        UNUSED_CONSTRAINT
                        " \"%.60s\", with values such as \"%.40s\". It looks like a constraint, "
                        "and the plan may "
                        "break it. If it is one that Wayfare knows, say which with columns=.",
                        columns->list[column].name, first))
            return false;
    }
    return true;
}

static bool warn_of_deliveries(const columns *columns, wf_error *error) {
    const char *sign = NULL;
    for (int index = columns->count - 1; index >= 0; index--) {
        const column *column = &columns->list[index];
        if ((!column->spelling.is_qualified && names_deliveries(&column->spelling) &&
             columns->table->header_width > 0) ||
            column->role == ROLE_WINDOW || column->role == ROLE_WINDOW_START ||
            column->role == ROLE_WINDOW_END ||
            (column->role == ROLE_LENGTH && names_service(&column->spelling)))
            sign = column->name;
    }
    return !sign || columns->table->draft->chosen.problem || columns->purpose != PURPOSE_TRIP ||
           draft_warn(
               columns->table->draft, error,
               "With its \"%.60s\", this looks like a list of deliveries. It is read as a trip, "
               "which may leave places "
               "out. To visit every row, add problem=tsptw, and mode=drive unless it is on foot.",
               sign);
}

bool columns_report(const columns *columns, wf_error *error) {
    draft *draft = columns->table->draft;
    if (!(draft->columns = json_object()))
        return fail_memory(error);
    for (int column = 0; column < columns->count; column++)
        if (exists(columns, column) && !field_set(draft->columns, columns->list[column].name,
                                                  json_string(field_shown(columns, column)), error))
            return false;
    return warn_of_deliveries(columns, error) && warn_of_constraints(columns, error) &&
           warn_of_list(columns, is_guessed, "Columns are read by their names and values: ", ".",
                        error) &&
           warn_of_list(columns, is_unused,
                        "These columns are not used, and are kept in meta: ", ".", error);
}
