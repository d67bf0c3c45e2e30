/* Plan files, evaluated for a small thief problem. */
#include "api/read.h"
#include "api/solution/plan_file.h"
#include "api/solution/solution.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    static const char document[] =
        "{\"problem\":\"thief\",\"capacity\":1,\"min_speed\":1,\"max_speed\":2,\"rent\":1,"
        "\"stops\":[{\"x\":0,\"y\":0},{\"x\":1,\"y\":0}],\"items\":[{\"stop\":1,\"profit\":1,"
        "\"weight\":1}]}";
    wf_error error;
    instance *thief = instance_read(&(input){document, sizeof document - 1}, &error);
    const wf_plan *plan = plan_file_read(thief, (const char *)bytes, length, &error);
    wf_solution *solution = plan ? wf_evaluate(&thief->problem, plan, &error) : NULL;
    if (solution)
        text_release(solution_evaluation(thief, solution));
    wf_solution_free(solution);
    instance_free(thief);
    return 0;
}
