#include "api/places/row_warnings.h"

#include "common/numbers.h"

void row_warnings_add(row_warnings *warnings, int column, const char *outcome,
                      row_example example) {
    warning_kind *kind = warnings->kinds;
    warning_kind *end = kind + warnings->count;
    while (kind < end && (kind->outcome != outcome || kind->column != column))
        kind++;
    if (kind == warnings->kinds + MOST_WARNING_KINDS) {
        warnings->uncounted++;
        return;
    }
    if (kind == end)
        warnings->kinds[warnings->count++] = (warning_kind){outcome, column};
    if (kind->count < MOST_ROWS_LISTED)
        kind->examples[kind->count] = example;
    kind->count++;
}

static void name_row(const table *table, const row_example *row, buffer *out) {
    buffer_printf(out, "%s %d", table->row_noun, row->number);
    if (*row->name)
        buffer_printf(out, ", \"%.60s\",", row->name);
}

static void write_one(const table *table, const warning_kind *kind, const row_example *row,
                      buffer *out) {
    name_row(table, row, out);
    if (kind->column >= 0)
        buffer_printf(out, " has \"%.60s\" in \"%.60s\". ", row->cell,
                      table_column_name(table, kind->column));
    else
        buffer_put(out, kind->column == ROW_LEFT_OUT ? " is left out. " : " needs a look. ");
    buffer_put(out, kind->outcome);
}

static void write_many(const table *table, const warning_kind *kind, buffer *out) {
    buffer_printf(out, "%d rows ", kind->count);
    if (kind->column >= 0)
        buffer_printf(out, "have a value in \"%.60s\" such as \"%.60s\". ",
                      table_column_name(table, kind->column), kind->examples[0].cell);
    else
        buffer_put(out, kind->column == ROW_LEFT_OUT ? "are left out. " : "need a look. ");
    buffer_printf(out, "%s See %s", kind->outcome, table->row_noun);
    for (int at = 0; at < min_int(kind->count, MOST_ROWS_LISTED); at++) {
        buffer_printf(out, "%s %d", at ? "," : "", kind->examples[at].number);
        if (at < MOST_GIVEN_IN_FULL && *kind->examples[at].name)
            buffer_printf(out, " (\"%.60s\")", kind->examples[at].name);
    }
    if (kind->count > MOST_ROWS_LISTED)
        buffer_printf(out, " and %d more", kind->count - MOST_ROWS_LISTED);
    buffer_put(out, ".");
}

bool row_warnings_write(const row_warnings *warnings, wf_error *error) {
    const table *table = warnings->table;
    for (const warning_kind *kind = warnings->kinds; kind < warnings->kinds + warnings->count;
         kind++) {
        bool are_many = kind->count > MOST_GIVEN_IN_FULL;
        for (int at = 0; at < (are_many ? 1 : kind->count); at++) {
            buffer sentence = {0};
            if (are_many)
                write_many(table, kind, &sentence);
            else
                write_one(table, kind, &kind->examples[at], &sentence);
            if (!draft_warn_at_length(table->draft, &sentence, true, error))
                return false;
        }
    }
    return warnings->uncounted == 0 ||
           draft_warn(table->draft, error, "%d more cells or rows could not be read as they stand.",
                      warnings->uncounted);
}
