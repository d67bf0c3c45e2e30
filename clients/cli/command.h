/* The commands of `wayfare`, and what they are given. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "api/document/instance.h"

#include <stdio.h>

typedef enum exit_code {
    EXIT_OK,
    EXIT_ERROR,
    EXIT_USAGE,
    EXIT_INFEASIBLE, /* no feasible plan was found, or the given one is not feasible */
} exit_code;

enum {
    MOST_ARGUMENTS = 64,
    FLAG_BYTES = 40
};

typedef struct arguments {
    const char *words[MOST_ARGUMENTS]; /* those that are not flags */
    int word_count;
    parameter flags[MOST_ARGUMENTS]; /* --time-limit 2 is {"time_limit", "2"} */
    char names[MOST_ARGUMENTS][FLAG_BYTES];
    int flag_count;
} arguments;

typedef struct command {
    const char *name, *usage, *summary;
    int fewest_words, most_words;
    exit_code (*run)(arguments *given, wf_error *error);
    const char *own_flags;     /* see names.h */
    bool reads_problem;        /* so any other flag is a query parameter */
    void (*explain)(FILE *to); /* optional: the rest of its --help */
} command;

extern const command solve_command, submit_command, status_command, watch_command, cancel_command,
    list_command, evaluate_command, convert_command, generate_command, bench_command;

/* arguments.c. `next` ends in NULL. */
bool read_arguments(const command *command, char **next, arguments *given, wf_error *error);

bool has_flag(const arguments *given, const char *name);

/* Removes a flag from those given, and returns its last value, or NULL. */
const char *take_flag(arguments *given, const char *name);

static inline parameters flags_left(const arguments *given) {
    return (parameters){given->flags, given->flag_count};
}

/* From now on a first Ctrl-C is only noted, and a second ends the program. */
void catch_interrupts(void);
bool was_interrupted(void *unused);

/* With control characters replaced, so that a name cannot drive the terminal. Accepts NULL. */
void print_text(FILE *to, const char *string);
void print_error(const wf_error *error);

/* Reads a file, or standard input for "-". NULL on failure. */
text *read_file(const char *path, wf_error *error);
instance *read_instance(const char *path, parameters given, bool may_be_unfinished,
                        wf_error *error);
bool holds_places(const text *content, parameters given);
bool write_file(const char *path, const text *content, wf_error *error);

/* help.c */
void print_help(const command *command);

/* Prints a parameter's name as a flag. Returns the width. */
int print_flag(FILE *to, const char *name);

#endif
