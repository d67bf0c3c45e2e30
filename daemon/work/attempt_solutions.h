/* The plans that go into an attempt's search, and those that come out. For its worker only. */
#ifndef DAEMON_WORK_ATTEMPT_SOLUTIONS_H
#define DAEMON_WORK_ATTEMPT_SOLUTIONS_H

#include "daemon/work/attempt.h"

/* Sets the plan to start from, and the one that a revision keeps close to. */
bool attempt_choose_start(attempt *attempt, wf_options *options, wf_error *error);

/* The search's callback. Its context is the attempt. */
void attempt_on_solution(const wf_solution *solution, void *context);

/* Ends the job, which is a snapshot, or puts it back in the queue. */
bool attempt_record_result(const attempt *attempt, job *job, const wf_result *result,
                           wf_error *error);

#endif
