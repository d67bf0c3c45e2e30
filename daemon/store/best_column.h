/* The column `best` has a job's solution, with its `changes` and `alternatives` as last members. So
 * they are saved together, and the schema stays one that every release opens. A tab before each,
 * which Wayfare's JSON has nowhere else, lets them be cut off without parsing. */
#ifndef DAEMON_STORE_BEST_COLUMN_H
#define DAEMON_STORE_BEST_COLUMN_H

#include "daemon/store/database.h"
#include "daemon/support/job.h"

/* For a job that has a `best`. NULL if memory ran out. */
text *best_column_write(const job *job);

/* Sets those three of the job. False if memory ran out. */
bool best_column_read(const sql_value *column, job *job);

#endif
