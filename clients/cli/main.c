/* wayfare, the command line. */
#include "api/support/names.h"
#include "clients/cli/command.h"
#include "common/numbers.h"

#include <string.h>

static const command *const commands[] = {
    &solve_command,  &evaluate_command, &convert_command, &generate_command, &bench_command,
    &submit_command, &status_command,   &watch_command,   &cancel_command,   &list_command};

static void print_overview(FILE *to) {
    fputs("Usage: wayfare COMMAND [ARGUMENT]...\n\nPlans tours under time windows.\n\n", to);
    for (int index = 0; index < COUNT_OF(commands); index++)
        fprintf(to, "  %-10s%s\n", commands[index]->name, commands[index]->summary);
    fputs("\nTry `wayfare solve FILE`, or `wayfare COMMAND --help` for more.\n", to);
}

static const command *command_named(const char *name, wf_error *error) {
    name_list known = {0};
    for (int index = 0; index < COUNT_OF(commands); index++) {
        if (strcmp(commands[index]->name, name) == 0)
            return commands[index];
        names_add(&known, commands[index]->name);
    }
    names_suggest(known.names, name, "command", error);
    return NULL;
}

static exit_code run_command(char **words, wf_error *error) {
    const command *command = command_named(words[0], error);
    if (!command)
        return EXIT_USAGE;
    for (char **word = words; *word; word++) {
        if (names_find("--help -h", *word) >= 0) {
            print_help(command);
            return EXIT_OK;
        }
    }
    arguments given = {0};
    return read_arguments(command, words + 1, &given, error) ? command->run(&given, error)
                                                             : EXIT_USAGE;
}

int main(int count, char **words) {
    if (count < 2 || names_find("--help -h help", words[1]) >= 0) {
        print_overview(count < 2 ? stderr : stdout);
        return count < 2 ? EXIT_USAGE : EXIT_OK;
    }
    if (strcmp(words[1], "--version") == 0) {
        printf("wayfare %s\n", wf_version());
        return EXIT_OK;
    }
    wf_error error = {0};
    exit_code code = run_command(words + 1, &error);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        error_set(&error, WF_UNAVAILABLE, "Cannot write to standard output.");
        code = EXIT_ERROR;
    }
    if ((code == EXIT_ERROR || code == EXIT_USAGE) && error.code != WF_OK)
        print_error(&error);
    return (int)code;
}
