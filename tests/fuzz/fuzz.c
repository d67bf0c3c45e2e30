#include "fuzz.h"

#include "api/document/legs.h"
#include "api/export_stored.h"
#include "api/read.h"
#include "api/solution/solution.h"
#include "common/numbers.h"

#include <stdlib.h>

enum {
    MOST_UNPACKED = 1 << 16,
    MOST_SOLVED = 10,
    ONE_SOLVED_IN = 5, /* solving takes far longer than parsing */
    EVALUATIONS = 2000
};

static void solve_and_export(instance *instance, const text *document) {
    static const char *const formats[] = {"csv", "svg", "geojson", "gpx", "ics", "tsplib", "ttp"};
    wf_error error;
    wf_result result;
    wf_options options = {.max_evaluations = EVALUATIONS,
                          .time_limit = 0.05,
                          .start_from = instance->options.start_from};
    if (!legs_prepare(instance, &error) || !wf_solve(&instance->problem, &options, &result, &error))
        return;
    text *best = result.best ? solution_json(instance, result.best) : NULL;
    if (best)
        text_release(
            export_stored(export_named(formats[document->length % COUNT_OF(formats)], &error),
                          document, best, NULL, &error));
    text_release(best);
    wf_result_finish(&result);
}

void fuzz_body(const char *prefix, const uint8_t *bytes, size_t length, parameters given) {
    wf_error error = {0};
    buffer out = {0};
    buffer_put(&out, prefix);
    buffer_add(&out, (const char *)bytes, length);
    text *body = buffer_finish(&out);
    instance *read =
        instance_read(&(input){body->bytes, body->length, MOST_UNPACKED, given}, &error);
    text_release(body);
    if (!read && (error.code == WF_OK || !*error.detail))
        abort();
    if (!read)
        return;
    text *document = instance_document(read, false);
    instance *again = instance_open(document, (parameters){0}, &error);
    if (!again)
        abort();
    if (read->problem.stop_count <= MOST_SOLVED && length % ONE_SOLVED_IN == 0)
        solve_and_export(read, document);
    instance_free(again);
    instance_free(read);
    text_release(document);
}
