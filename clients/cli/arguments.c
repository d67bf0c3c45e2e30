/* The words and flags that follow a command. */
#include "api/support/names.h"
#include "clients/cli/command.h"

#include <string.h>

/* Reads --name VALUE or --name=VALUE, and moves past it. */
static bool read_flag(char ***next, arguments *given, wf_error *error) {
    const char *flag = *(*next)++ + 2;
    size_t length = strcspn(flag, "=");
    char *name = given->names[given->flag_count];
    snprintf(name, FLAG_BYTES, "%.*s", (int)length, flag);
    for (char *dash = strchr(name, '-'); dash; dash = strchr(dash, '-'))
        *dash = '_';
    if (strcmp(name, "json") == 0) {
        given->flags[given->flag_count++] = (parameter){name, ""};
        return !flag[length] || fail(error, WF_INVALID, "This takes no value.") ||
               fail_in_parameter(name, error);
    }
    if (!flag[length] && !**next)
        return fail(error, WF_INVALID, "This needs a value.") || fail_in_parameter(name, error);
    given->flags[given->flag_count++] =
        (parameter){name, flag[length] ? flag + length + 1 : *(*next)++};
    return true;
}

bool has_flag(const arguments *given, const char *name) {
    for (int at = 0; at < given->flag_count; at++)
        if (strcmp(given->flags[at].name, name) == 0 && *given->flags[at].value)
            return true;
    return false;
}

const char *take_flag(arguments *given, const char *name) {
    const char *value = NULL;
    int kept = 0;
    for (int at = 0; at < given->flag_count; at++) {
        if (strcmp(given->flags[at].name, name) == 0)
            value = given->flags[at].value;
        else
            given->flags[kept++] = given->flags[at];
    }
    given->flag_count = kept;
    return value;
}

/* A command without flags of its own checks what it is given by itself. */
static bool check_flags(const command *command, const arguments *given, wf_error *error) {
    if (!command->own_flags)
        return true;
    name_list known = {0};
    names_add(&known, command->own_flags);
    if (command->reads_problem)
        parameters_list(&known);
    for (const parameter *flag = given->flags; flag < given->flags + given->flag_count; flag++) {
        if (names_find(known.names, flag->name) < 0) {
            name_list dashed = known;
            for (char *mark = dashed.names; (mark = strchr(mark, '_'));)
                *mark = '-';
            names_suggest(dashed.names, flag->name, "flag", error);
            return false;
        }
    }
    return true;
}

bool read_arguments(const command *command, char **next, arguments *given, wf_error *error) {
    while (*next && given->word_count + given->flag_count < MOST_ARGUMENTS) {
        if (strncmp(*next, "--", 2) != 0)
            given->words[given->word_count++] = *next++;
        else if (!read_flag(&next, given, error))
            return false;
    }
    if (*next || given->word_count < command->fewest_words ||
        given->word_count > command->most_words)
        return fail(error, WF_INVALID, "Usage: wayfare %s %s", command->name, command->usage);
    return check_flags(command, given, error);
}
