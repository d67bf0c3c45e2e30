#include "clients/cli/suite.h"

#include "api/places/cells.h"
#include "api/support/csv_rows.h"
#include "api/support/decode.h"

#include <string.h>

enum {
    FILE_COLUMN,
    REFERENCE_COLUMN,
    QUERY_COLUMN,
    COLUMNS
};

static bool find_columns(csv *in, int columns[COLUMNS], wf_error *error) {
    static const char *const names[COLUMNS] = {"file", "reference", "query"};
    const char *cells[CSV_MOST_COLUMNS];
    const char *separator = strpbrk(in->at, ",;\t");
    in->separator = *(separator ? separator : ",");
    csv_read_row(in, cells, &(int){0});
    for (int role = 0; role < COLUMNS; role++)
        for (columns[role] = CSV_MOST_COLUMNS - 1;
             columns[role] >= 0 && strcasecmp(cells[columns[role]], names[role]) != 0;)
            columns[role]--;
    return (columns[FILE_COLUMN] >= 0 && columns[REFERENCE_COLUMN] >= 0) ||
           fail(error, WF_UNREADABLE, "The header needs the columns file and reference.");
}

static bool read_query(char *query, suite_entry *entry, wf_error *error) {
    char *rest = NULL;
    for (char *pair = strtok_r(query, "&", &rest); pair; pair = strtok_r(NULL, "&", &rest)) {
        char *equals = strchr(pair, '=');
        if (!equals || entry->query_count == MOST_QUERY_PARAMETERS)
            return fail(error, WF_UNREADABLE,
                        "A query is a few pairs, such as tours=2&rounding=down.");
        *equals = '\0';
        entry->query[entry->query_count++] = (parameter){pair, equals + 1};
    }
    return true;
}

static bool read_entry(suite *suite, csv *in, const int columns[COLUMNS], wf_error *error) {
    const char *cells[CSV_MOST_COLUMNS];
    if (csv_read_row(in, cells, &(int){0}) == 0)
        return true;
    suite_entry *entry = &suite->entries[suite->count++];
    entry->file = cells[columns[FILE_COLUMN]];
    if (!cell_number(cells[columns[REFERENCE_COLUMN]], true, &entry->reference))
        return fail(error, WF_UNREADABLE, "The reference, \"%.40s\", is not a number.",
                    cells[columns[REFERENCE_COLUMN]]);
    const char *query = columns[QUERY_COLUMN] < 0 ? "" : cells[columns[QUERY_COLUMN]];
    return !*query || read_query((char *)query, entry, error);
}

bool suite_read(suite *suite, const char *path, wf_error *error) {
    text *file = read_file(path, error);
    *suite = (struct suite){
        file ? decode(file->bytes, file->length, (size_t)WF_DEFAULT_MAX_BODY_MB << 20, error)
             : NULL};
    text_release(file);
    if (!suite->content)
        return false;
    csv in = {suite->content->bytes, .line = 1};
    suite->entries =
        arena_array(&suite->memory, suite_entry, line_at(in.at, in.at + suite->content->length));
    int columns[COLUMNS];
    if (!(suite->entries || fail_memory(error)) || !find_columns(&in, columns, error))
        return false;
    while (*in.at) {
        int line = in.line;
        if (!read_entry(suite, &in, columns, error)) {
            error->line = line;
            return false;
        }
    }
    return suite->count > 0 || fail(error, WF_UNREADABLE, "The suite lists no files.");
}

void suite_finish(suite *suite) {
    text_release(suite->content);
    arena_finish(&suite->memory);
}
