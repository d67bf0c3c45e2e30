#include "daemon/store/best_column.h"

#include <string.h>

static const char CHANGES[] = "\t,\"changes\":";
static const char ALTERNATIVES[] = "\t,\"alternatives\":";

static void add_member(buffer *out, const char *key, const text *value) {
    if (value) {
        buffer_put(out, key);
        buffer_add(out, value->bytes, value->length);
    }
}

text *best_column_write(const job *job) {
    if (!job->changes && !job->alternatives)
        return text_retain(job->best);
    buffer out = {0};
    buffer_add(&out, job->best->bytes, job->best->length - 1);
    add_member(&out, CHANGES, job->changes);
    add_member(&out, ALTERNATIVES, job->alternatives);
    buffer_put(&out, "}");
    return buffer_finish(&out);
}

/* The next tab, or else the closing brace. */
static const char *end_of_part(const sql_value *column, const char *part) {
    const char *tab = strchr(part, '\t');
    return tab ? tab : column->text + column->length - 1;
}

static bool read_member(const sql_value *column, const char *key, text **value) {
    const char *found = column->text ? strstr(column->text, key) : NULL;
    const char *first = found ? found + strlen(key) : NULL;
    job_set_text(value,
                 found ? text_new(first, (size_t)(end_of_part(column, first) - first)) : NULL);
    return *value || !found;
}

bool best_column_read(const sql_value *column, job *job) {
    buffer best = {0};
    if (column->text) {
        buffer_add(&best, column->text, (size_t)(end_of_part(column, column->text) - column->text));
        buffer_put(&best, "}");
    }
    job_set_text(&job->best, column->text ? buffer_finish(&best) : NULL);
    return (job->best || !column->text) && read_member(column, CHANGES, &job->changes) &&
           read_member(column, ALTERNATIVES, &job->alternatives);
}
