#include "daemon/store/rows.h"

#include "api/support/names.h"
#include "common/numbers.h"
#include "daemon/store/best_column.h"

#include <stdio.h>
#include <stdlib.h>

bool row_to_text(const sql_value *columns, void *context) {
    text **value = context;
    job_set_text(value, columns->text ? text_new(columns->text, columns->length) : NULL);
    return *value || !columns->text;
}

int64_t column_number(const sql_value *column) {
    return column->text ? strtoll(column->text, NULL, 10) : 0;
}

bool row_to_number(const sql_value *columns, void *context) {
    *(int64_t *)context = column_number(columns);
    return true;
}

static void read_word(const sql_value *column, char *word, size_t size) {
    snprintf(word, size, "%s", column->text ? column->text : "");
}

bool row_to_job(const sql_value *columns, void *context) {
    job *job = context;
    read_word(columns++, job->id, sizeof job->id);
    read_word(columns++, job->owner, sizeof job->owner);
    read_word(columns++, job->parent, sizeof job->parent);
    read_word(columns++, job->problem, sizeof job->problem);
    read_word(columns++, job->stop_reason, sizeof job->stop_reason);
    int status = names_find(JOB_STATUSES, columns++->text);
    job->status = status < 0 ? JOB_FAILED : (job_status)status;

    int64_t *numbers[] = {&job->sequence,   &job->created_at,   &job->started_at, &job->finished_at,
                          &job->version,    &job->best_version, &job->attempt,    &job->searched_ms,
                          &job->iterations, &job->evaluations,  &job->threads,    &job->memory_mb};
    for (int index = 0; index < COUNT_OF(numbers); index++)
        *numbers[index] = column_number(columns++);

    text **texts[] = {&job->name, &job->error, &job->warnings, &job->summary, &job->conflict};
    for (int index = 0; index < COUNT_OF(texts); index++)
        if (!row_to_text(columns++, texts[index]))
            return false;
    return best_column_read(columns, job);
}

bool row_to_reader(const sql_value *columns, void *context) {
    const job_reader *reader = context;
    job job = {0};
    bool read = row_to_job(columns, &job);
    if (read)
        reader->on_job(&job, reader->context);
    job_finish(&job);
    return read;
}
