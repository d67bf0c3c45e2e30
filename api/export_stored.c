#include "api/export_stored.h"

#include "api/read.h"
#include "api/solution/stored_solution.h"

text *export_stored(const export_format *format, const text *document, const text *solution,
                    wf_error *error) {
    instance *instance = instance_open(document, (parameters){0}, error);
    const wf_solution *read = instance ? stored_solution_read(instance, solution, error) : NULL;
    text *exported = read ? export_solution(format, instance, read, error) : NULL;
    instance_free(instance);
    return exported;
}
