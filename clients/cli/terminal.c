/* Ctrl-C, and text for the terminal. */
#include "api/support/utf8.h"
#include "clients/cli/command.h"

#include <signal.h>
#include <string.h>

static volatile sig_atomic_t interrupted;

static void note_interrupt(int signal) {
    interrupted = signal;
}

void catch_interrupts(void) {
    struct sigaction action = {.sa_handler = note_interrupt,
                               .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

bool was_interrupted(void *unused) {
    (void)unused;
    return interrupted != 0;
}

void print_text(FILE *to, const char *string) {
    while (string && *string) {
        const unsigned char *bytes = (const unsigned char *)string;
        size_t length = (size_t)utf8_length(string);
        bool is_control = length == 0 || bytes[0] < ' ' || bytes[0] == 0x7f ||
                          (bytes[0] == 0xc2 && bytes[1] < 0xa0);
        fwrite(is_control ? " " : string, 1, is_control ? 1 : length, to);
        string += length > 0 ? length : 1;
    }
}

int print_flag(FILE *to, const char *name) {
    fputs("--", to);
    for (const char *letter = name; *letter; letter++)
        fputc(*letter == '_' ? '-' : *letter, to);
    return 2 + (int)strlen(name);
}

void print_error(const wf_error *error) {
    fputs("wayfare: ", stderr);
    if (*error->parameter)
        print_flag(stderr, error->parameter);
    else if (error->line)
        fprintf(stderr, "line %d", error->line);
    else
        print_text(stderr, error->pointer);
    fputs(*error->parameter || error->line || *error->pointer ? ": " : "", stderr);
    print_text(stderr, error->detail);
    fputc('\n', stderr);
}
