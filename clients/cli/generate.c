/* wayfare generate */
#include "api/document/legs.h"
#include "api/generators/generators.h"
#include "clients/cli/command.h"

static void explain(FILE *to) {
    fputs("One --seed (default 1) gives one document.\n", to);
    for (const generator *const *entry = generators; *entry; entry++) {
        fprintf(to, "\n  %s%s\n    %s\n", (*entry)->name, (*entry)->base ? " FILE" : "",
                (*entry)->help);
        for (const setting *setting = (*entry)->settings; setting->name; setting++) {
            fputs("    ", to);
            int width = print_flag(to, setting->name);
            fprintf(to, " %-*g %s\n", 22 - width, setting->fallback, setting->help);
        }
    }
}

static exit_code run(arguments *given, wf_error *error) {
    const generator *generator = generator_named(given->words[0], error);
    if (!generator)
        return EXIT_USAGE;
    instance *base = NULL;
    if (given->word_count > 1 &&
        !(base = read_instance(given->words[1], (parameters){0}, false, error)))
        return EXIT_ERROR;
    text *document = base && !legs_prepare(base, error)
                         ? NULL
                         : generate(generator, flags_left(given), base, error);
    instance_free(base);
    if (!document)
        return EXIT_ERROR;
    puts(document->bytes);
    text_release(document);
    return EXIT_OK;
}

const command generate_command = {
    "generate",
    "GENERATOR [FILE] [FLAG VALUE]...",
    "Print a job document made by a paper's recipe.",
    1,
    2,
    run,
    .explain = explain,
};
