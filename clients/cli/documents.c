/* wayfare evaluate and convert */
#include "api/document/legs.h"
#include "api/read.h"
#include "api/solution/omissions.h"
#include "api/solution/plan_file.h"
#include "api/solution/solution.h"
#include "api/support/fields.h"
#include "api/support/json_out.h"
#include "clients/cli/reading.h"
#include "clients/cli/report.h"

#include <unistd.h>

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
        plan && legs_prepare(instance, error) ? wf_evaluate(&instance->problem, plan, error) : NULL;
    bool is_evaluated = solution && omissions_warn(instance, solution, error);
    text *evaluation = is_evaluated ? solution_evaluation(instance, solution) : NULL;
    exit_code code = is_evaluated && (evaluation || fail_memory(error))
                         ? report_evaluation(evaluation, is_json, error)
                         : EXIT_ERROR;
    text_release(evaluation);
    wf_solution_free(solution);
    text_release(file);
    instance_free(instance);
    return code;
}

static void explain_reading(FILE *to) {
    fputs("For a file of places, it shows each column's field, the warnings and the first places.\n"
          "The document follows only in a pipe or a file, or with --json, which adds the "
          "warnings.\n",
          to);
}

/* With the warnings that a job made from it should keep, and no others. */
static text *plain_document(const draft *draft) {
    json_t *lasting = json_array();
    buffer out = {.failed = !lasting};
    for (size_t index = 0; index < json_array_size(draft->warnings); index++) {
        json_t *warning = json_array_get(draft->warnings, index);
        out.failed |= warning_lasts(warning) && json_array_append(lasting, warning) != 0;
    }
    out_object(&out, NULL);
    draft_write(draft, &out);
    if (draft->columns)
        out_value(&out, "columns", draft->columns);
    if (json_array_size(lasting) > 0)
        out_value(&out, "warnings", lasting);
    out_object_end(&out);
    json_decref(lasting);
    return buffer_finish(&out);
}

static bool show_conversion(const instance *instance, bool is_json, wf_error *error) {
    const draft *draft = &instance->draft;
    bool shows_reading = draft->columns && !is_json;
    if (shows_reading)
        print_columns(stderr, draft->columns);
    report_warnings(draft->warnings);
    if (shows_reading)
        print_places(stderr, field(draft->root, "stops"));
    /* Scripts read the document from standard output, with or without --json. */
    if (shows_reading && isatty(STDOUT_FILENO))
        return true;
    text *document = is_json ? instance_document(instance, true) : plain_document(draft);
    if (!document)
        return fail_memory(error);
    puts(document->bytes);
    text_release(document);
    return true;
}

static exit_code convert(arguments *given, wf_error *error) {
    bool is_json = take_flag(given, "json") != NULL;
    instance *instance = read_instance(given->words[0], flags_left(given), true, error);
    bool is_shown = instance && show_conversion(instance, is_json, error);
    instance_free(instance);
    return is_shown ? EXIT_OK : EXIT_ERROR;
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
const command convert_command = {"convert",
                                 "FILE [FLAG]...",
                                 "Show how a file is read, or print it as a job document.",
                                 1,
                                 1,
                                 convert,
                                 "json",
                                 true,
                                 explain_reading};
