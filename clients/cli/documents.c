/* wayfare evaluate and convert */
#include "api/document/geo.h"
#include "api/solution/plan_file.h"
#include "api/solution/solution.h"
#include "clients/cli/report.h"

static void explain_plans(FILE *to) {
    fputs("PLAN is JSON (a plan, a solution or a job), a TSPLIB tour, or the thief's two lines.\n"
          "The exit status is 0 if it is feasible, and 3 if not.\n",
          to);
}

static exit_code evaluate(arguments *given, wf_error *error) {
    bool is_json = take_flag(given, "json") != NULL;
    instance *instance = read_instance(given->words[0], flags_left(given), false, error);
    text *file = instance ? read_file(given->words[1], error) : NULL;
    const wf_plan *plan = file ? plan_file_read(instance, file->bytes, file->length, error) : NULL;
    if (file && !plan)
        fprintf(stderr, "wayfare: the plan in %s cannot be used.\n", given->words[1]);
    wf_solution *solution =
        plan && geo_prepare(instance, error) ? wf_evaluate(&instance->problem, plan, error) : NULL;
    text *evaluation = solution ? solution_evaluation(instance, solution) : NULL;
    exit_code code = solution && (evaluation || fail_memory(error))
                         ? report_evaluation(evaluation, is_json, error)
                         : EXIT_ERROR;
    text_release(evaluation);
    wf_solution_free(solution);
    text_release(file);
    instance_free(instance);
    return code;
}

static exit_code convert(arguments *given, wf_error *error) {
    instance *instance = read_instance(given->words[0], flags_left(given), true, error);
    text *document = instance ? instance_document(instance, false) : NULL;
    exit_code code = instance && (document || fail_memory(error)) ? EXIT_OK : EXIT_ERROR;
    if (document) {
        report_warnings(instance->draft.warnings);
        puts(document->bytes);
    }
    text_release(document);
    instance_free(instance);
    return code;
}

const command evaluate_command = {"evaluate",
                                  "FILE PLAN [FLAG]...",
                                  "Schedule a plan, and name every rule that it breaks.",
                                  2,
                                  2,
                                  evaluate,
                                  "json",
                                  true,
                                  explain_plans};
const command convert_command = {
    "convert", "FILE [FLAG]...", "Print any file as a job document.", 1, 1, convert, "", true};
