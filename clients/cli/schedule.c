#include "clients/cli/schedule.h"

#include "api/document/windows.h"
#include "api/solution/leg_words.h"
#include "api/support/fields.h"
#include "clients/cli/report.h"

#include <string.h>

enum {
    MOST_SKIPPED = 10,
    CLOCK_INDENT = 15, /* the width of print_times */
    NUMBERS_INDENT = 36
};

static bool is_set(const json_t *object, const char *key) {
    return json_is_true(field(object, key));
}

/* To the nearest minute, as lengths are. A trip's times have a date, and others pass 24:00. */
static stamp clock_in(const json_t *step, const char *key) {
    const char *given = words_in(step, key);
    const char *date_end = strchr(given, 'T');
    double seconds = 0;
    stamp shown;
    if (parse_clock(date_end ? date_end + 1 : given, &seconds))
        return stamp_clock(seconds + MINUTE_SECONDS / 2.0);
    snprintf(shown.text, sizeof shown.text, "%s", given);
    return shown;
}

static void print_times(const json_t *step, const char *end_key) {
    if (field(step, "starts_at"))
        printf("  %.5s-%.5s  ", clock_in(step, "starts_at").text, clock_in(step, "ends_at").text);
    else
        printf("  %10.8g %10.8g %10.8g  ",
               number_in(step, field(step, "arrival") ? "arrival" : "start"),
               number_in(step, "start"), number_in(step, end_key));
}

static void print_wait(const json_t *step) {
    if (field(step, "starts_at") && number_in(step, "wait") >= MINUTE_SECONDS)
        printf(", after waiting %s", duration_shown(number_in(step, "wait")).text);
}

static void print_leg(const json_t *visit) {
    leg_words leg = leg_shown(number_in(visit, "travel"), string_in(visit, "mode"),
                              number_in(visit, "distance"));
    if (*leg.text)
        printf("%*s  %s\n", field(visit, "starts_at") ? CLOCK_INDENT : NUMBERS_INDENT, "",
               leg.text);
}

static void print_visit(const json_t *visit, const json_t *breaks, int at) {
    print_times(visit, "departure");
    for (size_t index = 0; index < json_array_size(breaks); index++) {
        const json_t *pause = json_array_get(breaks, index);
        if (is_set(pause, "as_visit") && number_in(pause, "after") == at) {
            print_text(stdout, words_in(pause, "name"));
            fputs(" at ", stdout);
        }
    }
    print_text(stdout, title_of(visit));
    if (is_set(visit, "chosen"))
        fputs(field(visit, "role") ? ", chosen for the night" : ", chosen as the end", stdout);
    print_wait(visit);
    if (json_array_size(field(visit, "items")) > 0)
        printf(", takes %zu, load %.10g", json_array_size(field(visit, "items")),
               number_in(visit, "load"));
    if (field(visit, "late") && field(visit, "starts_at"))
        printf(", LATE by %s", duration_shown(number_in(visit, "late")).text);
    else if (field(visit, "late"))
        printf(", LATE by %.8g", number_in(visit, "late"));
    putchar('\n');
}

/* Those that follow a position, and are taken on the way or else are not. */
static void print_breaks(const json_t *breaks, int after, bool on_the_way) {
    for (size_t index = 0; index < json_array_size(breaks); index++) {
        const json_t *pause = json_array_get(breaks, index);
        if (number_in(pause, "after") != after || is_set(pause, "as_visit") ||
            (number_in(pause, "travelled") > 0) != on_the_way)
            continue;
        print_times(pause, "end");
        fputs("Break: ", stdout);
        print_text(stdout, words_in(pause, "name"));
        if (on_the_way && field(pause, "starts_at"))
            printf(", %s along the way", duration_shown(number_in(pause, "travelled")).text);
        else if (on_the_way)
            fputs(", on the way", stdout);
        print_wait(pause);
        putchar('\n');
    }
}

typedef struct totals {
    int visits;
    double visiting, travel, waiting;
} totals;

static totals totals_of(const json_t *route) {
    totals sum = {0};
    for (size_t at = 0; at < json_array_size(field(route, "visits")); at++) {
        const json_t *visit = json_array_get(field(route, "visits"), at);
        sum.visits += !field(visit, "role");
        sum.visiting += number_in(visit, "departure") - number_in(visit, "start");
        sum.travel += number_in(visit, "travel");
        sum.waiting += number_in(visit, "wait");
    }
    for (size_t at = 0; at < json_array_size(field(route, "breaks")); at++) {
        const json_t *pause = json_array_get(field(route, "breaks"), at);
        if (field(pause, "starts_at") && !is_set(pause, "as_visit"))
            sum.waiting += number_in(pause, "wait");
    }
    return sum;
}

static void print_totals(const json_t *route) {
    totals sum = totals_of(route);
    double metres = number_in(route, "distance");
    if (!field(route, "date") && sum.travel <= 0 && metres <= 0)
        return;
    putchar(' ');
    if (field(route, "date") && sum.visits == 0)
        fputs(" No visits.", stdout);
    else if (field(route, "date"))
        printf(" %d %s %s.", sum.visits, sum.visits == 1 ? "visit takes" : "visits take",
               duration_shown(sum.visiting).text);
    if (sum.travel > 0)
        printf(" Travel takes %s.", duration_shown(sum.travel).text);
    if (metres > 0)
        printf(" The way is %s.", metres_shown(metres).text);
    if (sum.waiting >= MINUTE_SECONDS)
        printf(" Waiting takes %s.", duration_shown(sum.waiting).text);
    putchar('\n');
}

static void print_title(const json_t *route, size_t index) {
    if (field(route, "date"))
        print_text(stdout, words_in(route, "date"));
    else
        printf("Tour %zu", index + 1);
}

static void print_route(const json_t *route, size_t index) {
    const json_t *visits = field(route, "visits");
    const json_t *breaks = field(route, "breaks");
    putchar('\n');
    print_title(route, index);
    putchar('\n');
    if (json_array_size(visits) > 0 && !field(json_array_get(visits, 0), "starts_at"))
        printf("  %10s %10s %10s  %s\n", "arrive", "start", "leave", "stop");
    print_breaks(breaks, -1, false);
    for (int at = 0; at < (int)json_array_size(visits); at++) {
        print_leg(json_array_get(visits, (size_t)at));
        print_breaks(breaks, at - 1, true);
        print_visit(json_array_get(visits, (size_t)at), breaks, at);
        print_breaks(breaks, at, false);
    }
    print_totals(route);
}

static void print_skipped(const json_t *skipped) {
    if (json_array_size(skipped) > 0)
        printf("\nLeft out: %zu%s\n", json_array_size(skipped),
               json_array_size(skipped) > MOST_SKIPPED ? ", among them" : "");
    for (size_t index = 0; index < json_array_size(skipped) && index < MOST_SKIPPED; index++) {
        fputs("  ", stdout);
        print_text(stdout, title_of(json_array_get(skipped, index)));
        print_line(stdout, ": ", words_in(json_array_get(skipped, index), "detail"));
    }
}

void print_schedule(const json_t *solution) {
    for (size_t index = 0; index < json_array_size(field(solution, "routes")); index++)
        print_route(json_array_get(field(solution, "routes"), index), index);
    print_skipped(field(solution, "skipped"));
    printf("\nObjective %.10g, %s", number_in(solution, "objective"),
           is_set(solution, "optimal")    ? "proved optimal"
           : is_set(solution, "feasible") ? "feasible"
                                          : "NOT FEASIBLE");
    if (field(solution, "found_after"))
        printf(", found after %.3f s", number_in(solution, "found_after"));
    puts(".");
}

void print_outline(const json_t *solution) {
    for (size_t index = 0; index < json_array_size(field(solution, "routes")); index++) {
        const json_t *route = json_array_get(field(solution, "routes"), index);
        int count = 0;
        fputs("  ", stdout);
        print_title(route, index);
        for (size_t at = 0; at < json_array_size(field(route, "visits")); at++) {
            const json_t *visit = json_array_get(field(route, "visits"), at);
            if (field(visit, "role") && !is_set(visit, "chosen"))
                continue;
            fputs(count++ > 0 ? "; " : ": ", stdout);
            print_text(stdout, title_of(visit));
        }
        puts(count > 0 ? "" : ": no visits");
    }
}
