#include "daemon/store/warnings.h"

#include "daemon/store/pool.h"
#include "daemon/store/rows.h"

bool store_save_warnings(store *store, const job *job, wf_error *error) {
    sql_query query = {
        "UPDATE jobs SET warnings = $3 WHERE id = $1 AND attempt = $2 AND status = 'running'",
        {sql_string(job->id), sql_number(job->attempt), sql_text(job->warnings)},
    };
    return pool_write(store, &query, error) >= 0;
}
