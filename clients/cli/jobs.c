/* wayfare submit, status, watch, cancel and list */
#include "api/support/fields.h"
#include "clients/cli/remote.h"

static exit_code submit(arguments *given, wf_error *error) {
    remote remote;
    bool is_json = take_flag(given, "json") != NULL;
    text *content =
        remote_init(&remote, given, NULL, error) ? read_file(given->words[0], error) : NULL;
    text *job = content ? remote_submit(&remote, content, flags_left(given), error) : NULL;
    text_release(content);
    json_t *fields = job ? report_parse(job, error) : NULL;
    if (fields && is_json) {
        report_job(job, &(delivery){.is_json = true}, error);
    } else if (fields) {
        report_warnings(field(fields, "warnings"));
        puts(remote.job);
    }
    exit_code code = fields ? EXIT_OK : EXIT_ERROR;
    json_decref(fields);
    text_release(job);
    return code;
}

static exit_code show_job(arguments *given, text *(*fetch)(const remote *remote, wf_error *error),
                          wf_error *error) {
    remote remote;
    delivery delivery;
    if (!remote_init(&remote, given, given->words[0], error) ||
        !delivery_read(given, &delivery, error))
        return EXIT_USAGE;
    return remote_deliver(&remote, fetch(&remote, error), &delivery, error);
}

static text *get_job(const remote *remote, wf_error *error) {
    return remote_call(remote, "/v1/jobs/*", (parameters){0}, NULL, error);
}

static exit_code status(arguments *given, wf_error *error) {
    return show_job(given, get_job, error);
}

static exit_code watch(arguments *given, wf_error *error) {
    catch_interrupts();
    return show_job(given, remote_follow, error);
}

/* The cancelling has worked, whatever the job had found. */
static exit_code cancel(arguments *given, wf_error *error) {
    exit_code code = show_job(given, remote_cancel, error);
    return code == EXIT_INFEASIBLE ? EXIT_OK : code;
}

static void print_page(const json_t *page) {
    const json_t *jobs = field(page, "jobs");
    printf("%-24s  %-20s  %-12s  %-9s  %12s  %s\n", "id", "created", "problem", "status",
           "objective", "name");
    for (size_t index = 0; index < json_array_size(jobs); index++) {
        const json_t *job = json_array_get(jobs, index);
        char objective[32] = "";
        if (field(job, "best"))
            snprintf(objective, sizeof objective, "%.10g",
                     number_in(field(job, "best"), "objective"));
        printf("%-24s  %.19sZ  %-12s  %-9s  %12s  ", words_in(job, "id"),
               words_in(job, "created_at"), words_in(job, "problem"), words_in(job, "status"),
               objective);
        print_text(stdout, words_in(job, "name"));
        putchar('\n');
    }
    if (field(page, "next_cursor"))
        fprintf(stderr, "There are more: --cursor %s\n", words_in(page, "next_cursor"));
}

static exit_code list(arguments *given, wf_error *error) {
    remote remote;
    bool is_json = take_flag(given, "json") != NULL;
    text *page = remote_init(&remote, given, NULL, error)
                     ? remote_call(&remote, "/v1/jobs", flags_left(given), NULL, error)
                     : NULL;
    json_t *fields = page ? report_parse(page, error) : NULL;
    if (fields && is_json)
        fputs(page->bytes, stdout);
    else if (fields)
        print_page(fields);
    exit_code code = fields ? EXIT_OK : EXIT_ERROR;
    json_decref(fields);
    text_release(page);
    return code;
}

const command submit_command = {"submit",
                                "FILE [FLAG]...",
                                "Give a daemon a job, and print its id.",
                                1,
                                1,
                                submit,
                                "server key json",
                                true};
const command status_command = {"status", "ID [FLAG]...", "Show a job and its best plan so far.", 1,
                                1,        status,         "server key json output show"};
const command watch_command = {"watch",
                               "ID [FLAG]...",
                               "Follow a job to its end. Ctrl-C leaves it running.",
                               1,
                               1,
                               watch,
                               "server key json output show"};
const command cancel_command = {"cancel", "ID [FLAG]...", "Stop a job, and keep its best plan.", 1,
                                1,        cancel,         "server key json output show"};
const command list_command = {"list",
                              "[FLAG]...",
                              "List a daemon's jobs.",
                              0,
                              0,
                              list,
                              "server key json status limit cursor"};
