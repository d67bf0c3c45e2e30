#include "daemon/work/attempt_solutions.h"

#include "api/solution/advice.h"
#include "api/solution/alternatives.h"
#include "api/solution/changes.h"
#include "api/solution/explain.h"
#include "api/solution/plan.h"
#include "api/solution/solution.h"
#include "api/support/fields.h"

#include <stdio.h>

static double found_after_in(const text *summary) {
    json_t *fields = json_loadb(summary->bytes, summary->length, 0, NULL);
    double seconds = number_in(fields, "found_after");
    json_decref(fields);
    return seconds;
}

/* The job's own saved best comes first, then the plan that it names, then its parent's best. */
bool attempt_choose_start(attempt *attempt, wf_options *options, wf_error *error) {
    const job *job = &attempt->job;
    attempt->parent_plan = NULL;
    if (*job->parent) {
        attempt->parent_plan = parent_plan_read(attempt->instance, attempt->parent_best, error);
        if (!attempt->parent_plan)
            return false;
        options->previous = attempt->parent_plan->plan;
    }
    attempt->saved_found_after = job->best ? found_after_in(job->summary) : -1;
    if (job->best)
        options->start_from = plan_of_solution(attempt->instance, job->best, error);
    else if (!options->start_from)
        options->start_from = options->previous;
    return !job->best || options->start_from;
}

/* A resumed search begins with the solution that its job has already. */
static bool is_saved_best(const attempt *attempt, const wf_solution *solution) {
    return solution->improvements == 0 && attempt->saved_found_after >= 0;
}

static bool set_best(const attempt *attempt, job *job, const wf_solution *found) {
    wf_solution solution = *found;
    if (is_saved_best(attempt, found))
        solution.found_after = attempt->saved_found_after;
    text *best = solution_json(attempt->instance, &solution);
    text *summary = solution_summary(&solution);
    const parent_plan *parent = attempt->parent_plan;
    text *changes = parent ? changes_json(attempt->instance, parent, &solution) : NULL;
    if (!best || !summary || (parent && !changes)) {
        text_release(changes);
        text_release(best);
        text_release(summary);
        return false;
    }
    job_set_text(&job->best, best);
    job_set_text(&job->summary, summary);
    job_set_text(&job->changes, changes);
    return true;
}

void attempt_on_solution(const wf_solution *solution, void *context) {
    attempt *attempt = context;
    if (is_saved_best(attempt, solution))
        return;
    job next = attempt_snapshot(attempt);
    if (set_best(attempt, &next, solution))
        next.best_version = ++next.version;
    attempt_replace_job(attempt, &next, attempt->began_ms);
    /* In a cluster a solution is shown once it is saved, so every replica tells the same story,
     * whichever of them dies. An optimum is saved as the job's end, unless the search goes on. */
    if (!store_is_shared(attempt->resources->store))
        live_jobs_post(attempt->resources->live_jobs, &attempt->job);
    else if (solution->optimal)
        attempt->has_unsaved_optimum = true;
    else
        wakeup_signal(attempt->maintenance_wakeup);
}

/* What the plan leaves out, and the other plans. They are saved with the job's end. */
static bool record_findings(const attempt *attempt, job *job, const wf_result *result,
                            wf_error *error) {
    instance *instance = attempt->instance;
    size_t known = json_array_size(instance->draft.warnings);
    if (!advice_warn(instance, result->best, error) || !alternatives_warn(instance, result, error))
        return false;
    if (instance->options.alternatives > 0 &&
        !(job->alternatives = alternatives_json(instance, result)))
        return fail_memory(error);
    if (json_array_size(instance->draft.warnings) == known)
        return true;
    text *warnings = instance_warnings_after(instance, job->warnings, known);
    if (warnings)
        job_set_text(&job->warnings, warnings);
    return warnings || fail_memory(error);
}

bool attempt_record_result(const attempt *attempt, job *job, const wf_result *result,
                           wf_error *error) {
    bool interrupted = result->stop_reason == WF_STOP_CANCELLED;
    job->iterations += (int64_t)result->iterations;
    job->evaluations += (int64_t)result->evaluations;
    if (interrupted && !attempt->cancelled) {
        job->status = JOB_QUEUED;
        return true;
    }
    /* The bound and the proof may have come after the solution was reported. */
    if (result->best && !set_best(attempt, job, result->best))
        return fail_memory(error);
    if (result->best && !record_findings(attempt, job, result, error))
        return false;
    if (result->stop_reason == WF_STOP_INFEASIBLE &&
        !(job->conflict = explain_conflict(attempt->instance, &result->conflict)))
        return fail_memory(error);
    job->status = interrupted ? JOB_CANCELLED : JOB_DONE;
    snprintf(job->stop_reason, sizeof job->stop_reason, "%s",
             wf_stop_reason_name(result->stop_reason));
    return true;
}
